#pragma once

#include "facade/analysis.hpp"
#include "output/mask.hpp"
#include "output/raster_file.hpp"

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

/// The side of the tiles, in pixels.
int tileFor(const RasterGrid& grid);

/// Tiles are evaluated in parallel and written as they come, so memory does not grow with the grid.
void fillTiles(const Drafts& drafts, const TileSource& source, const Monitor& monitor);

}  // namespace loft
