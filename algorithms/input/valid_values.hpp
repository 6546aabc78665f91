#pragma once

#include <set>
#include <span>

#include "processing/form.hpp"
#include "processing/run.hpp"

namespace loft {

/// VALID_MIN and VALID_MAX.
class ValidRange {
 public:
  static void define(const Form& form);

  /// Lets every value pass.
  ValidRange() = default;
  explicit ValidRange(const Run& run);

  /// Makes the values outside it NaN, and returns their number.
  [[nodiscard]] std::size_t blank(std::span<double> values) const;
  /// The same, with a line in the log.
  [[nodiscard]] std::size_t blank(const Run& run, std::span<double> values) const;

 private:
  double low_ = -kInfinity, high_ = kInfinity;
};

/// Finds values such as -9999 that lie far from the others, and so probably stand for no data.
class NoDataCodes {
 public:
  void add(std::span<const double> values);
  void add(const NoDataCodes& others);
  /// `input` names an input other than INPUT, to which the valid range does not apply.
  void warn(const Run& run, const QString& input = {}) const;

 private:
  std::set<double> codes_;
  /// Of the other values.
  double low_ = kInfinity, high_ = -kInfinity;
};

void warnOfNoDataCodes(const Run& run, std::span<const double> values);

}  // namespace loft
