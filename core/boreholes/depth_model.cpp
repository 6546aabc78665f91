#include "boreholes/depth_model.hpp"

#include "kernels/spatial.hpp"
#include "model/patch_spline.hpp"

namespace loft {
namespace {

/// In radii of the patch, after the stretch. A composite so short loses little that the next hole could tell.
constexpr double kCompositeLength = 0.1;

}  // namespace

Element fitAtLevel(const DepthModel& model, const Boreholes& holes, const Cloud& crossing,
                   const Neighbourhood& near, double level, const Monitor& monitor) {
  const Point centre = near.footprint.centre();
  Conditions composites;
  for (std::size_t i = 0; i < near.ids.size(); ++i) {
    const double ofBed =
        level + model.dip.x * (near.points.x[i] - centre.x) + model.dip.y * (near.points.y[i] - centre.y);
    holes.addComposites(static_cast<std::size_t>(crossing.samples().id[near.ids[i]]), ofBed,
                        kCompositeLength * near.radius() / model.stretch, level, composites);
  }
  Design design = near.design(std::make_shared<SpatialKernel>(
      shapeIn(model.spline, near), Point{model.stretch * model.dip.x, model.stretch * model.dip.y}));
  design.frame.levelScale = model.stretch / near.radius();
  return {design.smoothed(model.spline.smoothing, model.spline.lengths.spacing), composites, monitor};
}

Element fitAround(const DepthModel& model, const Boreholes& holes, const Cloud& crossing, std::size_t hole,
                  std::size_t sample, double withheld, const Monitor& monitor) {
  const Neighbourhood near =
      NeighbourSearch(crossing, kDepthPatching.octants)
          .around(holes.samples().position(sample), kDepthPatching.usualInner(), withheld,
                  [&](std::uint32_t id) { return withheld < 0 || crossing.samples().id[id] != real(hole); });
  if (near.ids.empty() || !(near.radius() > 0)) return {};
  return fitAtLevel(model, holes, crossing, near, holes.samples().level[sample], monitor);
}

}  // namespace loft
