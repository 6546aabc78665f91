#pragma once

#include <QString>

#include "loft/scattered.hpp"

/// Pictures as HTML that needs no other file.
namespace loft {

/// One for each fit, lit alike.
QStringList hillshadeFigures(const Cloud& cloud, const std::vector<FitPtr>& fits, const Monitor& monitor);

QString scatterFigure(const Cloud& cloud, const Residuals& residuals);

/// The suspects are ringed and numbered.
QString residualFigure(const Cloud& cloud, const Residuals& residuals,
                       const std::vector<std::size_t>& suspects);

}  // namespace loft
