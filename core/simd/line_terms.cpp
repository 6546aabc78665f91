#include "simd/line_terms.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/line_terms.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include <hwy/contrib/math/math-inl.h>

#include "simd/vectors-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace loft::simd::HWY_NAMESPACE {

void multiplyByTaperOn(const EndTaper& taper, Points places, double* values) {
  const Vector squaredWidth = all(square(taper.width));
  for (std::size_t i = 0; i < places.count; i += kLanes) {
    const Vector inside = all(taper.way) * (hn::LoadU(kTag, places.x + i) - all(taper.end.x));
    const Vector across = hn::LoadU(kTag, places.y + i) - all(taper.end.y);
    const Vector squared = hn::MulAdd(inside, inside, across * across);
    const Vector factor =
        hn::Sqrt(all(0.5) * hn::Max(hn::Sqrt(squared) + inside, all(0)) / hn::Sqrt(squared + squaredWidth));
    hn::StoreU(factor * hn::LoadU(kTag, values + i), kTag, values + i);
  }
}

void cosinesAndSinesOn(double angle, const double* values, std::size_t count, double* cosines,
                       double* sines) {
  for (std::size_t i = 0; i < count; i += kLanes) {
    const Vector angles = all(angle) * hn::LoadU(kTag, values + i);
    hn::StoreU(hn::Cos(kTag, angles), kTag, cosines + i);
    hn::StoreU(hn::Sin(kTag, angles), kTag, sines + i);
  }
}

void multiplyByCosineOn(const Jet& angle, const double* cosines, const double* sines, std::size_t count,
                        Block jets) {
  const Vector ownCosine = all(std::cos(angle[kValue]));
  const Vector ownSine = all(std::sin(angle[kValue]));
  const Vector ax = all(angle[kDx]);
  const Vector ay = all(angle[kDy]);
  for (std::size_t i = 0; i < count; i += kLanes) {
    const auto jet = [&](Plane plane) HWY_ATTR { return hn::LoadU(kTag, &jets(i, plane)); };
    const Vector c = hn::LoadU(kTag, cosines + i);
    const Vector s = hn::LoadU(kTag, sines + i);
    const Vector cosine = hn::MulAdd(ownCosine, c, ownSine * s);
    const Vector slope = hn::MulSub(ownCosine, s, ownSine * c);
    const Vector value = jet(kValue), dx = jet(kDx), dy = jet(kDy);
    const auto second = [&](Plane plane, Vector a, Vector b, Vector crossed) HWY_ATTR {
      hn::StoreU(cosine * (jet(plane) - value * a * b) + slope * (crossed + value * all(angle[plane])), kTag,
                 &jets(i, plane));
    };
    second(kDxx, ax, ax, all(2) * dx * ax);
    second(kDxy, ax, ay, dx * ay + dy * ax);
    second(kDyy, ay, ay, all(2) * dy * ay);
    hn::StoreU(cosine * dx + slope * value * ax, kTag, &jets(i, kDx));
    hn::StoreU(cosine * dy + slope * value * ay, kTag, &jets(i, kDy));
    hn::StoreU(cosine * value, kTag, &jets(i, kValue));
  }
}

/// Calls `update` with the first row and column of each tile of one vector by kColumnStep columns. The tile's
/// sums are independent, which hides the latency of each.
template <class Update>
HWY_INLINE void forEachTile(std::size_t rows, std::size_t columns, bool lower, const Update& update) {
  for (std::size_t j = 0; j < columns; j += kColumnStep) {
    for (std::size_t i = lower ? j / kRowStep * kRowStep : 0; i < rows; i += kLanes) update(i, j);
  }
}

