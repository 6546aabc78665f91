#pragma once

#include "automatic/model.hpp"
#include "patches/holdouts.hpp"

namespace loft {

/// The surface through one component of a cloud without outliers, and the same with points withheld.
class Interpolant {
 public:
  Interpolant() = default;
  virtual ~Interpolant() = default;
  Interpolant(const Interpolant&) = delete;
  Interpolant& operator=(const Interpolant&) = delete;

  [[nodiscard]] virtual std::vector<double> evaluate(const Places& places, Want want,
                                                     const Monitor& monitor) const = 0;
  /// The expected squared errors, before calibration.
  [[nodiscard]] virtual std::vector<double> variances(const Places& places, const Monitor& monitor) const = 0;

  /// The value at a holdout, with every level fitted again without what it withholds. NaN if nothing is left.
  [[nodiscard]] virtual double predict(const Holdout& holdout, const Monitor& monitor) const = 0;
  /// The same for each point of the cloud alone, as far as the patches' closed form gives it; NaN elsewhere,
  /// or empty. It takes a tenth of the time, but holds only for a model that does not adapt to the points.
  [[nodiscard]] virtual std::vector<double> predictInClosedForm(const Monitor& /*monitor*/) const {
    return {};
  }
  /// A holdout's expected squared error, as variances() has it.
  [[nodiscard]] virtual double variance(const Holdout& holdout, const Monitor& monitor) const = 0;
  /// What a rough spline through the other points makes of a holdout, whatever the model is.
  [[nodiscard]] virtual double interpolate(const Holdout& holdout, const Monitor& monitor) const = 0;

  /// The isotropic model of the values themselves, which tells their errors.
  [[nodiscard]] virtual const Model& errorModel() const = 0;
  /// That of the finest level; null if there is none.
  [[nodiscard]] virtual const Model* model() const = 0;
  /// Whether coarser levels average the noise.
  [[nodiscard]] virtual bool averagesWidely() const { return false; }
  /// Whether the points all but lie on a plane.
  [[nodiscard]] virtual bool isTilted() const { return false; }
  /// Whether no level but the mean has earned its place.
  [[nodiscard]] virtual bool isFlat() const { return false; }
  [[nodiscard]] virtual std::string describe() const = 0;
  [[nodiscard]] virtual double misfit() const = 0;
};
using InterpolantPtr = std::unique_ptr<const Interpolant>;

}  // namespace loft
