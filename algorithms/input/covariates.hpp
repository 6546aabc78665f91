#pragma once

#include "input/points.hpp"
#include "input/raster_source.hpp"
#include "loft/scattered.hpp"
#include "output/raster_grid.hpp"

namespace loft {

/// One band of a raster, as a surface in the plane of the result.
struct PlacedRaster {
  QString name{};
  /// A cubic spline through the cells' centres. The other is bilinear: as good for finding no-data, and
  /// quicker.
  SurfacePtr smooth{}, quick{};
  /// The cells' own values.
  SurfacePtr stepped{};
  /// In its own CRS.
  Box bounds{};
  QgsCoordinateReferenceSystem crs{};
  /// Its pixels in the result's CRS. It has a corner only if they can line up.
  PixelPattern pixels{};
  /// As far as it has been read.
  std::function<RasterValues()> seen{};
};

/// Each band of a raster. `near` is a place of the plane at which the size of its pixels is measured. A
/// raster without a CRS is in `assumed`, or else in that of the space.
std::vector<PlacedRaster> placeRaster(const Run& run, const RasterSource& source, const Space& space,
                                      Point near, const ValidRange& valid = {},
                                      const QgsCoordinateReferenceSystem& assumed = {});

/// COVARIATES, once they are open.
class Covariates {
 public:
  static void define(const Form& form, const QString& help);

  /// On the main thread.
  explicit Covariates(const Run& run) : sources_(RasterSource::listOf(run, "COVARIATES")) {}

  /// Opens them for a surface whose input covers this box of the plane.
  void place(const Run& run, const Space& space, const Box& bounds);

  /// Removes and names the points at which one has no value, and counts them in the run's results.
  void dropUncovered(Run& run, Points& points) const;

  [[nodiscard]] const std::vector<PlacedRaster>& rasters() const { return rasters_; }
  [[nodiscard]] std::vector<Covariate> forFit() const;
  /// The finest pixels; empty without covariates.
  [[nodiscard]] std::optional<PixelPattern> pixels() const;

 private:
  std::vector<RasterSource> sources_;
  std::vector<PlacedRaster> rasters_;
};

}  // namespace loft
