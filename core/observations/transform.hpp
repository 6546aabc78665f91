#pragma once

#include "base/jet.hpp"
#include "loft/scattered.hpp"

namespace loft {

/// Turns values into the components that are fitted, and the fits back. Directions have two components, their
/// sine and cosine; all else has one.
class ValueScale {
 public:
  static constexpr std::size_t kMostComponents = 2;
  template <class T>
  using Components = std::array<T, kMostComponents>;

  /// Throws if the cloud has a value that the transform does not take.
  ValueScale(const Cloud& cloud, Transform transform, bool floorAtZero);

  [[nodiscard]] std::size_t components() const { return transform_ == Transform::Direction ? 2 : 1; }
  [[nodiscard]] CloudPtr component(const CloudPtr& cloud, std::size_t which, const Monitor& monitor) const;

  [[nodiscard]] Jet restore(const Components<Jet>& fitted) const;
  [[nodiscard]] double restore(const Components<double>& fitted) const;
  /// The standard error in the values' units, by the delta method.
  [[nodiscard]] double standardError(const Components<double>& fitted,
                                     const Components<double>& variances) const;
  /// Whether standardError() reads the fitted values.
  [[nodiscard]] bool errorVariesWithValue() const { return transform_ != Transform::None; }
  /// Whether restore() changes anything.
  [[nodiscard]] bool changesValues() const { return transform_ != Transform::None || floorAtZero_; }

  /// The start of the method's description.
  [[nodiscard]] const char* describe() const;

 private:
  Transform transform_;
  bool floorAtZero_;
};

/// Observed less predicted; for directions, the shorter way round.
double difference(Transform transform, double observed, double predicted);

/// Whether no value is negative and many are at or near zero, as of rain or concentrations.
bool pilesUpAtZero(const Cloud& cloud);

/// Whether all values are positive, and span orders of magnitude more evenly than they span their range.
bool suitsLogarithms(const Cloud& cloud);

}  // namespace loft
