#pragma once

#include <cstdint>

#include "loft/geometry.hpp"
#include "simd/kernels.hpp"

namespace loft::simd {

/// Bit i tells whether point i of at most 64 is in `outer` but not in `inner`. It reads `readable` points
/// at the most, so they need no padding.
std::uint64_t selectBetween(Points points, std::size_t readable, const Box& outer, const Box& inner);

}  // namespace loft::simd
