#include "automatic/sphere_fit.hpp"

#include "domain/chart.hpp"
#include "lines/network.hpp"
#include "methods/method_fit.hpp"
#include "observations/outliers.hpp"
#include "observations/transform.hpp"

namespace loft {
namespace {

/// In degrees from a chart's centre. Within the first, its scale varies by a third, which its patches follow.
/// The six charts face a cube's sides, whose corners are 54.7 degrees out: their weights fall from the second
/// to the third. They are fitted to the points within the last.
constexpr double kWidestCap = 60;
constexpr double kFullWeightWithin = 35;
constexpr double kNoWeightBeyond = 60;
constexpr double kPointsWithin = 78;
/// A chart over an empty ocean takes so many of the nearest points instead.
constexpr std::size_t kFewestInChart = 40;
/// As for a plane.
constexpr std::size_t kSinglesOnSphere = 5000;

/// The weight of a chart, in that chart.
class ChartWeight final : public Surface {
 public:
  [[nodiscard]] std::vector<double> evaluate(const Places& places, Want want,
                                             const Monitor& /*monitor*/) const override {
    const double outer = square(Chart::radiusAt(kNoWeightBeyond));
    const double width = outer - square(Chart::radiusAt(kFullWeightWithin));
    std::vector<double> result(planeCount(want) * places.size());
    for (std::size_t i = 0; i < places.size(); ++i) {
      const Point p = places[i];
      const Jet inside{outer - square(p.x) - square(p.y), -2 * p.x, -2 * p.y, -2, 0, -2};
      setJet(result, places.size(), i, chained(rise(inside[kValue], width), inside));
    }
    return result;
  }
  [[nodiscard]] double spacing() const override { return kNoWeightBeyond - kFullWeightWithin; }
};

std::vector<Chart> chartsFor(const Globe& globe, std::span<const UnitVector> points) {
  UnitVector middle{};
  for (const UnitVector& point : points) std::ranges::transform(middle, point, middle.begin(), std::plus());
  if (std::ranges::all_of(points,
                          [&](const UnitVector& point) { return angleBetween(middle, point) <= kWidestCap; }))
    return {{globe, middle}};
  std::vector<Chart> charts;
  for (const double way : {1, -1})
    charts.insert(charts.end(), {{globe, {way, 0, 0}}, {globe, {0, way, 0}}, {globe, {0, 0, way}}});
  return charts;
}

/// A compartment that reaches into a chart may have all its points beyond the angle `within`. These are the
/// nearest of those.
std::vector<std::size_t> farPointsNeeded(const Linework& linework, const Chart& chart, const Samples& all,
                                         std::span<const double> angles, double within) {
  std::vector<std::vector<std::size_t>> members(linework.compartments());
  for (std::size_t i = 0; i < all.size(); ++i)
    members[linework.compartmentOf(chart.project(all.position(i)))].push_back(i);
  std::vector<std::size_t> needed;
  for (std::size_t k = 0; k < members.size(); ++k) {
    std::vector<std::size_t>& ids = members[k];
    if (std::ranges::any_of(ids, [&](std::size_t i) { return angles[i] <= within; }) ||
        (k > 0 && squaredDistance(linework.boundsOf(k), {}) > square(Chart::radiusAt(kNoWeightBeyond))))
      continue;
    std::ranges::stable_sort(ids, {}, [&](std::size_t i) { return angles[i]; });
    ids.resize(std::min(ids.size(), kFewestInChart));
    needed.insert(needed.end(), ids.begin(), ids.end());
  }
  return needed;
}

class SphereFit final : public MethodFit {
 public:
  SphereFit(const CloudPtr& cloud, const Globe& globe, SurfaceOptions options, const LinesInChart& lines,
            const Monitor& monitor)
      : MethodFit(cloud, {}), globe_(globe) {
    std::vector<UnitVector> points;
    for (std::size_t i = 0; i < cloud->size(); ++i)
      points.push_back(directionAt(globe, cloud->samples().position(i)));
    if (!options.nonNegative) options.nonNegative = pilesUpAtZero(*cloud);
    const std::vector<Chart> charts = chartsFor(globe, points);
    for (const Chart& chart : charts) {
      const double done = real(parts_.size());
      addPart(chart, points, options, lines,
              monitor.part(done / real(charts.size()), (done + 1) / real(charts.size())));
    }
    summarise(options.leaveOutOutliers, monitor.quiet());
  }

