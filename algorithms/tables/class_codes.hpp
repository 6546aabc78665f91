#pragma once

#include <QString>
#include <map>
#include <span>

namespace loft {

/// Tells the codes of classes, such as 11, 41 and 82 for land cover, from measurements.
class ClassCodes {
 public:
  void add(std::span<const double> values);
  void add(const ClassCodes& others);

  /// The codes as a list; empty if the values look like measurements. Codes that count 1, 2, 3 are known only
  /// by the `name` of their column or raster.
  [[nodiscard]] QString listed(const QString& name) const;

 private:
  /// How often each value has been seen. It is empty once they are known to be no codes.
  std::map<double, std::size_t> counts_;
  bool measured_ = false;
};

}  // namespace loft
