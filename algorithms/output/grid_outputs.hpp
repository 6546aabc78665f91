#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>

#include "input/result_bounds.hpp"
#include "output/mask.hpp"
#include "output/provenance.hpp"
#include "output/raster_file.hpp"
#include "output/tiles.hpp"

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
  /// For the outputs that have another number of bands than `bands`.
  std::map<std::string, std::size_t> bandsOf{};

  [[nodiscard]] bool holdsDirections() const { return observed && samplesOf(*observed).directions; }
};

/// A tool's raster outputs, which share one grid, and the keys that shape them.
class GridOutputs {
 public:
  enum class Kind { Cells, Zones, Lattice, Scattered };
  /// PIXEL_SIZE, EXTENT and ALIGN, which come early in a dialog.
  static void defineGrid(const Form& form, Kind kind, bool aligned = false);
  /// MASK, and for points CLIP and MAX_DISTANCE.
  static void defineClip(const Form& form, Kind kind);
  /// DATA_TYPE and CREATION_OPTIONS.
  static void defineStorage(const Form& form);

  /// On the main thread: opens MASK and the bounds.
  explicit GridOutputs(const Run& run);
  /// Before any long work: checks the destinations of all raster outputs.
  void stage(const Run& run, Staging& staging);
  /// Before fitting: checks the grid and the disk, and reads the mask and the bounds.
  void plan(const Run& run, Setup setup);

  [[nodiscard]] const RasterGrid& grid() const { return grid_; }
  [[nodiscard]] const Bounds& bounds() const { return bounds_; }
  /// In the plane: an even sample of the grid's area that has data within MASK. Empty without a mask.
  [[nodiscard]] Places placesInMask() const;

  /// Writes one of the rasters, if it was asked for.
  void writeLayers(Run& run, const char* key, const Layers& layers, const MethodRecord& method,
                   const Monitor& monitor) const;

 protected:
  /// Without the names of its bands.
  [[nodiscard]] RasterContent contentOf(const Run& run, const std::string& key,
                                        const MethodRecord& method) const;

  std::map<std::string, RasterFile> rasters_;
  Setup setup_;
  RasterGrid grid_;
  Bounds bounds_;
  std::unique_ptr<Mask> mask_;

 private:
  std::unique_ptr<QgsProcessingFeatureSource> maskSource_;
  ResultBounds boundSource_;
};

}  // namespace loft
