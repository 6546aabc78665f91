#pragma once

#include "facade/lines.hpp"
#include "input/points.hpp"

namespace loft {

/// BARRIERS, BREAKLINES, CHANNELS and STREAMS.
class LineSource {
 public:
  /// BREAKLINES alone, BARRIERS alone, and all but BREAKLINES.
  static void defineBreaklines(const Form& form);
  static void defineBarriers(const Form& form);
  static void defineOthers(const Form& form);

  /// On the main thread.
  explicit LineSource(const Run& run);

  /// Reads them into the plane of these samples; null if there are none.
  [[nodiscard]] std::shared_ptr<const Linework> read(const Run& run, const Space& space,
                                                     const Samples& samples, const Monitor& monitor) const;

 private:
  std::unique_ptr<QgsProcessingFeatureSource> barrierSource_, breaklineSource_, channelSource_, streamSource_;
};

/// Warns of breaklines that cross at different values or may be streams, and of compartments that have none
/// of the points.
void tellOfLines(const Run& run, const Domain& domain, const Points& points);

}  // namespace loft