  [[nodiscard]] std::vector<double> evaluate(const Places& places, Want want,
                                             const Monitor& monitor) const override {
    if (parts_.size() == 1) return parts_[0].surface->evaluate(places, want, monitor);
    const bool angles = want != Want::Error && summary_.transform == Transform::Direction;
    const std::size_t count = places.size();
    std::vector<double> sums(planeCount(want) * count);
    std::vector<double> totals(sums.size());
    for (const Part& part : parts_) {
      const std::vector<double> weights =
          part.weight->evaluate(places, want == Want::Error ? Want::Value : want, monitor);
      std::vector<std::size_t> ids;
      Places own;
      for (std::size_t i = 0; i < count; ++i) {
        if (weights[i] > 0) ids.push_back(i), own.add(places[i]);
      }
      const std::vector<double> answer =
          ids.empty() ? std::vector<double>() : part.surface->evaluate(own, want, monitor);
      for (std::size_t k = 0; k < ids.size(); ++k) {
        const std::size_t i = ids[k];
        Jet value = jetOf(answer, ids.size(), k);
        // A direction is counted the short way round from the mean so far.
        if (angles && totals[i] > 0)
          value[kValue] =
              sums[i] / totals[i] + difference(Transform::Direction, value[kValue], sums[i] / totals[i]);
        const Jet weighted = product(jetOf(weights, count, i), value);
        for (std::size_t p = 0; p < planeCount(want); ++p)
          sums[p * count + i] += weighted[p], totals[p * count + i] += weights[p * count + i];
      }
    }
    for (std::size_t i = 0; i < count; ++i) {
      const double total = totals[i];
      setJet(
          sums, count, i,
          product(jetOf(sums, count, i), chained({1 / total, -1 / square(total), 2 / (total * square(total))},
                                                 jetOf(totals, count, i))));
      if (angles) sums[i] -= Graticule::kTurn * std::floor(sums[i] / Graticule::kTurn);
    }
    return sums;
  }

  [[nodiscard]] std::vector<double> predictions(const Monitor& monitor) const override {
    std::vector<std::vector<double>> ofParts;
    const double share = 1 / real(parts_.size());
    for (const Part& part : parts_) {
      const double done = share * real(ofParts.size());
      ofParts.push_back(part.fit->predictions(monitor.part(done, done + share)));
    }
    std::vector<double> result(cloud_->size());
    for (std::size_t i = 0; i < cloud_->size(); ++i) {
      const Point p = cloud_->samples().position(i);
      const std::size_t k = ownerOf(p);
      result[i] = ofParts[k][parts_[k].cloud->index().nearest(parts_[k].chart.project(p), 1).front().id];
    }
    return result;
  }

  [[nodiscard]] double errorIn(std::span<const Holdout> holdouts, const Monitor& monitor) const override {
    std::vector<std::vector<Holdout>> owned(parts_.size());
    for (Holdout holdout : holdouts) {
      const std::size_t k = ownerOf(holdout.at);
      const Cloud& own = *parts_[k].cloud;
      // Points at a pole have become one.
      holdout.at =
          own.samples().position(own.index().nearest(parts_[k].chart.project(holdout.at), 1).front().id);
      owned[k].push_back(holdout);
    }
    double sum = 0;
    for (std::size_t k = 0; k < parts_.size(); ++k) {
      if (!owned[k].empty()) sum += real(owned[k].size()) * square(parts_[k].fit->errorIn(owned[k], monitor));
    }
    return std::sqrt(sum / real(holdouts.size()));
  }

  [[nodiscard]] double shareCovered(const Monitor& monitor) const override {
    return fullestPart().fit->shareCovered(monitor);
  }

  [[nodiscard]] double misfit() const override {
    double worst = 0;
    for (const Part& part : parts_) worst = std::max(worst, part.fit->misfit());
    return worst;
  }

 private:
  struct Part {
    Chart chart;
    /// In the chart. The ids are the indices in the whole cloud.
    CloudPtr cloud;
    std::shared_ptr<const MethodFit> fit;
    /// In the globe's plane.
    SurfacePtr surface, weight;
  };

