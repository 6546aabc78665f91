#pragma once

#include <functional>
#include "facade/analysis.hpp"
#include "output/mask.hpp"
#include "output/raster_file.hpp"
#include "output/style.hpp"

namespace loft {

/// The rasters of some surfaces, one for each band. Those that are not asked for are null.
struct Drafts {
  std::unique_ptr<RasterFile::Draft> values{}, errors{}, derivatives{};
};

/// What they are filled with.
struct TileSource {
  const RasterGrid& grid;
  const Mask& mask;
  std::span<const SurfacePtr> surfaces;
  Terrain terrain;
  /// Whether a pixel holds the value at its centre, which then comes with the derivatives for nothing.
  bool valuesAtCentres = false;
  /// Null if lengths on the map are true enough.
  GroundScalePtr scale;
};

/// The bands of a raster that are worked out together.
struct Layers {
  QStringList names{};
  /// The bands first, first + 1, ... in turn, at places of the map.
  std::function<std::vector<double>(const Places&, std::size_t first, std::size_t count, const Monitor&)>
      evaluate{};
  /// How the raster is styled when it is loaded, and the index of the band that is shown.
  Ramp ramp = Ramp::Values;
  std::size_t shown = 0;
  /// For netCDF: the variable that the bands are.
  std::optional<NetCdfVariable> variable{};
};

/// The share of the time that the tiles take, if they are then converted to another format.
inline constexpr double kTilesBeforeConverting = 0.7;

/// The side of the tiles, in pixels.
int tileFor(const RasterGrid& grid);

/// Tiles are evaluated in parallel and written as they come, so memory does not grow with the grid.
void fillTiles(const Drafts& drafts, const TileSource& source, const Monitor& monitor);
/// The same for layers, of which it asks for a few dozen at a time.
void fillLayers(RasterFile::Draft& draft, const RasterGrid& grid, const Mask& mask, const Layers& layers,
                const Monitor& monitor);

}  // namespace loft
