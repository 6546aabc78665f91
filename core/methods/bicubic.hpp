#pragma once

#include <array>

#include "kernels/product.hpp"
#include "loft/scattered.hpp"
#include "patches/neighbourhood.hpp"

namespace loft {

inline constexpr std::array<const char*, 4> kTypeNames{"I", "II", "III", "IV"};

inline simd::Bicubic shapeOf(BoundaryType type) {
  return {type == BoundaryType::III || type == BoundaryType::IV ? 1.0 : 0.0,
          type == BoundaryType::II || type == BoundaryType::IV ? 1.0 : 0.0};
}

/// Xu finds it best to anchor where points are sparse. Each edge's share of the blend grows with the room
/// between the patch and the far side of its points, so a patch at the rim of the data is anchored inland.
simd::Bicubic blendFor(const Box& footprint, const Box& points);

/// The element of one type, or a blend, on the neighbourhood's box grown by `margin` times its size.
Design bicubicElement(const Neighbourhood& near, std::optional<BoundaryType> type, double margin);

}  // namespace loft
