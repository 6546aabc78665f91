#include "surface/extrapolation_error.hpp"

namespace loft {
namespace {

/// Among few points, single ones that are left out are up to about so many spacings from the others.
constexpr double kWidestSingle = 1.5;
/// In its radii. A hole that takes a whole cluster leaves the next point well beyond its own rim.
constexpr double kPastTheHole = 2;
/// So many pairs give the spread to about 2%.
constexpr std::size_t kPairs = 1000;

/// Of the residuals from the trend; with a transform, of the values themselves.
double spreadOf(const Observations& observations) {
  if (observations.transform() == Transform::None) return std::sqrt(2 * observations.variance());
  const std::vector<double>& z = observations.trusted().samples().z;
  const auto drawn = [&](std::size_t i) { return z[static_cast<std::size_t>(scramble(i) * real(z.size()))]; };
  std::vector<double> differences(kPairs);
  for (std::size_t i = 0; i < kPairs; ++i)
    differences[i] = difference(observations.transform(), drawn(2 * i), drawn(2 * i + 1));
  return observations.subsets().front().plane ? 0 : rootMeanSquare(differences);
}

}  // namespace

ExtrapolationError::ExtrapolationError(const Observations& observations)
    : observations_(observations),
      tested_(std::max(kPastTheHole * kWidestHole * observations.trusted().body().longerSide(),
                       kWidestSingle * observations.trusted().spacing())),
      spread_(spreadOf(observations)) {}

std::vector<double> ExtrapolationError::floorIn(const Subset& subset, const Places& places) const {
  std::vector<double> floors(places.size());
  if (!subset.fitted) return floors;
  // The point nearest to one place mostly shows that the next is tested too, which spares the search.
  Point nearest = subset.fitted->samples().position(0);
  for (std::size_t i = 0; i < floors.size(); ++i) {
    const Point at = places[i];
    if (square(at.x - nearest.x) + square(at.y - nearest.y) <= square(tested_)) continue;
    const auto [distance, id] = subset.fitted->index().nearest(at, 1).front();
    nearest = subset.fitted->samples().position(id);
    floors[i] = spread_ * std::max(0.0, 1 - tested_ / distance);
  }
  return floors;
}

void ExtrapolationError::raise(std::vector<double>& errors, const Places& places) const {
  const std::vector<double> floors = observations_.domain().evaluate(
      places, Want::Value,
      [&](std::size_t part, const Places& at, Want) { return floorIn(observations_.subsets()[part], at); });
  for (std::size_t i = 0; i < errors.size(); ++i) {
    if (errors[i] < floors[i]) errors[i] = floors[i];
  }
}

}  // namespace loft
