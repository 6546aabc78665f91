#include "series/shared_patch.hpp"

#include <map>

#include "lines/network.hpp"
#include "model/patch_spline.hpp"
#include "simd/linear.hpp"

namespace loft {
namespace {

/// The kernel's values at so many places stay in the cache.
constexpr std::size_t kPlacesSharedAtOnce = 128;
/// 1, x and y: no radial kernel here needs a higher degree.
constexpr std::size_t kTermsOfPlane = 3;

/// Splines with one design, whose points are among the same ones.
class SplineSets {
 public:
  SplineSets(Design design, const Conditions& points, std::size_t sets)
      : design_(std::move(design)),
        sites_(design_.sitesOf(points)),
        points_(points.size()),
        sets_(sets),
        negated_(sets, points_ + kTermsOfPlane) {}

  /// `weights` are those of the points that are `present`.
  void set(std::size_t k, const Spline& spline, std::span<const double> weights,
           const std::vector<bool>& present) {
    for (std::size_t i = 0, next = 0; i < points_; ++i) negated_(k, i) = present[i] ? -weights[next++] : 0;
    const auto& plane = spline.polynomial[0];
    negated_(k, points_) = -plane[0][0];
    negated_(k, points_ + 1) = -plane[0][1];
    negated_(k, points_ + 2) = -plane[1][0];
  }

  /// Adds each spline in turn.
  void addTo(std::span<double> out, const Places& places, const Monitor& monitor) const {
    const Point centre = design_.frame(design_.focus);
    const Matrix table(kPlacesSharedAtOnce, points_ + kTermsOfPlane);
    for (std::size_t first = 0; first < places.size(); first += kPlacesSharedAtOnce) {
      monitor.check();
      const std::size_t count = std::min(kPlacesSharedAtOnce, places.size() - first);
      const SiteList list = design_.sitesOf(places, first, first + count, 0);
      const Sites here = list.view();
      design_.kernel->table(here, sites_.view(), false, table);
      for (std::size_t i = 0; i < count; ++i) {
        table(i, points_) = 1;
        table(i, points_ + 1) = here.x.at[i] - centre.x;
        table(i, points_ + 2) = here.y.at[i] - centre.y;
      }
      const Matrix sums(count, sets_);
      simd::subtractProduct(sums, table, negated_, count, sets_, points_ + kTermsOfPlane);
      for (std::size_t k = 0; k < sets_; ++k) {
        double* own = &out[k * places.size() + first];
        std::transform(own, own + count, sums.column(k), own, std::plus());
      }
    }
  }

 private:
  Design design_;
  SiteList sites_;
  std::size_t points_, sets_;
  Matrix negated_;
};

/// The indices of the sets, by the points at which they have values.
std::map<std::vector<bool>, std::vector<std::size_t>> byPresence(std::span<const std::vector<double>> sets) {
  std::map<std::vector<bool>, std::vector<std::size_t>> groups;
  for (std::size_t k = 0; k < sets.size(); ++k) {
    std::vector<bool> present;
    for (const double value : sets[k]) present.push_back(!std::isnan(value));
    groups[present].push_back(k);
  }
  return groups;
}

/// For each place that is one of the points, its index and theirs.
std::vector<std::pair<std::size_t, std::size_t>> coinciding(const Places& places, const Conditions& points) {
  std::map<std::pair<double, double>, std::size_t> indices;
  for (std::size_t i = 0; i < points.size(); ++i) indices[{points.x[i], points.y[i]}] = i;
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (const auto found = indices.find({places[i].x, places[i].y}); found != indices.end())
      pairs.emplace_back(i, found->second);
  }
  return pairs;
}

std::vector<double> withoutNaN(std::vector<double> values) {
  std::erase_if(values, [](double value) { return std::isnan(value); });
  return values;
}

}  // namespace

Neighbourhood withValues(const Neighbourhood& near, std::span<const double> values,
                         const LineNetwork* lines) {
  Neighbourhood own{.footprint = near.footprint, .bounds = near.bounds, .north = near.north};
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (std::isnan(values[i])) continue;
    own.ids.push_back(near.ids[i]);
    own.inner += i < near.inner ? 1 : 0;
    own.points.x.push_back(near.points.x[i]);
    own.points.y.push_back(near.points.y[i]);
    own.points.z.push_back(values[i]);
  }
  if (lines != nullptr) lines->cut(own);
  return own;
}

std::vector<double> krigeSets(const SplineModel& model, const Neighbourhood& near, const LineNetwork* lines,
                              std::span<const std::vector<double>> sets, const Places& places,
                              KrigingRequest request, const Monitor& monitor) {
  const std::size_t count = places.size();
  std::vector<double> result(sets.size() * count);
  SplineSets shared(designOf(model, near), near.points, sets.size());
  std::vector<std::pair<std::size_t, double>> leftOut;
  for (const auto& [present, members] : byPresence(sets)) {
    const Neighbourhood own = withValues(near, sets[members.front()], lines);
    if (own.ids.empty()) {
      for (const std::size_t k : members) std::fill_n(&result[k * count], count, kNaN);
      continue;
    }
    const Factorisation factors(designOf(model, own), own.points, monitor);
    const auto atPoints = request.leavesOut ? coinciding(places, own.points) : decltype(coinciding({}, {}))();
    const std::vector<double> ofErrors =
        atPoints.empty() ? std::vector<double>() : factors.leftOutVariances(monitor);
    if (request.quantity == KrigingRequest::Variance) {
      std::vector<double> variances = factors.variances(places, monitor);
      for (const auto& [place, point] : atPoints) variances[place] = ofErrors[point];
      const double unit = std::pow(near.radius(), model.family().power);
      for (const std::size_t k : members)
        std::ranges::transform(variances, &result[k * count],
                               [unit](double variance) { return unit * variance; });
      continue;
    }
    for (const std::size_t k : members) {
      const std::vector<double> values = withoutNaN(sets[k]);
      const Spline spline = factors.solve(values, monitor).spline;
      const std::vector<double> weights = factors.byCondition(spline.weights);
      // The jumps at barriers depend on the points, and how large they may be on the values too.
      if (own.cut) {
        std::ranges::copy(
            fitPatch(model, withValues(near, sets[k], lines), monitor).evaluate(places, 1, monitor),
            &result[k * count]);
      } else {
        shared.set(k, spline, weights, present);
      }
      for (const auto& [place, point] : atPoints)
        leftOut.emplace_back(k * count + place, values[point] - weights[point] * ofErrors[point]);
    }
  }
  if (request.quantity == KrigingRequest::Prediction) shared.addTo(result, places, monitor);
  for (const auto& [index, value] : leftOut) result[index] = value;
  return result;
}

}  // namespace loft
