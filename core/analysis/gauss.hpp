#pragma once

#include <array>

namespace loft {

/// The five-point Gauss-Legendre rule on [0, 1], exact up to degree 9.
inline constexpr std::size_t kGaussCount = 5;
inline constexpr std::array<double, kGaussCount> kGaussNodes{0.046910077030668004, 0.23076534494715845, 0.5,
                                                             0.76923465505284155, 0.953089922969332};
inline constexpr std::array<double, kGaussCount> kGaussWeights{
    0.11846344252809454, 0.23931433524968324, 0.28444444444444444, 0.23931433524968324, 0.11846344252809454};

}  // namespace loft
