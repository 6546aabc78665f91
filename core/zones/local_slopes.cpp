#include "zones/local_slopes.hpp"

#include <Eigen/QR>

#include "base/jet.hpp"
#include "grids/grid_spline.hpp"
#include "points/cloud.hpp"
#include "points/plane.hpp"

namespace loft {
namespace {

/// A zone is compared with the plane through so many neighbours, which on a grid are those that touch it.
constexpr std::size_t kContrastNeighbours = 8;
/// Fewer zones cannot tell a slope from chance, and more add nothing to a map of slopes.
constexpr std::size_t kFewestContrasts = 6;
constexpr std::size_t kMostContrasts = 40000;
/// A slope must be this many standard errors from 0. Neighbouring contrasts share their zones, so chance
/// reaches about 1.5 times the usual 2.6; and more where the error itself is known from few zones.
constexpr double kLeastTValue = 4;
constexpr double kZonesThatDoubleItsSquare = 10;
/// A covariate's contrasts that are this small beside its values are rounding.
constexpr double kContrastRounding = 1e-7;
/// The widths of the Gaussian window over which a slope may vary, in spacings of the zones, from wide to
/// narrow. Each must lower the squared leave-one-out error by a factor to be taken.
constexpr std::array kSlopeWindows{12.0, 6.0, 3.0, 1.5};
constexpr double kGainFromVarying = 0.9;
/// The overall slope counts as this share of a usual window's evidence, so that flat country takes it.
constexpr double kPullToOneSlope = 0.05;
constexpr double kMostSlopeBins = 256;

/// A row for each zone that is compared: its departure from its neighbours, in the value and in each
/// covariate.
struct Contrasts {
  std::vector<Point> centres;
  Eigen::VectorXd values;
  Eigen::MatrixXd covariates;
};

Contrasts contrastsOf(const ZoneMeans& means, const Monitor& monitor) {
  Samples known;
  for (std::size_t k = 0; k < means.values.size(); ++k) {
    if (std::isnan(means.values[k]) ||
        std::ranges::any_of(means.covariates, [&](const auto& c) { return std::isnan(c[k]); }))
      continue;
    append(known, means.centres[k], 0);
    known.id.push_back(real(k));
  }
  if (known.size() < kFewestContrasts) return {};
  const CloudPtr cloud = makeCloud(std::move(known), Duplicates::Mean, monitor);
  if (cloud->size() < kFewestContrasts) return {};
  const Samples& sites = cloud->samples();
  const std::vector<std::size_t> sample = evenSample(sites.size(), kMostContrasts);
  Contrasts result{
      {}, Eigen::VectorXd(sample.size()), Eigen::MatrixXd(sample.size(), means.covariates.size())};
  for (const std::size_t i : sample) {
    const auto neighbours = cloud->index().nearest(sites.position(i), kContrastNeighbours, 0);
    const auto contrast = [&](const std::vector<double>& column) {
      Samples near;
      for (const auto& [distance, id] : neighbours)
        append(near, sites.position(id), column[static_cast<std::size_t>(sites.id[id])]);
      const double own = column[static_cast<std::size_t>(sites.id[i])];
      const double departure = own - LeastSquaresPlane(near.x, near.y, near.z).at(sites.position(i));
      return std::abs(departure) > kContrastRounding * std::abs(own) ? departure : 0;
    };
    const Eigen::Index row = indexOf(result.centres.size());
    result.values(row) = contrast(means.values);
    for (std::size_t j = 0; j < means.covariates.size(); ++j)
      result.covariates(row, indexOf(j)) = contrast(means.covariates[j]);
    result.centres.push_back(sites.position(i));
  }
  return result;
}

/// Forward selection. The standard error is the larger of the usual one and White's, which allows for uneven
/// noise.
std::vector<Eigen::Index> significantColumns(Eigen::MatrixXd columns, Eigen::VectorXd rest) {
  const double count = real(rest.size());
  const Eigen::VectorXd sizes = columns.colwise().norm();
  std::vector<Eigen::Index> chosen;
  while (chosen.size() + kFewestContrasts <= static_cast<std::size_t>(rest.size())) {
    double best = square(kLeastTValue) * (1 + kZonesThatDoubleItsSquare / count);
    Eigen::Index winner = -1;
    for (Eigen::Index j = 0; j < columns.cols(); ++j) {
      if (!(columns.col(j).norm() > std::sqrt(kContrastRounding) * sizes(j))) continue;
      const Eigen::VectorXd unit = columns.col(j).normalized();
      const Eigen::VectorXd left = rest - unit.dot(rest) * unit;
      const double squared = square(unit.dot(rest)) /
                             std::max(left.squaredNorm() / count, left.cwiseProduct(unit).squaredNorm());
      if (squared > best) best = squared, winner = j;
    }
    if (winner < 0) break;
    chosen.push_back(winner);
    const Eigen::VectorXd unit = columns.col(winner).normalized();
    rest -= unit.dot(rest) * unit;
    columns -= unit * (unit.transpose() * columns).eval();
  }
  return chosen;
}

/// Regression in a moving window, on sums over square bins.
class SlopeMap {
 public:
  SlopeMap(const std::vector<Point>& centres, const Box& bounds)
      : side_(std::max(std::sqrt(bounds.width() * bounds.height() / real(centres.size())),
                       bounds.longerSide() / kMostSlopeBins)),
        box_(bounds.grown(2 * side_, 2 * side_)),
        change_(Eigen::MatrixXd::Zero(binOf({box_.east, box_.north}).first + 1,
                                      binOf({box_.east, box_.north}).second + 1)) {
    for (const Point centre : centres) bins_.push_back(binOf(centre));
  }

