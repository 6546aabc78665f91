#include "observations/outliers.hpp"

#include <numeric>

#include "base/parallel.hpp"
#include "model/budget.hpp"
#include "model/patch_spline.hpp"
#include "points/plane.hpp"
#include "triangles/triangulation.hpp"

namespace loft {
namespace {

/// With fewer points than this, the usual prediction error cannot be estimated.
constexpr std::size_t kFewestToTest = 12;
/// The test's spline is as rough as terrain, so that it does not ring around a blunder, and is smoothed a
/// little, so that two close points may differ.
constexpr double kTestSmoothing = 0.3;

/// Quantiles of the absolute value of a standard normal variable.
constexpr double kMedianSize = 0.6745;
constexpr double kUpperQuartileSize = 1.15;

/// The screen takes runs of points that are consecutive in the cloud's Morton order. One solve gives all the
/// leave-one-out errors of a run (Dubrule, Cross validation of kriging in a unique neighborhood). Its worst
/// few points go on to the full test if their errors exceed kSuspectSigmas of the run's standard deviations.
constexpr std::size_t kRunLength = 32;
constexpr int kSuspectsInRun = 5;
constexpr double kSuspectSigmas = 2;
/// Above this speed bias, which is from about 170,000 points, a quicker screen goes first.
constexpr double kQuickFromBias = 0.5;
/// The number of runs from which the usual error is estimated, and the number that a thread takes at a time.
constexpr std::size_t kRunsSampled = 128;
constexpr std::size_t kRunsAtOnce = 16;

/// An outlier's error is at least so many standard deviations of all errors, which normal noise reaches once
/// in two million points. It is also a visible share of the values' range, and more than rounding.
constexpr double kLeastSigmas = 5;
constexpr double kLeastShareOfRange = 0.005;
constexpr double kValueRounding = 1e-9;
/// The values' range leaves out this share at each end.
constexpr double kTail = 0.05;

/// The full test predicts a suspect from its nearest points, and from one more in each octant.
constexpr std::size_t kTestNeighbours = 24;
constexpr OctantSearch kTestOctants{.perOctant = 1, .radii = 128};
/// An outlier's standardised error is this many times that of its closest neighbours. At a real peak or
/// cliff, the neighbours' errors are large too.
constexpr double kOverNeighbours = 4.5;
constexpr std::size_t kClosestNeighbours = 8;
/// An outlier's error is also this many times the neighbours' spread about their plane. A spot height among
/// contours fails this test, and is kept.
constexpr double kOverRelief = 2;
/// Up to so many other outliers among the neighbours are set aside, so that they do not mask the suspect.
constexpr int kMostMasking = 3;
/// A neighbour supports a suspect if it is one of the nearest six, the mean number of natural neighbours, and
/// departs the same way by kSupportingShare of the suspect's error. So does a close neighbour whose value is
/// within that share. Each supporter multiplies the threshold by a factor, and so does lying at the rim.
constexpr std::size_t kNaturalNeighbours = 6;
constexpr double kSupportingShare = 0.2;
constexpr double kFactorPerSupporter = 2;
/// A cubic spline, which carries a slope on to a point at the rim, must err by this share of the error too.
constexpr double kConfirmedShare = 0.7;

/// The largest gap among n random points grows with the root of log n. Times this factor, and times the
/// neighbours' spacing, few of them stand farther from all others.
constexpr double kChanceIsolation = 0.9;

/// A spline through a neighbourhood, and how well each of its points is predicted by the others.
struct LocalFit {
  LocalFit(const SplineModel& model, const Neighbourhood& near, const Monitor& monitor)
      : system(designOf(model, near), near.points, monitor) {
    System::LeftOut leftOut = system.leaveOneOut(monitor);
    errors = std::move(leftOut.errors);
    scores.resize(errors.size());
    for (std::size_t i = 0; i < errors.size(); ++i)
      scores[i] = std::fmax(std::abs(errors[i]) / std::sqrt(leftOut.variances[i]), 0);
    sigma = quantile(scores, 0.5) / kMedianSize;
    worst = std::ranges::max_element(scores) - scores.begin();
  }

  /// Whether the worst point is off by so many standard deviations, and by more than `least`.
  [[nodiscard]] bool standsOut(double sigmas, double least) const {
    return scores[worst] > sigmas * sigma && std::abs(errors[worst]) > least;
  }

