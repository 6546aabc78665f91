#include "analysis/earthworks.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/facets.hpp"
#include "base/text.hpp"
#include "lines/segments.hpp"
#include "points/cloud.hpp"

namespace loft {
namespace {

/// An outline is read about as densely as the survey is, within these bounds on the number of steps.
constexpr double kFewestOutlineSteps = 32;
constexpr double kMostOutlineSteps = 400;
/// As a share of its segment: a vertex of an outline so close to a shot was drawn through that.
constexpr double kAtShot = 0.02;

/// Whether a segment leads from one point to another, and passes no third.
bool joinsNeighbours(const Cloud& points, Point from, Point to) {
  const auto distanceFromPoints = [&](Point place) {
    return points.index().nearest(place, 1).front().distance;
  };
  const double length = distanceBetween(from, to);
  return std::max(distanceFromPoints(from), distanceFromPoints(to)) < kAtShot * length &&
         distanceFromPoints(between(from, to, 0.5)) > length / 4;
}

class DifferenceSurface final : public Surface, public FacetedSurface {
 public:
  DifferenceSurface(SurfacePtr top, SurfacePtr base) : top_(std::move(top)), base_(std::move(base)) {}

  [[nodiscard]] std::vector<double> evaluate(const Places& places, Want want,
                                             const Monitor& monitor) const override {
    require(want == Want::Value, "A difference of two surfaces has only values.");
    std::vector<double> values = top_->evaluate(places, want, monitor);
    std::ranges::transform(values, base_->evaluate(places, want, monitor), values.begin(), heightAbove);
    return values;
  }
  [[nodiscard]] double spacing() const override { return std::min(top_->spacing(), base_->spacing()); }

  [[nodiscard]] bool isFaceted() const override {
    return facetsOf(*top_) != nullptr && facetsOf(*base_) != nullptr;
  }
  void forEachFacet(const Region& region, const Visit& visit) const override {
    facetsOf(*top_)->forEachFacet(region, [&](const Region& ofTop, const Incline& top) {
      facetsOf(*base_)->forEachFacet(ofTop, [&](const Region& piece, const Incline& base) {
        const Point origin = piece.rings.front().front();
        visit(piece, {origin,
                      heightAbove(top.at(origin), base.at(origin)),
                      {heightAbove(top.slope.x, base.slope.x), heightAbove(top.slope.y, base.slope.y)}});
      });
    });
  }

 private:
  SurfacePtr top_, base_;
};

}  // namespace

SurfacePtr differenceOf(SurfacePtr top, SurfacePtr base) {
  return std::make_shared<DifferenceSurface>(std::move(top), std::move(base));
}

FitPtr groundWithin(const Surface& top, const Cloud* shots, const Region& region, const MapGeometry& map,
                    const Monitor& monitor) {
  if (region.rings.empty() || !(region.area() > 0)) return nullptr;
  const double around = 2 * (region.bounds().width() + region.bounds().height());
  const double step = std::clamp(top.spacing(), around / kMostOutlineSteps, around / kFewestOutlineSteps);
  const auto toPlane = [&](Point place) { return map.toPlane ? map.toPlane(place) : place; };
  Places outline;
  for (const Path& ring : region.rings) {
    for (std::size_t k = 0, before = ring.size() - 1; k < ring.size(); before = k++) {
      // The chord between two shots of a round toe cuts into the pile.
      const bool isChord =
          shots != nullptr && joinsNeighbours(*shots, toPlane(ring[before]), toPlane(ring[k]));
      const Path places = withSteps({ring[before], ring[k]}, isChord ? around : step);
      for (const Point place : std::span(places).subspan(1)) outline.add(place);
    }
  }
  const std::vector<double> heights = top.evaluate(outline, Want::Value, monitor);
  Samples toe;
  for (std::size_t i = 0; i < heights.size(); ++i) {
    if (!std::isnan(heights[i])) append(toe, toPlane(outline[i]), heights[i]);
  }
  if (2 * toe.size() < heights.size()) return nullptr;
  const CloudPtr cloud = makeCloud(std::move(toe), Duplicates::Mean, monitor);
  return cloud->spansArea() ? fitSurface(cloud, {.fixed = {KernelChoice::NaturalNeighbour}}, monitor)
                            : nullptr;
}

}  // namespace loft
