#pragma once

#include "tables/las_file.hpp"
#include "tables/table_reader.hpp"

/// The choice of points from lidar tiles.
namespace loft {

enum class Returns { All, First, Last };

struct LasRequest {
  /// As in "2,9". Empty: ground and water if any point is classed as ground, else all but noise. For first
  /// returns, which are the top of the vegetation, it is always all but noise.
  QString classes{};
  /// The value is the intensity, not the height.
  bool intensity = false;
  std::size_t limit = std::numeric_limits<std::size_t>::max();
  /// Called with the number of points before memory is taken for them.
  std::function<void(std::size_t)> expect{};
  Returns returns = Returns::All;
};

/// Opens one of some tiles, and passes it to its second argument.
using LasTiles = std::function<void(std::size_t tile, const std::function<void(const LasFile&)>&)>;

/// The points of all tiles. Their ids count the records from 1, on from tile to tile.
RawSamples readLas(std::size_t count, const LasTiles& tiles, const LasRequest& request,
                   const Monitor& monitor = {});

}  // namespace loft
