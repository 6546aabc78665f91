#pragma once

#include <QString>
#include <span>

#include "facade/points.hpp"
#include "loft/scattered.hpp"

/// Charts of the points' errors, as SVG. `errors` has observed less predicted for each point of the cloud, or
/// NaN.
namespace loft {

/// A line through some points.
QString curveFigure(std::span<const Point> points, const QString& xName, const QString& yName,
                    bool withDiagonal = false);

QString histogramFigure(std::span<const double> errors);

QString scatterFigure(const Cloud& cloud, std::span<const double> errors);

/// The observed coverage of the intervals against the stated one.
QString coverageFigure(const ErrorStatistics& statistics);
/// The outliers are ringed and numbered.
QString residualFigure(const Cloud& cloud, std::span<const double> errors,
                       const std::vector<Point>& outliers);

}  // namespace loft
