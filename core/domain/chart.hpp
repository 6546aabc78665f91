#pragma once

#include <memory>

#include "base/jet.hpp"

namespace loft {

/// A plane in which distances tell which places are neighbours, for a part of the map where those of the
/// map's own coordinates do not. Charts overlap, and the surfaces that are fitted in them are blended.
class Chart {
 public:
  virtual ~Chart() = default;

  /// From the map, and back.
  [[nodiscard]] virtual Point project(Point map) const = 0;
  [[nodiscard]] virtual Point unproject(Point chart) const = 0;
  /// A line of the map, with vertices added where it curves in the chart, and without what has no place in
  /// it.
  [[nodiscard]] virtual std::vector<Path> project(const Path& map) const = 0;

  /// These take a place of the chart.

  /// How far out the place lies. The chart is fitted to the points up to 1, and a place is cross-validated in
  /// the chart in which it is least remote.
  [[nodiscard]] virtual double remoteness(Point chart) const = 0;
  /// The chart's weight in the blend. It must be 0 before the remoteness reaches 1, unless there is no other
  /// chart.
  [[nodiscard]] virtual Jet weight(Point chart) const = 0;
  /// The azimuth of north, in degrees clockwise from the chart's y axis.
  [[nodiscard]] virtual double north(Point chart) const = 0;

  /// How many times longer a distance along its x axis is on the map.
  [[nodiscard]] virtual double stretch() const { return 1; }
};
using ChartPtr = std::shared_ptr<const Chart>;

}  // namespace loft
