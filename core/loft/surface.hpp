#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "loft/error.hpp"
#include "loft/geometry.hpp"
#include "loft/monitor.hpp"

namespace loft {

/// Where a surface is asked: a list of points, or every crossing of some columns and rows.
struct Places {
  std::vector<double> xs{};
  std::vector<double> ys{};
  /// In a grid `xs` ascends, `ys` descends, and places count along the rows. In a list they are pairs.
  bool grid = false;
  /// The side of the square that each place of a grid stands for. Only cell means use it.
  double pixel = 0;

  /// Throws Error if a list has more of one coordinate than of the other.
  [[nodiscard]] std::size_t size() const {
    if (!grid && xs.size() != ys.size()) throw Error("A list of places needs as many xs as ys.");
    return grid ? xs.size() * ys.size() : xs.size();
  }
  [[nodiscard]] Point operator[](std::size_t i) const {
    return grid ? Point{xs[i % xs.size()], ys[i / xs.size()]} : Point{xs[i], ys[i]};
  }
  /// Appends to a list.
  void add(Point p) {
    xs.push_back(p.x);
    ys.push_back(p.y);
  }
};

enum class Want {
  Value,        ///< One plane.
  Derivatives,  ///< Six planes, in the order of Plane.
  Error,        ///< One plane: the standard error of the surface as a forecast of a new measurement.
};

enum Plane : std::size_t { kValue, kDx, kDy, kDxx, kDxy, kDyy, kPlanes };

constexpr std::size_t planeCount(Want want) { return want == Want::Derivatives ? kPlanes : std::size_t{1}; }

/// An immutable function of x and y, safe to ask from several threads at once.
class Surface {
 public:
  virtual ~Surface() = default;

  /// The planes one after another, each with a number for each place; NaN where there is no data.
  /// Ask for many places at once: neighbours share most of the work.
  [[nodiscard]] virtual std::vector<double> evaluate(const Places& places, Want want,
                                                     const Monitor& monitor) const = 0;

  /// About the distance between the data; quadrature starts from it.
  [[nodiscard]] virtual double spacing() const = 0;

  /// A grid line strictly between `low` and `high`, near their middle, where the formula changes.
  [[nodiscard]] virtual std::optional<double> knotBetween(bool /*alongX*/, double /*low*/,
                                                          double /*high*/) const {
    return std::nullopt;
  }

  [[nodiscard]] double valueAt(Point p) const { return evaluate({{p.x}, {p.y}}, Want::Value, {})[0]; }
};
using SurfacePtr = std::shared_ptr<const Surface>;

}  // namespace loft
