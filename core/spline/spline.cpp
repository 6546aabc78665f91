#include "spline/spline.hpp"

#include "base/jet.hpp"
#include "base/parallel.hpp"
#include "base/text.hpp"

namespace loft {
namespace {

/// Adds the polynomial to the kernel's sums, and writes the result in map units.
class Finisher {
 public:
  Finisher(const Spline& spline, double level, std::span<double> out, std::size_t planes)
      : frame_(spline.design.frame),
        centre_(frame_(spline.design.focus)),
        out_(out),
        count_(out.size() / planes),
        planes_(planes) {
    const double t = frame_.level(level);
    const auto& p = spline.polynomial;
    for (std::size_t j = 0; j < c_.size(); ++j) {
      for (std::size_t i = 0; i < c_.size(); ++i) c_[j][i] = p[0][j][i] + t * (p[1][j][i] + t * p[2][j][i]);
    }
  }

  /// For `count` places from `first` on, at xs[i] and ys[i * yStep], with plane p in column p of `sums`.
  void add(std::size_t first, std::size_t count, const double* xs, const double* ys, std::size_t yStep,
           Block sums) const {
    if (planes_ == 1) {
      double* out = &out_[first];
      const auto c = c_;
      for (std::size_t i = 0; i < count; ++i) {
        const double x = xs[i] - centre_.x;
        const double y = ys[i * yStep] - centre_.y;
        out[i] += sums(i, 0) + value({value(c[0], x), value(c[1], x), value(c[2], x)}, y);
      }
      return;
    }
    for (std::size_t i = 0; i < count; ++i) {
      Jet jet = polynomial(xs[i] - centre_.x, ys[i * yStep] - centre_.y);
      for (std::size_t p = 0; p < kPlanes; ++p) jet[p] += sums(i, p);
      jet = inMapUnits(jet);
      for (std::size_t p = 0; p < kPlanes; ++p) out_[p * count_ + first + i] += jet[p];
    }
  }

  /// From the kernel's at a place of the frame.
  [[nodiscard]] Point gradient(Point at, Point ofKernel) const {
    Jet jet = polynomial(at.x - centre_.x, at.y - centre_.y);
    jet[kDx] += ofKernel.x;
    jet[kDy] += ofKernel.y;
    jet = inMapUnits(jet);
    return {jet[kDx], jet[kDy]};
  }

 private:
  [[nodiscard]] Jet inMapUnits(const Jet& jet) const {
    return inPlane(jet, {frame_.xx, frame_.yx}, {frame_.xy, frame_.yy});
  }

  using Quadratic = std::array<double, 3>;
  static double value(const Quadratic& q, double v) { return q[0] + v * (q[1] + v * q[2]); }
  static double slope(const Quadratic& q, double v) { return q[1] + 2 * v * q[2]; }

  [[nodiscard]] Jet polynomial(double x, double y) const {
    const Quadratic f{value(c_[0], x), value(c_[1], x), value(c_[2], x)};
    const Quadratic fx{slope(c_[0], x), slope(c_[1], x), slope(c_[2], x)};
    const Quadratic fxx{2 * c_[0][2], 2 * c_[1][2], 2 * c_[2][2]};
    return {value(f, y), value(fx, y), slope(f, y), value(fxx, y), slope(fx, y), 2 * f[2]};
  }

  const Frame& frame_;
  Point centre_;
  std::span<double> out_;
  std::size_t count_, planes_;
  std::array<Quadratic, 3> c_{};
};

}  // namespace

void Spline::add(double share, const Spline& other) {
  for (std::size_t i = 0; i < weights.size(); ++i) weights[i] += share * other.weights[i];
  for (std::size_t k = 0; k < polynomial.size(); ++k) {
    for (std::size_t j = 0; j < polynomial.size(); ++j) {
      for (std::size_t i = 0; i < polynomial.size(); ++i)
        polynomial[k][j][i] += share * other.polynomial[k][j][i];
    }
  }
}

std::vector<Point> Spline::slopesAtSites() const {
  const Sites own = sites.view();
  const std::size_t count = own.size();
  const Matrix sums(count, kPlanes);
  design.kernel->slopesAtSites(own, weights.data(), sums);
  const Finisher finisher(*this, 0, {}, kPlanes);
  std::vector<Point> slopes(count);
  for (std::size_t i = 0; i < count; ++i)
    slopes[i] = finisher.gradient({own.x.at[i], own.y.at[i]}, {sums(i, kDx), sums(i, kDy)});
  return slopes;
}

void Spline::addTo(std::span<double> out, const Places& places, std::size_t planes, const Monitor& monitor,
                   double level) const {
  if (places.size() == 0) return;
  const Finisher finisher(*this, level, out, planes);
  const Kernel& kernel = *design.kernel;

  if (places.grid && kernel.hasGridForm() && design.frame.keepsAxes()) {
    const std::size_t width = places.xs.size();
    const std::size_t height = places.ys.size();
    SiteList axes(std::max(width, height), false);
    for (std::size_t i = 0; i < std::max(width, height); ++i) {
      const Point p = design.frame({places.xs[std::min(i, width - 1)], places.ys[std::min(i, height - 1)]});
      axes.set(i, p.x, p.y, design.frame.level(level));
    }
    const Sites grid{axes.view().x.slice(0, width), axes.view().y.slice(0, height), axes.view().t};
    const std::size_t rows = roundUp(height, kColumnStep);
    const Matrix sums(width, rows * planes);
    kernel.sumGrid(grid, sites.view(), weights.data(), planes, sums, monitor);
    for (std::size_t row = 0; row < height; ++row) {
      finisher.add(row * width, width, grid.x.at, grid.y.at + row, 0, {sums.column(row), rows * sums.stride});
    }
    return;
  }

  const auto addRange = [&](std::size_t first, std::size_t last) {
    const SiteList local = design.sitesOf(places, first, last, level);
    const Matrix sums(last - first, planes);
    kernel.sum(local.view(), sites.view(), weights.data(), planes, sums);
    finisher.add(first, last - first, local.view().x.at, local.view().y.at, 1, sums);
  };
  constexpr std::size_t kPlacesAtOnce = 256;
  if (places.size() <= kPlacesAtOnce) return addRange(0, places.size());
  parallelRanges(places.size(), kPlacesAtOnce, monitor.quiet(), addRange);
}

}  // namespace loft
