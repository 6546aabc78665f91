#include "tools/earthworks.hpp"

#include <QTransform>
#include <algorithm>
#include <cmath>
#include <map>

#include "facade/uncertainty.hpp"
#include "input/features.hpp"

namespace loft {
namespace {

/// A geometry of the plane, on the map.
QgsGeometry onMap(QgsGeometry geometry, const Space& space) {
  const Point unit = space.toMap(Point{1, 1});
  geometry.transform(QTransform::fromScale(unit.x, unit.y));
  return geometry;
}

}  // namespace

QgsGeometry atEveryTurn(const QgsGeometry& area, const Space& space) {
  if (!space.globe) return area;
  QVector<QgsGeometry> copies;
  for (const double turn : space.turns()) {
    copies << area;
    copies.back().translate(turn, 0);
  }
  return QgsGeometry::unaryUnion(copies);
}

Side sideOf(const Survey::Fitted& survey, const GroundScalePtr& scale, const Monitor& monitor) {
  constexpr int kSegmentsInCorner = 4;
  const Space& space = survey.points.space;
  const MapGeometry map = space.geometry(scale);
  const QgsGeometry outline = survey.outline(monitor);
  const QgsGeometry cover = survey.isExact() ? outline
                                             : geometryOf({{Hull(survey.mapped->index(), monitor).corners()}})
                                                   .buffer(survey.points.cloud->spacing(), kSegmentsInCorner);
  return {.surface = space.toMap(SurfacePtr(survey.fit)),
          .fit = survey.fit,
          .shots = survey.isExact() ? nullptr : survey.shots,
          .map = map,
          .outline = onMap(outline, space),
          .cover = atEveryTurn(onMap(cover, space), space),
          .method = phrase(QObject::tr("%1 points; %2"), survey.points.cloud->size(),
                           survey.fit->summary().method)};
}

Side sideOf(const Run& run, const PlacedRaster& raster, const Space& space) {
  // The sides of another CRS's rectangle are curves here.
  constexpr int kVerticesOnSide = 32;
  const Box& box = raster.bounds;
  QgsFeature frame;
  frame.setGeometry(QgsGeometry::fromRect(QgsRectangle(box.west, box.south, box.east, box.north))
                        .densifyByCount(kVerticesOnSide));
  const QgsGeometry outline =
      transformed(frame, transformBetween(run, raster.crs, space.crs), "TOP_RASTER or BASE_RASTER");
  return {.surface = space.toMap(raster.quick),
          .outline = outline,
          .cover = atEveryTurn(outline, space),
          .method = phrase(QObject::tr("the raster %1, read bilinearly"), raster.name)};
}

double EarthworkZone::missing() const {
  constexpr double kAreaAccuracy = 2e-3;
  const double left = area - volumes.front().area;
  return left > kAreaAccuracy * area ? left : 0;
}

void Earthworks::measure(const Run& run, const Monitor& monitor) {
  const SurfacePtr shared = !base           ? nullptr
                            : base->surface ? differenceOf(top.surface, base->surface)
                                            : top.surface;
  std::vector<Region> regions;
  for (EarthworkZone& zone : zones) {
    monitor.check();
    zone.covered =
        zone.geometry.isEmpty() ? zone.geometry : zone.geometry.makeValid().intersection(top.cover);
    if (base && !base->cover.isNull() && !zone.covered.isEmpty())
      zone.covered = zone.covered.intersection(base->cover);
    zone.difference = shared;

    regions.push_back(regionOf(zone.covered));
    const Region whole = regionOf(zone.geometry);
    zone.area = whole.rings.empty() ? 0 : top.map.areaScale ? areaOf(whole, top.map.areaScale) : whole.area();
    zone.volumes.resize(levels.size());
  }
  const Monitor quiet = monitor.quiet();
  // A raster and a level count as exact, so the error is that of the surveys.
  const auto errorsOf = [&](const Side& side) {
    return side.fit
               ? volumeErrors(*side.fit, regions, side.map, base && base->surface ? shared : nullptr, quiet)
               : std::vector<double>(zones.size());
  };
  const std::vector<double> ofTop = errorsOf(top);
  std::vector<double> ofBase = errorsOf(base.value_or(Side{}));
  parallelFor(base ? 0 : zones.size(), quiet, [&](std::size_t k) {
    const FitPtr ground = groundWithin(*top.surface, top.shots.get(), regions[k], top.map, quiet);
    if (!ground) return;
    zones[k].difference = differenceOf(top.surface, space.toMap(SurfacePtr(ground)));
    ofBase[k] = volumeErrors(*ground, {&regions[k], 1}, top.map, nullptr, quiet).front();
  });
  const bool anySurvey = top.fit || !base || base->fit;
  for (std::size_t k = 0; k < zones.size() && anySurvey; ++k)
    zones[k].error = std::abs(zFactor) * std::hypot(ofTop[k], ofBase[k]);

  const std::size_t count = run.given("VOLUMES") || run.given("REPORT") ? zones.size() * levels.size() : 0;
  parallelFor(count, monitor, [&](std::size_t job) {
    const std::size_t k = job / levels.size();
    if (zones[k].difference)
      zones[k].volumes[job % levels.size()] =
          volumeOver(*zones[k].difference, regions[k], levels[job % levels.size()], top.map.areaScale, quiet);
  });
}

Box Earthworks::bounds() const {
  Box box;
  for (const EarthworkZone& zone : zones) box.add(regionOf(zone.covered).bounds());
  return box;
}

DifferenceMap::DifferenceMap(const Earthworks& works) {
  std::map<SurfacePtr, std::vector<QgsGeometry>> zonesOf;
  std::vector<SurfacePtr> differences;
  for (const EarthworkZone& zone : works.zones) {
    if (!zone.difference || zone.covered.isEmpty()) continue;
    if (!zonesOf.contains(zone.difference)) differences.push_back(zone.difference);
    zonesOf[zone.difference].push_back(zone.covered);
  }
  for (const SurfacePtr& difference : differences)
    parts_.emplace_back(Mask(zonesOf[difference], works.space), difference);
}

std::vector<double> DifferenceMap::at(const Places& grid, const Monitor& monitor) const {
  std::vector<double> result(grid.size(), kNaN);
  for (const auto& [mask, difference] : parts_) {
    const std::vector<std::uint8_t> kept = mask.keeps(grid);
    if (std::ranges::find(kept, 1) == kept.end()) continue;
    const std::vector<double> values = difference->evaluate(grid, Want::Value, monitor);
    for (std::size_t i = 0; i < kept.size(); ++i) result[i] = kept[i] != 0 ? values[i] : result[i];
  }
  return result;
}

}  // namespace loft
