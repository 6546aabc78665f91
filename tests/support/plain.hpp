#pragma once

#include "support/samples.hpp"

/// Plain solutions that share no code with the product.
namespace loft::test {

using Real = long double;
struct Site {
  Real x, y, t = 0;
};
using PlainKernel = std::function<Real(Site, Site)>;
using PlainBasis = std::function<std::vector<Real>(Site)>;

/// Solves [A + diag(noise), B; B', 0] by elimination in extended precision, and evaluates at a level.
Function plainSpline(const Samples& samples, const PlainKernel& kernel, const PlainBasis& basis,
                     const std::vector<double>& noise = {}, double level = 0);

/// x^i y^j t^k for i < m, j < n, k < l.
PlainBasis tensorBasis(int m, int n, int l = 1);

/// v^k / k!, and the same of max(v, 0).
Real power(Real v, int k);
Real plusPower(Real v, int k);

/// Arthur's (3.12).
Real arthurKernel(const std::vector<Real>& lines, Real x, Real s);

/// The largest gap between a surface's derivatives and central differences of step h.
double derivativeError(const Surface& surface, const Places& places, double h);

}  // namespace loft::test
