#include "surface/model_surface.hpp"

#include "base/function_surface.hpp"
#include "base/normal.hpp"
#include "base/parallel.hpp"
#include "drainage/contour_bands.hpp"
#include "drainage/correction.hpp"
#include "drainage/streams.hpp"
#include "points/contours.hpp"

namespace loft {
namespace {

/// A ring of breaklines that holds the highest or the lowest value inside it bounds the ground there, so that
/// a lake's bed stays below its shore.
Bounds boundsInside(const Subset& subset) {
  // As a share of the values' range: soundings at the shore may read a little beyond it.
  constexpr double kNoiseAtRing = 0.02;
  if (!subset.hasLineSamples || !subset.measured ||
      subset.part->lines->compartmentOf(subset.measured->samples().position(0)) == 0)
    return {};
  const Samples& fitted = subset.fitted->samples();
  double low = kInfinity;
  double high = -kInfinity;
  for (std::size_t i = 0; i < fitted.size(); ++i) {
    const double value = fitted.z[i] + subset.planeAt(fitted.position(i));
    if (subset.isLineSample(i)) low = std::min(low, value), high = std::max(high, value);
  }
  const auto [lowest, highest] =
      std::pair{std::min(low, subset.measured->lowest()), std::max(high, subset.measured->highest())};
  const double margin = kNoiseAtRing * (highest - lowest);
  return {low <= lowest + margin ? lowest : -kInfinity, high >= highest - margin ? highest : kInfinity};
}

}  // namespace

ModelSurface::ModelSurface(Observations observations, SurfaceModelPtr model, Use use, const Monitor& monitor)
    : observations_(std::move(observations)), model_(std::move(model)), variance_(observations_.variance()) {
  for (const Subset& subset : observations_.subsets())
    surfaces_.emplace_back(subset, *model_, observations_.budget(), monitor.quiet());
  triangles_.resize(surfaces_.size());
  const std::vector<std::size_t> leftOut = judgeSuspects(monitor.quiet());
  for (std::size_t k = 0; k < surfaces_.size(); ++k) {
    const Subset& subset = observations_.subsets()[k];
    std::vector<std::size_t> kept;
    for (const auto [id, point] : subset.suspects) {
      if (!std::ranges::binary_search(leftOut, point)) kept.push_back(id);
    }
    peaks_.emplace_back(subset, kept, surfaces_[k], model_->errors.smoothing, monitor);
    bounds_.push_back(model_->cautious && !usesCovariates(model_->responses) ? boundsInside(subset)
                                                                             : Bounds{});
    if (model_->triangles.total() > 0 && subset.takesSpline())
      triangles_[k] =
          std::make_unique<const TriangleSurface>(subset, kept, surfaces_[k], *model_, monitor.quiet());
  }
  if (use == Use::Holdouts) return;
  addCaution(leftOut, monitor.quiet());
  correctDrainage(monitor.quiet());
}

void ModelSurface::addCaution(std::span<const std::size_t> leftOut, const Monitor& monitor) {
  const FunctionSurface sofar(
      [&](const Places& places, Want want) { return evaluateColumns(places, want, false, monitor)[0]; });
  ruled_ = RuledGround::where(observations_, *model_, leftOut, sofar, monitor);
  // Inside a closed contour or string lies a valley's floor or a pit's, and what covariates explain is no
  // terrain.
  const Cloud& points = observations_.trusted();
  if (model_->cautious && model_->transform == Transform::None && !usesCovariates(model_->responses) &&
      observations_.domain().strings().empty() && !observations_.domain().isSphere() &&
      points.samples().group.empty())
    lakes_.emplace(points, monitor);
}

void ModelSurface::correctDrainage(const Monitor& monitor) {
  // In spacings. The surface between two places of a stream then hardly differs from a straight line.
  constexpr double kStreamStep = 0.125;
  // In gaps. Contours are wrong only where they lie far apart, so that correction must be wide.
  constexpr double kReachInBands = 4;
  // In gaps: the ground so near a stream must drain into it. A wider correction lowers the hollows beside it
  // too.
  constexpr double kValleyFloor = 0.5;
  const Cloud& points = observations_.trusted();
  const Domain& domain = observations_.domain();
  const double gap = model_->errors.lengths.gap;
  const FunctionSurface sofar(
      [&](const Places& places, Want want) { return evaluate(places, want, monitor); });
  const auto add = [&](Samples changes, double reach, double overruled) {
    if (SurfacePtr correction = correctionFor(std::move(changes), points, reach, overruled, monitor))
      corrections_.push_back(std::move(correction));
  };
  // A line or a covariate may rightly take the ground out of a band, and triangles never do.
  const LineNetwork* lines = domain.parts().front().lines;
  const bool plain = (lines == nullptr || (lines->barriers().empty() && lines->breaklines().empty())) &&
                     !usesCovariates(model_->responses) && model_->triangles.total() < 1 &&
                     model_->transform != Transform::Direction;
  if (plain && !points.samples().group.empty()) {
    if (std::vector<double> levels = contourGroups(points); !levels.empty())
      add(changesWithinBands(sofar, points, levels, gap, monitor), kReachInBands * gap, 0);
  }
  const double step = kStreamStep * points.spacing();
  if (!domain.streams().empty())
    add(changesAlongStreams(sofar, domain.streams(), domain.hasDepths(), step, kValleyFloor * gap, monitor),
        kValleyFloor * gap, step);
}

// A suspect that the levels predict to within half the least error is no outlier, and is always kept.
std::vector<std::size_t> ModelSurface::judgeSuspects(const Monitor& monitor) {
  const std::vector<Holdout> suspects = singlePoints(*observations_.points(), observations_.suspects());
  std::vector<Columns<double>> predicted(suspects.size());
  parallelFor(suspects.size(), monitor,
              [&](std::size_t i) { predicted[i] = predictColumns(suspects[i], monitor); });
  std::vector<std::size_t> leftOut;
  for (std::size_t i = 0; i < suspects.size(); ++i) {
    const Holdout& suspect = suspects[i];
    const bool lone = std::ranges::binary_search(observations_.lone(), suspect.id);
    bool outlier = lone;
    for (std::size_t column = 0; column < observations_.columns().size(); ++column) {
      const double error = transformed(model_->transform, column, suspect.z) - predicted[i].at(column);
      const Subset& subset = observations_.subsets()[observations_.locate(column, suspect).first];
      outlier = outlier || std::abs(error) > subset.leastError / 2;
    }
    if (!outlier) continue;
    outliers_.push_back({suspect.id, difference(model_->transform, suspect.z, valueOf(predicted[i])), lone});
    if (model_->leaveOutOutliers) leftOut.push_back(suspect.id);
  }
  std::ranges::stable_sort(outliers_, std::greater(), [](const Outlier& outlier) {
    return outlier.lone ? kInfinity : std::fmax(std::abs(outlier.residual), 0);
  });

  return leftOut;
}

std::vector<double> ModelSurface::evaluateSubset(std::size_t k, const Places& places, Want want,
                                                 bool withPeaks, const Monitor& monitor) const {
  const double share = triangles_[k] ? model_->triangles.total() : 0;
  if (share == 1) return triangles_[k]->evaluate(places, want, monitor);
  std::vector<double> planes = surfaces_[k].evaluate(places, want, monitor);
  if (withPeaks) peaks_[k].addTo(planes, places);
  if (share > 0) triangles_[k]->blendInto(planes, places, want, monitor);
  bounds_[k].apply(planes, places, want, monitor);
  return planes;
}

double ModelSurface::withTriangles(std::size_t k, const Holdout& holdout,
                                   const std::function<double()>& byLevels, const Monitor& monitor) const {
  if (!triangles_[k]) return byLevels();
  const double share = triangles_[k]->shareAt(holdout.at)[kValue];
  if (share == 0) return byLevels();
  return share * triangles_[k]->predict(holdout, monitor) + (share < 1 ? (1 - share) * byLevels() : 0);
}

Columns<std::vector<double>> ModelSurface::evaluateColumns(const Places& places, Want want, bool withPeaks,
                                                           const Monitor& monitor) const {
  Columns<std::vector<double>> columns;
  for (std::size_t column = 0; column < observations_.columns().size(); ++column) {
    columns.at(column) =
        observations_.domain().evaluate(places, want, [&](std::size_t part, const Places& at, Want wanted) {
          return evaluateSubset(observations_.subsetOf(column, part), at, wanted, withPeaks, monitor);
        });
  }
  observations_.covariates().addResponses(model_->responses, columns, places, want, monitor);
  if (ruled_) ruled_->blendInto(columns[0], places, want);
  if (lakes_) lakes_->flatten(columns[0], places);
  return columns;
}

std::vector<double> ModelSurface::evaluate(const Places& places, Want want, const Monitor& monitor,
                                           bool withPeaks) const {
  auto [first, second] = evaluateColumns(places, want, withPeaks, monitor);
  if (model_->transform == Transform::None && !model_->nonNegative && corrections_.empty())
    return std::move(first);
  std::vector<double> added(first.size());
  for (const SurfacePtr& correction : corrections_)
    std::ranges::transform(added, correction->evaluate(places, want, monitor), added.begin(), std::plus());
  for (std::size_t i = 0, count = places.size(); i < count; ++i) {
    Jet jet = backTransformed(model_->transform, {jetOf(first, count, i), jetOf(second, count, i)});
    std::ranges::transform(jet, jetOf(added, count, i), jet.begin(), std::plus());
    setJet(first, count, i, model_->nonNegative && jet[kValue] < 0 ? Jet{} : jet);
  }
  return std::move(first);
}

std::vector<double> ModelSurface::expectedErrors(const Places& places, const Monitor& monitor) const {
  const std::size_t last = observations_.columns().size() - 1;
  Columns<std::vector<double>> variances;
  for (std::size_t column = 0; column <= last; ++column) {
    variances.at(column) =
        observations_.domain().evaluate(places, Want::Value, [&](std::size_t part, const Places& at, Want) {
          const std::size_t k = observations_.subsetOf(column, part);
          const Subset& subset = observations_.subsets()[k];
          return subset.takesSpline() ? surfaces_[k].variances(at, monitor)
                                      : std::vector(at.size(), subset.fitted ? variance_ : kNaN);
        });
  }
  observations_.covariates().addVariances(model_->responses, variances, places, monitor);
  const Columns<std::vector<double>> values =
      model_->transform == Transform::None ? variances : evaluateColumns(places, Want::Value, true, monitor);
  std::vector<double> errors(places.size());
  for (std::size_t i = 0; i < errors.size(); ++i)
    errors[i] = standardError(model_->transform, {values[0][i], values.at(last)[i]},
                              {variances[0][i], variances.at(last)[i]});
  return errors;
}

std::vector<double> ModelSurface::untestedErrors(const Places& places, const Monitor& monitor) const {
  std::vector<double> errors = ruled_ ? ruled_->bulges(places) : std::vector<double>(places.size());
  if (!ruled_ || model_->transform == Transform::None) return errors;
  const std::vector<double> values = evaluateColumns(places, Want::Value, true, monitor)[0];
  for (std::size_t i = 0; i < errors.size(); ++i)
    errors[i] = standardError(model_->transform, {values[i]}, {square(errors[i])});
  return errors;
}

Columns<double> ModelSurface::columnsAt(const Holdout& holdout, const Measure& measure,
                                        const Monitor& monitor) const {
  Columns<double> columns{};
  for (std::size_t column = 0; column < observations_.columns().size(); ++column) {
    double& value = columns.at(column);
    value = std::apply(measure, observations_.locate(column, holdout));
    if (!usesCovariates(model_->responses)) continue;
    const Response& response = model_->responses[column];
    value += observations_.covariates().responseAt(response, holdout, monitor);
    // The response has seen the point, so the error is raised to what it would be if it had not.
    if (holdout.radius >= 0)
      value = std::lerp(transformed(model_->transform, column, holdout.z), value, response.leverageFactor);
  }
  return columns;
}

Columns<double> ModelSurface::predictColumns(const Holdout& holdout, const Monitor& monitor) const {
  return columnsAt(
      holdout,
      [&](std::size_t k, const Holdout& own) {
        return withTriangles(
            k, own, [&] { return surfaces_[k].predict(own, monitor); }, monitor);
      },
      monitor);
}

double ModelSurface::valueOf(const Columns<double>& columns) const {
  const double value = backTransformed(model_->transform, columns);
  return model_->nonNegative && value < 0 ? 0 : value;
}

double ModelSurface::predict(const Holdout& holdout, const Monitor& monitor) const {
  return valueOf(predictColumns(holdout, monitor));
}

double ModelSurface::interpolate(const Holdout& holdout, const Monitor& monitor) const {
  return valueOf(columnsAt(
      holdout, [&](std::size_t k, const Holdout& own) { return surfaces_[k].interpolate(own, monitor); },
      monitor));
}

Columns<double> ModelSurface::variancesAt(const Holdout& holdout, const Monitor& monitor) const {
  Columns<double> variances{};
  for (std::size_t column = 0; column < observations_.columns().size(); ++column) {
    const auto [k, own] = observations_.locate(column, holdout);
    variances.at(column) =
        observations_.subsets()[k].takesSpline() ? surfaces_[k].variance(own, monitor) : variance_;
    if (usesCovariates(model_->responses))
      variances.at(column) +=
          observations_.covariates().varianceAt(model_->responses[column], holdout, monitor);
  }
  return variances;
}

double ModelSurface::predictWithin(const Holdout& holdout, double lower, double upper,
                                   const Monitor& monitor) const {
  const Transform transform = model_->transform;
  const auto fitted = [&](double bound) {
    return transformed(transform, 0, transform == Transform::None ? bound : std::max(bound, 0.0));
  };
  const double mean =
      truncatedMean(predictColumns(holdout, monitor)[0], std::sqrt(variancesAt(holdout, monitor)[0]),
                    fitted(lower), fitted(upper));
  return std::clamp(backTransformed(transform, Columns<double>{mean}), lower, upper);
}

double ModelSurface::expectedError(const Holdout& holdout, const Monitor& monitor) const {
  const Columns<double> variances = variancesAt(holdout, monitor);
  const Transform transform = model_->transform;
  return standardError(transform, transform == Transform::None ? variances : predictColumns(holdout, monitor),
                       variances);
}

std::vector<double> ModelSurface::predictEachPoint(const Monitor& monitor) const {
  std::vector<std::vector<double>> closedForms;
  for (const SubsetSurface& surface : surfaces_)
    closedForms.push_back(surface.predictInClosedForm(monitor.quiet()));
  const Monitor quiet = monitor.quiet();
  const auto byLevels = [&](std::size_t k, const Holdout& own) {
    if (!closedForms[k].empty()) {
      const auto [distance, id] = observations_.subsets()[k].fitted->index().nearest(own.at, 1).front();
      if (distance == 0 && !std::isnan(closedForms[k][id])) return closedForms[k][id];
    }
    return surfaces_[k].predict(own, quiet);
  };
  const Measure measure = [&](std::size_t k, const Holdout& own) {
    return withTriangles(
        k, own, [&] { return byLevels(k, own); }, quiet);
  };
  const Samples& points = observations_.points()->samples();
  std::vector<double> result(points.size());
  parallelRanges(points.size(), kHoldoutsAtOnce, monitor, [&](std::size_t first, std::size_t last) {
    for (std::size_t i = first; i < last; ++i)
      result[i] = valueOf(columnsAt({.at = points.position(i), .z = points.z[i]}, measure, quiet));
  });
  return result;
}

double ModelSurface::misfit() const {
  double worst = 0;
  for (const SubsetSurface& surface : surfaces_) worst = std::max(worst, surface.misfit());
  return worst;
}

}  // namespace loft
