#pragma once

#include "base/jet.hpp"
#include "loft/scattered.hpp"

/// Turns values into the columns that are fitted, and the fits back into values. Directions have two columns,
/// their sine and cosine; all other values have one.
namespace loft {

template <class T>
using Columns = std::array<T, 2>;

constexpr std::size_t columnCount(Transform transform) { return transform == Transform::Direction ? 2 : 1; }

/// One column of a value.
double transformed(Transform transform, std::size_t column, double value);
/// The samples with that column for their values, and its standard deviations. Throws if the transform does
/// not take a value.
Samples transformed(Transform transform, std::size_t column, Samples samples);

/// The value, from the fitted columns.
Jet backTransformed(Transform transform, const Columns<Jet>& fitted);
double backTransformed(Transform transform, const Columns<double>& fitted);
/// Its standard error in the values' units, by the delta method. Without a transform, `fitted` is not read.
double standardError(Transform transform, const Columns<double>& fitted, const Columns<double>& variances);

/// Observed less predicted; for directions, the shorter way round.
double difference(Transform transform, double observed, double predicted);

/// Whether no value is negative and many are at or near zero, as of rain or concentrations.
bool pilesUpAtZero(const Cloud& cloud);

/// Whether all values are positive, and span orders of magnitude more evenly than they span their range.
bool suitsLogarithms(const Cloud& cloud);

}  // namespace loft
