#include "series/series_choice.hpp"

#include <map>

#include "base/parallel.hpp"
#include "model/patch_spline.hpp"
#include "selection/candidates.hpp"
#include "selection/line_choice.hpp"

namespace loft {
namespace {

/// A neighbourhood has 32 inner stations, and 16 outer ones.
constexpr Patching kTrialPatching{.capacity = 46, .octants = {.perOctant = 2}};
/// So many neighbourhoods predict 6,000 readings, which tell errors apart to about 1%.
constexpr std::size_t kReadingsJudged = 384;
/// The hold-outs are tried on as many dates as make so many predictions.
constexpr std::size_t kReadingsWithheld = 2000;

/// The dates on which the stations do not all agree. The others suit every spline.
std::vector<std::size_t> variedDates(const DatedValues& values) {
  std::vector<std::size_t> dates;
  for (std::size_t date = 0; date < values.size(); ++date) {
    if (values[date].size() > 2 && !allAgree(values[date])) dates.push_back(date);
  }
  return dates;
}

/// Of readings that are spread over all dates and stations.
std::vector<Neighbourhood> neighbourhoodsOf(const StationKriging& kriging, const DatedValues& values,
                                            std::span<const std::size_t> dates, const Monitor& monitor) {
  const StationTable& table = kriging.table();
  std::vector<std::size_t> starts{0};
  for (const std::size_t date : dates) starts.push_back(starts.back() + values[date].size());
  const std::vector<std::size_t> sample = evenSample(starts.back(), kReadingsJudged);
  std::vector<Neighbourhood> neighbourhoods(sample.size());
  parallelFor(sample.size(), monitor, [&](std::size_t i) {
    const std::size_t k = std::ranges::upper_bound(starts, sample[i]) - starts.begin() - 1;
    const Point at = table.stations->samples().position(table.reporting[dates[k]][sample[i] - starts[k]]);
    neighbourhoods[i] = kriging.around({.at = at, .radius = -1}, values, dates[k], kTrialPatching).first;
  });
  std::erase_if(neighbourhoods, [](const Neighbourhood& near) { return allAgree(near.points.z); });
  return neighbourhoods;
}

/// The index of the spline that predicts withheld stations best.
std::size_t bestOf(std::span<const SplineModel> splines, const StationKriging& kriging,
                   const DatedValues& values, std::span<const std::size_t> dates, const Validator& validator,
                   const Monitor& monitor) {
  const std::vector<Holdout>& holdouts = validator.holdouts();
  if (holdouts.empty()) return 0;
  const std::vector<std::size_t> sample =
      evenSample(dates.size(), divideUp(kReadingsWithheld, holdouts.size()));
  const Validator::ErrorOf errorOf = [&](std::size_t candidate, std::size_t i) {
    const std::size_t station = kriging.table().stations->index().nearest(holdouts[i].at, 1).front().id;
    std::vector<double> errors;
    for (const std::size_t k : sample) {
      // Each station is tried on other dates.
      const std::size_t date = dates[(k + i) % dates.size()];
      const std::optional reading = kriging.table().find(date, station);
      if (!reading) continue;
      const auto [near, at] = kriging.around(holdouts[i], values, date, kTrialPatching);
      if (!near.ids.empty())
        errors.push_back(values[date][*reading] -
                         fitPatch(splines[candidate], near, monitor).valueAt(at, monitor));
    }
    return rootMeanSquare(errors);
  };
  return validator.choose(splines.size(), errorOf, monitor);
}

}  // namespace

SplineModel chooseForAllDates(const StationKriging& kriging, const DatedValues& values,
                              const Validator& validator, const SurfaceOptions& options,
                              const Monitor& monitor) {
  const Monitor quiet = monitor.quiet();
  KernelChoice fixed = options.fixed;
  if (!fixed.azimuth && !fixed.ratio) fixed.ratio = 1;
  const std::vector<double> weights = smoothingCandidates(options.smoothing);
  SplineModel plain = plainSpline(validator.lengths(), weights[weights.size() / 4]);
  if (const LineNetwork* lines = kriging.domain()->parts().front().lines) plain.lines = usualLines(*lines);

  const std::vector<std::size_t> dates = variedDates(values);
  std::vector<Neighbourhood> neighbourhoods = neighbourhoodsOf(kriging, values, dates, quiet);
  const LocalLikelihood likelihood(neighbourhoods);
  // Of kernels that predict alike, the rougher is the safer between and beyond the stations.
  std::multimap<std::pair<double, double>, SplineModel> ranked;
  for (SplineModel spline : kernelCandidates(fixed, plain, false)) {
    spline.smoothing = plain.smoothing;
    const double cost =
        likelihood.empty() ? kInfinity : likelihood.tuneSmoothing(spline, weights, quiet).cost;
    if (cost == kInfinity) continue;
    ranked.emplace(std::pair{spline.family().power, cost}, anisotropyCandidates(fixed, spline, true).front());
    plain.smoothing = spline.smoothing;
  }
  if (ranked.empty()) return fixedSpline(fixed, plain);

  std::vector<SplineModel> splines;
  for (const auto& [cost, spline] : ranked) splines.push_back(spline);
  splines =
      anisotropyCandidates(fixed, splines[bestOf(splines, kriging, values, dates, validator, quiet)], true);
  SplineModel chosen = splines[bestOf(splines, kriging, values, dates, validator, quiet)];
  std::erase_if(neighbourhoods, [](const Neighbourhood& near) { return !near.cut; });
  chosen.lines = likeliestLines(chosen, LocalLikelihood(std::move(neighbourhoods)), quiet);
  return chosen;
}

}  // namespace loft
