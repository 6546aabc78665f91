#include "automatic/untested.hpp"

#include "observations/transform.hpp"
#include "patches/holdouts.hpp"

namespace loft {

UntestedError::UntestedError(CloudPtr cloud, Transform transform) : cloud_(std::move(cloud)) {
  // Among few points, single ones that are left out are up to about so many spacings from the others.
  constexpr double kWidestSingle = 1.5;
  // A hole that takes a whole cluster leaves the next point well beyond its own rim.
  constexpr double kPastTheHole = 2;
  // The spread is then known to about 2%.
  constexpr std::size_t kPairs = 1000;
  tested_ =
      std::max(kPastTheHole * kWidestHole * cloud_->body().longerSide(), kWidestSingle * cloud_->spacing());
  const std::vector<double>& z = cloud_->samples().z;
  const auto drawn = [&](std::size_t i) { return z[static_cast<std::size_t>(scramble(i) * real(z.size()))]; };
  std::vector<double> differences(kPairs);
  for (std::size_t i = 0; i < kPairs; ++i)
    differences[i] = difference(transform, drawn(2 * i), drawn(2 * i + 1));
  spread_ = rootMeanSquare(differences);
}

void UntestedError::raise(std::vector<double>& errors, const Places& places) const {
  if (!cloud_) return;
  // The point nearest to one place mostly shows that the next is tested too, which spares the search.
  Point nearest = cloud_->samples().position(0);
  for (std::size_t i = 0; i < places.size(); ++i) {
    const Point at = places[i];
    if (!std::isfinite(errors[i]) || square(at.x - nearest.x) + square(at.y - nearest.y) <= square(tested_))
      continue;
    const PointIndex::Neighbour found = cloud_->index().nearest(at, 1).front();
    nearest = cloud_->samples().position(found.id);
    if (found.distance > tested_) errors[i] = std::max(errors[i], spread_ * (1 - tested_ / found.distance));
  }
}

}  // namespace loft
