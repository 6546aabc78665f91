#pragma once

#include <set>
#include <span>

#include "processing/form.hpp"
#include "processing/run.hpp"
#include "tables/class_codes.hpp"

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
  /// `raster` names one to which the valid range does not apply.
  void warn(const Run& run, const char* key, const QString& raster = {}) const;

 private:
  std::set<double> codes_;
  /// Of the other values.
  double low_ = kInfinity, high_ = -kInfinity;
};

/// What the windows of a raster have shown of its values.
class RasterValues {
 public:
  RasterValues() = default;
  /// `thematic` says that the raster declares its values to be classes.
  RasterValues(const char* key, QString name, bool thematic)
      : key_(key), name_(std::move(name)), thematic_(thematic) {}

  void add(std::span<const double> values);
  void add(const RasterValues& others);
  /// Of no-data codes, and of classes.
  void warn(const Run& run) const;

 private:
  const char* key_ = "";
  QString name_;
  bool thematic_ = false;
  NoDataCodes codes_;
  ClassCodes classes_;
};

}  // namespace loft
