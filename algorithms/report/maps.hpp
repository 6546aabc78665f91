#pragma once

#include <QStringList>

#include "loft/scattered.hpp"
#include "output/style.hpp"

namespace loft {

/// The centres of the pixels that a report draws a box with.
Places pixelsOfMap(const Box& box);
/// In colour, with a legend; empty if no pixel has a value. If the planes have slopes, it is shaded by them.
QString mapOf(const Places& places, const std::vector<double>& planes, Ramp colouring);

/// Maps over the box of some points, as HTML that needs no other file.
class Maps {
 public:
  /// Evaluates the fit that is shown in colour.
  Maps(const Cloud& cloud, FitPtr shown, const Monitor& monitor);

  /// With a legend: its shaded surface, and its standard error. They are empty if no pixel has a value.
  [[nodiscard]] QString surface() const;
  [[nodiscard]] QString errors(const Monitor& monitor) const;

  /// A small one for each fit, lit alike.
  [[nodiscard]] QStringList hillshades(const std::vector<FitPtr>& fits, const Monitor& monitor) const;

 private:
  FitPtr shown_;
  Places pixels_;
  /// The planes of the shown fit there.
  std::vector<double> jets_;
};

}  // namespace loft
