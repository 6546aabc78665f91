#include "simd/select.hpp"

#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/select.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace loft::simd::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<double, kRowStep>;

HWY_INLINE hn::Mask<Tag> inside(const Box& box, hn::Vec<Tag> x, hn::Vec<Tag> y) {
  const Tag tag;
  return hn::And(hn::And(hn::Ge(x, hn::Set(tag, box.west)), hn::Le(x, hn::Set(tag, box.east))),
                 hn::And(hn::Ge(y, hn::Set(tag, box.south)), hn::Le(y, hn::Set(tag, box.north))));
}

std::uint64_t selectBetweenOn(Points points, std::size_t readable, const Box& outer, const Box& inner) {
  const Tag tag;
  std::uint64_t selected = 0;
  std::size_t i = 0;
  for (; i < points.count && i + hn::Lanes(tag) <= readable; i += hn::Lanes(tag)) {
    const auto x = hn::LoadU(tag, points.x + i);
    const auto y = hn::LoadU(tag, points.y + i);
    std::array<std::uint8_t, 8> bits{};
    hn::StoreMaskBits(tag, hn::AndNot(inside(inner, x, y), inside(outer, x, y)), bits.data());
    selected |= std::uint64_t{bits[0]} << i;
  }
  for (; i < points.count; ++i) {
    const Point p{points.x[i], points.y[i]};
    if (outer.contains(p) && !inner.contains(p)) selected |= std::uint64_t{1} << i;
  }
  return points.count < 64 ? selected & ((std::uint64_t{1} << points.count) - 1) : selected;
}

}  // namespace loft::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace loft::simd {

HWY_EXPORT(selectBetweenOn);

std::uint64_t selectBetween(Points points, std::size_t readable, const Box& outer, const Box& inner) {
  return HWY_DYNAMIC_DISPATCH(selectBetweenOn)(points, readable, outer, inner);
}

}  // namespace loft::simd
#endif