void divideTableOn(const LineFeatures& rows, const LineFeatures& columns, std::size_t barriers, double shared,
                   bool lower, Block table) {
  forEachTile(rows.at.count, columns.at.count, lower, [&](std::size_t i, std::size_t j) HWY_ATTR {
    Vector factors[kColumnStep];  // NOLINT(modernize-avoid-c-arrays): vectors lose attributes in templates
    for (Vector& factor : factors) factor = all(1 - shared);
    for (std::size_t c = 0; c < barriers; ++c) {
      const Vector cosine = hn::LoadU(kTag, &rows.cosines(i, c));
      const Vector sine = hn::LoadU(kTag, &rows.sines(i, c));
#pragma GCC unroll 4
      for (std::size_t k = 0; k < kColumnStep; ++k)
        factors[k] = factors[k] *
                     hn::MulAdd(cosine, all(columns.cosines(j + k, c)), sine * all(columns.sines(j + k, c)));
    }
    for (std::size_t k = 0; k < kColumnStep && j + k < columns.at.count; ++k)
      hn::StoreU(hn::LoadU(kTag, &table(i, j + k)) * (all(shared) + factors[k]), kTag, &table(i, j + k));
  });
}

void addLineProductsOn(const LineFeatures& rows, const LineFeatures& columns, std::size_t strands, bool lower,
                       Block table) {
  forEachTile(rows.at.count, columns.at.count, lower, [&](std::size_t i, std::size_t j) HWY_ATTR {
    Vector sums[kColumnStep];  // NOLINT(modernize-avoid-c-arrays): vectors lose attributes in templates
    for (Vector& sum : sums) sum = all(0);
    for (std::size_t c = 0; c < strands; ++c) {
      const Vector value = hn::LoadU(kTag, &rows.values(i, c));
#pragma GCC unroll 4
      for (std::size_t k = 0; k < kColumnStep; ++k)
        sums[k] = hn::MulAdd(value, all(columns.values(j + k, c)), sums[k]);
    }
    const Vector x = hn::LoadU(kTag, rows.at.x + i);
    const Vector y = hn::LoadU(kTag, rows.at.y + i);
    for (std::size_t k = 0; k < kColumnStep && j + k < columns.at.count; ++k) {
      const Vector dot = hn::MulAdd(x, all(columns.at.x[j + k]), y * all(columns.at.y[j + k]));
      const Vector tail = hn::MulAdd(hn::MulAdd(dot, all(1.0 / 24), all(1.0 / 6)), dot, all(0.5));
      const Vector series = hn::MulAdd(hn::MulAdd(tail, dot, all(1)), dot, all(1));
      hn::StoreU(hn::MulAdd(sums[k], series, hn::LoadU(kTag, &table(i, j + k))), kTag, &table(i, j + k));
    }
  });
}

}  // namespace loft::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace loft::simd {

HWY_EXPORT(multiplyByTaperOn);
HWY_EXPORT(cosinesAndSinesOn);
HWY_EXPORT(multiplyByCosineOn);
HWY_EXPORT(divideTableOn);
HWY_EXPORT(addLineProductsOn);

void multiplyByTaper(const EndTaper& taper, Points places, double* values) {
  HWY_DYNAMIC_DISPATCH(multiplyByTaperOn)(taper, places, values);
}

void cosinesAndSines(double angle, const double* values, std::size_t count, double* cosines, double* sines) {
  HWY_DYNAMIC_DISPATCH(cosinesAndSinesOn)(angle, values, count, cosines, sines);
}

void multiplyByCosine(const Jet& angle, const double* cosines, const double* sines, std::size_t count,
                      Block jets) {
  HWY_DYNAMIC_DISPATCH(multiplyByCosineOn)(angle, cosines, sines, count, jets);
}

void divideTable(const LineFeatures& rows, const LineFeatures& columns, std::size_t barriers, double shared,
                 bool lower, Block table) {
  HWY_DYNAMIC_DISPATCH(divideTableOn)(rows, columns, barriers, shared, lower, table);
}

void addLineProducts(const LineFeatures& rows, const LineFeatures& columns, std::size_t strands, bool lower,
                     Block table) {
  HWY_DYNAMIC_DISPATCH(addLineProductsOn)(rows, columns, strands, lower, table);
}

}  // namespace loft::simd
#endif
