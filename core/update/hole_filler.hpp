#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "loft/monitor.hpp"
#include "loft/samples.hpp"
#include "update/hole_finder.hpp"

namespace loft {

struct SplineModel;

/// One band of a raster, as its holes need it.
struct CellSource {
  int columns = 0, rows = 0;
  /// A cell's width over its height on the ground, in a row.
  std::function<double(int row)> aspect{};
  /// With NaN for no data. It is called from several threads.
  std::function<std::vector<double>(const CellRun&)> read{};
};

/// New values for some cells, and their standard errors if those are wanted.
struct NewCells {
  std::vector<double> values{}, errors{};
};

/// Fills holes with a spline through the rim of cells around each. The spline is the one that best predicts
/// the rims of some holes from the cells beyond them, and that also calibrates the errors. A lake is filled
/// level; see waterLevel().
class HoleFiller {
 public:
  HoleFiller(CellSource source, std::span<const Hole> holes, const Monitor& monitor);

  /// In the order of the hole's runs.
  [[nodiscard]] NewCells fill(const Hole& hole, bool withErrors, const Monitor& monitor) const;

 private:
  /// The cells with data that lie farther than `inner` cells from the hole, and no farther than `outer`.
  [[nodiscard]] Samples ringAround(const Hole& hole, int inner, int outer) const;
  /// The cells that a hole is filled from, if it were wider by a margin.
  [[nodiscard]] Samples rimAround(const Hole& hole, int margin) const;

  CellSource source_;
  std::shared_ptr<const SplineModel> spline_;
  double errorFactor_ = 1;
};

}  // namespace loft
