#include "kernels/product.hpp"

#include "kernels/planes.hpp"
#include "kernels/radial.hpp"
#include "simd/linear.hpp"

namespace loft {
namespace {
/// Sites are taken this many at a time, so that their tables stay in the cache.
constexpr std::size_t kBatch = 128;
}  // namespace

void ProductKernel::table(const Sites& rows, const Sites& columns, bool /*lower*/, Block out) const {
  const std::size_t width = columns.size();
  const Matrix x(std::min(kBatch, rows.size()), width);
  const Matrix y(x.stride, width);
  const Matrix t(terms().front().t != nullptr ? x.stride : 0, width);
  for (std::size_t first = 0; first < rows.size(); first += kBatch) {
    const Sites batch = rows.slice(first, std::min(rows.size(), first + kBatch));
    for (std::size_t j = 0; j < width; ++j) std::fill_n(&out(first, j), batch.size(), 0.0);
    for (const Term& term : terms()) {
      term.x->table(batch.x, columns.x, x);
      term.y->table(batch.y, columns.y, y);
      if (term.t != nullptr) term.t->table(batch.t, columns.t, t);
      for (std::size_t j = 0; j < width; ++j) {
        for (std::size_t i = 0; i < batch.size(); ++i) {
          out(first + i, j) += x(i, j) * y(i, j) * (term.t != nullptr ? t(i, j) : 1);
        }
      }
    }
  }
}

void ProductKernel::sum(const Sites& places, const Sites& sites, const double* weights, std::size_t planes,
                        Block out) const {
  const Matrix values(places.size(), std::min(kBatch, sites.size()));
  for (std::size_t first = 0; first < sites.size(); first += kBatch) {
    const Sites batch = sites.slice(first, std::min(sites.size(), first + kBatch));
    for (std::size_t plane = 0; plane < planes; ++plane) {
      const Orders orders = kPlaneOrders[plane];
      table({places.x.derivative(orders.x), places.y.derivative(orders.y), places.t}, batch, false, values);
      for (std::size_t j = 0; j < batch.size(); ++j) {
        for (std::size_t i = 0; i < places.size(); ++i) out(i, plane) += weights[first + j] * values(i, j);
      }
    }
  }
}

void ProductKernel::sumGrid(const Sites& places, const Sites& sites, const double* weights,
                            std::size_t planes, Block out, const Monitor& monitor) const {
  const std::size_t depth = std::min(kBatch, sites.size());
  const Matrix x(places.x.count, depth);
  const Matrix y(places.y.count, depth);
  std::array<double, kBatch> t{};
  for (std::size_t first = 0; first < sites.size(); first += kBatch) {
    if (first > 0) monitor.check();
    const Sites batch = sites.slice(first, std::min(sites.size(), first + kBatch));
    for (const Term& term : terms()) {
      if (term.t != nullptr) term.t->table(batch.t, places.t.slice(0, 1), {t.data(), kBatch});
      for (std::size_t plane = 0; plane < planes; ++plane) {
        term.x->table(places.x.derivative(kPlaneOrders[plane].x), batch.x, x);
        term.y->table(places.y.derivative(kPlaneOrders[plane].y), batch.y, y);
        for (std::size_t j = 0; j < batch.size(); ++j) {
          const double weight = -weights[first + j] * (term.t != nullptr ? t[j] : 1);
          for (std::size_t i = 0; i < y.stride; ++i) y(i, j) *= weight;
        }
        simd::subtractProduct(out.from(0, plane * roundUp(places.y.count, kColumnStep)), x, y, places.x.count,
                              places.y.count, batch.size());
      }
    }
  }
}

TensorKernel::TensorKernel(std::vector<AxisKernel> axes, NullSpace nullSpace)
    : ProductKernel(nullSpace), axes_(std::move(axes)) {
  const AxisKernel& x = axes_[0];
  const AxisKernel& y = axes_[1];
  const Factor* t = axes_.size() > 2 ? axes_[2].whole.get() : nullptr;
  if (nullSpace.x == 0 || !x.polynomial || !y.polynomial) {
    terms_ = {{x.whole.get(), y.whole.get(), t}};
    return;
  }
  terms_ = {{x.rest.get(), y.whole.get(), t}, {x.polynomial.get(), y.rest.get(), t}};
  if (t != nullptr) terms_.push_back({x.polynomial.get(), y.polynomial.get(), axes_[2].rest.get()});
}

void BicubicKernel::table(const Sites& rows, const Sites& columns, bool lower, Block out) const {
  if (!rows.x.plain() || !rows.y.plain()) return ProductKernel::table(rows, columns, lower, out);
  simd::table(shape_, pointsOf(rows), pointsOf(columns), lower, out);
}

}  // namespace loft
