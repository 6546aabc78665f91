#pragma once

#include "base/jet.hpp"
#include "support/samples.hpp"

namespace loft::test {

/// A function as a surface, with its derivatives by central differences.
inline SurfacePtr formula(Function f) {
  class Formula final : public Surface {
   public:
    explicit Formula(Function function) : f_(std::move(function)) {}

    [[nodiscard]] std::vector<double> evaluate(const Places& places, Want want,
                                               const Monitor& /*monitor*/) const override {
      constexpr double kStep = 1e-5;
      std::vector<double> result(planeCount(want) * places.size());
      for (std::size_t i = 0; i < places.size(); ++i) {
        const auto at = [&](int x, int y) { return f_({places[i].x + x * kStep, places[i].y + y * kStep}); };
        result[i] = at(0, 0);
        if (want != Want::Derivatives) continue;
        setJet(result, places.size(), i,
               {at(0, 0), (at(1, 0) - at(-1, 0)) / (2 * kStep), (at(0, 1) - at(0, -1)) / (2 * kStep),
                (at(1, 0) - 2 * at(0, 0) + at(-1, 0)) / square(kStep),
                (at(1, 1) - at(1, -1) - at(-1, 1) + at(-1, -1)) / square(2 * kStep),
                (at(0, 1) - 2 * at(0, 0) + at(0, -1)) / square(kStep)});
      }
      return result;
    }
    [[nodiscard]] double spacing() const override { return 1; }

   private:
    Function f_;
  };
  return std::make_shared<Formula>(std::move(f));
}

}  // namespace loft::test
