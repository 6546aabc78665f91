#include "simd/kernels.hpp"

#include "base/text.hpp"
#include "loft/surface.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "simd/functions-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace loft::simd::HWY_NAMESPACE {

/// Keeps logarithms and quotients finite at r = 0.
constexpr double kTinySquare = 1e-60;

/// The polyharmonic kernel of the power `Twice` / 2, as a function of s = r^2. See quarterPower() for
/// `Second`.
template <int Twice, bool Second = false>
HWY_INLINE Vector polyharmonic(Vector s) {
  if constexpr (Twice == 4) return s * logarithm(s);
  if constexpr (Twice == 8) return hn::Neg(s * s * logarithm(s));
  if constexpr (Twice == -16) return all(1) / (s * s * s * s);
  if constexpr (Twice == 1) return hn::Neg(quarterPower<1, Second>(s));
  if constexpr (Twice == 2) return hn::Neg(squareRoot(s));
  if constexpr (Twice == 3) return hn::Neg(quarterPower<3, Second>(s));
  if constexpr (Twice == 5) return s * quarterPower<1, Second>(s);
  if constexpr (Twice == 6) return s * squareRoot(s);
  return hn::Neg(s * s * squareRoot(s));
}

/// A function of s with its first two derivatives.
struct Series {
  Vector value, first, second;
};

HWY_INLINE Series operator-(const Series& a, const Series& b) {
  return {a.value - b.value, a.first - b.first, a.second - b.second};
}

/// At the tip, where a rough kernel has no derivatives, they count as zero.
template <int Twice, bool Second = false>
HWY_INLINE Series polyharmonicSeries(Vector s) {
  const Vector value = polyharmonic<Twice, Second>(s);
  const Vector inverse = hn::IfThenElseZero(hn::Gt(s, all(1e-24)), all(1) / s);
  // With h = power / 2: s f' = h f + c s^h, where c is the sign of the logarithm's term, or 0.
  constexpr double kHalf = Twice / 4.0;
  if constexpr (Twice == 4 || Twice == 8) {
    const Vector extra = Twice == 4 ? s : hn::Neg(s * s);
    const Vector first = hn::MulAdd(all(kHalf), value, extra) * inverse;
    return {value, first, Twice == 4 ? inverse : (first - all(2) * s) * inverse};
  }
  const Vector first = all(kHalf) * value * inverse;
  return {value, first, all(kHalf - 1) * inverse * first};
}

/// The first derivative alone, which from the thin plate on needs no division.
template <int Twice, bool Second = false>
HWY_INLINE Vector polyharmonicSlope(Vector s) {
  if constexpr (Twice == 4) return logarithm(s) + all(1);
  if constexpr (Twice == 5) return all(Twice / 4.0) * quarterPower<1, Second>(s);
  if constexpr (Twice == 6) return all(Twice / 4.0) * squareRoot(s);
  return polyharmonicSeries<Twice, Second>(s).first;
}

enum class Part : std::uint8_t { Value, Slope, All };

/// What is known of a kernel's terms when a loop is compiled. A loop that asks at each step runs out of
/// registers.
enum class Terms : std::uint8_t { One, WithRange, Any };

template <int Twice, Terms Known = Terms::Any>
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
    return at<Part::Value>(hn::MulAdd(x - siteX, x - siteX, (y - siteY) * (y - siteY)));
  }

  /// As a function of s = r^2.
  template <Part Wanted>
  [[nodiscard]] HWY_INLINE auto at(Vector s) const {
    if (Known != Terms::Any || !reaching) return withRange<Wanted>(s);
    // Without a range, the reach's term can be the second.
    if (!ranged) return term<Wanted, false>(s + core) - term<Wanted, true>(s + reach + core);
    return withRange<Wanted>(s) - withRange<Wanted>(s + reach);
  }

 private:
  template <Part Wanted>
  [[nodiscard]] HWY_INLINE auto withRange(Vector s) const {
    if (Known == Terms::Any ? !ranged : Known == Terms::One) return term<Wanted, false>(s + core);
    return term<Wanted, false>(s + core) - term<Wanted, true>(s + range);
  }

  template <Part Wanted, bool Second>
  static HWY_INLINE auto term(Vector s) {
    if constexpr (Wanted == Part::Value) return polyharmonic<Twice, Second>(s);
    if constexpr (Wanted == Part::Slope) return polyharmonicSlope<Twice, Second>(s);
    if constexpr (Wanted == Part::All) return polyharmonicSeries<Twice, Second>(s);
  }
};