  System system;
  std::vector<double> errors;
  /// The errors' sizes over those that the layout explains, their standard deviation, and the largest's
  /// index.
  std::vector<double> scores;
  double sigma = 0;
  std::size_t worst = 0;
};

/// Replaces the values by their residuals from a plane. The test's spline has no slope of its own, and would
/// miss the points at the edge of a hillside's run.
Neighbourhood detrended(Neighbourhood near) {
  Conditions& points = near.points;
  const LeastSquaresPlane plane(points.x, points.y, points.z);
  for (std::size_t i = 0; i < points.size(); ++i) points.z[i] -= plane.at({points.x[i], points.y[i]});
  return near;
}

/// Whether a point departs from the inverse-distance mean of the others by `least`, and by far more than is
/// usual among them. This test is less sensitive than a spline, but takes a tenth of the time.
bool hasSpike(const Conditions& points, double spacing, double least) {
  // The largest of a run of normal errors is about 3.3 times their median.
  constexpr double kOverMedian = 5;
  // An outlier is kOverRelief times the relief of the others, and somewhat less with itself counted in.
  constexpr double kOverRunRelief = 1.5;
  const std::size_t count = points.size();
  if (const auto [low, high] = std::ranges::minmax(points.z); high - low <= least) return false;
  // Single precision resolves no less beside a weight of 1.
  constexpr float kFaintest = 1e-6F;
  const auto offsets = [](const std::vector<double>& column, double scale) {
    std::vector<float> result(column.size());
    for (std::size_t i = 0; i < column.size(); ++i)
      result[i] = static_cast<float>((column[i] - column[0]) * scale);
    return result;
  };
  std::vector<double> departures(count);
  const std::vector<float> xs = offsets(points.x, 1 / spacing);
  const std::vector<float> ys = offsets(points.y, 1 / spacing);
  const double size = rootMeanSquare(points.z);
  const std::vector<float> zs = offsets(points.z, 1 / size);
  // Each point's own weight of 1 is taken off first. In this order the inner loop is vectorised.
  std::vector<float> pulls(count);
  std::vector<float> weights(count, -1);
  for (std::size_t j = 0; j < count; ++j) {
    for (std::size_t i = 0; i < count; ++i) {
      const float distance = 1 + (xs[i] - xs[j]) * (xs[i] - xs[j]) + (ys[i] - ys[j]) * (ys[i] - ys[j]);
      const float weight = 1 / (distance * distance);
      pulls[i] += weight * (zs[i] - zs[j]);
      weights[i] += weight;
    }
  }
  // A point with few near it in the run departs more, and counts less.
  for (std::size_t i = 0; i < count; ++i)
    departures[i] =
        size * std::abs(pulls[i]) / std::sqrt(std::max(weights[i], kFaintest) * std::max(weights[i], 1.0F));
  const double largest = std::ranges::max(departures);
  return largest > std::max(least, kOverRunRelief * size) &&
         largest > kOverMedian * quantile(departures, 0.5);
}

/// Whether the points lie to one side of the centre. Their mean direction from it has the length 0.64 if they
/// fill a half plane, and about 0.2 if they lie all around.
bool liesAtTheRim(const Neighbourhood& near) {
  constexpr double kOneSided = 0.5;
  const std::size_t count = near.inner;
  Point sum;
  for (std::size_t i = 0; i < count; ++i) {
    const Point p = near.frame()({near.points.x[i], near.points.y[i]});
    sum = {sum.x + p.x / std::hypot(p.x, p.y), sum.y + p.y / std::hypot(p.x, p.y)};
  }
  return std::hypot(sum.x, sum.y) > kOneSided * real(count);
}

class OutlierTest {
 public:
  OutlierTest(const Cloud& cloud, const LineNetwork* network, const Monitor& monitor)
      : cloud_(cloud),
        network_(network),
        monitor_(monitor.quiet()),
        search_(cloud, kTestOctants),
        model_{.kernel = KernelChoice::Rough,
               .range = cloud.body().longerSide(),
               .smoothing = kTestSmoothing,
               .lengths = {cloud.spacing()}},
        quick_(Budget(cloud.size()).speedBias > kQuickFromBias) {
    std::vector<double> errors;
    std::vector<double> values;
    for (const std::size_t run : evenSample(runs(), kRunsSampled)) {
      const Neighbourhood near = runAt(run);
      const LocalFit fit(model_, detrended(near), monitor_);
      for (const double error : fit.errors) errors.push_back(std::fmax(std::abs(error), 0));
      values.insert(values.end(), near.points.z.begin(), near.points.z.end());
    }
    leastError_ = std::max({kLeastSigmas * quantile(errors, 0.75) / kUpperQuartileSize,
                            kLeastShareOfRange * (quantile(values, 1 - kTail) - quantile(values, kTail)),
                            kValueRounding * std::abs(quantile(values, 0.5))});
  }

