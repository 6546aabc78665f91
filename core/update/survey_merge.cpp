#include "update/survey_merge.hpp"

#include <cmath>
#include <numeric>

#include "base/evaluation.hpp"
#include "points/cloud.hpp"
#include "triangles/interpolation.hpp"

namespace loft {
namespace {

/// Natural neighbours far from an outline number about as many as it has places, so those are limited.
constexpr double kMostStepsAround = 1000;

}  // namespace

SurveyMerge::SurveyMerge(SurfacePtr survey, const Surface& older, const std::vector<Path>& rings,
                         double blend, double step, const Monitor& monitor)
    : survey_(std::move(survey)),
      outline_(rings),
      blend_(blend),
      bounds_(outline_.tree().bounds().grown(blend, blend)) {
  const Box box = outline_.tree().bounds();
  Places along;
  for (const Path& ring : rings) {
    for (const Point place :
         withSteps(ring, std::max(step, 2 * (box.width() + box.height()) / kMostStepsAround)))
      along.add(place);
  }
  const std::vector<double> newer = evaluateInParallel(*survey_, along, Want::Value, monitor);
  const std::vector<double> before = evaluateInParallel(older, along, Want::Value, monitor);
  Samples known;
  for (std::size_t i = 0; i < newer.size(); ++i) {
    if (!std::isnan(newer[i] - before[i])) append(known, along[i], newer[i] - before[i]);
  }
  if (known.size() == 0) return;
  meanDifference_ = std::reduce(known.z.begin(), known.z.end()) / real(known.size());
  differences_ = std::make_shared<const TriangleInterpolation>(known.x, known.y, known.z, nullptr, monitor);
}

NewCells SurveyMerge::at(const Places& places, std::span<const double> older, bool withErrors,
                         const Monitor& monitor) const {
  Places inside;
  Places around;
  std::vector<std::size_t> insideIds;
  std::vector<std::pair<std::size_t, double>> fades;
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (outline_.ringAround(places[i])) {
      inside.add(places[i]);
      insideIds.push_back(i);
    } else if (const double distance = outline_.nearest(places[i], blend_).distance;
               distance < blend_ && differences_) {
      around.add(places[i]);
      fades.emplace_back(i, 1 - rise(distance, blend_)[0]);
    }
  }
  NewCells cells{std::vector(places.size(), kNaN), std::vector(withErrors ? places.size() : 0, kNaN)};
  const auto setInside = [&](std::vector<double>& column, Want want) {
    const std::vector<double> found = survey_->evaluate(inside, want, monitor);
    for (std::size_t k = 0; k < found.size(); ++k) column[insideIds[k]] = found[k];
  };
  setInside(cells.values, Want::Value);
  if (withErrors) setInside(cells.errors, Want::Error);
  if (fades.empty()) return cells;
  const std::vector<double> differences =
      differences_->evaluate(around, Want::Value, {.natural = 1}, monitor);
  for (std::size_t k = 0; k < fades.size(); ++k)
    cells.values[fades[k].first] = older[fades[k].first] + fades[k].second * differences[k];
  return cells;
}

}  // namespace loft
