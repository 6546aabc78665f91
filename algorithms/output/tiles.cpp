#include "output/tiles.hpp"

namespace loft {

// A small grid gets small tiles, so that every thread has some: each size leaves at least four.
int tileFor(const RasterGrid& grid) {
  constexpr int kUsualTile = 256;
  constexpr double kFewPixels = 3e5;
  constexpr double kVeryFewPixels = 5e4;
  return kUsualTile / (grid.pixels() > kFewPixels ? 1 : grid.pixels() > kVeryFewPixels ? 2 : 4);
}

void fillTiles(const Drafts& drafts, const TileSource& source, const Monitor& monitor) {
  const int tile = tileFor(source.grid);
  const std::size_t across = divideUp(source.grid.columns, tile);
  const std::size_t tiles = across * divideUp(source.grid.rows, tile);
  const std::size_t bands = source.surfaces.size();
  const Monitor quiet = monitor.quiet();
  keepScratchMemory();
  parallelFor(tiles * bands, monitor, [&](std::size_t job) {
    const std::size_t band = job % bands;
    const int column = static_cast<int>(job / bands % across);
    const int row = static_cast<int>(job / bands / across);
    const Places places = source.grid.window(column * tile, row * tile, tile);
    const std::vector<std::uint8_t> kept = source.mask.keeps(places);
    const bool needed = kept.empty() || std::ranges::find(kept, 1) != kept.end();
    const Surface& surface = *source.surfaces[band];
    const auto planesOf = [&](Want want) {
      return needed ? surface.evaluate(places, want, quiet) : std::vector<double>();
    };
    const auto put = [&](RasterFile::Draft& draft, std::size_t count, std::span<const double> planes) {
      draft.put(column, row, places, kept, band * count, count, planes);
    };

    const bool together = drafts.derivatives && source.valuesAtCentres;
    if (drafts.derivatives) {
      std::vector<double> jets = planesOf(Want::Derivatives);
      if (source.scale) source.scale->toGround(jets, places);
      put(*drafts.derivatives, kTerrainBands.size(), terrainBands(jets, surface.spacing(), source.terrain));
      if (drafts.values && together) put(*drafts.values, 1, jets);
    }
    if (drafts.values && !together) put(*drafts.values, 1, planesOf(Want::Value));
    if (drafts.errors) put(*drafts.errors, 1, planesOf(Want::Error));
  });
}

}  // namespace loft
