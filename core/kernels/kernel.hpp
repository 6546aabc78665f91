#pragma once

#include <cstdint>
#include <vector>

#include "loft/monitor.hpp"
#include "loft/surface.hpp"
#include "simd/matrix.hpp"

namespace loft {

/// Positions along one axis, each with the order of a derivative to take there.
struct Coordinates {
  /// Readable up to the next multiple of kRowStep.
  const double* at = nullptr;
  std::size_t count = 0;
  /// If null, all have `order`.
  const std::uint8_t* orders = nullptr;
  int order = 0;

  [[nodiscard]] int orderAt(std::size_t i) const { return orders != nullptr ? orders[i] : order; }
  [[nodiscard]] bool plain() const { return orders == nullptr && order == 0; }
  [[nodiscard]] Coordinates derivative(int ofOrder) const { return {at, count, orders, ofOrder}; }
  [[nodiscard]] Coordinates slice(std::size_t first, std::size_t last) const {
    return {at != nullptr ? at + first : at, last - first, orders != nullptr ? orders + first : orders,
            order};
  }
};

/// Values or derivatives at some points of a kernel's own frame. Only kernels in three variables read `t`.
struct Sites {
  Coordinates x{}, y{}, t{};
  /// If they are a spline's conditions, the index of each among those; else null.
  const double* conditions = nullptr;

  [[nodiscard]] std::size_t size() const { return x.count; }
  [[nodiscard]] Sites slice(std::size_t first, std::size_t last) const {
    return {x.slice(first, last), y.slice(first, last), t.slice(first, last),
            conditions != nullptr ? conditions + first : nullptr};
  }
};

/// Owns the columns that Sites points to.
class SiteList {
 public:
  SiteList() = default;
  SiteList(std::size_t count, bool derivatives)
      : count_(count), stride_(count + kRowStep), at_(3 * stride_), orders_(derivatives ? 2 * count : 0) {}

  void set(std::size_t i, double x, double y, double t) {
    at_[i] = x;
    at_[stride_ + i] = y;
    at_[2 * stride_ + i] = t;
  }
  void setOrders(std::size_t i, std::uint8_t dx, std::uint8_t dy) {
    orders_[i] = dx;
    orders_[count_ + i] = dy;
  }
  /// Makes them the conditions of a spline, in their present order.
  void number() {
    at_.resize(4 * stride_);
    for (std::size_t i = 0; i < count_; ++i) at_[3 * stride_ + i] = real(i);
  }
  void swap(std::size_t i, std::size_t j) {
    for (std::size_t first = 0; first < at_.size(); first += stride_)
      std::swap(at_[first + i], at_[first + j]);
    for (std::size_t first = 0; first < orders_.size(); first += count_)
      std::swap(orders_[first + i], orders_[first + j]);
  }

  [[nodiscard]] Sites view() const {
    const bool plain = orders_.empty();
    return {{at_.data(), count_, plain ? nullptr : orders_.data()},
            {at_.data() + stride_, count_, plain ? nullptr : orders_.data() + count_},
            {at_.data() + 2 * stride_, count_},
            at_.size() > 3 * stride_ ? at_.data() + 3 * stride_ : nullptr};
  }

 private:
  std::size_t count_ = 0;
  std::size_t stride_ = 0;
  std::vector<double> at_;
  std::vector<std::uint8_t> orders_;
};

/// The monomials x^i y^j t^k with i < x, j < y, k < t and i + j + k <= degree. The orders are at most 3.
struct NullSpace {
  int x = 0;
  int y = 0;
  int t = 1;
  int degree = 6;
};

/// A symmetric function of two sites that is positive definite on weights that annihilate its null space.
class Kernel {
 public:
  explicit Kernel(NullSpace nullSpace) : nullSpace_(nullSpace) {}
  virtual ~Kernel() = default;

  [[nodiscard]] NullSpace nullSpace() const { return nullSpace_; }

  /// Whether it is faster with Sites::conditions.
  [[nodiscard]] virtual bool knowsConditions() const { return false; }

  /// out(i, j) = K(rows[i], columns[j]). With `lower`, what lies above the diagonal may be left out.
  virtual void table(const Sites& rows, const Sites& columns, bool lower, Block out) const = 0;

  /// Fills the zeros of column p of `out` with plane p of sum_j weights[j] K(places[i], sites[j]).
  virtual void sum(const Sites& places, const Sites& sites, const double* weights, std::size_t planes,
                   Block out) const = 0;

  /// The same at the sites themselves, where only the planes kDx and kDy are needed. `out` has all columns.
  virtual void slopesAtSites(const Sites& sites, const double* weights, Block out) const {
    sum(sites, sites, weights, kPlanes, out);
  }

  /// sum() on the grid places.x by places.y at the level places.t[0], if the kernel has a faster way:
  /// row r of plane p goes to column p * roundUp(rows, kColumnStep) + r.
  [[nodiscard]] virtual bool hasGridForm() const { return false; }
  virtual void sumGrid(const Sites& /*places*/, const Sites& /*sites*/, const double* /*weights*/,
                       std::size_t /*planes*/, Block /*out*/, const Monitor& /*monitor*/) const {}

 private:
  NullSpace nullSpace_;
};

/// How much a radial kernel changes from 0 to a distance in its frame. Most fall, but those above the power 2
/// rise unless they have a range.
inline double semivarianceOf(const Kernel& kernel, double distance) {
  SiteList sites(2, false);
  sites.set(1, distance, 0, 0);
  const Matrix table(2, 2);
  kernel.table(sites.view(), sites.view(), false, table);
  return std::abs(table(0, 0) - table(1, 0));
}

}  // namespace loft
