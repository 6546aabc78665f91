#pragma once

#include <span>

#include "points/cloud.hpp"

namespace loft {

/// The widest radius that is withheld, as a share of the cloud's side. Wider holes would change the layout
/// that they are meant to test.
inline constexpr double kWidestHole = 0.05;

/// A measurement to predict, and what is withheld for that: all points at its position, and perhaps more.
struct Holdout {
  /// Its index in the cloud that it came from.
  std::size_t id = 0;
  Point at{};
  double z = 0;
  /// All points within this distance are withheld; none if it is negative.
  double radius = 0;
  /// So are all points of this group; NaN is none.
  double group = kNaN;
  /// How much its error counts.
  double weight = 1;
  /// Whether `z` only stands in for a value between two bounds.
  bool censored = false;
};

/// Each of these points alone.
std::vector<Holdout> singlePoints(const Cloud& cloud, std::span<const std::size_t> ids);

/// Enough work to be worth a thread's turn.
inline constexpr std::size_t kHoldoutsAtOnce = 32;

/// A number for each holdout, worked out in parallel.
std::vector<double> forEachHoldout(std::span<const Holdout> holdouts, const Monitor& monitor,
                                   const std::function<double(const Holdout&, const Monitor&)>& measure);

/// The weighted root mean square of an error for each hold-out, leaving out NaN.
double weightedRms(std::span<const Holdout> holdouts, std::span<const double> errors);

/// Places that are spread evenly over the outline of a cloud, and their distances from its points.
struct MapSample {
  /// The share of the places near a position that are kept, from 0 to 1.
  using Density = std::function<double(Point)>;
  MapSample(const Cloud& cloud, const Monitor& monitor, const Density& density = {});

  /// The radius of a usual gap: twice the places' median distance from the points. 0 if there are no places.
  [[nodiscard]] double usualGap() const { return gaps.empty() ? 0 : 2 * gaps[gaps.size() / 2]; }

  std::vector<Point> places;
  /// In ascending order.
  std::vector<double> gaps;
};

/// At most `count` holdouts that leave their points as far from data as the places of the map are. On survey
/// lines a single point would only test the easy direction, along the line. A point that has a group is
/// withheld with all of it, unless that is a third of the survey.
std::vector<Holdout> gapsLike(const MapSample& map, const Cloud& cloud, std::size_t count);

}  // namespace loft
