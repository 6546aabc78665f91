#include "uncertainty/error_field.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "model/patch_spline.hpp"

namespace loft {
namespace {

/// The noise of a point and that of a new measurement at the same place are independent.
enum NoiseStream : std::uint64_t { kNoiseOfPoints, kNoiseOfPlaces };
/// In the field's unit. At an exact point, both the error and its variance are rounding.
constexpr double kLeastKrigingVariance = 1e-10;

/// A random field as the points would measure it. Patches overlap, so each point's values are kept.
class FieldAtPoints {
 public:
  FieldAtPoints(const RandomField& field, double smoothing) : field_(field), smoothing_(smoothing) {}

  /// A row for each realisation, and a column for each point.
  Matrix in(const Neighbourhood& near, const Monitor& monitor) {
    const std::size_t count = field_.count();
    Places fresh;
    std::vector<double> noises;
    for (std::size_t i = 0; i < near.ids.size(); ++i) {
      if (!starts_.try_emplace(near.ids[i], starts_.size() * count).second) continue;
      fresh.add({near.points.x[i], near.points.y[i]});
      noises.push_back(std::sqrt(smoothing_ * (near.points.noise.empty() ? 1 : near.points.noise[i])));
    }
    const std::vector<double> ground = noises.empty() ? noises : field_.at(fresh, monitor);
    for (std::size_t i = 0; i < noises.size(); ++i) {
      for (std::size_t k = 0; k < count; ++k)
        values_.push_back(ground[k * noises.size() + i] +
                          noises[i] * field_.noise(k, fresh[i], kNoiseOfPoints));
    }
    Matrix measured(count, near.ids.size());
    for (std::size_t i = 0; i < near.ids.size(); ++i)
      std::copy_n(&values_[starts_[near.ids[i]]], count, measured.column(i));
    return measured;
  }

 private:
  const RandomField& field_;
  double smoothing_;
  std::unordered_map<std::uint32_t, std::size_t> starts_;
  std::vector<double> values_;
};

}  // namespace

ErrorField::ErrorField(const ModelSurface& surface, const Realisations& realisations, Of target)
    : surface_(surface),
      field_(surface.model().errors, surface.observations().trusted().body(), realisations),
      target_(target) {}

std::vector<double> ErrorField::inPart(std::size_t part, const Places& places, const Monitor& monitor) const {
  const std::size_t count = field_.count();
  const std::size_t size = places.size();
  const Partition* patches = surface_.surfaceOf(part).errorPatches();
  if (patches == nullptr || size == 0) {
    // A compartment with one or two points is level, and so is its error.
    std::vector<double> errors;
    for (std::size_t k = 0; k < count; ++k) errors.insert(errors.end(), size, field_.noise(k, {}, part));
    return errors;
  }

  const SplineModel& spline = surface_.model().errors;
  FieldAtPoints measured(field_, spline.smoothing);
  const Partition::LayersOf krige = [&](const Neighbourhood& near, const Places& covered) {
    std::vector<double> layers = Factorisation(designOf(spline, near), near.points, monitor)
                                     .krige(covered, measured.in(near, monitor), count, monitor);
    const double unit = designOf({.kernel = spline.kernel,
                                  .range = spline.range,
                                  .smoothing = 1,
                                  .lengths = spline.lengths,
                                  .lines = spline.lines},
                                 near)
                            .nugget;
    for (double& variance : std::span(layers).last(covered.size())) variance /= unit;
    return layers;
  };
  std::vector<double> kriged = patches->blendLayers(places, count + 1, krige, monitor);
  const std::span deviations = std::span(kriged).last(size);
  for (double& variance : deviations) variance = std::sqrt(variance + kLeastKrigingVariance);

  std::vector<double> errors = field_.at(places, monitor);
  const double noise = target_ == Of::Measurement ? std::sqrt(spline.smoothing) : 0;
  for (std::size_t k = 0; k < count; ++k) {
    for (std::size_t i = 0, at = k * size; i < size; ++i, ++at) {
      if (noise > 0) errors[at] += noise * field_.noise(k, places[i], kNoiseOfPlaces);
      errors[at] = (errors[at] - kriged[at]) / deviations[i];
    }
  }
  return errors;
}

std::vector<double> ErrorField::at(const Places& places, const Monitor& monitor) const {
  return surface_.observations().domain().evaluateLayers(
      places, field_.count(),
      [&](std::size_t part, const Places& own) { return inPart(part, own, monitor); });
}

}  // namespace loft
