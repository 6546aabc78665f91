#include "analysis/warp.hpp"

#include "base/jet.hpp"
#include "base/numbers.hpp"

namespace loft {
namespace {

/// In spacings: small beside the curvature of any map projection, and large beside its rounding.
constexpr double kDifferenceStep = 0.01;

class WarpedSurface final : public Surface {
 public:
  WarpedSurface(SurfacePtr inner, Mapping mapping, double spacing)
      : inner_(std::move(inner)), mapping_(std::move(mapping)), spacing_(spacing) {}

  [[nodiscard]] std::vector<double> evaluate(const Places& places, Want want,
                                             const Monitor& monitor) const override {
    const Places there = mapped(places, {});
    std::vector<double> result = inner_->evaluate(there, want, monitor);
    if (want != Want::Derivatives) return result;
    const double h = kDifferenceStep * spacing_;
    const Places east = mapped(places, {h, 0});
    const Places north = mapped(places, {0, h});
    const Places west = mapped(places, {-h, 0});
    const Places south = mapped(places, {0, -h});
    for (std::size_t i = 0; i < places.size(); ++i) {
      // Where longitudes wrap, the difference on one side is a whole turn, so the smaller is taken.
      const auto slope = [&](const Places& ahead, const Places& behind) {
        const Point a{(ahead.xs[i] - there.xs[i]) / h, (ahead.ys[i] - there.ys[i]) / h};
        const Point b{(there.xs[i] - behind.xs[i]) / h, (there.ys[i] - behind.ys[i]) / h};
        const double ratio = std::hypot(a.x, a.y) / std::hypot(b.x, b.y);
        return ratio > 2 ? b : ratio < 0.5 ? a : Point{(a.x + b.x) / 2, (a.y + b.y) / 2};
      };
      setJet(result, places.size(), i,
             inPlane(jetOf(result, places.size(), i), slope(east, west), slope(north, south)));
    }
    return result;
  }

  [[nodiscard]] double spacing() const override { return spacing_; }

 private:
  [[nodiscard]] Places mapped(const Places& places, Point shift) const {
    Places list;
    for (std::size_t i = 0; i < places.size(); ++i) list.add({places[i].x + shift.x, places[i].y + shift.y});
    mapping_(list);
    return list;
  }

  SurfacePtr inner_;
  Mapping mapping_;
  double spacing_;
};

}  // namespace

SurfacePtr warped(SurfacePtr surface, Mapping mapping, double spacing) {
  return std::make_shared<WarpedSurface>(std::move(surface), std::move(mapping), spacing);
}

}  // namespace loft