  [[nodiscard]] double leastError() const { return leastError_; }
  [[nodiscard]] std::size_t runs() const { return std::max<std::size_t>(1, cloud_.size() / kRunLength); }

  [[nodiscard]] std::vector<std::size_t> outliersIn(std::size_t run) const {
    std::vector<std::size_t> found;
    Neighbourhood near = runAt(run);
    for (int round = 0; round < kSuspectsInRun; ++round) {
      near = detrended(std::move(near));
      if (quick_ && !hasSpike(near.points, cloud_.spacing(), leastError_ / 2)) break;
      const LocalFit fit(model_, near, monitor_);
      // At the edge of a run the error is only roughly that among all neighbours, so half the threshold will
      // do.
      if (!fit.standsOut(kSuspectSigmas, leastError_ / 2)) break;
      if (isOutlier(near.ids[fit.worst])) found.push_back(near.ids[fit.worst]);
      near = without(near, fit.worst);
    }
    return found;
  }

  /// The neighbours of a `known` outlier that share its value, and are outliers once it no longer supports
  /// them.
  [[nodiscard]] std::vector<std::size_t> maskedBy(std::size_t outlier,
                                                  std::span<const std::size_t> known) const {
    const std::vector<double>& z = cloud_.samples().z;
    const auto nearest = cloud_.index().nearest(cloud_.samples().position(outlier), kNaturalNeighbours, 0);
    std::vector<double> values;
    values.reserve(nearest.size());
    for (const auto& neighbour : nearest) values.push_back(z[neighbour.id]);
    const double usual = quantile(std::move(values), 0.5);
    std::vector<std::size_t> found;
    for (const auto& [distance, id] : nearest) {
      if (std::abs(z[id] - z[outlier]) < std::abs(z[id] - usual) && !std::ranges::binary_search(known, id) &&
          isOutlier(id, known))
        found.push_back(id);
    }
    return found;
  }

 private:
  [[nodiscard]] Neighbourhood runAt(std::size_t run) const {
    const std::size_t first = run * cloud_.size() / runs();
    std::vector<std::uint32_t> ids((run + 1) * cloud_.size() / runs() - first);
    std::iota(ids.begin(), ids.end(), first);
    Box box;
    for (const std::uint32_t id : ids) box.add(cloud_.samples().position(id));
    return search_.of(std::move(ids), box);
  }

  [[nodiscard]] Neighbourhood without(const Neighbourhood& near, std::size_t k) const {
    std::vector<std::uint32_t> ids = near.ids;
    ids.erase(ids.begin() + static_cast<std::ptrdiff_t>(k));
    return search_.of(std::move(ids), near.footprint);
  }

  /// Whether a surveyor may have shot the point on purpose: as an apex, which has no near neighbours; on a
  /// flank, where a natural neighbour departs from the `ground` the same way by more or less; or at the
  /// corner of a floor, where two depart alike across open ground.
  [[nodiscard]] bool marksFeature(std::uint32_t id, const Spline& ground) const {
    if (cloud_.size() > kMostShots) return false;
    const Samples& all = cloud_.samples();
    const auto nearest = cloud_.index().nearest(all.position(id), kTestNeighbours, 0);
    std::vector<double> spacings;
    for (const auto& neighbour : std::span(nearest).first(kNaturalNeighbours))
      spacings.push_back(cloud_.index().nearest(all.position(neighbour.id), 2, 0).back().distance);
    const double spacing = quantile(std::move(spacings), 0.5);
    const double count = real(cloud_.size());
    if (nearest.front().distance >
        std::max(kChanceIsolation * std::sqrt(std::log(count)) * spacing,
                 std::sqrt(cloud_.body().width() * cloud_.body().height() / count)))
      return true;

    Places places{{all.x[id]}, {all.y[id]}};
    for (const auto& neighbour : nearest) places.add(all.position(neighbour.id));
    const Triangulation mesh(places.xs, places.ys, monitor_);
    std::vector<double> expected(places.size());
    ground.addTo(expected, places, 1, monitor_);
    int agreeing = 0;
    for (const Triangulation::Triangle& triangle : mesh.triangles()) {
      for (std::size_t side = 0; side < 3; ++side) {
        if (triangle.corners[side] != 0 || !mesh.isPoint(triangle.after(side))) continue;
        const auto [distance, other] = nearest[triangle.after(side) - 1];
        const double share = (all.z[other] - expected[triangle.after(side)]) / (all.z[id] - expected[0]);
        const bool alike = std::abs(share - 1) < kSupportingShare;
        if (!alike && share > kSupportingShare && share < 1 / kSupportingShare) return true;
        if (alike && distance > spacing) ++agreeing;
      }
    }
    return agreeing >= 2;
  }

