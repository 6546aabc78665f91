#pragma once

#include <functional>

#include "base/jet.hpp"
#include "base/numbers.hpp"

namespace loft {

/// A surface that is given by a function, and has no data of its own.
class FunctionSurface final : public Surface {
 public:
  using Function = std::function<std::vector<double>(const Places&, Want)>;

  explicit FunctionSurface(Function function) : function_(std::move(function)) {}

  [[nodiscard]] std::vector<double> evaluate(const Places& places, Want want,
                                             const Monitor& /*monitor*/) const override {
    return function_(places, want);
  }
  [[nodiscard]] double spacing() const override { return kInfinity; }

 private:
  Function function_;
};

/// The function that gives the planes of a formula for one place's jet.
template <class Formula>
FunctionSurface::Function planesOf(Formula formula) {
  return [formula](const Places& places, Want want) {
    const std::size_t count = places.size();
    std::vector<double> planes(planeCount(want) * count);
    for (std::size_t i = 0; i < count; ++i) setJet(planes, count, i, formula(places[i]));
    return planes;
  };
}

inline SurfacePtr constantSurface(double value) {
  return std::make_shared<FunctionSurface>([value](const Places& places, Want want) {
    std::vector<double> planes(planeCount(want) * places.size(), std::isnan(value) ? kNaN : 0);
    std::fill_n(planes.begin(), places.size(), value);
    return planes;
  });
}

/// The places with these indices, as a list.
inline Places placesAt(const Places& places, std::span<const std::size_t> ids) {
  Places list;
  for (const std::size_t i : ids) list.add(places[i]);
  return list;
}

}  // namespace loft
