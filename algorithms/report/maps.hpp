#pragma once

#include <QStringList>

#include "loft/scattered.hpp"

/// Maps of fits over their points' box, as HTML that needs no other file.
namespace loft {

/// In colour with a legend: the shaded surface, or its standard error.
QString mapFigure(const Cloud& cloud, const Fit& fit, bool errors, const Monitor& monitor);

/// One for each fit, lit alike.
QStringList hillshadeFigures(const Cloud& cloud, const std::vector<FitPtr>& fits, const Monitor& monitor);

}  // namespace loft
