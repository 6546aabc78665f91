#include "automatic/divided_choice.hpp"

#include "automatic/fixed_choice.hpp"
#include "automatic/level_choice.hpp"
#include "base/parallel.hpp"
#include "base/search.hpp"
#include "model/budget.hpp"

namespace loft {
namespace {

/// A neighbourhood of fewer points cannot show what suits the others.
constexpr std::size_t kFewestToJudgeBy = 8;
/// So many neighbourhoods on the lines tell their weights to a factor of about two.
constexpr std::size_t kNeighbourhoodsOnLines = 48;
/// If noise is more than this share of a prediction's error variance, patches are wide, to average more of
/// it.
constexpr double kMostNoiseForUsualPatches = 0.6;
/// A plane in the null space must lower the error by this factor: it is for ground that is made of planes.
constexpr double kGainFromPlanes = 0.5;
/// So many folds tell two errors apart to about the 5% that less smoothing must gain.
constexpr std::size_t kFoldsForSmoothing = 200;
constexpr double kGainFromLessSmoothing = 0.95;

/// From a jump or crease that is lost in the detail, to one beside which there is no detail.
constexpr std::array kLineWeights{0.1, 1.0, 10.0, 1e2, 1e3, 1e4, 1e6, 1e8};
constexpr std::array kPersistences{1.0, 2.0, 5.0};
/// Between planes, a crease is the same all along, and a jump changes evenly.
constexpr double kPersistenceOfPlanes = 25;
constexpr std::array kSharedDetails{1.0, 0.0};

/// Places on the lines that have measured points near them, spread evenly among the segments.
std::vector<Point> placesOnLines(const Linework& linework, const Cloud& cloud, double within) {
  constexpr std::size_t kPointsLookedFrom = 4000;
  // Of the way to the point: just on its side, which is in its compartment.
  constexpr double kBesideTheLine = 1e-3;
  std::vector<Point> feet;
  for (const SegmentIndex* lines : {&linework.barriers(), &linework.breaklines()}) {
    for (const std::size_t i : evenSample(cloud.size(), kPointsLookedFrom)) {
      const Point p = cloud.samples().position(i);
      const SegmentIndex::Nearest foot = lines->nearest(p, within);
      if (foot.distance < within) feet.push_back(between(foot.at, p, kBesideTheLine));
    }
  }
  std::vector<Point> places;
  for (const std::size_t i : evenSample(feet.size(), kNeighbourhoodsOnLines)) places.push_back(feet[i]);
  return places;
}

Model withLinesTuned(const Model& start, const CloseNeighbours& onLines, const Linework& linework,
                     const Monitor& monitor) {
  if (onLines.empty()) return start;
  const auto modelOf = [&](const Setting& setting) {
    Model model = start;
    model.lines = {kLineWeights.at(setting[0]), kLineWeights.at(setting[1]), start.lines.length,
                   kPersistences.at(setting[2]), kSharedDetails.at(setting[3])};
    return model;
  };
  const std::size_t barriers = linework.hasBarriers() ? 1 : 0;
  const std::size_t middle = kLineWeights.size() / 2;
  const Setting positions{barriers * kLineWeights.size(), linework.hasBreaklines() ? kLineWeights.size() : 0,
                          kPersistences.size(), barriers * kSharedDetails.size()};
  return modelOf(cheapestSetting(positions, {middle, middle, 1, 0}, [&](const Setting& setting) {
    return onLines.judge(modelOf(setting), monitor).cost();
  }));
}

/// Without what patches adapt to their own points.
Model unadapted(Model model) {
  model.anisotropy = model.usualScale = 0;
  return model;
}

Model planesIfBetter(const Model& model, const CloseNeighbours& evidence, std::span<const double> weights,
                     const KernelChoice& fixed, const Monitor& monitor) {
  Model planes = unadapted(model);
  planes.degree = 1;
  planes.lines = {kLineWeights.back(), kLineWeights.back(), model.lines.length, kPersistenceOfPlanes};
  planes.taper = 0;
  planes.smoothing = weights.front();
  if (!(evidence.judge(planes, monitor).error <
        kGainFromPlanes * evidence.judge(unadapted(model), monitor).error))
    return model;
  planes.anisotropy = fixed.localAnisotropy.value_or(0);
  return planes;
}

/// Points that differ little among themselves look like noise about their mean, until the values of the lines
/// show how much the surface varies: soundings in a lake whose shore is at 0 are not noise about 0.
Model withLessSmoothing(Model model, const CrossValidation& folds, std::span<const double> weights,
                        const Monitor& monitor) {
  const std::size_t step = divideUp(folds.folds().size(), kFoldsForSmoothing);
  const auto errorOf = [&](const Model& tried) {
    try {
      return rootMeanSquare(folds.errors(tried, monitor, step));
    } catch (const Error&) {
      return kInfinity;
    }
  };
  const double chosen = model.smoothing;
  double least = kGainFromLessSmoothing * errorOf(model);
  Model tried = model;
  for (std::size_t i = 1; i < weights.size() && weights[i] < chosen; i += 2) {
    tried.smoothing = weights[i];
    if (const double error = errorOf(tried); error < least) least = error, model = tried;
  }
  return model;
}

/// The neighbourhoods of places, as far as they have enough points to judge a model by.
CloseNeighbours neighboursOf(const DividedSearch& search, std::span<const Point> places, bool withLines,
                             const Monitor& monitor) {
  // The inner points that a usual CloseNeighbours has.
  constexpr Patching kClose{.capacity = 46, .octants = {.perOctant = 2}};
  std::vector<Neighbourhood> neighbourhoods(places.size());
  parallelFor(places.size(), monitor.quiet(), [&](std::size_t i) {
    Neighbourhood near = search.around({.at = places[i], .radius = -1}, kClose, withLines);
    if (near.ids.size() >= kFewestToJudgeBy && (near.cut || !withLines)) neighbourhoods[i] = std::move(near);
  });
  std::erase_if(neighbourhoods, [](const Neighbourhood& near) { return near.ids.empty(); });
  const Compartments& compartments = search.compartments();
  double range = std::sqrt(compartments.variance());
  for (const Compartments::Compartment& compartment : compartments.all()) {
    if (withLines && compartment.all)
      range = std::max(range, compartment.all->highest() - compartment.all->lowest());
  }
  return {std::move(neighbourhoods), range};
}

}  // namespace

DividedChooser::DividedChooser(const DividedSearch& search, const Cloud& cloud, const SurfaceOptions& options,
                               const Monitor& monitor)
    : search_(search),
      linework_(search.compartments().linework()),
      cloud_(cloud),
      lengths_(search.lengths()),
      fixed_(options.fixed),
      weights_(automaticWeights(options.smoothing)),
      close_(neighboursOf(search, CloseNeighbours::centresIn(cloud), false, monitor)),
      onLines_(neighboursOf(search, placesOnLines(linework_, cloud, 2 * lengths_.gap), true, monitor)),
      errorModel_(plainModel(lengths_, weights_.front())) {
  const double variance = search.compartments().variance();
  // On level ground, only the lines have a shape to judge by.
  if (!close_.empty() && variance > 0) candidates_ = judgeKernelsTwice(monitor);
  errorModel_ = pointedModel(candidates_).value_or(errorModel_);
  if (candidates_.empty()) return;
  noiseShare_ = candidates_.front().evidence.noiseShare;
  candidates_ = candidatesWith(fixed_, std::move(candidates_), close_, lengths_, weights_, monitor);
  for (Candidate& candidate : candidates_) {
    candidate.model.taper = taperFor(candidate, variance, lengths_);
    candidate.model.fitsValues = true;
  }
}

// The kernel and the lines' weights depend on each other.
std::vector<Candidate> DividedChooser::judgeKernelsTwice(const Monitor& monitor) const {
  const auto judged = [&](const LineModel& lines, const Monitor& part) {
    // Samples along a line are exact and close together, and a kernel with a core would swing to meet each
    // corner.
    return judgeKernels(close_, lengths_, weights_, part, lines, linework_.valued().empty());
  };
  std::vector<Candidate> first = judged(errorModel_.lines, monitor.part(0, 0.45));
  if (first.empty()) return first;
  const LineModel lines = withLinesTuned(first.front().model, onLines_, linework_, monitor).lines;
  if (close_.anyCut()) return judged(lines, monitor.part(0.55, 1));
  for (Candidate& candidate : first) candidate.model.lines = lines;
  return first;
}

DividedChoice DividedChooser::choose(std::vector<Holdout> gaps, const Monitor& monitor) const {
  const double thrift = search_.thrift();
  const bool noisy = noiseShare_ > kMostNoiseForUsualPatches;
  DividedChoice choice{
      modelsWith(fixed_, candidates_.empty() ? errorModel_ : candidates_.front().model, lengths_).front(),
      errorModel_, noisy && thrift == 0 ? kWidePatching : patchingFor(thrift)};
  Model& model = choice.model;
  model.fitsValues = true;
  if (candidates_.empty()) {
    if (!onLines_.empty()) model = planesIfBetter(model, onLines_, weights_, fixed_, monitor);
    return choice;
  }

  for (Holdout& gap : gaps) gap.z = cloud_.samples().z[gap.id];
  const CrossValidation folds(
      gaps, [&](const Holdout& gap) { return search_.forSurface(gap, choice.patching); }, monitor);
  if (folds.folds().empty()) return choice;
  // Noise hides the anisotropy, and how rough the ground is. A kernel that is too smooth then costs little,
  // while one that is too rough follows the noise.
  model = chooseAcrossGaps(
      candidates_,
      {close_, folds, weights_, kInfinity, noisy ? 1 : thrift, fixed_, noisy ? 1 - 2 * noiseShare_ : 1},
      lengths_, monitor);
  model.lines = withLinesTuned(unadapted(model), onLines_, linework_, monitor).lines;
  if (!linework_.valued().empty()) model = withLessSmoothing(model, folds, weights_, monitor);
  model = planesIfBetter(model, onLines_.empty() ? close_ : onLines_, weights_, fixed_, monitor);
  return choice;
}

}  // namespace loft
