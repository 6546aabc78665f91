#pragma once

#include "facade/lines.hpp"
#include "input/points.hpp"

namespace loft {

/// BARRIERS and BREAKLINES.
class LineSource {
 public:
  static void define(const Form& form);

  /// On the main thread.
  explicit LineSource(const Run& run);

  /// Reads them into the plane of these samples; false if there are none.
  bool read(const Run& run, const Space& space, const Samples& samples, const Monitor& monitor);

  /// Nodes them for some samples, in that plane or else in a chart.
  [[nodiscard]] std::shared_ptr<const Linework> noded(const Samples& samples, const Chart* chart,
                                                      const Monitor& monitor) const;

 private:
  std::unique_ptr<QgsProcessingFeatureSource> barrierSource_, breaklineSource_;
  std::vector<ValuedLine> barriers_, breaklines_, valued_;
};

/// Warns of breaklines that cross at different values.
void tellOfConflicts(const Run& run, const Linework& linework, const Space& space);

/// Warns of compartments that have none of the points. With a chart, the linework lies in that.
void tellOfEmptyCompartments(const Run& run, const Linework& linework, const Chart* chart,
                             const Points& points, const Samples& alongLines);

}  // namespace loft
