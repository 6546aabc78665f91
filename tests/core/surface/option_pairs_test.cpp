// The options of the automatic surface work together, because each acts in one place of one engine.
#include <gmock/gmock.h>

#include "lines/segments.hpp"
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
  /// What befalls the samples once they are measured.
  std::vector<std::function<void(Samples&)>> changes{};

  void add(const Function& part) {
    truth = [before = truth, part](Point p) { return before(p) + part(p); };
  }

  [[nodiscard]] FitPtr fit(std::uint64_t seed) const {
    Samples samples = withNoise(scatter(200, truth, seed), 0.02, seed);
    for (const auto& change : changes) change(samples);
    SurfaceOptions all = options;
    all.linework = std::make_shared<const Linework>(lines);
    return fitSurface(makeCloudAmong(lines, samples), all);
  }
};

struct Option {
  const char* name;
  std::function<void(Survey&)> apply;
};

/// With its bounds, if it has any.
void raise(Samples& samples, std::size_t i, double by) {
  for (std::vector<double>* column : {&samples.z, &samples.lower, &samples.upper}) {
    if (!column->empty()) (*column)[i] += by;
  }
}

/// Ten passes, each of which reads high or low.
void addOffsets(Samples& samples) {
  for (std::size_t i = 0; i < samples.size(); ++i) {
    samples.group.push_back(real(i % 10));
    raise(samples, i, i % 2 == 0 ? 0.1 : -0.1);
  }
}

/// Each ninth value is only known to lie below a far higher limit.
void addLimits(Samples& samples) {
  samples.lower = samples.upper = samples.z;
  for (std::size_t i = 1; i < samples.size(); i += 9) {
    samples.z[i] = samples.upper[i] += 2;
    samples.lower[i] = -kInfinity;
  }
}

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
          {"an outlier left out",
           [](Survey& s) {
             s.changes.emplace_back([](Samples& samples) { raise(samples, 0, 30); });
             s.options.leaveOutOutliers = true;
           }},
          {"a fixed kernel", [](Survey& s) { s.options.fixed.kernel = KernelChoice::Cubic; }}};
}

/// These pair with the options above, and with each other.
std::vector<Option> furtherOptions() {
  return {{"the sphere", [](Survey& s) { s.options.sphere = Sphere{}; }},
          {"a channel",
           [](Survey& s) {
             s.lines.channels.push_back(withSteps({{0, 0.7}, {1, 0.8}}, 0.1));
           }},
          {"groups", [](Survey& s) { s.changes.emplace_back(addOffsets); }},
          {"limits", [](Survey& s) { s.changes.emplace_back(addLimits); }},
          // Along a valley of the hills.
          {"a stream",
           [](Survey& s) {
             s.lines.streams.push_back({{0.94, 0.05}, {0.94, 0.02}});
           }},
          {"a kernel without a range", [](Survey& s) {
             s.options.fixed = {KernelChoice::Smooth, 0};
           }}};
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
          {"equal sigmas",
           [](Survey& s) { s.changes.emplace_back([](Samples& all) { all.sigma.assign(all.size(), 3); }); }}};
}

Places inner() { return randomPlaces(300, {0.1, 0.1, 0.9, 0.9}); }

TEST(OptionPairs, AnyTwoThatMatterFindTheGroundAndRepeatFromTheirFile) {
  std::vector<Option> options = optionsThatMatter();
  std::ranges::copy(furtherOptions(), std::back_inserter(options));
  std::uint64_t seed = 0;
  for (std::size_t a = 0; a < options.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      SCOPED_TRACE(std::string(options[a].name) + " with " + options[b].name);
      Survey survey;
      options[a].apply(survey);
      options[b].apply(survey);
      if (survey.options.sphere && !survey.lines.channels.empty()) {
        EXPECT_THAT(errorOf([&] { std::ignore = survey.fit(seed); }), testing::HasSubstr("need a plane"));
        continue;
      }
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
