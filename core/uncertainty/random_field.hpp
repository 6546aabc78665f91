#pragma once

#include <cstdint>
#include <vector>

#include "loft/surface.hpp"
#include "model/spline_model.hpp"
#include "simd/matrix.hpp"

namespace loft {

/// Which realisations to make. Each is the same whichever others are made with it.
struct Realisations {
  std::uint64_t seed = 0;
  std::size_t first = 0, count = 1;
};

/// Unconditional Gaussian fields whose generalised covariance is a spline's kernel. Each is a sum of plane
/// waves, as in Emery and Lantuejoul, A spectral approach to simulating intrinsic random fields with power
/// and spline generalized covariances. So it is a function of the place alone, and the same in every tile.
///
/// In the fields' unit, the nugget of a usual point has the spline's smoothing weight for its variance.
class RandomField {
 public:
  /// `area` is the box of the survey. The kernel must be no multiquadric.
  RandomField(const SplineModel& spline, const Box& area, const Realisations& realisations);

  [[nodiscard]] std::size_t count() const { return seeds_.size(); }
  /// The values of each realisation in turn.
  [[nodiscard]] std::vector<double> at(const Places& places, const Monitor& monitor) const;
  /// A standard normal number that is independent from place to place, and from one `stream` to another.
  [[nodiscard]] double noise(std::size_t realisation, Point place, std::uint64_t stream) const;

 private:
  Point origin_;
  double noiseCell_;
  std::vector<std::uint64_t> seeds_;
  std::vector<Point> frequencies_;
  /// A row for each realisation, and for each wave the columns of its cosine and its sine.
  Matrix coefficients_;
};

}  // namespace loft
