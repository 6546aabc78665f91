#include "simd/kernels.hpp"

#include <bit>
#include <numbers>

#include "base/text.hpp"
#include "loft/surface.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "simd/vectors-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace loft::simd::HWY_NAMESPACE {

/// Keeps logarithms and quotients finite at r = 0.
constexpr double kTinySquare = 1e-60;

#if HWY_TARGET == HWY_AVX3 || HWY_TARGET == HWY_AVX3_DL
// AVX-512 estimates an inverse root to 14 bits. The binomial series of what that misses brings it to within
// two roundings, in a third to a half of the time that the divider takes. Highway 1.0 has no such estimate
// for doubles.
HWY_INLINE Vector roughInverseRoot(Vector s) { return Vector{_mm512_maskz_rsqrt14_pd(0xFF, s.raw)}; }

HWY_INLINE Vector squareRoot(Vector s) {
  const Vector inverse = roughInverseRoot(s);
  const Vector root = s * inverse;
  const Vector miss = hn::NegMulAdd(root, inverse, all(1));
  return hn::MulAdd(root * miss, hn::MulAdd(hn::MulAdd(miss, all(5.0 / 16), all(3.0 / 8)), miss, all(0.5)),
                    root);
}

/// s^(1/4), and s^(3/4).
template <int Quarters>
HWY_INLINE Vector quarterPower(Vector s) {
  const Vector inverse = roughInverseRoot(s * roughInverseRoot(s));
  const Vector squared = inverse * inverse;
  const Vector half = s * squared;
  const Vector miss = hn::NegMulAdd(half, squared, all(1));
  const Vector rough = (Quarters == 1 ? half : s) * inverse;
  // The series of (1 - miss)^-a.
  constexpr double kA = 1 - Quarters / 4.0;
  constexpr double kSecond = kA * (kA + 1) / 2;
  constexpr double kThird = kSecond * (kA + 2) / 3;
  const Vector tail =
      hn::MulAdd(hn::MulAdd(miss, all(kThird * (kA + 3) / 4), all(kThird)), miss, all(kSecond));
  return hn::MulAdd(rough * miss, hn::MulAdd(tail, miss, all(kA)), rough);
}
#else
HWY_INLINE Vector squareRoot(Vector s) { return hn::Sqrt(s); }

template <int Quarters>
HWY_INLINE Vector quarterPower(Vector s) {
  const Vector r = hn::Sqrt(s);
  return Quarters == 1 ? hn::Sqrt(r) : r * hn::Sqrt(r);
}
#endif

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
  const auto bits = hn::BitCast(kBits, s) + hn::Set(kBits, kOne - kRootOfHalf);
  const Vector e = hn::Or(hn::BitCast(kTag, hn::ShiftRight<kMantissaBits>(bits)), all(kWhole)) -
                   all(kWhole + (kOne >> kMantissaBits));
  const Vector m = hn::BitCast(kTag, hn::And(bits, hn::Set(kBits, (std::uint64_t{1} << kMantissaBits) - 1)) +
                                         hn::Set(kBits, kRootOfHalf));
  // log m = 2 artanh t, whose series has fallen below rounding after t^19.
  const Vector t = (m - all(1)) / (m + all(1));
  const Vector u = t * t;
  const Vector v = u * u;
  const auto pair = [&](int power)
                        HWY_ATTR { return hn::MulAdd(u, all(2.0 / (power + 2)), all(2.0 / power)); };
  const Vector series = hn::MulAdd(v * v, hn::MulAdd(v, hn::MulAdd(v, pair(17), pair(13)), pair(9)),
                                   hn::MulAdd(v, pair(5), pair(1)));
  return hn::MulAdd(e, all(std::numbers::ln2), t * series);
}

/// The polyharmonic kernel of the power `Twice` / 2, as a function of s = r^2.
template <int Twice>
HWY_INLINE Vector polyharmonic(Vector s) {
  if constexpr (Twice == 4) return s * logarithm(s);
  if constexpr (Twice == 8) return hn::Neg(s * s * logarithm(s));
  if constexpr (Twice == -16) return all(1) / (s * s * s * s);
  if constexpr (Twice == 1) return hn::Neg(quarterPower<1>(s));
  if constexpr (Twice == 2) return hn::Neg(squareRoot(s));
  if constexpr (Twice == 3) return hn::Neg(quarterPower<3>(s));
  if constexpr (Twice == 5) return s * quarterPower<1>(s);
  if constexpr (Twice == 6) return s * squareRoot(s);
  return hn::Neg(s * s * squareRoot(s));
}

/// A function of s with its first two derivatives.
struct Series {
  Vector value, first, second;
};

