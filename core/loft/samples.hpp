#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "loft/geometry.hpp"
#include "loft/monitor.hpp"

namespace loft {

/// Measurements, as columns. An optional column is either empty or as long as `x`.
struct Samples {
  std::vector<double> x{};
  std::vector<double> y{};
  /// The value. NaN, meaning not measured, is allowed only beside derivative columns.
  std::vector<double> z{};
  /// Optional: the standard deviation of each value. Only the ratios matter.
  std::vector<double> sigma{};
  /// Optional: a third coordinate, such as depth or time.
  std::vector<double> level{};
  /// Optional: derivatives; NaN where not measured.
  std::vector<double> dx{};
  std::vector<double> dy{};
  std::vector<double> dxy{};
  /// Optional: a number to know each sample by, such as its feature's id. Merged samples keep the least.
  std::vector<double> id{};
  /// Optional: samples with one number, such as those of one contour, are withheld together in
  /// cross-validation, and fitSurface() may give them an offset. NaN is no group. Without this column,
  /// contours are recognised by their values.
  std::vector<double> group{};
  /// The values are directions in degrees, so the mean of 359 and 1 is 0.
  bool directions = false;
  /// Optional, both or neither: the bounds of each value, which may be infinite. An exact value is both of
  /// its bounds. For one that is censored, fitSurface() fits the bounds, and the other methods take `z`.
  std::vector<double> lower{};
  std::vector<double> upper{};

  [[nodiscard]] std::size_t size() const { return x.size(); }
  [[nodiscard]] Point position(std::size_t i) const { return {x[i], y[i]}; }
};

/// What to do with several values at one position. The mean weights each by the inverse of its variance.
enum class Duplicates { Mean, Median, Minimum, Maximum, Stop };

/// Samples made ready for fitting: checked, merged, indexed and in an order of their own.
class Cloud;
using CloudPtr = std::shared_ptr<const Cloud>;

/// Throws Error if there are no samples, or if they hold numbers that are not finite.
CloudPtr makeCloud(Samples samples, Duplicates duplicates = Duplicates::Mean, const Monitor& monitor = {});

/// The samples that are fitted, in the order that residuals have too.
const Samples& samplesOf(const Cloud& cloud);

}  // namespace loft
