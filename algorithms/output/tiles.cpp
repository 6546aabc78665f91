#include "output/tiles.hpp"

namespace loft {

// A small grid gets small tiles, so that every thread has some: each size leaves at least four.
int tileFor(const RasterGrid& grid) {
  constexpr int kUsualTile = 256;
  constexpr double kFewPixels = 3e5;
  constexpr double kVeryFewPixels = 5e4;
  return kUsualTile / (grid.pixels() > kFewPixels ? 1 : grid.pixels() > kVeryFewPixels ? 2 : 4);
}

namespace {

/// One tile of a grid, with what the mask keeps of it.
struct Tile {
  int column, row;
  Places places;
  std::vector<std::uint8_t> kept;

  [[nodiscard]] bool needed() const { return kept.empty() || std::ranges::find(kept, 1) != kept.end(); }
};

/// Calls `fill` in parallel, for each tile with each of so many parts.
void forEachTile(const RasterGrid& grid, const Mask& mask, std::size_t parts, const Monitor& monitor,
                 const std::function<void(const Tile&, std::size_t part)>& fill) {
  const int side = tileFor(grid);
  const std::size_t across = divideUp(grid.columns, side);
  keepScratchMemory();
  parallelFor(across * divideUp(grid.rows, side) * parts, monitor, [&](std::size_t job) {
    const int column = static_cast<int>(job / parts % across);
    const int row = static_cast<int>(job / parts / across);
    const Places places = grid.window(column * side, row * side, side);
    fill({column, row, places, mask.keeps(places)}, job % parts);
  });
}

}  // namespace

void fillLayers(RasterFile::Draft& draft, const RasterGrid& grid, const Mask& mask, const Layers& layers,
                const Monitor& monitor) {
  // So many bands of a tile take 34 MB.
  constexpr std::size_t kBandsAtOnce = 64;
  const auto bands = static_cast<std::size_t>(layers.names.size());
  const Monitor quiet = monitor.quiet();
  forEachTile(grid, mask, divideUp(bands, kBandsAtOnce), monitor, [&](const Tile& tile, std::size_t part) {
    const std::size_t first = part * kBandsAtOnce;
    const std::size_t count = std::min(kBandsAtOnce, bands - first);
    draft.put(tile.column, tile.row, tile.places, tile.kept, first, count,
              tile.needed() ? layers.evaluate(tile.places, first, count, quiet) : std::vector<double>());
  });
}

void fillTiles(const Drafts& drafts, const TileSource& source, const Monitor& monitor) {
  const Monitor quiet = monitor.quiet();
  forEachTile(
      source.grid, source.mask, source.surfaces.size(), monitor, [&](const Tile& tile, std::size_t band) {
        const Places& places = tile.places;
        const Surface& surface = *source.surfaces[band];
        const auto planesOf = [&](Want want) {
          return tile.needed() ? surface.evaluate(places, want, quiet) : std::vector<double>();
        };
        const auto put = [&](RasterFile::Draft& draft, std::size_t count, std::span<const double> planes) {
          draft.put(tile.column, tile.row, places, tile.kept, band * count, count, planes);
        };

        const bool together = drafts.derivatives && source.valuesAtCentres;
        if (drafts.derivatives) {
          std::vector<double> jets = planesOf(Want::Derivatives);
          if (source.scale) source.scale->toGround(jets, places);
          put(*drafts.derivatives, kTerrainBands.size(),
              terrainBands(jets, surface.spacing(), source.terrain));
          if (drafts.values && together) put(*drafts.values, 1, jets);
        }
        if (drafts.values && !together) put(*drafts.values, 1, planesOf(Want::Value));
        if (drafts.errors) put(*drafts.errors, 1, planesOf(Want::Error));
      });
}

}  // namespace loft
