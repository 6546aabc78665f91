#pragma once

#include <span>

namespace loft::simd {

/// out[i] += height tanh((values[i] - middle) / width). Neither needs padding. Where a value is NaN, nothing
/// is added.
void addStep(double height, double middle, double width, std::span<const double> values, double* out);

}  // namespace loft::simd
