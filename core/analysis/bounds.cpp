#include "analysis/bounds.hpp"

#include "base/jet.hpp"
#include "base/text.hpp"

namespace loft {
namespace {

class BoundedSurface final : public Surface {
 public:
  BoundedSurface(SurfacePtr inner, Bounds bounds) : inner_(std::move(inner)), bounds_(std::move(bounds)) {}

  [[nodiscard]] std::vector<double> evaluate(const Places& places, Want want,
                                             const Monitor& monitor) const override {
    std::vector<double> result = inner_->evaluate(places, want, monitor);
    if (want != Want::Error) bounds_.apply(result, places, want, monitor);
    return result;
  }

  [[nodiscard]] double spacing() const override { return inner_->spacing(); }
  [[nodiscard]] std::optional<double> knotBetween(bool alongX, double low, double high) const override {
    return inner_->knotBetween(alongX, low, high);
  }

 private:
  SurfacePtr inner_;
  Bounds bounds_;
};

}  // namespace

void Bounds::apply(std::span<double> planes, const Places& places, Want want, const Monitor& monitor) const {
  const std::size_t count = places.size();
  // `sign` is 1 for a lower bound, and -1 for an upper one.
  const auto cutAt = [&](double constant, const SurfacePtr& varying, double sign) {
    if (std::isinf(constant) && !varying) return;
    const std::vector<double> bound =
        varying ? varying->evaluate(places, want, monitor) : std::vector<double>();
    for (std::size_t first = 0; first < planes.size(); first += planeCount(want) * count) {
      const std::span own = planes.subspan(first, planeCount(want) * count);
      for (std::size_t i = 0; i < count; ++i) {
        if (sign * own[i] < sign * constant) setJet(own, count, i, {constant});
        if (varying && sign * own[i] < sign * bound[i]) setJet(own, count, i, jetOf(bound, count, i));
      }
    }
  };
  cutAt(minimum, floor, 1);
  cutAt(maximum, ceiling, -1);
}

SurfacePtr bounded(SurfacePtr surface, Bounds bounds) {
  require(bounds.minimum <= bounds.maximum, "The minimum (", bounds.minimum, ") is above the maximum (",
          bounds.maximum, ").");
  return bounds.any() ? std::make_shared<BoundedSurface>(std::move(surface), std::move(bounds)) : surface;
}

}  // namespace loft
