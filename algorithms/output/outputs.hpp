#pragma once

#include "input/result_bounds.hpp"
#include "loft/scattered.hpp"
#include "output/band.hpp"
#include "output/layer_file.hpp"
#include "output/mask.hpp"
#include "output/provenance.hpp"
#include "output/raster_file.hpp"

namespace loft {

/// What is known of a surface before it is fitted.
struct Setup {
  Space space{};
  /// The default extent, in map coordinates.
  Box bounds{};
  /// The default pixels; empty for a round size from the points' spacing.
  std::optional<PixelPattern> pixels{};
  std::size_t bands = 1;
  /// The points that the grid and its clip go by; null for cells.
  CloudPtr cloud{};
  /// Those that the fit was given, which may hold lone positions too; null unless they are scattered.
  CloudPtr observed{};
  /// The input, if it is netCDF.
  std::optional<NetCdfVariable> variable{};

  [[nodiscard]] bool holdsDirections() const { return observed && samplesOf(*observed).directions; }
};

/// The outputs that all tools share, and the keys that shape them.
class Outputs {
 public:
  enum class Kind { Cells, Zones, Lattice, Scattered };

  /// PIXEL_SIZE and EXTENT, which come early in a dialog.
  static void defineGrid(const Form& form, Kind kind);
  static void define(const Form& form, Kind kind);

  /// On the main thread: opens MASK, SAMPLE_POINTS and ZONES.
  explicit Outputs(const Run& run);

  /// Before any long work: checks the destinations.
  void stage(const Run& run, Staging& staging);
  /// Before fitting: checks the grid, and reads the mask.
  void plan(const Run& run, Setup setup);
  [[nodiscard]] const RasterGrid& grid() const { return grid_; }
  /// In the plane: an even sample of the grid's area that has data within MASK. Empty without a mask.
  [[nodiscard]] Places placesInMask() const;
  /// `fit` is null unless the tool is one for scattered points.
  void write(Run& run, const std::vector<Band>& bands, const MethodRecord& method, const Fit* fit,
             const Monitor& monitor) const;

 private:
  void writeRasters(Run& run, const std::vector<Band>& bands, const std::vector<SurfacePtr>& surfaces,
                    const MethodRecord& method, bool valuesAtCentres, const Monitor& monitor) const;

  std::unique_ptr<QgsProcessingFeatureSource> maskSource_, samplePoints_, zones_;
  ResultBounds boundSource_;
  Bounds bounds_;
  std::map<std::string, RasterFile> rasters_;
  std::map<std::string, LayerFile> layers_;
  Setup setup_;
  RasterGrid grid_;
  GroundScalePtr scale_;
  std::unique_ptr<Mask> mask_;
};

}  // namespace loft
