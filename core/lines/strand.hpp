#pragma once

#include "base/jet.hpp"
#include "lines/segments.hpp"

namespace loft {

/// A stretch of a line that runs roughly one way, and a function that is smooth everywhere but on it. That of
/// a barrier is 1 on one side and -1 on the other; that of a breakline is the distance from it.
class Strand {
 public:
  struct Shape {
    bool barrier = true;
    /// The direction that it runs in, as a unit vector.
    Point along{1, 0};
    /// The length over which the function dies out towards the first and the last vertex; 0 if it does not.
    std::array<double, 2> tapers{};
    /// If set, it is for the points of this compartment alone.
    std::optional<std::size_t> compartment{};
  };
  Strand(const Path& path, const Shape& shape);

  [[nodiscard]] bool isBarrier() const { return shape_.barrier; }
  [[nodiscard]] bool serves(std::size_t compartment) const {
    return shape_.compartment.value_or(compartment) == compartment;
  }
  [[nodiscard]] const Box& bounds() const { return bounds_; }
  [[nodiscard]] double distanceFrom(Point p) const { return segments_.nearest(local(p)).distance; }

  /// Confines the function to the side of another barrier that a point is on. That one must outlive this.
  void endOn(const Strand& host, Point ownSide) {
    hosts_.emplace_back(&host, host.side(ownSide) < 0 ? -1 : 1);
  }

  /// Positive on the left and negative on the right, falling to 0 beyond a tapered end.
  [[nodiscard]] double side(Point p) const;

  [[nodiscard]] double valueAt(Point p) const;
  [[nodiscard]] Jet jetAt(Point p) const;

 private:
  [[nodiscard]] Point local(Point p) const {
    const Point d{p.x - origin_.x, p.y - origin_.y};
    return {d.x * shape_.along.x + d.y * shape_.along.y, d.y * shape_.along.x - d.x * shape_.along.y};
  }
  /// These take local coordinates, and give derivatives along them.
  [[nodiscard]] double sign(Point at) const;
  [[nodiscard]] double envelope(Point at) const;
  [[nodiscard]] Jet envelopeJet(Point at) const;
  /// Without its hosts.
  [[nodiscard]] Jet ownJet(Point p) const;

  Shape shape_;
  Point origin_;
  Box bounds_;
  /// In local coordinates: x runs along it from its first vertex.
  SegmentIndex segments_;
  std::array<Point, 2> ends_{};
  std::vector<std::pair<const Strand*, double>> hosts_;
};

}  // namespace loft
