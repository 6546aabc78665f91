#include "patches/partition.hpp"

#include <numeric>

#include "base/parallel.hpp"
#include "kernels/planes.hpp"
#include "patches/cross_validation.hpp"

namespace loft {

/// Walks down the layout with the places that each patch covers, and sums w f and w there.
class Partition::Blend {
 public:
  Blend(const Layout& layout, const Places& places, std::size_t planes, std::size_t layers, const Ask& ask,
        const Monitor& monitor)
      : layout_(layout),
        places_(places),
        planes_(planes),
        layers_(layers),
        ask_(ask),
        monitor_(monitor),
        sums_(layers * planes * places.size()),
        weights_(planes * places.size()) {}

  /// A run of a grid's columns and of its rows.
  struct Window {
    std::size_t left, right, top, bottom;

    [[nodiscard]] bool empty() const { return left == right || top == bottom; }
  };

  /// The selection is a Window, or the indices of some places.
  template <class Selection>
  void add(const Patch& patch, const Selection& candidates) {
    const Selection inside = within(patch.support, candidates);
    if (inside.empty()) return;
    if (const std::optional<Patch> narrow = layout_.narrowed(patch)) {
      if (const Selection fewer = within(narrow->support, inside); !fewer.empty()) addLeaf(*narrow, fewer);
    } else if (layout_.splits(patch)) {
      monitor_.check();
      for (const Patch& quarter : layout_.quarters(patch)) add(quarter, inside);
    } else {
      addLeaf(patch, inside);
    }
  }

  /// The quotient rule.
  std::vector<double> finish() {
    const std::size_t count = places_.size();
    for (std::size_t layer = 0; layer < layers_; ++layer) {
      for (std::size_t i = 0; i < count; ++i) sums_[layer * count + i] /= weights_[i];
    }
    for (std::size_t i = 0; i < count && planes_ > 1; ++i) {
      const auto s = [&](Plane p) -> double& { return sums_[p * count + i]; };
      const auto w = [&](Plane p) { return weights_[p * count + i]; };

      s(kDx) = (s(kDx) - s(kValue) * w(kDx)) / w(kValue);
      s(kDy) = (s(kDy) - s(kValue) * w(kDy)) / w(kValue);
      s(kDxx) = (s(kDxx) - 2 * s(kDx) * w(kDx) - s(kValue) * w(kDxx)) / w(kValue);
      s(kDxy) = (s(kDxy) - s(kDx) * w(kDy) - s(kDy) * w(kDx) - s(kValue) * w(kDxy)) / w(kValue);
      s(kDyy) = (s(kDyy) - 2 * s(kDy) * w(kDy) - s(kValue) * w(kDyy)) / w(kValue);
    }
    return std::move(sums_);
  }

 private:
  using Bump = std::array<double, 3>;

  [[nodiscard]] Window within(const Box& box, Window window) const {
    const auto first = [](const std::vector<double>& axis, std::size_t from, std::size_t to, auto before) {
      return static_cast<std::size_t>(std::partition_point(axis.data() + from, axis.data() + to, before) -
                                      axis.data());
    };
    auto& [left, right, top, bottom] = window;
    left = first(places_.xs, left, right, [&](double x) { return x <= box.west; });
    right = first(places_.xs, left, right, [&](double x) { return x < box.east; });
    top = first(places_.ys, top, bottom, [&](double y) { return y >= box.north; });
    bottom = first(places_.ys, top, bottom, [&](double y) { return y > box.south; });
    return window;
  }

  [[nodiscard]] std::vector<std::size_t> within(const Box& box,
                                                const std::vector<std::size_t>& candidates) const {
    std::vector<std::size_t> members;
    for (const std::size_t i : candidates) {
      if (box.contains(places_[i])) members.push_back(i);
    }
    return members;
  }

  void addLeaf(const Patch& patch, const Window& window) {
    const auto [left, right, top, bottom] = window;
    covered_.grid = true;
    covered_.xs.assign(places_.xs.data() + left, places_.xs.data() + right);
    covered_.ys.assign(places_.ys.data() + top, places_.ys.data() + bottom);
    const std::vector<double> answer = ask_(patch, covered_, {});
    for (std::vector<double>& order : bumps_) order.clear();
    for (const double x : covered_.xs) {
      const Bump bump = patch.bump(true, x);
      for (std::size_t order = 0; order < bump.size(); ++order) bumps_[order].push_back(bump[order]);
    }
    for (std::size_t row = top; row < bottom; ++row)
      accumulate(row * places_.xs.size() + left, &answer[(row - top) * (right - left)], right - left,
                 {bumps_[0].data(), bumps_[1].data(), bumps_[2].data()}, patch.bump(false, places_.ys[row]));
  }

