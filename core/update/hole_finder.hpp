#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace loft {

/// The cells [first, last) of one row of a raster.
struct CellRun {
  int row = 0, first = 0, last = 0;

  [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(last - first); }
  // NOLINTNEXTLINE(modernize-use-nullptr): a false alarm of clang-tidy 14.
  auto operator<=>(const CellRun&) const = default;
};

/// Cells without data that share sides, row by row.
struct Hole {
  std::vector<CellRun> runs{};
  std::size_t cells = 0;
};

/// Finds the holes of a raster that is read one row at a time, by joining runs: He, Chao and Suzuki, A
/// run-based two-scan labeling algorithm. What reaches the raster's edge, as the sea does, is no hole.
class HoleFinder {
 public:
  /// NaN is no data.
  void addRow(std::span<const double> values);
  /// After the last row, from the first hole on.
  [[nodiscard]] std::vector<Hole> holes();

 private:
  [[nodiscard]] std::size_t rootOf(std::size_t run);

  int rows_ = 0, columns_ = 0;
  std::vector<CellRun> runs_;
  std::vector<std::size_t> parents_;
  /// The first run of the last row.
  std::size_t lastRow_ = 0;
};

}  // namespace loft
