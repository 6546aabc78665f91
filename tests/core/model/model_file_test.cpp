#include <gmock/gmock.h>

#include <regex>

#include "loft/model.hpp"
#include "support/formula.hpp"
#include "support/surveys.hpp"

namespace loft::test {
namespace {

using testing::HasSubstr;

double summits(Point p) { return std::sin(47 * p.x + 9 * p.y) * std::cos(31 * p.y); }

/// A job that fills every part of a model: a curved response, a barrier, and gaps between clusters.
struct FullJob {
  CloudPtr cloud =
      makeCloud(withNoise(clusters(25, [](Point p) { return hills(p) + square(1 + summits(p)); }), 0.01));
  SurfaceOptions options{.covariates = {{"summits", formula(summits)}},
                         .linework = std::make_shared<const Linework>(Linework{{{{0.2, 0.2}, {0.4, 0.3}}}})};
  FitPtr fit = fitSurface(cloud, options);
  std::string json = saveModel({fit->summary().model, "metre"});

  [[nodiscard]] FitPtr fitWith(const std::string& file) const {
    return fitSurface(cloud, withModel(options, loadModel(file).model));
  }
};

TEST(ModelFile, RepeatsTheSurfaceAndItselfBitForBit) {
  const FullJob job;
  ASSERT_TRUE(job.fit->summary().effects.at(0).used);
  const FitPtr again = job.fitWith(job.json);
  for (const Want want : {Want::Derivatives, Want::Error})
    EXPECT_EQ(again->evaluate(randomPlaces(200), want, {}), job.fit->evaluate(randomPlaces(200), want, {}));
  EXPECT_EQ(saveModel(loadModel(job.json)), job.json);
}

TEST(ModelFile, NamesWhatIsWrongWithIt) {
  const FullJob job;
  const auto errorAfter = [&](const char* pattern, const char* replacement) {
    return errorOf(
        [&] { (void)job.fitWith(std::regex_replace(job.json, std::regex(pattern), replacement)); });
  };
  EXPECT_THAT(errorAfter("\"format_version\": 2", "\"format_version\": 3"), HasSubstr("newer Loft"));
  EXPECT_THAT(errorAfter("\"Loft method\"", "1"), HasSubstr("does not say that it is a Loft method"));
  EXPECT_THAT(errorAfter("\"smoothing\"", "\"nugget\""), HasSubstr("levels[0].spline.smoothing is missing"));
  EXPECT_THAT(errorAfter("\"gap\": ", "\"gap\": -"), HasSubstr("out of range"));
  EXPECT_THAT(errorAfter("\"kernel\": \"", "\"kernel\": \"x"), HasSubstr("kernel has an unknown value"));
  EXPECT_THAT(errorAfter("\"covariate\": 0", "\"covariate\": 1"), HasSubstr("do not match the covariates"));
  EXPECT_THAT(errorAfter("\"coefficients\": \\[", "$&1,"), HasSubstr("wrong number of coefficients"));
  EXPECT_THAT(errorAfter("\"spacing\": [^,]*", "\"spacing\": 1e4"),
              HasSubstr("chosen for points about 10000"));
  EXPECT_THAT(errorOf([] { loadModel(std::string(100000, '[')); }), HasSubstr("nested too deeply"));
  EXPECT_THAT(errorOf([&] { fitSurface(job.cloud, withModel({}, job.fit->summary().model)); }),
              HasSubstr("covariate \"summits\", which is not given"));
}

TEST(ModelFile, WithAnyNumberChangedIsRefusedOrGivesASurface) {
  const FullJob job;
  const std::regex number(R"re("(\w+)": (-?\d[^,\s]*))re");
  const std::array replacements{"0", "1e-25", "1e25", "-1", "1e999", "null", "[]", "0.5"};
  Random random(1);
  std::size_t refused = 0;
  for (std::sregex_iterator match(job.json.begin(), job.json.end(), number), end; match != end; ++match) {
    std::string changed = job.json;
    const char* replacement = replacements.at(random.below(replacements.size()));
    changed.replace(match->position(2), match->length(2), replacement);
    try {
      EXPECT_TRUE(std::isfinite(job.fitWith(changed)->valueAt({0.5, 0.5}))) << (*match)[1] << replacement;
    } catch (const Error&) {
      ++refused;
    }
  }
  EXPECT_GT(refused, 10);
}

}  // namespace
}  // namespace loft::test
