#pragma once

#include "base/numbers.hpp"
#include "loft/samples.hpp"
#include "points/merge.hpp"
#include "points/sort.hpp"

namespace loft {

/// More points than this come from an instrument, which does not seek out the breaks of slope as a surveyor
/// does.
inline constexpr std::size_t kMostShots = 10000;

class Cloud {
 public:
  /// What a sample without optional columns takes at the peak, from reading it to indexing it.
  static constexpr double kBytesPerPoint = 64;

  Cloud(Samples samples, Duplicates duplicates, const Monitor& monitor, const Separation& apart = {});
  /// Of samples that come from another cloud. None are merged, so with the same positions, they keep their
  /// order.
  Cloud(Samples samples, const Cloud& source, const Monitor& monitor);
  Cloud(const Cloud&) = delete;
  Cloud& operator=(const Cloud&) = delete;

  [[nodiscard]] const Samples& samples() const { return samples_; }
  [[nodiscard]] std::size_t size() const { return samples_.size(); }
  [[nodiscard]] const PointIndex& index() const { return index_; }
  [[nodiscard]] const Box& bounds() const { return index_.bounds(); }
  [[nodiscard]] const Merged& merged() const { return merged_; }

  /// The usual distance between neighbours: one over the root of the median density.
  [[nodiscard]] double spacing() const { return spacing_; }
  [[nodiscard]] double lowest() const { return lowest_; }
  [[nodiscard]] double highest() const { return highest_; }

  /// The median of the standard deviations that are above 0; 1 if there are none.
  [[nodiscard]] double usualSigma() const { return usualSigma_; }
  /// The variance of sample i over the usual one.
  [[nodiscard]] double noise(std::size_t i) const;
  /// How much it counts in a mean: 1 at the usual noise, and at most 2, since the ground itself varies too.
  [[nodiscard]] double weight(std::size_t i) const { return 2 / (1 + noise(i)); }

  /// The few points, if any, that lie so far from all others that their coordinates are in doubt.
  [[nodiscard]] const std::vector<Point>& strays() const { return strays_; }
  /// The box of the others.
  [[nodiscard]] const Box& body() const { return body_; }

  /// Whether the points do not lie on one line.
  [[nodiscard]] bool spansArea() const;
  /// Throws unless there are at least `count` points and they do not lie on one line.
  void requireArea(std::size_t count) const;

  /// Turns an error in the values' units into a share of their range.
  [[nodiscard]] double shareOfRange(double error) const;

 private:
  void survey(const MortonCurve& curve, const Monitor& monitor);
  void measureSpacing();
  void findStrays();

  Samples samples_;
  PointIndex index_;
  Merged merged_;
  double spacing_ = 1;
  double lowest_ = kInfinity, highest_ = -kInfinity;
  double usualSigma_ = 1;
  std::vector<Point> strays_;
  Box body_;
};

inline void append(Samples& samples, Point p, double z) {
  samples.x.push_back(p.x);
  samples.y.push_back(p.y);
  samples.z.push_back(z);
}

/// Whether sample i is censored: its value is only known to lie between two bounds.
inline bool isCensored(const Samples& samples, std::size_t i) {
  return !samples.lower.empty() && samples.lower[i] < samples.upper[i];
}

/// Appends sample i of `source` at another position. Its id becomes i.
inline void appendCopy(Samples& samples, const Samples& source, std::size_t i, Point at) {
  for (const auto member : kSampleColumns) {
    if (member != &Samples::id && !(source.*member).empty()) (samples.*member).push_back((source.*member)[i]);
  }
  samples.x.back() = at.x;
  samples.y.back() = at.y;
  samples.id.push_back(real(i));
}

/// The spacing that a map's pixels should suit. It is the cloud's own, unless most points crowd in a few
/// spots, as they do where a boat stood still.
double spacingOfMap(const Cloud& cloud);

/// A cloud of positions alone, of which only equal ones are merged. The values must be 0.
CloudPtr cloudOfPositions(Samples samples, const Monitor& monitor);

/// The cloud less some of its points, given in ascending order; the same cloud if there are none.
CloudPtr withoutPoints(const CloudPtr& cloud, std::span<const std::size_t> ids, const Monitor& monitor);

/// The standard deviation of some positions in the direction in which it is least. `points` has columns x and
/// y.
template <class Points, class Indices>
double narrowestSpread(const Points& points, const Indices& ids) {
  const Point origin{points.x[ids[0]], points.y[ids[0]]};
  double x = 0, y = 0, xx = 0, xy = 0, yy = 0;
  for (const auto id : ids) {
    const Point p{points.x[id] - origin.x, points.y[id] - origin.y};
    x += p.x, y += p.y, xx += p.x * p.x, xy += p.x * p.y, yy += p.y * p.y;
  }
  const double n = real(ids.size());
  xx -= x * x / n, xy -= x * y / n, yy -= y * y / n;
  return std::sqrt(std::max(0.0, (xx + yy) / 2 - std::hypot((xx - yy) / 2, xy)) / n);
}

/// About `count` indices below `size`, evenly spread and never in step with a lattice; all, if no more.
std::vector<std::size_t> evenSample(std::size_t size, std::size_t count);

/// The same in `runs` stretches of consecutive indices, which in a cloud are close together.
std::vector<std::size_t> clusteredSample(std::size_t size, std::size_t count, std::size_t runs);

}  // namespace loft
