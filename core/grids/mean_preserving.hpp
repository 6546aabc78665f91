#pragma once

#include "grids/cells.hpp"

namespace loft {

/// Kobza and Mlčák's families of boundary conditions.
enum class MeanBoundary { Natural, MeansAndCorners, MeansAndSlopes, ValuesAndSlopes };

struct MeanPreservingOptions {
  /// The cells hold totals. So do the pixels then, and at a point the surface is a total per unit of area.
  bool totals = false;
  MeanBoundary boundary = MeanBoundary::Natural;
  /// The boundary's data, in the cells' units: from this surface, else this constant, else the outermost
  /// cells.
  SurfacePtr boundarySurface{};
  std::optional<double> boundaryValue{};
  bool nonNegative = false;
  /// A pixel is the value at its centre, not the mean over it.
  bool atCentres = false;
  /// y is latitude in degrees. The spline is then one in its sine, which measures area; the unit of area is
  /// m2.
  bool degrees = false;
  /// As in Graticule.
  double bodyScale = 1;
};

/// The biquadratic spline that has each cell's mean (algorithm BQSIMV). It has no value outside the cells
/// that have data, and a pixel counts only its part within them.
SurfacePtr fitMeanPreserving(Cells cells, const MeanPreservingOptions& options);

}  // namespace loft