HWY_INLINE Series difference(const Series& a, const Series& b) {
  return {a.value - b.value, a.first - b.first, a.second - b.second};
}

/// At the tip, where a rough kernel has no derivatives, they count as zero.
template <int Twice>
HWY_INLINE Series polyharmonicSeries(Vector s) {
  const Vector value = polyharmonic<Twice>(s);
  const Vector inverse = hn::IfThenElseZero(hn::Gt(s, all(1e-24)), all(1) / s);
  // With h = power / 2: s f' = h f + c s^h, where c is the sign of the logarithm's term, or 0.
  const Vector extra = Twice == 4 ? s : Twice == 8 ? hn::Neg(s * s) : all(0);
  const Vector half = all(Twice / 4.0);
  const Vector first = hn::MulAdd(half, value, extra) * inverse;
  return {value, first, hn::MulAdd(half - all(1), first, half * extra * inverse) * inverse};
}

template <int Twice>
struct RadialOf {
  Vector core, range, reach;
  bool ranged, reaching;

  HWY_INLINE explicit RadialOf(const Radial& k)
      : core(all(square(k.core) + kTinySquare)),
        range(all(square(k.range))),
        reach(all(square(k.reach))),
        ranged(k.range > 0),
        reaching(k.reach > 0) {}

  HWY_INLINE Vector operator()(Vector x, Vector y, Vector siteX, Vector siteY) const {
    const Vector s = hn::MulAdd(x - siteX, x - siteX, (y - siteY) * (y - siteY));
    return reaching ? withRange(s) - withRange(s + reach) : withRange(s);
  }

  [[nodiscard]] HWY_INLINE Series series(Vector s) const {
    return reaching ? difference(seriesWithRange(s), seriesWithRange(s + reach)) : seriesWithRange(s);
  }

  [[nodiscard]] HWY_INLINE Vector withRange(Vector s) const {
    if (!ranged) return polyharmonic<Twice>(s + core);
    return polyharmonic<Twice>(s + core) - polyharmonic<Twice>(s + range);
  }

  [[nodiscard]] HWY_INLINE Series seriesWithRange(Vector s) const {
    if (!ranged) return polyharmonicSeries<Twice>(s + core);
    return difference(polyharmonicSeries<Twice>(s + core), polyharmonicSeries<Twice>(s + range));
  }
};

struct CubicOf {
  Vector lowShare, highShare;

  HWY_INLINE explicit CubicOf(double high) : lowShare(all((1 - high) / 6)), highShare(all(high / 6)) {}

  HWY_INLINE Vector operator()(Vector u, Vector v) const {
    const Vector a = hn::Min(u, v);
    const Vector b = hn::Max(u, v);
    const Vector low = hn::Max(a, all(0));
    const Vector high = hn::Max(all(1) - b, all(0));
    return hn::MulAdd(lowShare * low * low, hn::MulSub(all(3), b, low),
                      highShare * high * high * hn::MulSub(all(3), all(1) - a, high));
  }
};

struct BicubicOf {
  CubicOf alongX, alongY;

  HWY_INLINE Vector operator()(Vector x, Vector y, Vector siteX, Vector siteY) const {
    return alongX(x, siteX) * alongY(y, siteY);
  }
};

template <class Function>
HWY_INLINE void tabulate(const Function& kernel, Points rows, Points columns, bool lower, Block out) {
  for (std::size_t j = 0; j < columns.count; ++j) {
    const Vector x = all(columns.x[j]);
    const Vector y = all(columns.y[j]);
    for (std::size_t i = lower ? j / kRowStep * kRowStep : 0; i < rows.count; i += kLanes) {
      hn::StoreU(kernel(hn::LoadU(kTag, rows.x + i), hn::LoadU(kTag, rows.y + i), x, y), kTag, &out(i, j));
    }
  }
}

template <int Twice>
struct RadialTable {
  static void run(const Radial& kernel, Points rows, Points columns, bool lower, Block out) {
    tabulate(RadialOf<Twice>(kernel), rows, columns, lower, out);
  }
};

template <int Twice>
struct RadialValues {
  static void run(const Radial& radial, Points places, Points sites, const double* weights, Block out) {
    const RadialOf<Twice> kernel(radial);
    for (std::size_t i = 0; i < places.count; i += kLanes) {
      const Vector x = hn::LoadU(kTag, places.x + i);
      const Vector y = hn::LoadU(kTag, places.y + i);
      Vector sum = all(0);
      for (std::size_t j = 0; j < sites.count; ++j) {
        sum = hn::MulAdd(all(weights[j]), kernel(x, y, all(sites.x[j]), all(sites.y[j])), sum);
      }
      hn::StoreU(sum, kTag, &out(i, kValue));
    }
  }
};

