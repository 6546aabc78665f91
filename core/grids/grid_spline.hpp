#pragma once

#include "grids/cells.hpp"
#include "loft/samples.hpp"

/// Arthur's tensor-product natural splines of degree (2m - 1, 2n - 1).
namespace loft {

struct GridSplineOptions {
  /// m and n, 1 to 4. An axis with fewer knots takes their number.
  int orderX = 2;
  int orderY = 2;
  /// For a cubic axis: 0 is the plain cubic, and large values near the straight line.
  double tension = 0;
};

/// Through samples that fill a rectilinear lattice. dx may be given on whole columns, dy on whole rows, and
/// dxy at all or none of their crossings.
SurfacePtr fitGridSpline(const Samples& samples, const GridSplineOptions& options,
                         const Monitor& monitor = {});

/// The natural bicubic spline through values at all crossings of ascending `xs` and `ys`, row by row.
SurfacePtr bicubicThrough(std::vector<double> xs, std::vector<double> ys, std::vector<double> values);

/// Through the centres of cells. It has no value in cells without data, or outside the grid.
SurfacePtr resample(Cells cells, const GridSplineOptions& options);

}  // namespace loft
