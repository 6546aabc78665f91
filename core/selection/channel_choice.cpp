#include "selection/channel_choice.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "domain/centreline.hpp"
#include "model/patch_spline.hpp"
#include "selection/candidates.hpp"
#include "selection/line_choice.hpp"
#include "selection/validator.hpp"
#include "surface/patch_search.hpp"

namespace loft {
namespace {

/// Pools and riffles are some five to twenty widths apart, and a canal has none.
constexpr std::array kStretches{2.0, 4.0, 8.0, 16.0, 32.0};
/// No channel is wider than half its length.
constexpr double kWidestChannel = 0.25;
/// The banks lie so much farther out than the last point that gains.
constexpr double kPastLastPoint = 1.1;
/// The spline that compares the domains is smoothed a little, since that of the map is not chosen yet.
constexpr double kTrialSmoothing = 0.01;

/// The absolute error in each hold-out, summed over the columns.
std::vector<double> lossesIn(const Observations& observations, std::span<const Holdout> holdouts,
                             const Lengths& lengths, const Monitor& monitor) {
  const Budget budget = observations.budget();
  SplineModel spline = plainSpline(lengths, kTrialSmoothing);
  spline.lines = usualLines(*observations.domain().parts().front().lines);
  return forEachHoldout(holdouts, monitor, [&](const Holdout& holdout, const Monitor& inner) {
    double loss = 0;
    for (std::size_t column = 0; column < observations.columns().size(); ++column) {
      const auto [k, own] = observations.locate(column, holdout);
      const Subset& subset = observations.subsets()[k];
      const Neighbourhood near =
          subset.takesSpline()
              ? PatchSearch(subset, 0, lengths, budget, inner).around(own, budget.patching, inner)
              : Neighbourhood{};
      if (near.ids.empty()) return kNaN;
      loss += std::abs(transformed(observations.transform(), column, holdout.z) -
                       fitPatch(spline, near, inner).valueAt(own.at, inner));
    }
    return loss;
  });
}

}  // namespace

ChannelModel chooseChannels(const CloudPtr& cloud, const DomainPtr& plain, const SurfaceOptions& options,
                            const Monitor& monitor) {
  const std::vector<Centreline> lines = centrelinesOf(*options.linework);
  if (lines.empty() || !cloud->spansArea()) return {};
  const Observations onMap(cloud, plain, options.transform, {}, {}, monitor);
  const Validator validator(onMap, monitor);
  const double widest = kWidestChannel * std::ranges::max(lines, {}, &Centreline::length).length();
  const auto offsetOf = [&](const Holdout& holdout) {
    double least = kInfinity;
    for (const Centreline& line : lines) least = std::min(least, line.distanceFrom(holdout.at));
    return least;
  };
  std::multimap<double, Holdout> byOffset;
  for (const Holdout& holdout : validator.holdouts()) byOffset.emplace(offsetOf(holdout), holdout);
  byOffset.erase(byOffset.upper_bound(widest), byOffset.end());
  std::vector<double> offsets;
  std::vector<Holdout> holdouts;
  for (const auto& [offset, holdout] : byOffset) offsets.push_back(offset), holdouts.push_back(holdout);
  const std::vector<double> before = lossesIn(onMap, holdouts, validator.lengths(), monitor);

  ChannelModel best;
  double mostGain = 0;
  for (const double stretch : kStretches) {
    const auto domain =
        std::make_shared<const Domain>(*cloud, options, monitor, ChannelModel{stretch, widest});
    const std::vector<double> after =
        lossesIn({cloud, domain, options.transform, {}, {}, monitor}, holdouts, validator.lengths(), monitor);
    // The channel ends where the gain, summed outwards from the centrelines, is greatest.
    std::pair<double, std::size_t> most;
    double gain = 0;
    for (std::size_t i = 0; i < holdouts.size(); ++i) {
      if (!std::isnan(before[i] - after[i])) gain += before[i] - after[i];
      most = std::max(most, {gain, i + 1});
    }
    if (most.first <= mostGain || excessOver(std::span(before).first(most.second), after) < 1) continue;
    mostGain = most.first;
    best = {stretch, std::max(kPastLastPoint * offsets[most.second - 1], cloud->spacing())};
  }
  return best;
}

}  // namespace loft
