#include "automatic/divided_sum.hpp"

#include "automatic/calm_lines.hpp"
#include "automatic/level_choice.hpp"
#include "base/text.hpp"

namespace loft {
namespace {

/// A block of three by three points has a third of their noise.
constexpr std::size_t kPointsPerBlock = 9;
/// Fewer means are less than one wide patch holds of the points themselves.
constexpr std::size_t kFewestBlocks = 100;
/// Lines that leave more groups than this share of the points leave too little to average.
constexpr double kMostMeansPerPoint = 0.5;
/// The holdouts in which the means' own model is chosen.
constexpr std::size_t kGapsAmongMeans = 500;
/// In standard errors. Noise hides most of what averaging gains, so it is given up only for a loss that
/// chance makes once in forty times.
constexpr double kClearLoss = 2;

/// Whether the squares of some errors exceed those of others by more than chance.
bool clearlyLarger(std::span<const double> errors, std::span<const double> others) {
  double sum = 0;
  double squares = 0;
  for (std::size_t i = 0; i < errors.size(); ++i) {
    const double excess = square(errors[i]) - square(others[i]);
    if (!std::isnan(excess)) sum += excess, squares += square(excess);
  }
  return sum > kClearLoss * std::sqrt(squares);
}

}  // namespace

DividedSum::DividedSum(const CloudPtr& cloud, const Samples& alongLines, const Linework& linework,
                       const MapSample& map, std::span<const Holdout> gaps, const SurfaceOptions& options,
                       const Monitor& monitor)
    : compartments_(cloud, alongLines, linework, monitor.quiet()),
      search_(compartments_, lengthsOf(*cloud, map), cloud->size()) {
  const DividedChooser chooser(search_, *cloud, options, monitor.part(0, 0.5));
  if (needsLevelsForNoise(options.smoothing, chooser.noiseShare(), search_.thrift()) &&
      cloud->size() >= kPointsPerBlock * kFewestBlocks && !hasPrecisePoints(*cloud)) {
    choice_ = chooser.choose({}, monitor.quiet());
    averageBlocks(*cloud, alongLines, gaps, options, monitor.part(0.5, 1));
  }
  if (!coarser_) choice_ = chooser.choose({gaps.begin(), gaps.end()}, monitor.part(0.5, 1));
  for (const Compartments::Compartment& compartment : compartments_.all()) addPartitions(compartment);
}

void DividedSum::averageBlocks(const Cloud& cloud, const Samples& alongLines, std::span<const Holdout> gaps,
                               const SurfaceOptions& options, const Monitor& monitor) {
  const Linework& linework = compartments_.linework();
  blocks_.emplace(cloud, cloud.size() / kPointsPerBlock, Blocks::Use::Noise, monitor,
                  [&linework](Point a, Point b) { return linework.separates(a, b); });
  const CloudPtr& means = blocks_->means();
  if (real(means->size()) > kMostMeansPerPoint * real(cloud.size())) return;
  const auto errors = [&] {
    return forEachHoldout(gaps, monitor.quiet(), [&](const Holdout& gap, const Monitor& inner) {
      return cloud.samples().z[gap.id] - predict(gap, inner);
    });
  };
  const std::vector<double> own = errors();
  const MapSample map(*means, monitor);
  coarser_ = std::make_unique<DividedSum>(means, alongLines, linework, map,
                                          gapsLike(map, *means, kGapsAmongMeans), options, monitor);
  if (clearlyLarger(errors(), own)) coarser_.reset();
}

void DividedSum::addPartitions(const Compartments::Compartment& compartment) {
  fine_.emplace_back();
  errors_.emplace_back();
  if (compartment.isLevel()) return;
  const Patching& patching = choice_.patching;
  const NeighbourSearch points(*compartment.all, patching.octants);
  fine_.back() =
      std::make_unique<Partition>(points, search_.layoutOf(compartment, patching),
                                  [this, &compartment](Neighbourhood near, const Monitor& monitor) {
                                    search_.prepare(near, compartment, choice_.patching);
                                    return fitWithCalmLines(choice_.model, near, monitor);
                                  });
  errors_.back() = std::make_unique<Partition>(
      points, patching.layout(*compartment.all),
      [this, &compartment](Neighbourhood near, const Monitor& monitor) {
        search_.cut(near, compartment, {.at = near.footprint.centre(), .radius = -1});
        return fitWithCalmLines(choice_.errorModel, near, monitor);
      });
}

std::vector<double> DividedSum::evaluate(const Places& places, Want want, const Monitor& monitor) const {
  if (coarser_) return coarser_->evaluate(places, want, monitor);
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

double DividedSum::predictAt(Point place, const Holdout& holdout, const Monitor& monitor) const {
  if (coarser_) {
    // The whole mean goes that the point has gone into.
    const Point mean = holdout.radius < 0 ? holdout.at : blocks_->meanWith(holdout.at);
    return coarser_->predictAt(place, {.at = mean, .radius = holdout.radius}, monitor);
  }
  const Neighbourhood near = search_.forSurface(holdout, choice_.patching);
  return near.ids.empty() ? kNaN : fitWithCalmLines(choice_.model, near, monitor).valueAt(place, monitor);
}

double DividedSum::variance(const Holdout& holdout, const Monitor& monitor) const {
  const Neighbourhood near = search_.around(holdout, choice_.patching, true);
  if (near.ids.empty()) return kNaN;
  return compartments_.at(holdout.at).isLevel()
             ? compartments_.variance()
             : fitWithCalmLines(choice_.errorModel, near, monitor)
                   .variances({{holdout.at.x}, {holdout.at.y}}, monitor)[0];
}

double DividedSum::interpolate(const Holdout& holdout, const Monitor& monitor) const {
  Model rough = roughModel(search_.lengths().reach);
  rough.lines = choice_.errorModel.lines;
  return rough.valueAt(search_.around(holdout, choice_.patching, true), holdout.at, monitor);
}

std::string DividedSum::describe() const {
  if (coarser_) {
    if (coarser_->coarser_) return coarser_->describe();
    return coarser_->describe() + "; through the means of blocks " + roundedText(blocks_->side()) +
           " map units wide";
  }
  const Linework& linework = compartments_.linework();
  std::string words = choice_.model.describe();
  if (linework.hasBarriers())
    words += choice_.model.lines.shared > 0 ? "; offset at barriers" : "; independent across barriers";
  return linework.hasBreaklines() ? words + "; creased at breaklines" : words;
}

double DividedSum::misfit() const {
  double worst = coarser_ ? coarser_->misfit() : 0;
  for (const std::unique_ptr<Partition>& fine : fine_) worst = std::max(worst, fine ? fine->misfit() : 0);
  return worst;
}

}  // namespace loft
