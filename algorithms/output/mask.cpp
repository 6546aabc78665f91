#include "output/mask.hpp"

#include <gdal_alg.h>

#include "facade/points.hpp"
#include "input/features.hpp"
#include "output/raster_grid.hpp"
#include "processing/gdal.hpp"

namespace loft {
namespace {

/// The outline of so many points takes about half a second.
constexpr std::size_t kMostOutlinePoints = 200000;
/// The automatic clip keeps the pixels up to this number of spacings beyond the outline, so a rough one will
/// do.
constexpr double kSpacingsKept = 2;
constexpr std::size_t kRoughOutlinePoints = 10000;

}  // namespace

Clip clipOf(const Run& run) {
  const auto clip = static_cast<Clip>(run.choice("CLIP"));
  const bool asksForMore = run.given("EXTENT") || run.given("MASK") || run.given("MAX_DISTANCE");
  return clip == Clip::Automatic && asksForMore ? Clip::Nowhere : clip;
}

Mask::Mask(const Run& run, const QgsProcessingFeatureSource* polygons, const Space& space, CloudPtr cloud,
           const Monitor& monitor)
    : space_(space),
      cloud_(std::move(cloud)),
      distance_(run.number("MAX_DISTANCE")),
      onSphere_(cloud_ && space.distorts(cloud_->body())) {
  if (distance_ && *distance_ <= 0)
    fail(QObject::tr("The maximum distance (MAX_DISTANCE) must be above 0, or empty."));
  const Clip clip = clipOf(run);
  if (clip == Clip::Hull || clip == Clip::Outline) hull_.emplace(cloud_->index(), monitor);
  // Points that were thinned away, or that stand apart, keep the ground around them.
  if (clip == Clip::Outline) addOutline(kMostOutlinePoints, cloud_->spacing() / 2, monitor);
  if (clip == Clip::Automatic && !onSphere_ && cloud_->spansArea())
    addOutline(kRoughOutlinePoints, kSpacingsKept * spacingOfMap(*cloud_), monitor);
  if (polygons == nullptr) return;
  const QgsCoordinateTransform transform = transformBetween(run, polygons->sourceCrs(), space.crs);
  forEachFeature(*polygons, QgsFeatureRequest().setNoAttributes(), monitor.quiet(),
                 [&](const QgsFeature& feature) { addPolygon(transformed(feature, transform, "MASK")); });
  if (polygons_.empty())
    fail(QObject::tr("The mask (MASK) has no polygons. Check its filter and selection, or leave it empty."));
}

Mask::Mask(std::span<const QgsGeometry> polygons, Space space) : space_(std::move(space)) {
  for (const QgsGeometry& polygon : polygons) addPolygon(polygon);
}

void Mask::addPolygon(const QgsGeometry& geometry) {
  const QByteArray wkb = geometry.asWkb();
  OGRGeometryH made = nullptr;
  if (geometry.isEmpty() ||
      OGR_G_CreateFromWkb(wkb.constData(), nullptr, &made, static_cast<int>(wkb.size())) != OGRERR_NONE)
    return;
  const QgsRectangle box = geometry.boundingBox();
  polygons_.push_back({{box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()}, {made, Destroy()}});
}

void Mask::addOutline(std::size_t mostPoints, double margin, const Monitor& monitor) {
  const Outline outline(*cloud_, mostPoints, monitor);
  outlineMargin_ = std::max(outline.tolerance(), margin);
  for (const std::vector<Point>& corners : outline.rings()) {
    Polygon polygon{{}, {OGR_G_CreateGeometry(wkbPolygon), Destroy()}};
    OGRGeometryH ring = OGR_G_CreateGeometry(wkbLinearRing);
    for (const Point corner : corners) {
      const Point p = space_.toMap(corner);
      OGR_G_AddPoint_2D(ring, p.x, p.y);
      polygon.bounds.add(p);
    }
    OGR_G_CloseRings(ring);
    OGR_G_AddGeometryDirectly(polygon.geometry.get(), ring);
    outline_.push_back(std::move(polygon));
  }
}

void Mask::burn(const std::vector<Polygon>& polygons, const Places& places, double shift,
                std::vector<std::uint8_t>& kept) {
  const Box window =
      Box{places.xs.front() + shift, places.ys.back(), places.xs.back() + shift, places.ys.front()}.grown(
          places.pixel / 2, places.pixel / 2);
  std::vector<OGRGeometryH> near;
  for (const Polygon& polygon : polygons) {
    if (polygon.bounds.touches(window)) near.push_back(polygon.geometry.get());
  }
  if (near.empty()) return;
  const GdalErrors errors;
  const int width = static_cast<int>(places.xs.size());
  const int height = static_cast<int>(places.ys.size());
  const Dataset canvas(GDALCreate(GDALGetDriverByName("MEM"), "", width, height, 1, GDT_Byte, nullptr));
  if (!canvas) throw std::bad_alloc();
  std::array<double, 6> transform{window.west, places.pixel, 0, window.north, 0, -places.pixel};
  GDALSetGeoTransform(canvas.get(), transform.data());
  const auto copy = [&](GDALRWFlag way) {
    return GDALRasterIO(GDALGetRasterBand(canvas.get(), 1), way, 0, 0, width, height, kept.data(), width,
                        height, GDT_Byte, 0, 0);
  };
  int band = 1;
  std::vector<double> ones(near.size(), 1);
  if (copy(GF_Write) != CE_None ||
      GDALRasterizeGeometries(canvas.get(), 1, &band, static_cast<int>(near.size()), near.data(), nullptr,
                              nullptr, ones.data(), nullptr, nullptr, nullptr) != CE_None ||
      copy(GF_Read) != CE_None) {
    fail(QObject::tr("The mask (MASK) cannot be drawn. GDAL says: %1"), errors.first());
  }
}

std::vector<std::uint8_t> Mask::within(const std::vector<Polygon>& polygons, const Places& places) const {
  std::vector<std::uint8_t> inside(places.size());
  for (const double turn : space_.turns()) burn(polygons, places, turn, inside);
  return inside;
}

Places Mask::sampleWithin(const Box& box) const {
  // A river that is a thousandth as wide as it is long still has a few hundred cells.
  constexpr int kCellsAlong = 500;
  constexpr std::size_t kSampled = 1000;
  Box all;
  for (const Polygon& polygon : polygons_) all.add(polygon.bounds);
  const Box shared{std::max(all.west, box.west), std::max(all.south, box.south), std::min(all.east, box.east),
                   std::min(all.north, box.north)};
  if (!(shared.width() > 0 && shared.height() > 0)) return {};
  const Places cells =
      RasterGrid::covering(shared, shared.longerSide() / kCellsAlong).window(0, 0, kCellsAlong);
  const std::vector<std::uint8_t> kept = keeps(cells);
  std::vector<std::size_t> inside;
  for (std::size_t i = 0; i < kept.size(); ++i) {
    if (kept[i] != 0) inside.push_back(i);
  }
  Places sample;
  for (const std::size_t k : evenSample(inside.size(), kSampled)) sample.add(cells[inside[k]]);
  return sample;
}

std::vector<std::uint8_t> Mask::keeps(const Places& places) const {
  const bool byPoints = hull_ || distance_ || outlineMargin_;
  if (polygons_.empty() && !byPoints) return {};
  std::vector<std::uint8_t> kept =
      polygons_.empty() ? std::vector<std::uint8_t>(places.size(), 1) : within(polygons_, places);
  const std::vector<std::uint8_t> outlined =
      outlineMargin_ ? within(outline_, places) : std::vector<std::uint8_t>();
  // One place's distance from the points settles the places around it, unless it is close to the limit.
  Point searched;
  double found = kNaN;
  const auto hasPointWithin = [&](Point p, double limit) {
    if (onSphere_) return space_.globe->hasPointWithin(cloud_->index(), p, limit);
    if (!(square(p.x - searched.x) + square(p.y - searched.y) < square(found - limit)))
      found = cloud_->index().nearest(searched = p, 1).front().distance;
    return found <= limit;
  };
  for (std::size_t i = 0; i < kept.size() && byPoints; ++i) {
    const double limit = std::min(distance_.value_or(kInfinity),
                                  outlineMargin_ && outlined[i] == 0 ? *outlineMargin_ : kInfinity);
    if (kept[i] == 0 || (!hull_ && limit == kInfinity)) continue;
    const Point p = space_.toPlane(places[i]);
    if ((hull_ && !hull_->contains(p)) || (limit < kInfinity && !hasPointWithin(p, limit))) kept[i] = 0;
  }
  return kept;
}

}  // namespace loft
