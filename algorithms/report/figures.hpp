#pragma once

#include <QString>

#include "loft/scattered.hpp"

/// Pictures as HTML that needs no other file.
namespace loft {

/// One for each fit, lit alike.
QStringList hillshadeFigures(const Cloud& cloud, const std::vector<FitPtr>& fits, const Monitor& monitor);

QString scatterFigure(const Cloud& cloud, const Residuals& residuals);

/// The outliers are ringed and numbered.
QString residualFigure(const Cloud& cloud, const Residuals& residuals, Transform transform,
                       const std::vector<Point>& outliers);

}  // namespace loft
