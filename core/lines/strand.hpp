#pragma once

#include "base/jet.hpp"
#include "lines/segments.hpp"
#include "simd/line_terms.hpp"
#include "simd/polyline.hpp"

namespace loft {

/// Places of the map as two columns, padded for the SIMD routines.
class PlaceColumns {
 public:
  template <class Place>
  PlaceColumns(std::size_t count, const Place& place) : count_(count), columns_(count, 2) {
    for (std::size_t i = 0; i < count; ++i) {
      const Point p = place(i);
      columns_(i, 0) = p.x;
      columns_(i, 1) = p.y;
    }
  }
  explicit PlaceColumns(Point p) : PlaceColumns(1, [p](std::size_t /*only*/) { return p; }) {}

  [[nodiscard]] std::size_t size() const { return count_; }
  [[nodiscard]] Point operator[](std::size_t i) const { return {columns_(i, 0), columns_(i, 1)}; }
  [[nodiscard]] simd::Points view() const { return {columns_.column(0), columns_.column(1), count_}; }

 private:
  std::size_t count_;
  Matrix columns_;
};

/// A stretch of a line that runs roughly one way, and a function that is smooth everywhere but on that
/// stretch. A barrier's function is 1 on one side and -1 on the other; a breakline's is the distance from it.
/// They are the enrichment functions of the extended finite element method (Moes, Dolbow and Belytschko, A
/// finite element method for crack growth without remeshing).
class Strand {
 public:
  struct Shape {
    bool barrier = true;
    /// The strand's direction, as a unit vector.
    Point along{1, 0};
    /// The length over which the function dies out towards the first and the last vertex; 0 if it does not.
    std::array<double, 2> tapers{};
    /// If set, the strand is for the points of this compartment alone.
    std::optional<std::size_t> compartment{};
  };
  Strand(const Path& path, const Shape& shape);

  [[nodiscard]] bool isBarrier() const { return shape_.barrier; }
  [[nodiscard]] bool serves(std::size_t compartment) const {
    return shape_.compartment.value_or(compartment) == compartment;
  }
  [[nodiscard]] const Box& bounds() const { return bounds_; }
  [[nodiscard]] double distanceFrom(Point p) const;

  /// Confines the function to the side of another barrier that a point is on. That one must outlive this.
  void endOn(const Strand& host, Point ownSide) {
    hosts_.emplace_back(&host, host.side(ownSide) < 0 ? -1 : 1);
  }

  /// Positive on the left and negative on the right, falling to 0 beyond a tapered end.
  [[nodiscard]] double side(Point p) const;

  /// These write a number for each place, and padding up to a multiple of kRowStep.
  void sides(const PlaceColumns& places, double* out) const;
  void values(const PlaceColumns& places, double* out) const;

  [[nodiscard]] std::vector<Jet> jets(const PlaceColumns& places) const;

 private:
  /// The local x runs along the strand from its first vertex.
  [[nodiscard]] Point local(Point p) const {
    const Point d{p.x - origin_.x, p.y - origin_.y};
    return {d.x * shape_.along.x + d.y * shape_.along.y, d.y * shape_.along.x - d.x * shape_.along.y};
  }
  [[nodiscard]] PlaceColumns local(const PlaceColumns& places) const {
    return {places.size(), [&](std::size_t i) { return local(places[i]); }};
  }
  /// These take local coordinates, and give derivatives along them.
  void signs(const PlaceColumns& at, double* out) const;
  void multiplyByTapers(const PlaceColumns& at, double* values) const;
  [[nodiscard]] Jet distanceJet(Point at, std::size_t nearestEdge) const;
  /// The jets before the function is confined by endOn().
  [[nodiscard]] std::vector<Jet> ownJets(const PlaceColumns& places) const;

  Shape shape_;
  Point origin_;
  Box bounds_;
  /// All in local coordinates.
  simd::Polyline line_;
  std::array<Point, 2> ends_{};
  std::vector<simd::EndTaper> tapers_;
  /// The barriers that this strand ends on, each with the sign of the side that it comes from.
  std::vector<std::pair<const Strand*, double>> hosts_;
};

/// The strands that pass between some points.
struct Cut {
  /// The barriers come first.
  std::vector<const Strand*> strands{};
  std::size_t barriers = 0;
  /// A column for each, with its function at the points.
  Matrix values{};
};

}  // namespace loft
