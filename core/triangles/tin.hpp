#pragma once

#include <vector>

#include "loft/lines.hpp"
#include "triangles/triangulation.hpp"

namespace loft {

/// The triangulated irregular network of points and strings, as CAD makes it: the constrained Delaunay
/// triangulation of the points and the strings' own vertices.
class Tin {
 public:
  using Index = Triangulation::Index;
  /// A point is no vertex if it lies within `onString` of a string. Where strings cross, they get a vertex
  /// with the mean of their values. Each string must have values.
  Tin(const Samples& points, const std::vector<Breakline>& strings, double onString, const Monitor& monitor);

  [[nodiscard]] const Triangulation& mesh() const { return mesh_; }
  [[nodiscard]] std::size_t size() const { return vertices_.samples.size(); }
  [[nodiscard]] Point position(Index vertex) const { return vertices_.samples.position(vertex); }
  [[nodiscard]] double value(Index vertex) const { return vertices_.samples.z[vertex]; }

  /// Where a vertex has come from: its index among the points, or that of its string.
  struct Origin {
    bool onString = false;
    std::size_t index = 0;
  };
  [[nodiscard]] Origin origin(Index vertex) const { return vertices_.origins[vertex]; }

 private:
  struct Vertices {
    Vertices(const Samples& points, const std::vector<Breakline>& strings, double onString,
             const Monitor& monitor);

    Samples samples;
    std::vector<Origin> origins;
    std::vector<std::pair<Index, Index>> sides;
  };

  Vertices vertices_;
  Triangulation mesh_;
};

}  // namespace loft
