#pragma once

#include <span>
#include <vector>

#include "loft/surface.hpp"
#include "points/cloud.hpp"

namespace loft {

/// The banks of a narrower hole say as much about it as its rim does.
inline constexpr std::size_t kFewestCellsOfLake = 25;

/// The level of the water in a hole of a raster, or NaN if it holds none. Lidar has no returns from water, so
/// a wide hole whose rim is level, and whose banks rise from that, is a lake. `rim` are the cells beside the
/// hole, and `banks` those three or four cells away.
double waterLevel(std::vector<double> rim, std::span<const double> banks);

/// The lakes in the gaps of a cloud. A spline would carry their banks on into a bowl.
class Lakes {
 public:
  Lakes(const Cloud& cloud, const Monitor& monitor);

  [[nodiscard]] std::size_t count() const { return count_; }
  /// Makes the planes of a surface level in the lakes.
  void flatten(std::span<double> planes, const Places& places) const;

 private:
  /// Square cells, row by row from the south-west.
  Point origin_;
  double side_ = 1;
  int columns_ = 0, rows_ = 0;
  /// The water level in the cells of a lake and of its rim; elsewhere NaN.
  std::vector<double> levels_;
  std::vector<bool> hasPoints_;
  std::size_t count_ = 0;
};

}  // namespace loft
