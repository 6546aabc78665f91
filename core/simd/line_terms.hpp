#pragma once

#include "base/jet.hpp"
#include "simd/kernels.hpp"

/// The loops of lines/strand.hpp and lines/line_kernel.hpp, which have the formulas.
namespace loft::simd {

/// How a strand's function dies out towards an end.
struct EndTaper {
  Point end{};
  /// 1 if the strand lies towards greater x from there, and else -1.
  double way = 1;
  double width = 1;
};
/// The factor is sqrt((r + x) / (2 hypot(r, width))) at the distance r from the end, of which x is along the
/// strand. It tends to 1 along the strand, and is 0 straight ahead of the end. Near the end it is sqrt(r)
/// cos(angle / 2), as the displacement round the tip of a crack is.
void multiplyByTaper(const EndTaper& taper, Points places, double* values);

/// Of `angle` times each value.
void cosinesAndSines(double angle, const double* values, std::size_t count, double* cosines, double* sines);

/// Multiplies the jet in each of `count` rows by that of the cosine of `angle` less the row's own angle,
/// which is given by its cosine and sine.
void multiplyByCosine(const Jet& angle, const double* cosines, const double* sines, std::size_t count,
                      Block jets);

/// What a kernel with lines knows of some sites.
struct LineFeatures {
  /// A column for each strand, and for each of the first few, which are barriers.
  Block values{}, cosines{}, sines{};
  /// The coordinates of the polynomial kernel.
  Points at{};
};

/// table(i, j) *= shared + (1 - shared) prod_c (cosines(i, c) cosines(j, c) + sines(i, c) sines(j, c)).
void divideTable(const LineFeatures& rows, const LineFeatures& columns, std::size_t barriers, double shared,
                 bool lower, Block table);

/// table(i, j) += e(at[i] . at[j]) sum_c values(i, c) values(j, c), with e the exponential's series up to the
/// fourth power.
void addLineProducts(const LineFeatures& rows, const LineFeatures& columns, std::size_t strands, bool lower,
                     Block table);

}  // namespace loft::simd