  void addLeaf(const Patch& patch, const std::vector<std::size_t>& members) {
    covered_.xs.clear();
    covered_.ys.clear();
    for (const std::size_t i : members) covered_.add(places_[i]);
    const std::vector<double> answer = ask_(patch, covered_, members);
    for (std::size_t k = 0; k < members.size(); ++k) {
      const Bump x = patch.bump(true, covered_.xs[k]);
      accumulate(members[k], &answer[k], 1, {x.data(), &x[1], &x[2]}, patch.bump(false, covered_.ys[k]));
    }
  }

  /// Adds a run of places along a row, with Leibniz's rule. `x` has the bump and its derivatives at each.
  void accumulate(std::size_t to, const double* answer, std::size_t length, std::array<const double*, 3> x,
                  const Bump& y) {
    const auto f = [&, stride = covered_.size()](Plane p) { return answer + p * stride; };
    // Each loop writes one plane, so that it is vectorised.
    const auto add = [&](std::vector<double>& planes, std::size_t p, const auto& term) {
      double* out = &planes[p * places_.size() + to];
      for (std::size_t i = 0; i < length; ++i) out[i] += term(i);
    };
    for (std::size_t p = 0; p < planes_; ++p) {
      add(weights_, p, [along = x[kPlaneOrders[p].x], across = y[kPlaneOrders[p].y]](std::size_t i) {
        return along[i] * across;
      });
    }
    const double *x0 = x[0], *x1 = x[1], *x2 = x[2], *value = f(kValue);
    const double y0 = y[0], y1 = y[1], y2 = y[2];
    for (std::size_t layer = 0; layer < layers_; ++layer)
      add(sums_, layer,
          [=, own = value + layer * covered_.size()](std::size_t i) { return x0[i] * y0 * own[i]; });
    if (planes_ == 1) return;
    const double *dx = f(kDx), *dy = f(kDy), *dxx = f(kDxx), *dxy = f(kDxy), *dyy = f(kDyy);
    add(sums_, kDx, [=](std::size_t i) { return y0 * (x0[i] * dx[i] + x1[i] * value[i]); });
    add(sums_, kDy, [=](std::size_t i) { return x0[i] * (y0 * dy[i] + y1 * value[i]); });
    add(sums_, kDxx,
        [=](std::size_t i) { return y0 * (x0[i] * dxx[i] + 2 * x1[i] * dx[i] + x2[i] * value[i]); });
    add(sums_, kDxy, [=](std::size_t i) {
      return x0[i] * (y0 * dxy[i] + y1 * dx[i]) + x1[i] * (y0 * dy[i] + y1 * value[i]);
    });
    add(sums_, kDyy, [=](std::size_t i) { return x0[i] * (y0 * dyy[i] + 2 * y1 * dy[i] + y2 * value[i]); });
  }

