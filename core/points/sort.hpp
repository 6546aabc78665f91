#pragma once

#include <array>

#include "loft/samples.hpp"
#include "points/point_index.hpp"

namespace loft {

/// Every column of Samples, in the order that breaks ties in sorting.
inline constexpr std::array kSampleColumns{
    &Samples::x,  &Samples::y,   &Samples::level, &Samples::z,     &Samples::sigma, &Samples::dx,
    &Samples::dy, &Samples::dxy, &Samples::id,    &Samples::group, &Samples::lower, &Samples::upper};

/// Puts the samples in Morton order, the same whatever order they came in.
void sortSamples(Samples& samples, const MortonCurve& curve, const Monitor& monitor);

}  // namespace loft