template <int Twice>
struct RadialDerivatives {
  static void run(const Radial& radial, Points places, Points sites, const double* weights, Block out) {
    const RadialOf<Twice> kernel(radial);
    for (std::size_t i = 0; i < places.count; i += kLanes) {
      Vector sums[kPlanes];  // NOLINT(modernize-avoid-c-arrays): vectors lose attributes in templates
      for (Vector& sum : sums) sum = all(0);
      for (std::size_t j = 0; j < sites.count; ++j) {
        const Vector x = hn::LoadU(kTag, places.x + i) - all(sites.x[j]);
        const Vector y = hn::LoadU(kTag, places.y + i) - all(sites.y[j]);
        const Series f = kernel.series(hn::MulAdd(x, x, y * y));
        const Vector first = all(2 * weights[j]) * f.first;
        const Vector second = all(4 * weights[j]) * f.second;
        sums[kValue] = hn::MulAdd(all(weights[j]), f.value, sums[kValue]);
        sums[kDx] = hn::MulAdd(first, x, sums[kDx]);
        sums[kDy] = hn::MulAdd(first, y, sums[kDy]);
        sums[kDxx] = sums[kDxx] + hn::MulAdd(second, x * x, first);
        sums[kDxy] = hn::MulAdd(second, x * y, sums[kDxy]);
        sums[kDyy] = sums[kDyy] + hn::MulAdd(second, y * y, first);
      }
      for (std::size_t plane = 0; plane < kPlanes; ++plane) hn::StoreU(sums[plane], kTag, &out(i, plane));
    }
  }
};

template <template <int> class Job, class... Arguments>
void forPower(const Radial& kernel, Arguments... arguments) {
  switch (static_cast<int>(2 * kernel.power)) {
    case -16:
      return Job<-16>::run(kernel, arguments...);
    case 1:
      return Job<1>::run(kernel, arguments...);
    case 2:
      return Job<2>::run(kernel, arguments...);
    case 3:
      return Job<3>::run(kernel, arguments...);
    case 4:
      return Job<4>::run(kernel, arguments...);
    case 5:
      return Job<5>::run(kernel, arguments...);
    case 6:
      return Job<6>::run(kernel, arguments...);
    case 8:
      return Job<8>::run(kernel, arguments...);
    case 10:
      return Job<10>::run(kernel, arguments...);
    default:
      throw Error(text("There is no radial kernel of power ", kernel.power, "."));
  }
}

void radialTableOn(const Radial& kernel, Points rows, Points columns, bool lower, Block out) {
  forPower<RadialTable>(kernel, rows, columns, lower, out);
}

void radialSumOn(const Radial& kernel, Points places, Points sites, const double* weights, bool derivatives,
                 Block out) {
  if (derivatives) return forPower<RadialDerivatives>(kernel, places, sites, weights, out);
  forPower<RadialValues>(kernel, places, sites, weights, out);
}

void bicubicTableOn(const Bicubic& kernel, Points rows, Points columns, bool lower, Block out) {
  tabulate(BicubicOf{CubicOf(kernel.highX), CubicOf(kernel.highY)}, rows, columns, lower, out);
}

void cubicTableOn(double high, const double* rows, std::size_t rowCount, const double* columns,
                  std::size_t columnCount, Block out) {
  const CubicOf factor(high);
  for (std::size_t j = 0; j < columnCount; ++j) {
    for (std::size_t i = 0; i < rowCount; i += kLanes) {
      hn::StoreU(factor(hn::LoadU(kTag, rows + i), all(columns[j])), kTag, &out(i, j));
    }
  }
}

}  // namespace loft::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace loft::simd {

HWY_EXPORT(radialTableOn);
HWY_EXPORT(radialSumOn);
HWY_EXPORT(bicubicTableOn);
HWY_EXPORT(cubicTableOn);

void table(const Radial& kernel, Points rows, Points columns, bool lower, Block out) {
  HWY_DYNAMIC_DISPATCH(radialTableOn)(kernel, rows, columns, lower, out);
}

void table(const Bicubic& kernel, Points rows, Points columns, bool lower, Block out) {
  HWY_DYNAMIC_DISPATCH(bicubicTableOn)(kernel, rows, columns, lower, out);
}

void cubicTable(double high, const double* rows, std::size_t rowCount, const double* columns,
                std::size_t columnCount, Block out) {
  HWY_DYNAMIC_DISPATCH(cubicTableOn)(high, rows, rowCount, columns, columnCount, out);
}

void radialSum(const Radial& kernel, Points places, Points sites, const double* weights, bool derivatives,
               Block out) {
  HWY_DYNAMIC_DISPATCH(radialSumOn)(kernel, places, sites, weights, derivatives, out);
}

}  // namespace loft::simd
#endif
