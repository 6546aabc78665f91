#include "automatic/divided_sum.hpp"

#include "automatic/calm_lines.hpp"
#include "automatic/fixed_choice.hpp"
#include "automatic/level_choice.hpp"
#include "automatic/patchings.hpp"
#include "base/parallel.hpp"
#include "base/search.hpp"

namespace loft {
namespace {

/// A neighbourhood of fewer points cannot show what suits the others.
constexpr std::size_t kFewestToJudgeBy = 8;
/// So many neighbourhoods on the lines tell their weights to a factor of about two.
constexpr std::size_t kNeighbourhoodsOnLines = 48;
/// Patches that lines cut take so long that each point counts as so many.
constexpr std::size_t kCostWithLines = 6;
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
  std::vector<std::pair<double, Point>> feet;
  for (const SegmentIndex* lines : {&linework.barriers(), &linework.breaklines()}) {
    for (const std::size_t i : evenSample(cloud.size(), kPointsLookedFrom)) {
      const Point p = cloud.samples().position(i);
      const SegmentIndex::Nearest foot = lines->nearest(p);
      // Just on the point's side, which is in its compartment.
      if (foot.distance < within) feet.emplace_back(foot.distance, between(foot.at, p, 1e-3));
    }
  }
  std::vector<Point> places;
  for (const std::size_t i : evenSample(feet.size(), kNeighbourhoodsOnLines))
    places.push_back(feet[i].second);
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

Model planesIfBetter(const Model& model, const CloseNeighbours& evidence, std::span<const double> weights,
                     const Monitor& monitor) {
  Model isotropic = model;
  isotropic.anisotropy = isotropic.usualScale = 0;
  Model planes = isotropic;
  planes.degree = 1;
  planes.lines = {kLineWeights.back(), kLineWeights.back(), model.lines.length, kPersistenceOfPlanes};
  planes.taper = 0;
  planes.smoothing = weights.front();
  return evidence.judge(planes, monitor).error < kGainFromPlanes * evidence.judge(isotropic, monitor).error
             ? planes
             : model;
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

}  // namespace

DividedSum::DividedSum(const CloudPtr& cloud, const Samples& alongLines, const Linework& linework,
                       const MapSample& map, std::span<const Holdout> gaps, const SurfaceOptions& options,
                       const Monitor& monitor)
    : compartments_(cloud, alongLines, linework, lengthsOf(*cloud, map).leaveGaps(), monitor.quiet()),
      patching_(patchingFor(thriftFor(kCostWithLines * cloud->size()))),
      lengths_(lengthsOf(*cloud, map)),
      model_(plainModel(lengths_, automaticWeights(options.smoothing).front())) {
  model_.fitsValues = true;
  errorModel_ = model_;
  model_ = modelsWith(options.fixed, model_, lengths_).front();
  chooseModel(*cloud, {gaps.begin(), gaps.end()}, options, monitor);
  for (const Compartments::Compartment& compartment : compartments_.all()) {
    fine_.push_back(partitionOf(compartment, model_));
    errors_.push_back(partitionOf(compartment, errorModel_));
  }
}

CloseNeighbours DividedSum::neighboursOf(std::span<const Point> places, bool withLines,
                                         const Monitor& monitor) const {
  // The inner points that a usual CloseNeighbours has.
  constexpr Patching kClose{.capacity = 46, .octants = {.perOctant = 2}};
  std::vector<Neighbourhood> neighbourhoods(places.size());
  parallelFor(places.size(), monitor.quiet(), [&](std::size_t i) {
    Neighbourhood near = compartments_.around({.at = places[i], .radius = -1}, kClose, withLines);
    if (near.ids.size() >= kFewestToJudgeBy && !(withLines && !near.cut)) neighbourhoods[i] = near.restored();
  });
  std::erase_if(neighbourhoods, [](const Neighbourhood& near) { return near.ids.empty(); });
  double range = std::sqrt(compartments_.variance());
  for (const Compartments::Compartment& compartment : compartments_.all()) {
    if (withLines && compartment.all)
      range = std::max(range, compartment.all->highest() - compartment.all->lowest());
  }
  return {std::move(neighbourhoods), range};
}

void DividedSum::chooseModel(const Cloud& cloud, std::vector<Holdout> gaps, const SurfaceOptions& options,
                             const Monitor& monitor) {
  const Linework& linework = compartments_.linework();
  const std::vector<double> weights = automaticWeights(options.smoothing);
  const CloseNeighbours close = neighboursOf(CloseNeighbours::centresIn(cloud), false, monitor);
  const CloseNeighbours onLines =
      neighboursOf(placesOnLines(linework, cloud, 2 * lengths_.gap), true, monitor);
  const auto judged = [&](const LineModel& lines, const Monitor& part) {
    std::vector<Candidate> candidates =
        close.empty() ? std::vector<Candidate>() : judgeKernels(close, lengths_, weights, part, lines);
    // Samples along a line are exact and close together, and such a kernel would swing to meet each corner.
    if (!linework.valued().empty())
      std::erase_if(candidates, [](const Candidate& c) { return c.model.kernel.core > 0; });
    return candidates;
  };
  // The kernel and the lines' weights depend on each other, so each is chosen twice.
  std::vector<Candidate> candidates = judged(model_.lines, monitor.part(0, 0.25));
  if (!candidates.empty())
    candidates = judged(withLinesTuned(candidates.front().model, onLines, linework, monitor).lines,
                        monitor.part(0.3, 0.55));
  // On level ground, only the lines have a shape to judge by.
  if (candidates.empty() || compartments_.variance() == 0) {
    if (!onLines.empty()) model_ = planesIfBetter(model_, onLines, weights, monitor);
    return;
  }
  const double thrift = thriftFor(kCostWithLines * cloud.size());
  errorModel_ = pointedModel(candidates).value_or(errorModel_);
  if (candidates.front().evidence.noiseShare > kMostNoiseForUsualPatches && thrift == 0)
    patching_ = kWidePatching;

  candidates = candidatesWith(options.fixed, std::move(candidates), close, lengths_, weights, monitor);
  for (Candidate& candidate : candidates) {
    candidate.model.taper = taperFor(candidate, compartments_.variance(), lengths_);
    candidate.model.fitsValues = true;
  }
  for (Holdout& gap : gaps) gap.z = cloud.samples().z[gap.id];
  const CrossValidation folds(
      gaps, [&](const Holdout& gap) { return compartments_.around(gap, patching_, true); }, monitor);
  // A pilot fit among lines triples the time, which no gain is worth on the largest clouds.
  model_ = folds.folds().empty() ? modelsWith(options.fixed, candidates.front().model, lengths_).front()
                                 : chooseAcrossGaps(std::move(candidates),
                                                    {close, folds, weights, kInfinity, thrift, options.fixed},
                                                    lengths_, monitor.part(0.6, 1));
  Model isotropic = model_;
  isotropic.anisotropy = isotropic.usualScale = 0;
  model_.lines = withLinesTuned(isotropic, onLines, linework, monitor).lines;

  if (!linework.valued().empty() && !folds.folds().empty())
    model_ = withLessSmoothing(model_, folds, weights, monitor);
  model_ = planesIfBetter(model_, onLines.empty() ? close : onLines, weights, monitor);
}

std::unique_ptr<Partition> DividedSum::partitionOf(const Compartments::Compartment& compartment,
                                                   const Model& model) const {
  if (compartment.isLevel()) return nullptr;
  return std::make_unique<Partition>(
      NeighbourSearch(*compartment.all, patching_.octants), patching_.layout(*compartment.all),
      [this, &compartment, &model](Neighbourhood near, const Monitor& monitor) {
        compartments_.prepare(near, compartment, {.at = near.footprint.centre(), .radius = -1});
        return &model == &model_ ? fitWithCalmLines(model, near, monitor) : model(near, monitor);
      });
}

std::vector<double> DividedSum::evaluate(const Places& places, Want want, const Monitor& monitor) const {
  return compartments_.evaluate(places, planeCount(want), [&](std::size_t k, const Places& own) {
    return fine_[k] ? fine_[k]->evaluate(own, planeCount(want), monitor)
                    : compartments_.all()[k].mean->evaluate(own, want, monitor);
  });
}

std::vector<double> DividedSum::variances(const Places& places, const Monitor& monitor) const {
  return compartments_.evaluate(places, 1, [&](std::size_t k, const Places& own) {
    return errors_[k] ? errors_[k]->variances(own, monitor)
                      : std::vector(own.size(), compartments_.variance());
  });
}

double DividedSum::predict(const Model& model, const Holdout& holdout, const Monitor& monitor) const {
  const Neighbourhood near = compartments_.around(holdout, patching_, true);
  return near.ids.empty() ? kNaN
                          : model(near, monitor).evaluate({{holdout.at.x}, {holdout.at.y}}, 1, monitor)[0];
}

double DividedSum::variance(const Holdout& holdout, const Monitor& monitor) const {
  const Neighbourhood near = compartments_.around(holdout, patching_, true);
  if (near.ids.empty()) return kNaN;
  return compartments_.at(holdout.at).isLevel()
             ? compartments_.variance()
             : errorModel_(near, monitor).variances({{holdout.at.x}, {holdout.at.y}}, monitor)[0];
}

double DividedSum::interpolate(const Holdout& holdout, const Monitor& monitor) const {
  Model rough = roughModel(lengths_.reach);
  rough.fitsValues = true;
  rough.lines = errorModel_.lines;
  return predict(rough, holdout, monitor);
}

std::string DividedSum::describe() const {
  const Linework& linework = compartments_.linework();
  std::string words = model_.describe();
  if (linework.hasBarriers())
    words += model_.lines.shared > 0 ? "; offset at barriers" : "; independent across barriers";
  return linework.hasBreaklines() ? words + "; creased at breaklines" : words;
}

double DividedSum::misfit() const {
  double worst = 0;
  for (const std::unique_ptr<Partition>& fine : fine_) worst = std::max(worst, fine ? fine->misfit() : 0);
  return worst;
}

}  // namespace loft
