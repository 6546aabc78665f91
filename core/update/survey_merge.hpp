#pragma once

#include <memory>
#include <vector>

#include "analysis/zone_sample.hpp"
#include "lines/segments.hpp"
#include "update/hole_filler.hpp"

namespace loft {

class TriangleInterpolation;

/// Puts a newer survey into an older surface without a step. Within its outline the survey holds. Outside,
/// the difference between the two along that outline is added to the older surface, and fades out.
class SurveyMerge {
 public:
  /// Both surfaces, the outline's closed rings and the `blend` distance are in one plane. The rings have
  /// the survey on their left, and are read every `step`.
  SurveyMerge(SurfacePtr survey, const Surface& older, const std::vector<Path>& rings, double blend,
              double step, const Monitor& monitor);

  /// Nothing changes outside this.
  [[nodiscard]] const Box& bounds() const { return bounds_; }
  /// Of the survey less the older surface, along the outline; NaN if that has no values there.
  [[nodiscard]] double meanDifference() const { return meanDifference_; }

  /// For places with their `older` values. A value is NaN where it does not change, and an error outside the
  /// outline.
  [[nodiscard]] NewCells at(const Places& places, std::span<const double> older, bool withErrors,
                            const Monitor& monitor) const;

 private:
  SurfacePtr survey_;
  SegmentIndex outline_;
  double blend_, meanDifference_ = kNaN;
  Box bounds_;
  /// Null if the older surface has no value on the outline.
  std::shared_ptr<const TriangleInterpolation> differences_;
};

}  // namespace loft
