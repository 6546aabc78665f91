#include "boreholes/depth_fit.hpp"

#include "base/parallel.hpp"
#include "base/text.hpp"
#include "boreholes/depth_choice.hpp"
#include "methods/method_fit.hpp"
#include "patches/partition.hpp"

namespace loft {
namespace {

/// The residuals look for holes at so many levels.
constexpr std::size_t kResidualLevels = 32;
/// The two splines are compared on the holes nearest to the middle, up to about so many samples. Every fifth
/// of those holes is withheld, and so many of their samples are predicted.
constexpr std::size_t kComparedSamples = 1200;
constexpr std::size_t kFewestComparedHoles = 15;
constexpr std::size_t kHolesPerWithheld = 5;
constexpr std::size_t kComparedPredictions = 100;

std::string describe(const DepthModel& model) {
  const double dip = std::hypot(model.dip.x, model.dip.y);
  const double azimuth = std::fmod(std::atan2(model.dip.x, model.dip.y) / kDegree + kFullCircle, kFullCircle);
  return text(model.spline.family().description, " in three coordinates, with one unit of level as ",
              roundedText(model.stretch), " map units",
              dip > 0 ? text(", and beds whose level grows by ", roundedText(dip), " per map unit towards ",
                             std::round(azimuth), " degrees")
                      : "",
              describeSmoothing(model.spline.smoothing), "; chosen by withholding whole holes");
}

struct DepthSurvey {
  Boreholes holes;
  DepthChoice choice{};
  Summary summary{};
};

class LevelFit final : public Fit {
 public:
  LevelFit(std::shared_ptr<const DepthSurvey> survey, double level, const Monitor& monitor)
      : survey_(std::move(survey)),
        crossing_(survey_->holes.crossing(level, survey_->choice.model.stretch, monitor)),
        patches_({*crossing_, kDepthPatching.octants}, kDepthPatching.layout(*crossing_),
                 [this, level](const Neighbourhood& near, const Monitor& inner) {
                   return fitAtLevel(survey_->choice.model, survey_->holes, *crossing_, near, level, inner);
                 }) {}

  [[nodiscard]] std::vector<double> evaluate(const Places& places, Want want,
                                             const Monitor& monitor) const override {
    if (want != Want::Error) return patches_.evaluate(places, planeCount(want), monitor);
    std::vector<double> errors = patches_.variances(places, monitor);
    for (double& error : errors) error = survey_->choice.calibration(std::sqrt(error));
    return errors;
  }
  [[nodiscard]] double spacing() const override { return crossing_->spacing(); }
  [[nodiscard]] const Summary& summary() const override { return survey_->summary; }
  [[nodiscard]] double misfit() const override {
    const auto [low, high] = std::ranges::minmax(survey_->holes.samples().z);
    return high > low ? patches_.misfit() / (high - low) : 0;
  }

  [[nodiscard]] Residuals residuals(const Monitor& monitor) const override {
    const Boreholes& holes = survey_->holes;
    const DepthModel& model = survey_->choice.model;
    const Samples& samples = holes.samples();
    std::vector<double> levels;
    std::vector<CloudPtr> crossings;
    for (std::size_t k = 1; k <= kResidualLevels; ++k) {
      levels.push_back(quantile(samples.level, real(k) / kResidualLevels));
      crossings.push_back(holes.crossing(levels.back(), model.stretch, monitor.quiet()));
    }
    Residuals result{std::vector<double>(samples.size()), std::vector<double>(samples.size())};
    const Monitor quiet = monitor.quiet();
    parallelFor(holes.size(), monitor, [&](std::size_t hole) {
      for (const std::uint32_t i : holes.samplesOf(hole)) {
        quiet.check();
        const auto k = std::lower_bound(levels.begin(), levels.end() - 1, samples.level[i]) - levels.begin();
        const auto without = [&](double withheld) {
          const Element element = fitAround(model, holes, *crossings[k], hole, i, withheld, quiet);
          return element.parts().empty() ? kNaN : element.valueAt(samples.position(i), quiet);
        };
        result.fitted[i] = without(-1);
        result.predicted[i] = without(0);
      }
    });
    return result;
  }

 private:
  std::shared_ptr<const DepthSurvey> survey_;
  CloudPtr crossing_;
  Partition patches_;
};

}  // namespace

std::vector<FitPtr> fitRadialLayers(const CloudPtr& cloud, const Smoothing& smoothing,
                                    std::span<const double> levels, const Monitor& monitor) {
  require(!cloud->samples().level.empty(),
          "The layered spline needs a depth or time for each point (LEVEL_FIELD).");
  require(!levels.empty(), "The layered spline needs at least one level to cut at (LEVELS).");
  const auto survey = std::make_shared<DepthSurvey>(DepthSurvey{Boreholes(cloud, monitor.quiet())});
  require(survey->holes.size() >= 3 && survey->holes.collars()->spansArea(),
          "The radial spline (METHOD) needs at least three holes that do not lie on one line. Add holes, or "
          "choose the "
          "papers' spline.");
  survey->choice = chooseDepthModel(survey->holes, smoothing, monitor);
  const DepthModel& model = survey->choice.model;
  survey->summary = {describe(model), survey->choice.rmse, model.spline.smoothing};
  std::vector<FitPtr> fits;
  for (const double level : levels)
    fits.push_back(std::make_shared<LevelFit>(survey, level, monitor.quiet()));
  return fits;
}

double layeredOverRadial(const CloudPtr& cloud, LayeredOptions options, const Monitor& monitor) {
  const Monitor quiet = monitor.quiet();
  const Boreholes holes(cloud, quiet);
  const Samples& all = cloud->samples();
  const Cloud& collars = *holes.collars();
  Samples known;
  std::vector<std::size_t> withheld;
  std::size_t count = 0;
  for (const auto [distance, id] : collars.index().nearest(collars.body().centre(), kComparedSamples)) {
    if (known.size() >= kComparedSamples) break;
    const bool withholds = count++ % kHolesPerWithheld == 0;
    const std::span own = holes.samplesOf(static_cast<std::size_t>(collars.samples().id[id]));
    for (const std::size_t k : evenSample(own.size(), kComparedSamples / kFewestComparedHoles)) {
      if (withholds) withheld.push_back(own[k]);
      if (!withholds) appendCopy(known, all, own[k], all.position(own[k]));
    }
  }
  if (count < kFewestComparedHoles) return kNaN;

  std::vector<std::size_t> tested;
  options.levels.clear();
  for (const std::size_t k : evenSample(withheld.size(), kComparedPredictions)) {
    tested.push_back(withheld[k]);
    options.levels.push_back(all.level[withheld[k]]);
  }
  const auto errorOf = [&](const std::vector<FitPtr>& fits) {
    std::vector<double> errors;
    errors.reserve(tested.size());
    for (const std::size_t i : tested)
      errors.push_back(all.z[i] -
                       fits[errors.size()]->evaluate({{all.x[i]}, {all.y[i]}}, Want::Value, quiet)[0]);
    return rootMeanSquare(errors);
  };
  try {
    const CloudPtr rest = makeCloud(std::move(known), Duplicates::Mean, quiet);
    const double layered = errorOf(fitLayeredSpline(rest, options, quiet));
    return layered / errorOf(fitRadialLayers(rest, {}, options.levels, quiet));
  } catch (const Error&) {
    return kNaN;
  }
}

}  // namespace loft
