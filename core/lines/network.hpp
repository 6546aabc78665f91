#pragma once

#include <map>
#include <mutex>

#include "lines/strand_set.hpp"
#include "loft/lines.hpp"

namespace loft {

struct Neighbourhood;

/// The barriers and breaklines of one plane, noded and indexed. A compartment is an area that barriers
/// enclose, or a breakline with values does, since the ground outside then tells nothing more.
class LineNetwork {
 public:
  /// `points` are the survey's positions. They tell how near a line must end to meet another, and which
  /// barriers end beyond the survey. `valuedRings` are those breaklines that are closed, and have values.
  LineNetwork(std::vector<Path> barriers, std::vector<Path> breaklines, const std::vector<Path>& valuedRings,
              const Noder& noder, const Samples& points, const Monitor& monitor);

  [[nodiscard]] const SegmentIndex& barriers() const { return barriers_; }
  [[nodiscard]] const SegmentIndex& breaklines() const { return breaklines_; }

  /// The outlines of the compartments.
  [[nodiscard]] const SegmentIndex& outlines() const { return rings_; }

  /// Compartment 0 is the one that no barriers enclose.
  [[nodiscard]] std::size_t compartments() const { return boxes_.size() + 1; }
  [[nodiscard]] std::size_t compartmentOf(Point p) const {
    const std::optional<std::uint32_t> ring = rings_.ringAround(p);
    return ring ? ringOwners_[*ring] : 0;
  }
  [[nodiscard]] std::vector<std::uint32_t> compartmentsOf(const Places& places) const;
  /// Of any but compartment 0.
  [[nodiscard]] const Box& boundsOf(std::size_t compartment) const { return boxes_.at(compartment - 1); }

  /// Whether a line of either kind passes between two points.
  [[nodiscard]] bool separates(Point a, Point b) const {
    return barriers_.separates(a, b) || breaklines_.separates(a, b);
  }
  /// To the nearest line of either kind.
  [[nodiscard]] double distanceFrom(Point p) const {
    return std::min(barriers_.nearest(p).distance, breaklines_.nearest(p).distance);
  }

  /// Gives a neighbourhood the strands that have some of its points on each side.
  void cut(Neighbourhood& near, const Monitor& monitor = {}, bool withBreaklines = true) const;

 private:
  /// Strokes that are cut into strands together, at each scale when that is first asked for. The barriers are
  /// one group, since they end on each other. Each breakline is a group, so that a scale that few patches
  /// have takes little memory.
  struct Group {
    std::span<const Stroke> strokes{};
    /// By the octave of their scale.
    std::map<int, StrandSet> strands{};
    std::mutex mutex{};
  };
  void setBreaklines(const std::vector<Path>& noded, const Monitor& monitor);
  [[nodiscard]] std::vector<const Strand*> strandsNear(const Neighbourhood& near, bool withBreaklines,
                                                       const Monitor& monitor) const;

  std::vector<Stroke> barrierStrokes_, breaklineStrokes_;
  SegmentIndex barriers_, breaklines_, rings_;
  std::vector<std::size_t> ringOwners_;
  std::vector<Box> boxes_;
  mutable Group barrierGroup_;
  mutable std::vector<Group> breaklineGroups_;
  /// Over the bounds of those.
  BoxTree breaklineTree_;
};

}  // namespace loft
