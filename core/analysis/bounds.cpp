#include "analysis/bounds.hpp"

#include "base/text.hpp"

namespace loft {
namespace {

class BoundedSurface final : public Surface {
 public:
  BoundedSurface(SurfacePtr inner, double minimum, double maximum)
      : inner_(std::move(inner)), minimum_(minimum), maximum_(maximum) {}

  [[nodiscard]] std::vector<double> evaluate(const Places& places, Want want,
                                             const Monitor& monitor) const override {
    std::vector<double> result = inner_->evaluate(places, want, monitor);
    if (want == Want::Error) return result;
    for (std::size_t i = 0; i < places.size(); ++i) {
      if (!(result[i] < minimum_ || result[i] > maximum_)) continue;
      result[i] = std::clamp(result[i], minimum_, maximum_);
      for (std::size_t at = i + places.size(); at < result.size(); at += places.size()) result[at] = 0;
    }
    return result;
  }

  [[nodiscard]] double spacing() const override { return inner_->spacing(); }
  [[nodiscard]] std::optional<double> knotBetween(bool alongX, double low, double high) const override {
    return inner_->knotBetween(alongX, low, high);
  }

 private:
  SurfacePtr inner_;
  double minimum_, maximum_;
};

}  // namespace

SurfacePtr bounded(SurfacePtr surface, double minimum, double maximum) {
  require(minimum <= maximum, "The minimum (", minimum, ") is above the maximum (", maximum, ").");
  return std::make_shared<BoundedSurface>(std::move(surface), minimum, maximum);
}

}  // namespace loft
