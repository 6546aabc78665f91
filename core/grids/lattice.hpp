#pragma once

#include "grids/cells.hpp"
#include "loft/samples.hpp"

namespace loft {

/// The rectilinear lattice that some points lie on.
struct Lattice {
  std::vector<double> xs{}, ys{};
  /// For each sample, row * xs.size() + column.
  std::vector<std::size_t> nodes{};

  /// A column of the samples, row by row from the south, with NaN at nodes that have no sample.
  [[nodiscard]] std::vector<double> arrange(const std::vector<double>& column) const;
};

/// Groups coordinates that differ by rounding into lines. Throws, naming a missing node,
/// if the samples are on fewer than `leastShare` of the nodes.
Lattice recogniseLattice(const Samples& samples, double leastShare, const Monitor& monitor);

/// Cells with these centres. Where the spacing is uneven the sizes are not determined: they are the evenest
/// that keep each point at a centre, or else the edges lie midway.
Cells cellsAround(const Samples& centres, const Monitor& monitor);

/// Throws unless each rectangle is one cell of a common lattice. Cells that none covers have no data.
Cells cellsOf(const std::vector<Box>& rectangles, const std::vector<double>& values);

}  // namespace loft