  /// Finds how the slope on a column departs from the overall one, and takes that off `rest`. False if it
  /// does not.
  bool learn(const Eigen::VectorXd& column, Eigen::VectorXd& rest) {
    const Eigen::VectorXd products = column.cwiseProduct(rest);
    const Eigen::VectorXd squares = column.cwiseAbs2();
    double least = rest.squaredNorm();
    Eigen::VectorXd best;
    for (const double width : kSlopeWindows) {
      const Eigen::MatrixXd above = windowed(products, width);
      Eigen::MatrixXd below = windowed(squares, width);
      below.array() += kPullToOneSlope * atZones(below).mean();
      const Eigen::VectorXd left =
          rest - column.cwiseProduct((atZones(above) - products).cwiseQuotient(atZones(below) - squares));
      if (!(left.squaredNorm() < kGainFromVarying * least)) continue;
      least = left.squaredNorm();
      best = left;
      change_ = above.cwiseQuotient(below);
    }
    if (best.size() > 0) rest = best;
    return best.size() > 0;
  }

  [[nodiscard]] Eigen::VectorXd changes() const { return atZones(change_); }

  [[nodiscard]] SurfacePtr surface(double overall) const {
    const auto edges = [&](double from, Eigen::Index count) {
      std::vector<double> result;
      for (Eigen::Index i = 0; i <= count; ++i) result.push_back(from + real(i) * side_);
      return result;
    };
    const Eigen::MatrixXd slopes = change_.array() + overall;
    return resample(Cells::of(edges(box_.west, slopes.rows()), edges(box_.south, slopes.cols()),
                              {slopes.data(), slopes.data() + slopes.size()}),
                    {});
  }

 private:
  using Bin = std::pair<Eigen::Index, Eigen::Index>;
  [[nodiscard]] Bin binOf(Point p) const {
    return {static_cast<Eigen::Index>((p.x - box_.west) / side_),
            static_cast<Eigen::Index>((p.y - box_.south) / side_)};
  }

  [[nodiscard]] Eigen::VectorXd atZones(const Eigen::MatrixXd& map) const {
    return Eigen::VectorXd::NullaryExpr(indexOf(bins_.size()),
                                        [&](Eigen::Index k) { return map(bins_[k].first, bins_[k].second); });
  }