  const Layout& layout_;
  const Places& places_;
  std::size_t planes_, layers_;
  const Ask& ask_;
  const Monitor& monitor_;
  std::vector<double> sums_, weights_;
  Places covered_;
  /// Along x, for each order of derivative.
  std::array<std::vector<double>, 3> bumps_;
};

Partition::Partition(const NeighbourSearch& search, Layout layout, Rule rule, Completion complete)
    : search_(search),
      layout_(std::move(layout)),
      rule_(std::move(rule)),
      complete_(std::move(complete)),
      kept_(layout_.roots().size()) {}

Neighbourhood Partition::neighbourhoodOf(const Patch& patch, const Monitor& monitor) const {
  Neighbourhood near = search_.of(patch);
  if (complete_) complete_(near, monitor);
  return near;
}

std::vector<double> Partition::blend(const Places& places, std::size_t planes, const Ask& ask,
                                     const Monitor& monitor, std::size_t layers) const {
  Blend sum(layout_, places, planes, layers, ask, monitor);
  std::vector<std::size_t> all(places.grid ? 0 : places.size());
  std::iota(all.begin(), all.end(), 0);
  for (const Patch& root : layout_.roots()) {
    monitor.check();
    if (places.grid) {
      sum.add(root, Blend::Window{0, places.xs.size(), 0, places.ys.size()});
    } else {
      sum.add(root, all);
    }
  }
  return sum.finish();
}

Element Partition::fit(const Neighbourhood& neighbourhood, const Monitor& monitor) const {
  Element element = rule_(neighbourhood, monitor);
  for (const Element::Part& part : element.parts()) {
    const double misfit = part.share * part.system.misfit();
    for (double worst = misfit_; misfit > worst && !misfit_.compare_exchange_weak(worst, misfit);) {
    }
  }
  return element;
}

std::vector<double> Partition::evaluate(const Places& places, std::size_t planes,
                                        const Monitor& monitor) const {
  const Monitor quiet = monitor.quiet();
  const std::span<const Patch> roots = layout_.roots();
  const Ask ask = [&](const Patch& patch, const Places& covered, std::span<const std::size_t> /*members*/) {
    const bool isRoot =
        !std::less()(&patch, roots.data()) && std::less()(&patch, roots.data() + roots.size());
    if (!isRoot) return fit(neighbourhoodOf(patch, monitor), quiet).evaluate(covered, planes, quiet);

    Kept& kept = kept_[&patch - roots.data()];
    if (const std::scoped_lock lock(kept.mutex); !kept.surface) {
      kept.surface = fit(neighbourhoodOf(patch, monitor), quiet).surface();
    }
    return kept.surface->evaluate(covered, planes > 1 ? Want::Derivatives : Want::Value, quiet);
  };
  return blend(places, planes, ask, quiet);
}

std::vector<double> Partition::variances(const Places& places, const Monitor& monitor) const {
  const Monitor quiet = monitor.quiet();
  const Ask ask = [&](const Patch& patch, const Places& covered, std::span<const std::size_t> /*members*/) {
    return fit(neighbourhoodOf(patch, monitor), quiet).variances(covered, quiet);
  };
  return blend(places, 1, ask, quiet);
}

std::vector<double> Partition::blendLayers(const Places& places, std::size_t layers, const LayersOf& layersOf,
                                           const Monitor& monitor) const {
  const Ask ask = [&](const Patch& patch, const Places& covered, std::span<const std::size_t> /*members*/) {
    return layersOf(neighbourhoodOf(patch, monitor), covered);
  };
  return blend(places, 1, ask, monitor.quiet(), layers);
}

double Partition::coverageOfRoots(const Monitor& monitor) const {
  const Monitor quiet = monitor.quiet();
  std::vector<double> errors;
  std::vector<double> expected;
  for (const Patch& root : layout_.roots()) {
    const Neighbourhood near = neighbourhoodOf(root, monitor);
    const System::LeftOut leftOut = fit(near, quiet).leaveOneOut(quiet);
    for (std::size_t i = 0; i < near.ids.size(); ++i) {
      if (!root.cell.contains(Point{near.points.x[i], near.points.y[i]})) continue;
      errors.push_back(leftOut.errors[i]);
      expected.push_back(std::sqrt(leftOut.variances[i]));
    }
  }
  return coverageFactor(errors, expected);
}

std::vector<double> Partition::leaveOneOut(std::span<const std::size_t> ids, const Monitor& monitor) const {
  const Monitor quiet = monitor.quiet();
  std::vector<double> result(ids.size());
  // Patches on the border of two batches are solved twice, so batches are few, but enough to share out.
  constexpr std::size_t kSmallestBatch = 512;
  constexpr std::size_t kMostBatches = 256;
  // Large patches are few, and would be solved again for every batch.
  const bool few = layout_.roots().size() > 1 || !layout_.splits(layout_.roots().front());
  const std::size_t step = few ? ids.size() + 1 : std::max(kSmallestBatch, ids.size() / kMostBatches);
  parallelRanges(ids.size(), step, monitor, [&](std::size_t first, std::size_t last) {
    Places places;
    for (std::size_t k = first; k < last; ++k) places.add(search_.cloud().samples().position(ids[k]));
    const Ask ask = [&](const Patch& patch, const Places& /*covered*/, std::span<const std::size_t> members) {
      const Neighbourhood near = neighbourhoodOf(patch, monitor);
      const std::vector<double> errors = fit(near, quiet).leaveOneOut(quiet).errors;
      std::vector<double> answer;
      for (const std::size_t member : members) {
        const auto* at = std::lower_bound(near.ids.data(), near.ids.data() + near.inner, ids[first + member]);
        answer.push_back(errors[at - near.ids.data()]);
      }
      return answer;
    };
    const std::vector<double> errors = blend(places, 1, ask, quiet);
    std::copy(errors.begin(), errors.end(), &result[first]);
  });
  return result;
}

}  // namespace loft
