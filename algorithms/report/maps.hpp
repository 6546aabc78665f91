#pragma once

#include <QStringList>

#include "loft/scattered.hpp"

namespace loft {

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