  void addPart(const Chart& chart, std::span<const UnitVector> points, SurfaceOptions options,
               const LinesInChart& lines, const Monitor& monitor) {
    std::vector<double> angles(points.size());
    std::ranges::transform(points, angles.begin(),
                           [&](const UnitVector& point) { return angleBetween(chart.centre(), point); });
    const double within =
        std::max(kPointsWithin, quantile(angles, real(kFewestInChart) / real(angles.size())));
    const Samples& all = cloud_->samples();
    Samples own;
    const auto take = [&](std::size_t i) {
      append(own, chart.project(all.position(i)), all.z[i]);
      own.id.push_back(real(i));
      if (!all.sigma.empty()) own.sigma.push_back(all.sigma[i]);
    };
    for (std::size_t i = 0; i < all.size(); ++i) {
      if (angles[i] <= within) take(i);
    }
    options.linework = lines ? lines(chart, own) : nullptr;
    if (options.linework)
      std::ranges::for_each(farPointsNeeded(*options.linework, chart, all, angles, within), take);
    options.fixed.north = [chart](Point p) { return chart.northAt(p); };
    for (Covariate& covariate : options.covariates)
      covariate.values = warped(covariate.values, chart.inverse(), spacing());
    const CloudPtr cloud =
        std::make_shared<const Cloud>(std::move(own), Duplicates::Mean, monitor.quiet(),
                                      options.linework ? options.linework->separation() : Separation());
    const auto fit = std::dynamic_pointer_cast<const MethodFit>(fitSurface(cloud, options, monitor));
    parts_.push_back({chart, cloud, fit, warped(fit, chart.projection(), spacing()),
                      warped(std::make_shared<ChartWeight>(), chart.projection(), spacing())});
  }

  [[nodiscard]] const Part& fullestPart() const {
    return *std::ranges::max_element(parts_, {}, [](const Part& part) { return part.cloud->size(); });
  }

  /// The chart whose centre is nearest.
  [[nodiscard]] std::size_t ownerOf(Point p) const {
    const UnitVector there = directionAt(globe_, p);
    return std::ranges::min_element(
               parts_, {}, [&](const Part& part) { return angleBetween(part.chart.centre(), there); }) -
           parts_.begin();
  }

  /// The method and the effects are those of the chart with the most points.
  void summarise(bool withoutOutliers, const Monitor& monitor) {
    summary_ = fullestPart().fit->summary();
    summary_.method +=
        parts_.size() == 1 ? "; on the sphere" : "; on the sphere, in the fullest of six charts";
    summary_.outliers.clear();
    std::vector<double> mapErrors;
    std::vector<bool> counts(cloud_->size(), true);
    for (std::size_t k = 0; k < parts_.size(); ++k) {
      const Summary& own = parts_[k].fit->summary();
      const auto isOwn = [&](double id) {
        return ownerOf(cloud_->samples().position(static_cast<std::size_t>(id))) == k;
      };
      const std::vector<double>& ids = parts_[k].cloud->samples().id;
      if (std::ranges::any_of(ids, isOwn)) mapErrors.push_back(own.mapRmse);
      summary_.flat = summary_.flat && own.flat;
      for (Outlier outlier : own.outliers) {
        if (!isOwn(ids[outlier.sample])) continue;
        outlier.sample = static_cast<std::size_t>(ids[outlier.sample]);
        summary_.outliers.push_back(outlier);
        counts[outlier.sample] = !withoutOutliers;
      }
    }
    sortWorstFirst(summary_.outliers);
    summary_.mapRmse = rootMeanSquare(mapErrors);
    if (parts_.size() == 1 || std::isnan(summary_.cvRmse)) return;
    std::vector<std::size_t> ids = evenSample(cloud_->size(), kSinglesOnSphere);
    std::erase_if(ids, [&](std::size_t id) { return !counts[id]; });
    summary_.cvRmse = errorIn(singlePoints(*cloud_, ids), monitor);
  }

  /// Each chart has its own.
  [[nodiscard]] double coverage(const Monitor& /*monitor*/) const override { return 1; }

  Globe globe_;
  std::vector<Part> parts_;
};

}  // namespace

FitPtr fitSurfaceOnSphere(const CloudPtr& cloud, const Globe& globe, const SurfaceOptions& options,
                          const LinesInChart& lines, const Monitor& monitor) {
  requirePlainValues(*cloud);
  return std::make_shared<SphereFit>(cloud, globe, options, lines, monitor);
}

}  // namespace loft
