// The vectors of the routines in this folder. Highway includes it again for each instruction set.
#if defined(LOFT_SIMD_VECTORS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef LOFT_SIMD_VECTORS_INL
#undef LOFT_SIMD_VECTORS_INL
#else
#define LOFT_SIMD_VECTORS_INL
#endif

#include <hwy/highway.h>

#include "simd/matrix.hpp"

HWY_BEFORE_NAMESPACE();
namespace loft::simd::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<double, kRowStep>;
using Vector = hn::Vec<Tag>;
inline constexpr Tag kTag;
inline constexpr std::size_t kLanes = hn::MaxLanes(kTag);

HWY_INLINE Vector all(double value) { return hn::Set(kTag, value); }

}  // namespace loft::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