  [[nodiscard]] Eigen::MatrixXd windowed(const Eigen::VectorXd& terms, double width) const {
    Eigen::MatrixXd sums = Eigen::MatrixXd::Zero(change_.rows(), change_.cols());
    for (std::size_t k = 0; k < bins_.size(); ++k) sums(bins_[k].first, bins_[k].second) += terms(indexOf(k));
    const auto bell = [&](Eigen::Index size) -> Eigen::MatrixXd {
      return Eigen::MatrixXd::NullaryExpr(size, size, [&](Eigen::Index i, Eigen::Index j) {
        return std::exp(-square(real(i - j) / width) / 2);
      });
    };
    return bell(sums.rows()) * sums * bell(sums.cols());
  }

  double side_;
  Box box_;
  /// By x and y.
  Eigen::MatrixXd change_;
  std::vector<Bin> bins_;
};

struct SlopeTrend final : Surface {
  struct Term {
    SurfacePtr slope, covariate;
    double mean;
  };

  [[nodiscard]] std::vector<double> evaluate(const Places& places, Want want,
                                             const Monitor& monitor) const override {
    const std::size_t count = places.size();
    std::vector<double> sums(planeCount(want) * count);
    for (const Term& term : terms) {
      const std::vector<double> slopes = term.slope->evaluate(places, want, monitor);
      std::vector<double> values = term.covariate->evaluate(places, want, monitor);
      for (std::size_t i = 0; i < count; ++i) {
        values[i] -= term.mean;
        setJet(values, count, i, product(jetOf(slopes, count, i), jetOf(values, count, i)));
      }
      std::ranges::transform(sums, values, sums.begin(), std::plus());
    }
    return sums;
  }
  [[nodiscard]] double spacing() const override { return terms.front().covariate->spacing(); }

  std::vector<Term> terms;
};

}  // namespace

LocalSlopes learnLocalSlopes(const ZoneMeans& means, std::span<const Covariate> covariates, const Box& bounds,
                             const Monitor& monitor) {
  LocalSlopes result;
  for (const Covariate& covariate : covariates)
    result.effects.push_back({.name = covariate.name, .lowest = kNaN, .highest = kNaN});
  const Contrasts contrasts = contrastsOf(means, monitor);
  if (contrasts.centres.empty()) return result;
  const std::vector<Eigen::Index> chosen = significantColumns(contrasts.covariates, contrasts.values);
  if (chosen.empty()) return result;
  const Eigen::MatrixXd columns = contrasts.covariates(Eigen::seqN(0, contrasts.covariates.rows()), chosen);
  const Eigen::VectorXd slopes = columns.householderQr().solve(contrasts.values);
  Eigen::VectorXd rest = contrasts.values - columns * slopes;
  const auto trend = std::make_shared<SlopeTrend>();
  for (Eigen::Index j = 0; j < columns.cols(); ++j) {
    monitor.check();
    SlopeMap map(contrasts.centres, bounds);
    CovariateEffect& effect = result.effects[chosen[j]];
    effect.used = true;
    effect.errorWithout = (rest + slopes(j) * columns.col(j)).norm() / std::sqrt(real(rest.size()));
    effect.varying = map.learn(columns.col(j), rest);
    effect.errorWith = rest.norm() / std::sqrt(real(rest.size()));
    const Eigen::VectorXd local = map.changes().array() + slopes(j);
    effect.slope = local.mean();
    constexpr double kOneInTwenty = 0.05;
    effect.lowSlope = quantile({local.begin(), local.end()}, kOneInTwenty);
    effect.highSlope = quantile({local.begin(), local.end()}, 1 - kOneInTwenty);
    std::vector<double> known = means.covariates[chosen[j]];
    std::erase_if(known, [](double mean) { return std::isnan(mean); });
    effect.lowest = std::ranges::min(known);
    effect.highest = std::ranges::max(known);
    trend->terms.push_back(
        {map.surface(slopes(j)), covariates[chosen[j]].values, quantile(std::move(known), 0.5)});
  }
  result.trend = trend;
  return result;
}

}  // namespace loft
