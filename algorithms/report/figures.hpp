#pragma once

#include <QString>
#include <span>

#include "loft/scattered.hpp"

/// Charts of the points' errors, as SVG. `errors` has observed less predicted for each point of the cloud, or
/// NaN.
namespace loft {

QString histogramFigure(std::span<const double> errors);

QString scatterFigure(const Cloud& cloud, std::span<const double> errors);

/// The outliers are ringed and numbered.
QString residualFigure(const Cloud& cloud, std::span<const double> errors,
                       const std::vector<Point>& outliers);

}  // namespace loft
