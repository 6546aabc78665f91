// Roots and logarithms of vectors. Highway includes it again for each instruction set.
#if defined(LOFT_SIMD_FUNCTIONS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef LOFT_SIMD_FUNCTIONS_INL
#undef LOFT_SIMD_FUNCTIONS_INL
#else
#define LOFT_SIMD_FUNCTIONS_INL
#endif

#include <array>
#include <bit>
#include <numbers>

#include "simd/vectors-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace loft::simd::HWY_NAMESPACE {

/// The terms `First` to `Last` of the series of (1 - miss)^(-Quarters / 4), over miss^First.
template <int Quarters, int First, int Last>
HWY_INLINE Vector binomialTerms(Vector miss) {
  constexpr double kCoefficient = [] {
    double product = 1;
    for (int k = 0; k < First; ++k) product *= (Quarters / 4.0 + k) / (k + 1);
    return product;
  }();
  if constexpr (First == Last) {
    return all(kCoefficient);
  } else {
    return hn::MulAdd(binomialTerms<Quarters, First + 1, Last>(miss), miss, all(kCoefficient));
  }
}

/// s^(Quarters / 4) from an estimate of s^(-1/4), with so many terms of the series of what that misses.
template <int Quarters, int Terms>
HWY_INLINE Vector refinedQuarterPower(Vector s, Vector inverse) {
  const Vector squared = inverse * inverse;
  const Vector half = s * squared;
  const Vector miss = hn::NegMulAdd(half, squared, all(1));
  const Vector rough = (Quarters == 1 ? half : s) * inverse;
  return hn::MulAdd(rough * miss, binomialTerms<4 - Quarters, 1, Terms>(miss), rough);
}

#if HWY_TARGET == HWY_AVX3 || HWY_TARGET == HWY_AVX3_DL
// AVX-512 estimates an inverse root to 14 bits. Three or four terms bring that to within two roundings, in a
// third to a half of the time that the divider takes. Highway 1.0 has no such estimate for doubles.
HWY_INLINE Vector roughInverseRoot(Vector s) { return Vector{_mm512_maskz_rsqrt14_pd(0xFF, s.raw)}; }

HWY_INLINE Vector squareRoot(Vector s) {
  const Vector inverse = roughInverseRoot(s);
  const Vector root = s * inverse;
  const Vector miss = hn::NegMulAdd(root, inverse, all(1));
  return hn::MulAdd(root * miss, binomialTerms<2, 1, 3>(miss), root);
}

/// s^(1/4), and s^(3/4).
template <int Quarters, bool Second>
HWY_INLINE Vector quarterPower(Vector s) {
  return refinedQuarterPower<Quarters, 4>(s, roughInverseRoot(s * roughInverseRoot(s)));
}

/// For the middle of each sixteenth of the way from 1 to 2: its inverse, and then its logarithm. It is a
/// constant, since no code for this instruction set may run before the processor is known.
alignas(64) inline constexpr std::array<double, 32> kLogarithmTable = [] {
  std::array<double, 32> table{};
  for (std::size_t j = 0; j < table.size() / 2; ++j) {
    table[j] = 32 / (33 + 2 * static_cast<double>(j));
    // The series of 2 artanh t, from its last term on.
    const double t = (1 - table[j]) / (1 + table[j]);
    double series = 0;
    for (int power = 39; power > 0; power -= 2) series = series * t * t + 2.0 / power;
    table[table.size() / 2 + j] = t * series;
  }
  return table;
}();

