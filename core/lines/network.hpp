#pragma once

#include <map>
#include <memory>
#include <mutex>

#include "analysis/region.hpp"
#include "lines/strand_set.hpp"
#include "points/merge.hpp"

namespace loft {

struct Neighbourhood;

/// A breakline with a value at each vertex.
struct ValuedLine {
  Path path{};
  std::vector<double> values{};

  /// Appends a vertex, unless it repeats the last.
  void extend(Point p, double value) {
    if (!path.empty() && distanceBetween(p, path.back()) == 0) return;
    path.push_back(p);
    values.push_back(value);
  }
};

/// Where breaklines meet with different values.
struct Conflict {
  Point at{};
  double low = 0, high = 0;
};

std::vector<Path> pathsOf(const std::vector<ValuedLine>& lines);
Box boundsOf(std::span<const ValuedLine> lines);

/// Barriers and breaklines, as a noder leaves them.
struct NodedLines {
  /// The lines of each kind meet at their ends only, and have two vertices or more, none of them repeated.
  std::vector<Path> barriers{}, breaklines{};
  /// The areas that the barriers enclose. All else is one more compartment.
  std::vector<Region> compartments{};
  /// Those of the breaklines that have values, as they were given.
  std::vector<ValuedLine> valued{};
};

/// What a fit asks about barriers and breaklines.
class Linework {
 public:
  /// `data` is the box of the points. A barrier that ends outside it has no tip among them.
  Linework(NodedLines lines, const Box& data);

  [[nodiscard]] bool hasBarriers() const { return !barrierStrokes_.empty(); }
  [[nodiscard]] bool hasBreaklines() const { return !breaklineStrokes_.empty(); }
  [[nodiscard]] const std::vector<ValuedLine>& valued() const { return valued_; }
  /// The largest difference first.
  [[nodiscard]] const std::vector<Conflict>& conflicts() const { return conflicts_; }
  [[nodiscard]] const SegmentIndex& valuedSegments() const { return valuedSegments_; }
  [[nodiscard]] const SegmentIndex& barriers() const { return barriers_; }
  [[nodiscard]] const SegmentIndex& breaklines() const { return breaklines_; }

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
  [[nodiscard]] double distanceFrom(Point p) const {
    return std::min(barriers_.nearest(p).distance, breaklines_.nearest(p).distance);
  }

  /// For merging duplicates. It must not outlive this.
  [[nodiscard]] Separation separation() const {
    return [this](Point a, Point b) { return distanceBetween(a, b) > 0 && barriers_.separates(a, b); };
  }

  /// Gives a neighbourhood the strands that have some of its points on each side: those of barriers, and
  /// perhaps of breaklines.
  void cut(Neighbourhood& near, bool withBreaklines = true) const;

 private:
  [[nodiscard]] const StrandSet& strandsAt(double radius) const;

  std::vector<Stroke> barrierStrokes_, breaklineStrokes_;
  std::vector<ValuedLine> valued_;
  SegmentIndex valuedSegments_, barriers_, breaklines_, rings_;
  std::vector<Conflict> conflicts_;
  std::vector<std::size_t> ringOwners_;
  std::vector<Box> boxes_;
  /// By the octave of their scale, made when first asked for.
  mutable std::map<int, StrandSet> strands_;
  mutable std::mutex mutex_;
};

}  // namespace loft
