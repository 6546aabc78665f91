#include "model/surface_model.hpp"

#include "base/text.hpp"
#include "loft/model.hpp"
#include "methods/method_fit.hpp"

namespace loft {
namespace {

std::string describeSpline(const SplineModel& spline) {
  std::string words = spline.family().description;
  if (spline.range > 0)
    words += (spline.family().rounded ? " of width " : " with range ") + roundedText(spline.range);
  if (spline.localAnisotropy != 0)
    words += text(" and local anisotropy of strength ", spline.localAnisotropy);
  if (spline.ratio > 1)
    words += text<3>(" and anisotropy of ratio ", spline.ratio, " along azimuth ", spline.azimuth);
  return words + describeSmoothing(spline.smoothing);
}

std::string describeLevels(std::span<const LevelModel> levels) {
  const LevelModel& fine = levels.back();
  std::string words = describeSpline(fine.spline);
  if (fine.blockSide > 0)
    words += ", on the means of blocks " + roundedText(fine.blockSide) + " map units wide";
  for (std::size_t k = 0; k + 1 < levels.size(); ++k)
    words += (k == 0 ? "; wide gaps from the means of blocks " : " and ") + roundedText(levels[k].blockSide);
  if (levels.size() > 1) words += " map units wide";
  const LineModel& lines = fine.spline.lines;
  if (lines.jump > 0) words += lines.shared > 0 ? "; offset at barriers" : "; independent across barriers";
  return lines.crease > 0 ? words + "; creased at breaklines" : words;
}

}  // namespace

std::string describe(const SurfaceModel& model) {
  constexpr std::array kTransforms{"", "square roots by ", "logarithms by ", "sines and cosines by "};
  std::string words = kTransforms.at(static_cast<std::size_t>(model.transform));
  const char* onTriangles = model.triangles.linear > 0 ? "a linear TIN" : "natural neighbour interpolation";
  if (model.triangles.total() == 1) {
    words += onTriangles;
  } else if (model.levels.empty()) {
    words += model.planarTrend ? "a plane" : "the mean";
  } else {
    words += describeLevels(model.levels) + (model.planarTrend ? "; on top of a plane" : "");
  }
  if (const double share = model.triangles.total(); share > 0 && share < 1)
    words += text("; averaged with ", onTriangles, ", which has the weight ", share);
  if (model.channels.stretch > 1)
    words += text("; drawn out ", model.channels.stretch, " times along the channels, up to ",
                  roundedText(model.channels.halfWidth), " map units from their centrelines");
  if (model.offsetsGroups) words += "; an offset for each group";
  for (const CovariateEffect& effect : model.effects) {
    if (effect.used) words += "; following " + effect.name;
  }
  return words;
}

SurfaceOptions withModel(SurfaceOptions options, SurfaceModelPtr model) {
  require(options.transform == Transform::None || options.transform == model->transform,
          "The saved method (METHOD_FILE) was chosen for another transform than the one given (TRANSFORM). "
          "Leave out one of the two.");
  options.transform = model->transform;
  options.leaveOutOutliers = options.leaveOutOutliers || model->leaveOutOutliers;
  options.model = std::move(model);
  return options;
}

SurfaceModel withCovariates(SurfaceModel model, std::span<const Covariate> given) {
  const SurfaceModel saved = model;
  model.effects.clear();
  for (const Covariate& covariate : given)
    model.effects.push_back(
        {.name = covariate.name, .errorWith = kNaN, .errorWithout = 1, .lowest = kNaN, .highest = kNaN});
  for (Response& response : model.responses) response.bases.assign(given.size(), {});

  for (std::size_t k = 0; k < saved.effects.size(); ++k) {
    const CovariateEffect& effect = saved.effects[k];
    auto at =
        static_cast<std::size_t>(std::ranges::find(given, effect.name, &Covariate::name) - given.begin());
    if (given.size() == saved.effects.size() && (at == given.size() || given[k].name == effect.name)) at = k;
    const bool found = at < given.size() && !model.effects[at].used;
    require(
        found || !effect.used, "The saved method follows the covariate \"", effect.name,
        "\", which is not given. Give the covariates that it was chosen with (COVARIATES), or leave out the "
        "method (METHOD_FILE).");
    if (!found) continue;
    model.effects[at] = effect;
    model.effects[at].name = given[at].name;
    for (std::size_t column = 0; column < model.responses.size(); ++column) {
      const Response& before = saved.responses[column];
      model.responses[column].bases[at] = before.bases[k];
      for (std::size_t p = 0; p < before.parts.size(); ++p) {
        if (before.parts[p].covariate == k) model.responses[column].parts[p].covariate = at;
      }
    }
  }
  return model;
}

}  // namespace loft