/// Of a positive number, to within two roundings of it or of 1. It needs no division: Tang, Table-driven
/// implementation of the logarithm function in IEEE floating-point arithmetic.
HWY_INLINE Vector logarithm(Vector s) {
  constexpr int kBitsBelowSixteenths = 48;
  const Vector mantissa{_mm512_maskz_getmant_pd(0xFF, s.raw, _MM_MANT_NORM_1_2, _MM_MANT_SIGN_zero)};
  const __m512i sixteenth = _mm512_maskz_srli_epi64(0xFF, _mm512_castpd_si512(s.raw), kBitsBelowSixteenths);
  const auto lookUp = [&](const double* table) HWY_ATTR {
    return Vector{
        _mm512_permutex2var_pd(hn::Load(kTag, table).raw, sixteenth, hn::Load(kTag, table + kLanes).raw)};
  };
  // The series of log(1 + t) has fallen below rounding after t^9.
  const Vector t = hn::MulSub(mantissa, lookUp(kLogarithmTable.data()), all(1));
  const Vector u = t * t;
  const auto pair = [&](int power)
                        HWY_ATTR { return hn::MulAdd(t, all(1.0 / (power + 1)), all(-1.0 / power)); };
  const Vector series = hn::MulAdd(u, hn::MulAdd(u, hn::MulAdd(u, pair(8), pair(6)), pair(4)), pair(2));
  const Vector exponent{_mm512_maskz_getexp_pd(0xFF, s.raw)};
  return hn::MulAdd(exponent, all(std::numbers::ln2), lookUp(&kLogarithmTable[2 * kLanes])) +
         hn::MulAdd(u, series, t);
}
#else
HWY_INLINE Vector squareRoot(Vector s) { return hn::Sqrt(s); }

/// While the divider is busy with one power, AVX2 can make a `Second` in about the same time, from an
/// estimate of 11 bits and five terms. That s must be within the range of floats.
template <int Quarters, bool Second>
HWY_INLINE Vector quarterPower(Vector s) {
#if HWY_TARGET == HWY_AVX2
  if constexpr (Second) {
    const auto floats = hn::DemoteTo(hn::Rebind<float, Tag>(), s);
    return refinedQuarterPower<Quarters, 5>(
        s,
        hn::PromoteTo(kTag, hn::ApproximateReciprocalSqrt(floats * hn::ApproximateReciprocalSqrt(floats))));
  }
#endif
  const Vector r = hn::Sqrt(s);
  return Quarters == 1 ? hn::Sqrt(r) : r * hn::Sqrt(r);
}

/// Of a normal, positive number, to within two roundings. Highway's also takes subnormal ones, and converts
/// integers as only AVX-512 can do quickly; this takes two thirds of its time.
HWY_INLINE Vector logarithm(Vector s) {
  constexpr hn::RebindToUnsigned<Tag> kBits;
  constexpr int kMantissaBits = 52;
  constexpr auto kRootOfHalf = std::bit_cast<std::uint64_t>(std::numbers::sqrt2 / 2);
  constexpr auto kOne = std::bit_cast<std::uint64_t>(1.0);
  // An integer in the last bits of this is added to it.
  constexpr double kWhole = 0x1p52;
  // s = m 2^e, with m between the roots of 1/2 and 2.
  const auto exponent =
      hn::ShiftRight<kMantissaBits>(hn::BitCast(kBits, s) + hn::Set(kBits, kOne - kRootOfHalf));
  const Vector e = hn::Or(hn::BitCast(kTag, exponent), all(kWhole)) - all(kWhole + (kOne >> kMantissaBits));
  const Vector power = hn::BitCast(kTag, hn::ShiftLeft<kMantissaBits>(exponent));
  // log m = 2 artanh t. The polynomial in t^2 interpolates 2 artanh(t) / t at 0 and at seven Chebyshev nodes.
  constexpr std::array kTerms{2.0,
                              0.666666666666667,
                              0.39999999999899505,
                              0.28571428625975487,
                              0.2222221113479508,
                              0.18182889125261723,
                              0.15331721600556042,
                              0.14616449685043403};
  const Vector t = (s - power) / (s + power);
  const Vector u = t * t;
  const Vector v = u * u;
  const auto pair = [&](std::size_t k) HWY_ATTR { return hn::MulAdd(u, all(kTerms[k + 1]), all(kTerms[k])); };
  const Vector series = hn::MulAdd(v * v, hn::MulAdd(v, pair(6), pair(4)), hn::MulAdd(v, pair(2), pair(0)));
  return hn::MulAdd(t, series, e * all(std::numbers::ln2));
}
#endif

}  // namespace loft::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
