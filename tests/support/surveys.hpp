#pragma once

#include <numbers>

#include "support/samples.hpp"

/// Ground and layouts as real surveys have them.
namespace loft::test {

/// Ground with detail at all scales; `stretch` draws it out along a diagonal.
inline Function ground(double roughness, double stretch = 1, int waves = 90) {
  struct Wave {
    double height, x, y, phase;
  };
  std::vector<Wave> all;
  Random random(11);
  for (int wave = 0; wave < waves; ++wave) {
    const double frequency = 3 * std::exp2(wave / 15.0);
    const double angle = random.uniform(0, 3.1416);
    all.push_back({std::pow(frequency, roughness - 1), frequency * std::cos(angle),
                   frequency * std::sin(angle), random.uniform(0, 6.28)});
  }
  return [=](Point p) {
    const Point q{(p.x + p.y) / stretch, p.x - p.y};
    double height = 0;
    for (const Wave& wave : all) height += wave.height * std::sin(q.x * wave.x + q.y * wave.y + wave.phase);
    return height;
  };
}

inline Samples withNoise(Samples samples, double sigma, std::uint64_t seed = 5) {
  Random random(seed);
  for (double& z : samples.z) z += sigma * random.normal();
  return samples;
}

/// Evenly spaced lines from south to north across the unit square.
inline Samples surveyLines(std::size_t lines, std::size_t count, const Function& f) {
  Random random(2);
  Samples samples;
  for (std::size_t i = 0; i < count; ++i) {
    const Point p{real(i % lines) / real(lines - 1), random.uniform()};
    append(samples, p, f(p));
  }
  return samples;
}

/// The contours of a cone in the unit square: rings at 90, 80, ...
inline Samples ringContours(std::size_t rings, std::size_t count) {
  Samples samples;
  for (std::size_t i = 0; i < count; ++i) {
    const double ring = real(1 + i % rings);
    append(samples, {0.5 + ring / 16 * std::cos(real(i)), 0.5 + ring / 16 * std::sin(real(i))},
           100 - 10 * ring);
  }
  return samples;
}

/// Tight groups of ten in the unit square.
inline Samples clusters(std::size_t count, const Function& f) {
  Random random(3);
  Samples samples;
  for (std::size_t i = 0; i < count; ++i) {
    const Point centre = random.in(kUnitSquare);
    for (int k = 0; k < 10; ++k) {
      const Point p = random.in(Box{centre.x, centre.y, centre.x, centre.y}.grown(0.004, 0.004));
      append(samples, p, f(p));
    }
  }
  return samples;
}

/// A channel 30 m wide and 3 m deep along an arc, surveyed in twelve cross-sections with 2 cm of noise.
struct Channel {
  double radius = 400;
  double step = 50;
  int across = 15;
  /// Of its start, in radians.
  double heading = 0.4;

  [[nodiscard]] Point at(double along, double offset) const {
    const double angle = heading + along / radius;
    return {(radius + offset) * std::cos(angle), (radius + offset) * std::sin(angle)};
  }
  [[nodiscard]] double operator()(Point p) const {
    return 20 - 3 * std::max(0.0, 1 - square((std::hypot(p.x, p.y) - radius) / 15));
  }
  [[nodiscard]] Samples sections() const {
    Samples samples;
    for (int i = 0; i < 12 * across; ++i) {
      const int section = i / across;
      const Point p = at(section * step, 38 * (real(i % across) / (across - 1) - 0.5));
      append(samples, p, (*this)(p));
    }
    return withNoise(samples, 0.02);
  }
  /// Between the sections.
  [[nodiscard]] Places bed() const {
    Random random(6);
    Places places;
    while (places.size() < 600) {
      const double along = random.uniform(0, 11 * step);
      places.add(at(along, random.uniform(-15, 15)));
    }
    return places;
  }
};

}  // namespace loft::test
