// The options of the automatic surface work together, because each acts in one place of one engine.
#include <gmock/gmock.h>

#include "loft/model.hpp"
#include "support/formula.hpp"
#include "support/surveys.hpp"

namespace loft::test {
namespace {

double fineRidges(Point p) { return std::sin(47 * p.x + 9 * p.y) * std::cos(31 * p.y); }
double unrelated(Point p) { return std::sin(13 * p.x - 17 * p.y + 1); }

/// A survey, the options to fit it with, and the truth.
struct Survey {
  Function truth = [](Point p) { return 5 + hills(p); };
  SurfaceOptions options{};
  Linework lines{};
  bool equalSigmas = false;
  bool blunder = false;

  void add(const Function& part) {
    truth = [before = truth, part](Point p) { return before(p) + part(p); };
  }

  [[nodiscard]] FitPtr fit(std::uint64_t seed) const {
    Samples samples = withNoise(scatter(200, truth, seed), 0.02, seed);
    if (equalSigmas) samples.sigma.assign(samples.size(), 3);
    if (blunder) samples.z[0] += 30;
    SurfaceOptions all = options;
    all.linework = std::make_shared<const Linework>(lines);
    return fitSurface(makeCloudAmong(lines, samples), all);
  }
};

struct Option {
  const char* name;
  std::function<void(Survey&)> apply;
};

std::vector<Option> optionsThatMatter() {
  return {{"logarithms", [](Survey& s) { s.options.transform = Transform::Logarithm; }},
          {"a covariate",
           [](Survey& s) {
             s.add([](Point p) { return 0.3 * fineRidges(p); });
             s.options.covariates.push_back({"ridges", formula(fineRidges)});
           }},
          {"a fault",
           [](Survey& s) {
             s.add([](Point p) { return p.x > 0.5 ? 1 : 0; });
             s.lines.barriers.push_back({{0.5, -1}, {0.5, 2}});
           }},
          {"a crease",
           [](Survey& s) {
             s.add([](Point p) { return 2 * std::abs(p.y - 0.4); });
             s.lines.breaklines.push_back({{{-1, 0.4}, {2, 0.4}}});
           }},
          {"an outlier left out", [](Survey& s) { s.blunder = s.options.leaveOutOutliers = true; }},
          {"a fixed kernel", [](Survey& s) { s.options.fixed.kernel = KernelChoice::Cubic; }}};
}

std::vector<Option> harmlessOptions() {
  return {{"a far barrier",
           [](Survey& s) {
             s.lines.barriers.push_back({{0.002, 0.002}, {0.006, 0.004}});
           }},
          {"a far breakline",
           [](Survey& s) {
             s.lines.breaklines.push_back({{{0.994, 0.996}, {0.998, 0.998}}});
           }},
          {"a random covariate",
           [](Survey& s) {
             s.options.covariates.push_back({"random", formula(unrelated)});
           }},
          {"equal sigmas", [](Survey& s) { s.equalSigmas = true; }}};
}

Places inner() { return randomPlaces(300, {0.1, 0.1, 0.9, 0.9}); }

TEST(OptionPairs, AnyTwoThatMatterFindTheGroundAndRepeatFromTheirFile) {
  const std::vector<Option> options = optionsThatMatter();
  std::uint64_t seed = 0;
  for (std::size_t a = 0; a < options.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      SCOPED_TRACE(std::string(options[a].name) + " with " + options[b].name);
      Survey survey;
      options[a].apply(survey);
      options[b].apply(survey);
      const FitPtr fit = survey.fit(++seed);
      // Twice the noise.
      EXPECT_LT(rmsError(*fit, survey.truth, inner()), 0.04);
      survey.options = withModel(survey.options, loadModel(saveModel({fit->summary().model})).model);
      EXPECT_EQ(valuesAt(*survey.fit(seed), inner()), valuesAt(*fit, inner()));
    }
  }
}

TEST(OptionPairs, OneThatShouldChangeNothingChangesNextToNothing) {
  std::uint64_t seed = 100;
  for (const Option& option : optionsThatMatter()) {
    Survey survey;
    option.apply(survey);
    const std::vector<double> plain = valuesAt(*survey.fit(++seed), inner());
    const double error = rmsDifference(plain, valuesAt(survey.truth, inner()));
    for (const Option& harmless : harmlessOptions()) {
      Survey other = survey;
      harmless.apply(other);
      EXPECT_LT(rmsError(*other.fit(seed), survey.truth, inner()), 1.1 * error)
          << option.name << " with " << harmless.name;
    }
  }
}

TEST(OptionPairs, AFarLineLeavesClustersOnASlopeAlone) {
  const Function slope = [](Point p) { return 100 * p.x + 50 * p.y; };
  const auto lines = std::make_shared<const Linework>(Linework{{{{0.002, 0.002}, {0.006, 0.004}}}});
  const FitPtr fit = fitSurface(makeCloud(withNoise(clusters(20, slope), 0.3)), {.linework = lines});
  EXPECT_LT(rmsError(*fit, slope, inner()), 0.1);
}

TEST(OptionPairs, ContoursAreWithheldWholeWithACovariateToo) {
  const CloudPtr contours = makeCloud(ringContours(7, 1400));
  const double alone = fitSurface(contours)->summary().mapRmse;
  const Function blurred = [](Point p) { return -std::hypot(p.x - 0.45, p.y - 0.5, 0.2); };
  for (const Function& covariate : {blurred, Function(unrelated)}) {
    const double guided =
        fitSurface(contours, {.covariates = {{"c", formula(covariate)}}})->summary().mapRmse;
    EXPECT_GT(guided, alone / 2);
  }
}

}  // namespace
}  // namespace loft::test
