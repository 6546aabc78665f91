#include "simd/steps.hpp"

#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/steps.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include <hwy/contrib/math/math-inl.h>

#include "simd/vectors-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace loft::simd::HWY_NAMESPACE {

void addStepOn(double height, double middle, double width, std::span<const double> values, double* out) {
  // The exponential of so much is beyond rounding beside 1.
  constexpr double kLevel = 40;
  const auto add = [&](const double* from, double* to) HWY_ATTR {
    const Vector twice = (hn::LoadU(kTag, from) - all(middle)) * all(2 / width);
    const Vector known = hn::IfThenElseZero(hn::Eq(twice, twice), twice);
    const Vector power = hn::Exp(kTag, hn::Min(hn::Max(known, all(-kLevel)), all(kLevel)));
    hn::StoreU(hn::MulAdd(all(height), all(1) - all(2) / (all(1) + power), hn::LoadU(kTag, to)), kTag, to);
  };
  const std::size_t whole = values.size() / kLanes * kLanes;
  for (std::size_t i = 0; i < whole; i += kLanes) add(&values[i], out + i);
  std::array<double, kLanes> rest{};
  std::array<double, kLanes> sums{};
  std::ranges::copy(values.subspan(whole), rest.begin());
  std::copy(out + whole, out + values.size(), sums.begin());
  add(rest.data(), sums.data());
  std::copy_n(sums.begin(), values.size() - whole, out + whole);
}

}  // namespace loft::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace loft::simd {

HWY_EXPORT(addStepOn);

void addStep(double height, double middle, double width, std::span<const double> values, double* out) {
  HWY_DYNAMIC_DISPATCH(addStepOn)(height, middle, width, values, out);
}

}  // namespace loft::simd
#endif