/// Picks the one of a loop's three forms that suits the kernel.
template <class Loop>
Loop forTerms(const Radial& kernel, Loop one, Loop withRange, Loop any) {
  return kernel.reach > 0 ? any : kernel.range > 0 ? withRange : one;
}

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

  HWY_INLINE explicit BicubicOf(const Bicubic& k) : alongX(k.highX), alongY(k.highY) {}

  HWY_INLINE Vector operator()(Vector x, Vector y, Vector siteX, Vector siteY) const {
    return alongX(x, siteX) * alongY(y, siteY);
  }
};

// These loops take no vectors as arguments. GCC would then leave out vzeroupper at their end, which slows all
// the SSE code that follows.
template <class Function, class Shape>
HWY_NOINLINE void tabulate(const Shape& shape, Points rows, Points columns, bool lower, Block out) {
  const Function kernel(shape);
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
    forTerms(kernel, tabulate<RadialOf<Twice, Terms::One>, Radial>,
             tabulate<RadialOf<Twice, Terms::WithRange>, Radial>,
             tabulate<RadialOf<Twice>, Radial>)(kernel, rows, columns, lower, out);
  }
};

template <class Function>
HWY_NOINLINE void sumValues(const Radial& shape, Points places, Points sites, const double* weights,
                            Block out) {
  const Function kernel(shape);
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

template <int Twice>
struct RadialValues {
  static void run(const Radial& kernel, Points places, Points sites, const double* weights, Block out) {
    forTerms(kernel, sumValues<RadialOf<Twice, Terms::One>>, sumValues<RadialOf<Twice, Terms::WithRange>>,
             sumValues<RadialOf<Twice>>)(kernel, places, sites, weights, out);
  }
};

template <int Twice>
struct RadialDerivatives {
  static void run(const Radial& radial, Points places, Points sites, const double* weights, Block out) {
    const RadialOf<Twice> kernel(radial);
    for (std::size_t i = 0; i < places.count; i += kLanes) {
      Vector sums[kPlanes];  // NOLINT(modernize-avoid-c-arrays): vectors lose attributes in templates
      for (Vector& sum : sums) sum = all(0);
      Vector firsts = all(0);
      for (std::size_t j = 0; j < sites.count; ++j) {
        const Vector x = hn::LoadU(kTag, places.x + i) - all(sites.x[j]);
        const Vector y = hn::LoadU(kTag, places.y + i) - all(sites.y[j]);
        const Series f = kernel.template at<Part::All>(hn::MulAdd(x, x, y * y));
        const Vector first = all(weights[j]) * f.first;
        const Vector second = all(weights[j]) * f.second;
        sums[kValue] = hn::MulAdd(all(weights[j]), f.value, sums[kValue]);
        firsts = firsts + first;
        sums[kDx] = hn::MulAdd(first, x, sums[kDx]);
        sums[kDy] = hn::MulAdd(first, y, sums[kDy]);
        sums[kDxx] = hn::MulAdd(second * x, x, sums[kDxx]);
        sums[kDxy] = hn::MulAdd(second * x, y, sums[kDxy]);
        sums[kDyy] = hn::MulAdd(second * y, y, sums[kDyy]);
      }
      // Each derivative of s = x^2 + y^2 brings a factor of 2.
      hn::StoreU(sums[kValue], kTag, &out(i, kValue));
      hn::StoreU(all(2) * sums[kDx], kTag, &out(i, kDx));
      hn::StoreU(all(2) * sums[kDy], kTag, &out(i, kDy));
      hn::StoreU(all(4) * sums[kDxx] + all(2) * firsts, kTag, &out(i, kDxx));
      hn::StoreU(all(4) * sums[kDxy], kTag, &out(i, kDxy));
      hn::StoreU(all(4) * sums[kDyy] + all(2) * firsts, kTag, &out(i, kDyy));
    }
  }
};

/// A pair of sites gives each the same slope for a unit of the other's weight, but for the sign.
template <int Twice>
struct RadialSlopes {
  static void run(const Radial& radial, Points sites, const double* weights, Block out) {
    const RadialOf<Twice> kernel(radial);
    const Matrix scratch(sites.count, 3);
    double* twice = scratch.column(0);
    for (std::size_t j = 0; j < sites.count; ++j) twice[j] = 2 * weights[j];
    for (std::size_t j = 0; j < sites.count; ++j) {
      // Within its own vector, each site takes its turn.
      const std::size_t first = j / kLanes * kLanes;
      Vector ownX = all(0);
      Vector ownY = all(0);
      for (std::size_t i = first; i < sites.count; i += kLanes) {
        const Vector x = hn::LoadU(kTag, sites.x + i) - all(sites.x[j]);
        const Vector y = hn::LoadU(kTag, sites.y + i) - all(sites.y[j]);
        const Vector slope = kernel.template at<Part::Slope>(hn::MulAdd(x, x, y * y));
        const Vector given = all(twice[j]) * slope;
        hn::StoreU(hn::MulAdd(given, x, hn::LoadU(kTag, &out(i, kDx))), kTag, &out(i, kDx));
        hn::StoreU(hn::MulAdd(given, y, hn::LoadU(kTag, &out(i, kDy))), kTag, &out(i, kDy));
        if (i == first) continue;
        const Vector taken = hn::LoadU(kTag, twice + i) * slope;
        ownX = hn::MulAdd(taken, x, ownX);
        ownY = hn::MulAdd(taken, y, ownY);
      }
      scratch(j, kDx) = hn::GetLane(hn::SumOfLanes(kTag, ownX));
      scratch(j, kDy) = hn::GetLane(hn::SumOfLanes(kTag, ownY));
    }
    for (const Plane plane : {kDx, kDy}) {
      for (std::size_t j = 0; j < sites.count; ++j) out(j, plane) -= scratch(j, plane);
    }
  }
};

template <int Twice>
struct RadialOfSquares {
  static void run(const Radial& radial, std::size_t count, bool derivatives, Block squares) {
    const RadialOf<Twice> kernel(radial);
    for (std::size_t i = 0; i < count; i += kLanes) {
      const Vector s = hn::LoadU(kTag, &squares(i, 0));
      if (!derivatives) {
        hn::StoreU(kernel.template at<Part::Value>(s), kTag, &squares(i, 0));
        continue;
      }
      const Series f = kernel.template at<Part::All>(s);
      hn::StoreU(f.value, kTag, &squares(i, 0));
      hn::StoreU(f.first, kTag, &squares(i, 1));
      hn::StoreU(f.second, kTag, &squares(i, 2));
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

void radialSlopesOn(const Radial& kernel, Points sites, const double* weights, Block out) {
  forPower<RadialSlopes>(kernel, sites, weights, out);
}

void radialOfSquaresOn(const Radial& kernel, std::size_t count, bool derivatives, Block squares) {
  forPower<RadialOfSquares>(kernel, count, derivatives, squares);
}

void bicubicTableOn(const Bicubic& kernel, Points rows, Points columns, bool lower, Block out) {
  tabulate<BicubicOf>(kernel, rows, columns, lower, out);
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
HWY_EXPORT(radialSlopesOn);
HWY_EXPORT(radialOfSquaresOn);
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

void radialOfSquares(const Radial& kernel, std::size_t count, bool derivatives, Block squares) {
  HWY_DYNAMIC_DISPATCH(radialOfSquaresOn)(kernel, count, derivatives, squares);
}

void radialSlopes(const Radial& kernel, Points sites, const double* weights, Block out) {
  HWY_DYNAMIC_DISPATCH(radialSlopesOn)(kernel, sites, weights, out);
}

}  // namespace loft::simd
#endif
