#include "selection/line_choice.hpp"

#include "base/search.hpp"

namespace loft {
namespace {

/// From a jump or crease that is lost in the detail, to one beside which there is no detail.
constexpr std::array kLineWeights{0.1, 1.0, 10.0, 1e2, 1e3, 1e4, 1e6, 1e8};
constexpr std::array kPersistences{1.0, 2.0, 5.0};
constexpr std::array kSharedDetails{1.0, 0.0};
/// Between planes there is no detail, a crease is the same all along, and a jump changes evenly.
constexpr LineModel kLinesOfPlanes{.jump = 1e6, .crease = 1e8, .persistence = 25};
/// Planes must lower the error by this factor, so that they are not chosen for ground that is merely smooth.
constexpr double kGainFromPlanes = 0.5;
/// Or they must fit to within this share of the values' range, which is rounding.
constexpr double kExactPlanes = 1e-8;

/// Without weights for a kind of line that there is none of.
LineModel forKindsOf(const LineModel& present, LineModel lines) {
  if (present.jump == 0) lines.jump = 0;
  if (present.crease == 0) lines.crease = 0;
  return lines;
}

}  // namespace

LineModel usualLines(const LineNetwork& lines) {
  return {lines.barriers().empty() ? 0 : LineModel::kUsualJump,
          lines.breaklines().empty() ? 0 : LineModel::kUsualCrease};
}

LineModel likeliestLines(SplineModel spline, const LocalLikelihood& onLines, const Monitor& monitor) {
  const LineModel present = spline.lines;
  if (onLines.empty()) return present;
  const auto linesOf = [&](const Setting& setting) {
    return forKindsOf(present, {kLineWeights.at(setting[0]), kLineWeights.at(setting[1]),
                                kPersistences.at(setting[2]), kSharedDetails.at(setting[3])});
  };
  const std::size_t barriers = present.jump > 0 ? 1 : 0;
  const std::size_t middle = kLineWeights.size() / 2;
  const Setting positions{barriers * kLineWeights.size(), present.crease > 0 ? kLineWeights.size() : 0,
                          kPersistences.size(), barriers * kSharedDetails.size()};
  spline.localAnisotropy = 0;
  return linesOf(cheapestSetting(positions, {middle, middle, 1, 0}, [&](const Setting& setting) {
    spline.lines = linesOf(setting);
    return onLines.judge(spline, monitor).cost;
  }));
}

std::optional<SplineModel> splineOfPlanes(SplineModel spline, const LocalLikelihood& amongPoints,
                                          const LocalLikelihood& onLines, double leastSmoothing,
                                          const Monitor& monitor) {
  if (onLines.empty()) return std::nullopt;
  // The whole survey judges, so that one short line does not change the rest of the map.
  const auto error = [&] {
    return amongPoints.judge(spline, monitor).errorOfAll + onLines.judge(spline, monitor).errorOfAll;
  };
  spline.localAnisotropy = 0;
  const double before = error();
  spline.linearDrift = true;
  spline.taper = 0;
  spline.smoothing = leastSmoothing;
  spline.lines = forKindsOf(spline.lines, kLinesOfPlanes);
  return error() < std::max(kGainFromPlanes * before, kExactPlanes * onLines.range()) ? std::optional(spline)
                                                                                      : std::nullopt;
}

}  // namespace loft