  /// The `known` outliers, in ascending order, are left out of the prediction.
  [[nodiscard]] bool isOutlier(std::uint32_t id, std::span<const std::size_t> known = {}) const {
    const Point at = cloud_.samples().position(id);
    const Places place{{at.x}, {at.y}};
    Neighbourhood neighbours = search_.around(at, kTestNeighbours, 0, [&](std::uint32_t other) {
      return !std::ranges::binary_search(known, other);
    });
    if (network_ != nullptr) {
      std::erase_if(neighbours.ids, [&](std::uint32_t other) {
        return network_->separates(at, cloud_.samples().position(other));
      });
      if (neighbours.ids.size() < neighbours.points.size())
        neighbours = search_.of(neighbours.ids, neighbours.footprint);
    }
    const double value = cloud_.samples().z[id];
    const std::vector<double> nearest(
        neighbours.points.z.data(),
        neighbours.points.z.data() + std::min(kClosestNeighbours, neighbours.ids.size()));
    const int rim = liesAtTheRim(neighbours) ? 1 : 0;
    std::vector<double> adjacent;
    for (int setAside = 0; setAside <= kMostMasking && neighbours.ids.size() >= kClosestNeighbours;
         ++setAside) {
      const LocalFit fit(model_, neighbours, monitor_);
      double predicted = 0;
      fit.system.spline().addTo({&predicted, 1}, place, 1, monitor_);
      const double error = value - predicted;
      const double variance = fit.system.variances(place, monitor_)[0] +
                              (cloud_.noise(id) - 1) * fit.system.spline().design.nugget;
      const auto supporters = std::max(
          std::ranges::count_if(adjacent, [&](double other) { return other / error > kSupportingShare; }),
          std::ranges::count_if(
              nearest, [&](double other) { return std::abs((other - value) / error) < kSupportingShare; }));
      const double usual =
          std::max(rootMeanSquare(std::span(fit.scores).first(kClosestNeighbours)), fit.sigma);
      const double threshold =
          kOverNeighbours * std::pow(kFactorPerSupporter, supporters + rim) * usual * std::sqrt(variance);
      if (std::abs(error) > std::max(leastError_, threshold) &&
          std::abs(error) > kOverRelief * rootMeanSquare(detrended(neighbours).points.z)) {
        SplineModel smooth = model_;
        smooth.kernel = KernelChoice::Cubic;
        return (value - fitPatch(smooth, neighbours, monitor_).valueAt(at, monitor_)) / error >
                   kConfirmedShare &&
               !marksFeature(id, fit.system.spline());
      }

      if (!fit.standsOut(kOverNeighbours, leastError_ / 2)) break;
      if (fit.worst + adjacent.size() < kNaturalNeighbours) adjacent.push_back(fit.errors[fit.worst]);
      neighbours = without(neighbours, fit.worst);
    }
    return false;
  }

  const Cloud& cloud_;
  const LineNetwork* network_;
  Monitor monitor_;
  NeighbourSearch search_;
  SplineModel model_;
  /// Whether only the runs that have a spike are solved.
  bool quick_;
  double leastError_ = 0;
};

}  // namespace

std::vector<std::size_t> lonePositions(const Cloud& cloud) {
  // The point itself and three others: so few are no survey of their own.
  constexpr std::size_t kCompany = 4;
  std::vector<std::size_t> lone;
  for (const Point stray : cloud.strays()) {
    const auto near = cloud.index().nearest(stray, kCompany);
    if (near.back().distance > cloud.body().longerSide()) lone.push_back(near.front().id);
  }
  return lone;
}

Contradicted contradictedValues(const Cloud& cloud, const LineNetwork* network, const Monitor& monitor) {
  if (cloud.size() < kFewestToTest) return {};
  const OutlierTest test(cloud, network, monitor);
  std::vector<std::size_t> all;
  const auto collect = [&](std::size_t count, const Monitor& part, const auto& find) {
    std::vector<std::vector<std::size_t>> found(count);
    parallelRanges(count, kRunsAtOnce, part, [&](std::size_t first, std::size_t last) {
      for (std::size_t i = first; i < last; ++i) found[i] = find(i);
    });
    for (const std::vector<std::size_t>& ids : found) all.insert(all.end(), ids.begin(), ids.end());
    std::ranges::sort(all);
    all.erase(std::unique(all.begin(), all.end()), all.end());
  };
  collect(test.runs(), monitor, [&](std::size_t run) { return test.outliersIn(run); });
  collect(all.size(), monitor.quiet(), [&](std::size_t i) { return test.maskedBy(all[i], all); });
  return {std::move(all), test.leastError()};
}

}  // namespace loft
