#include "tables/checks.hpp"

#include <gmock/gmock.h>

#include "base/text.hpp"
#include "support/samples.hpp"
#include "tables/repairs.hpp"

namespace loft::test {
namespace {

using testing::HasSubstr;

/// A table of 120 rows, whose third column is the value. `row` is given a row's number and a place in a site.
RawSamples tableOf(const std::string& header, const std::function<std::string(int, Point)>& row) {
  Random random(1);
  std::string bytes = header + '\n';
  for (int i = 0; i < 120; ++i) bytes += row(i, random.in({1000, 2000, 1400, 2300})) + '\n';
  return readTextTable(bytes, {{{&Samples::x, "X_FIELD", {}},
                                {&Samples::y, "Y_FIELD", {}},
                                {&Samples::z, "FIELD", QStringLiteral("field_3")}}});
}

std::string doubtsOf(const std::string& header, const std::function<std::string(int, Point)>& row) {
  return doubtsAbout(tableOf(header, row), true).join(QLatin1Char('\n')).toStdString();
}

template <class... Rest>
std::string cells(double x, double y, const Rest&... rest) {
  return text<12>(x, ',', y, text<12>(',', rest)...);
}

TEST(Checks, NameAColumnOfMixedUnitsButNotOneOfRocks) {
  const auto with = [](const char* one, const char* other) {
    return doubtsOf("x,y,z,unit",
                    [=](int i, Point p) { return cells(p.x, p.y, p.x, i % 7 == 0 ? one : other); });
  };
  EXPECT_THAT(with("ug/L", "mg/l"), HasSubstr(R"("unit" mixes units, such as "ug/L" and "mg/l")"));
  EXPECT_EQ(with("m", "Metres"), "");
  EXPECT_EQ(with("Shale", "Sandstone"), "");
}

TEST(Checks, NameAColumnOfUtmZonesButNotTheZonesOfAField) {
  const auto with = [](double apart) {
    return doubtsOf("x,y,z,zone",
                    [=](int i, Point p) { return cells(p.x + (i % 2) * apart, p.y, p.x, 32 + i % 2); });
  };
  EXPECT_THAT(with(4e5), HasSubstr("\"zone\" names several zones"));
  EXPECT_EQ(with(0), "");
}

TEST(Checks, NameTheColumnThatTellsStackedValuesApart) {
  const auto with = [](double step) {
    return doubtsOf("x,y,z,id,aquifer", [=](int i, Point) {
      const int well = i / 3;
      return cells(well, well % 7, well + step * (i % 3), i, "ABC"[i % 3]);
    });
  };
  EXPECT_THAT(with(5), HasSubstr("\"aquifer\" tells them apart"));
  EXPECT_EQ(with(0.1), "");
}

TEST(Checks, FindLostSignsButNotTheAntimeridian) {
  const auto with = [](double west) {
    return doubtsOf("lon,lat,z", [=](int i, Point p) {
      return cells((i < 9 ? 1 : -1) * (west + p.x / 100 - 10), p.y / 50, p.x);
    });
  };
  EXPECT_THAT(with(94), HasSubstr("At 9 point(s), x is positive"));
  EXPECT_EQ(with(175.5), "");
}

TEST(Checks, FindLostEchoesButNotAShorelineOrDryGauges) {
  const auto with = [](const std::function<double(int, Point)>& value) {
    return doubtsOf("x,y,z", [=](int i, Point p) { return cells(p.x, p.y, value(i, p)); });
  };
  EXPECT_THAT(with([](int i, Point p) { return i % 40 < 5 ? 0 : p.x / 20 - 46; }),
              HasSubstr("15 value(s) are exactly 0"));
  EXPECT_EQ(with([](int i, Point p) { return i < 15 ? 0 : p.x / 20 - 46; }), "");
  EXPECT_EQ(with([](int, Point p) { return square(std::max(0.0, p.x - 1200)); }), "");
}

TEST(Checks, FindClassCodesButNotCountsOrContourHeights) {
  const auto with = [](const char* name, const std::vector<double>& values) {
    return doubtsOf(std::string("x,y,") + name,
                    [=](int i, Point p) { return cells(p.x, p.y, values[i % values.size()]); });
  };
  EXPECT_THAT(with("v", {11, 41, 82}), HasSubstr("(11, 41, 82), like the codes of classes"));
  EXPECT_THAT(with("soil_class", {1, 2, 3}), HasSubstr("classes"));
  EXPECT_EQ(with("v", {0, 0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 4, 4, 57}), "");
  EXPECT_EQ(with("v", {100, 120, 140, 180}), "");
}

TEST(Repairs, BlankPlaceholdersButKeepASitesOwnOrigin) {
  const auto blankedBy = [](const char* row, Point origin) {
    RawSamples raw = tableOf(
        "x,y,z", [=](int i, Point p) { return i == 5 ? row : cells(p.x - origin.x, p.y - origin.y, 1); });
    blankPlaceholders(raw);
    return raw.blanked;
  };
  EXPECT_EQ(blankedBy("0,0,7", {}), 1);
  EXPECT_EQ(blankedBy("0,0,7", {990, 1990}), 0);
  EXPECT_EQ(blankedBy("999,999,999", {100, 1100}), 1);
  EXPECT_EQ(blankedBy("1100,2100,1.70141e38", {}), 1);
}

TEST(Repairs, UnpackDegreesOnlyIfEveryAngleAllowsIt) {
  const auto unpacked = [](double x, double y) {
    RawSamples raw = tableOf("lon,lat,z", [=](int, Point) { return cells(x, y, 1); });
    std::ignore = unpackDegrees(raw);
    return std::array{raw.samples.x[0], raw.samples.y[0]};
  };
  EXPECT_THAT(unpacked(-9315, 4430), testing::ElementsAre(-93.25, 44.5));
  EXPECT_THAT(unpacked(-931500, 443000), testing::ElementsAre(-93.25, 44.5));
  EXPECT_THAT(unpacked(-9375, 4430), testing::ElementsAre(-9375, 4430));
  EXPECT_THAT(unpacked(-93.15, 44.3), testing::ElementsAre(-93.15, 44.3));
}

}  // namespace
}  // namespace loft::test
