#include "tables/table_reader.hpp"

#include <gmock/gmock.h>

#include "base/text.hpp"
#include "support/samples.hpp"
#include "tables/levels.hpp"

namespace loft::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsNan;

RawSamples parse(const std::string& bytes, const char* value = "", const char* x = "", const char* y = "") {
  return readTextTable(bytes, {{{&Samples::x, "X_FIELD", x},
                                {&Samples::y, "Y_FIELD", y},
                                {&Samples::z, "FIELD", QString::fromUtf8(value)}}});
}

std::string widened(const std::string& text, std::size_t width, bool bigEndian) {
  std::string wide(text.size() * width, '\0');
  for (std::size_t i = 0; i < text.size(); ++i) wide[i * width + (bigEndian ? width - 1 : 0)] = text[i];
  return wide;
}

std::vector<std::string> spellings() {
  const std::string clean = "x,y,z\n1200.5,20,-3.25\n7,8.125,9\n";
  const std::string quoted =
      "name,X,Y,Z\n\"a, \"\"b\"\"\nc\",\"1,200.5\",20,\u22123.25\n5\" pipe, 7 , 8.125 ,+9\n";
  return {
      clean,
      "\xEF\xBB\xBF" + clean,
      "\xFF\xFE" + widened(clean, 2, false),
      widened(clean, 2, true),
      widened(clean, 4, false),
      "x,y,z\r1200.5,20,-3.25\r7,8.125,9",
      "sep=;\r\nEasting (m);NORTHING;Elevation\r\n1200,5;20;-3,25\r\n;;\r\n7;8,125;9;\r\n\x1A",
      "Survey of x, y and z\n\n" + quoted,
      "x\ty\tz\n1.200,5\t2E1\t-3,25\n7\t8,125\t9\n",
      "x,y,z\n\"1 200,5\",\"20\",\"-3,25\"\n7,\"8,125\",'9\n",
      "# x y z\n  1200.5   20  -3.25\n# a note, 1, 2\n     7 8.125      9\n",
      "x,y,z\n1200.5,\uFF12\uFF10,(3.25)\n7,8.125,9\n",
      "x,y,z\n1200.5,20,3.25-\n7,8.125,9\n",
      "1200,5 20 -3,25\n7 8,125 9\n",
      "1200.5, 20, -3.25\n7, 8.125, 9\n",
      "Exported in 2024\n1200.5,20,-3.25\n7,8.125,9\n",
      "/ XYZ EXPORT\n/  X  Y  Z\n/== == ==\n//Flight 3\nLine 10\n1200.5 20 -3.25\nTie 20\n7 8.125 9\n",
      "Title\n3 1 1\nXlocation\nY (m)\nElevation\n1200.5 20 -3.25\n7 8.125 9\n",
      ("# a\nname\tdec_lat_va\tdec_long_va\talt_va\n5s\t16s\t16s\t8n\nA "
       "1\t20\t1200.5\t-3.25\nB\t8.125\t7\t9\n"),
      "Easting,Northing,Elevation,Longitude,Latitude,Ellipsoidal height\n,,,1200.5,20,-3.25\n,,,7,8.125,9\n",
      "x,y,z\n1200.5 m,20°N,-3.25 m\n7m,8 7 30,9m\n",
      ("Point ID   Easting   Northing   Std Dev   Elevation   Code\n1 1200.5 20 1 -3.25 10\n2 7 8.125 1 9 "
       "10\n"),
      "Point ID X (m) Y (m) Z (m) Code\n1 1200.5 20 -3.25 10\n2 7 8.125 9 10\n",
      "P E N Z Code\n1 1200.5 20 -3.25\n2 7 8.125 9\n",
      "% x y z err\n1200.5 20 -3.25 1\n7 8.125 9 1\n",
      "Grid Easting (m),Grid Northing (m),Elevation,Code\n1200.5,20,-3.25,\"\n7,8.125,9,\"\n",
      "z|lat|lon\n-3.25|20|1'200.5\n9|8.125|7\n"};
}

TEST(TextTable, EverySpellingGivesTheSameNumbers) {
  for (const std::string& bytes : spellings()) {
    SCOPED_TRACE(bytes);
    const Samples samples = parse(bytes).samples;
    EXPECT_THAT(samples.x, ElementsAre(1200.5, 7));
    EXPECT_THAT(samples.y, ElementsAre(20, 8.125));
    EXPECT_THAT(samples.z, ElementsAre(-3.25, 9));
  }
}

TEST(TextTable, FindsColumnsByTheGivenNames) {
  EXPECT_THAT(parse("a;b;H\xF6he\n1;2;3\n", "HÖHE", "a", "b").samples.z, ElementsAre(3));
  EXPECT_THAT(parse("17 1 2 3\n", "field_4", "field_2", "field_3").samples.x, ElementsAre(1));
  EXPECT_THAT(parse("x,y,2019,2020\n1,2,3,4\n", "2020").samples.z, ElementsAre(4));
}

TEST(TextTable, SurveyFilesWithoutAHeaderLoseNoRow) {
  const std::vector<std::string> ids{"CP1", "CP 2", "8", "9", "10", "11", "7", "GS-02", "#4"};
  const std::vector<std::string> codes{"", "GND", "TREE 12 OAK", "12", "X Y", "EP 1 2 3", "\"", "PIPE 12\""};
  Random random(4);
  for (int round = 0; round < 300; ++round) {
    const char delimiter = ", ;\t"[round % 4];
    std::string bytes = random.below(2) == 0 ? "" : "Job of 2024\n";
    std::vector<double> heights;
    for (int row = 0; row < 30; ++row) {
      heights.push_back(100.25 + row % 5);
      bytes += text<9>(ids[random.below(ids.size())], delimiter, 5000.5 + row % 7, delimiter, 800.5 + row % 6,
                       delimiter, heights.back(), delimiter, codes[random.below(codes.size())], "\n");
    }
    ASSERT_EQ(parse(bytes, "field_4", "field_3", "field_2").samples.z, heights) << bytes;
  }
}

TEST(TextTable, NamesOfSeveralWordsMayComeFirst) {
  const RawSamples raw = parse("name x y z\nA 10 20 1\nBig Rock 15 25 2\nWell 7 16 26 2.5\nB 20 30 3\n");
  EXPECT_THAT(raw.samples.x, ElementsAre(10, 15, 16, 20));
  EXPECT_THAT(raw.warnings.join(QString()).toStdString(), HasSubstr("2 row(s) have more or fewer cells"));
}

TEST(TextTable, PointsThatAreNotUsedAreCounted) {
  EXPECT_THAT(parse("B,9,9,9\nid,x,y,z\na,1,2,3\n# b,4,5,6\n").samples.z, ElementsAre(IsNan(), 3, IsNan()));
  EXPECT_THAT(parse("1,2,\n3,4,5\n6,7,8\n").samples.z, ElementsAre(IsNan(), 5, 8));
  EXPECT_THAT(parse("/ X Y Z F\nLine 1\n1 2 * 0\n3 4 5 1\n").samples.z, ElementsAre(IsNan(), 5));
}

TEST(TextTable, HemispheresTellTheAxesAndTheSigns) {
  for (const char* bytes :
       {"45.5S 93.25W 7\n", "lat,ns,lon,ew,z\n45.5,S,93.25,W,7\n",
        "lat,ns,lon,ew,z\n45 30,south,93°15'00\",w,7\n", "lat,ns,lon,ew,z\n4530.00,S,09315.00,W,7\n",
        "lat,lon,z\n453000S,93 15 0(W),7\n", "Lat (S),Longitude (°W),z\n45.5,93.25,7\n",
        "lat_va,long_va,dec_lat_va,dec_long_va,z\n453000,931500,-45.5,-93.25,7\n"}) {
    SCOPED_TRACE(bytes);
    const RawSamples raw = parse(bytes);
    EXPECT_THAT(raw.samples.x, ElementsAre(-93.25));
    EXPECT_THAT(raw.samples.y, ElementsAre(-45.5));
    EXPECT_TRUE(raw.namedAsDegrees);
  }
}

TEST(TextTable, MissingAndUnreadableCellsAreNeverZero) {
  const RawSamples raw = parse("x,y,z\n1,1,NA\n2,2,\n3,3,12 OAK\n4,4,1.2.3\n5,5,inf\n6,6,0\n");
  EXPECT_THAT(raw.samples.z, ElementsAre(IsNan(), IsNan(), IsNan(), IsNan(), IsNan(), 0));
  EXPECT_THAT(raw.warnings.join(QString()).toStdString(),
              testing::AllOf(HasSubstr("2 cell(s)"), HasSubstr("\"12 OAK\" in row 4")));
}

TEST(TextTable, ATotalIsNoPoint) {
  EXPECT_THAT(parse("id,x,y,z\na,1,2,3\nTotal,1,2,3\n").samples.z, ElementsAre(3, IsNan()));
  EXPECT_THAT(parse("id,x,y,z\na,1,2,3\nb,5,4,1\nSum,6,6,4\nAverage,3,3,2\nTotal,,,4\n").samples.z,
              ElementsAre(3, 1, IsNan(), IsNan(), IsNan()));
}

TEST(TextTable, AStationMayBeCalledTotal) {
  EXPECT_THAT(
      parse("brand,x,y,z\nTotal,1,2,3\nTotal,1,2,4\nOther,5,4,1\nTotal,2,9,7\nTotal,9,17,15\n").samples.z,
      ElementsAre(3, 4, 1, 7, IsNan()));
}

TEST(TextTable, SettlesThousandsByTheColumnAndOtherwiseAsks) {
  EXPECT_THAT(parse("x;y;z\n1;1;1.234\n2;2;5,5\n").samples.z, ElementsAre(1234, 5.5));
  EXPECT_THAT(parse("x;y;z\n1;1;1,234\n2;2;5.5\n").samples.z, ElementsAre(1234, 5.5));
  EXPECT_THAT(parse("x;y;z\n1,5;1;1,234\n").samples.z, ElementsAre(1.234));
  EXPECT_THAT(errorOf([] { parse("x;y;z\n1;1;1,234\n"); }), HasSubstr("\"1,234\" in row 2"));
  EXPECT_THAT(errorOf([] { parse("x;y;z\n1,5;1;1.234\n"); }), HasSubstr("ambiguous"));
}

TEST(TextTable, NamesWhatItCannotTell) {
  EXPECT_THAT(errorOf([] { parse("x,y,z\n1,5,2,5,3,5\n"); }), HasSubstr("decimal commas"));
  EXPECT_THAT(errorOf([] { parse("id x y z w\n1 2 3 4 5\n2 3 4 5\n"); }), HasSubstr("Row 3"));
  EXPECT_THAT(errorOf([] { parse("Stn Ref x y z code\n1 2.5 3.5 4.5 5\n"); }), HasSubstr("6 names"));
  EXPECT_THAT(errorOf([] { parse("lat lon z\n44 57 50.8 N 93 14 55.7 W 8.5\n"); }), HasSubstr("9 cells"));
  EXPECT_THAT(errorOf([] { parse("1 2 3 4\n"); }), HasSubstr("X_FIELD"));
  EXPECT_THAT(errorOf([] { parse("a,b,c\n1,2,3\n"); }), HasSubstr("a, b, c"));
  EXPECT_THAT(errorOf([] { parse("x,y,t,t\n1,2,3,4\n", "t"); }), HasSubstr("several columns"));
  EXPECT_THAT(errorOf([] { parse("ncols 3\nnrows 1\n1 2 3\n"); }), HasSubstr("loft:resample"));
  EXPECT_THAT(errorOf([] { parse("x,y,z\na,1.5,2,3\n"); }), testing::Not(HasSubstr("decimal commas")));
  EXPECT_THAT(errorOf([] { parse("words\n", "c", "a", "b"); }), testing::Not(HasSubstr("X_FIELD")));
  EXPECT_THAT(errorOf([] { parse(""); }), HasSubstr("no row"));
}

TEST(Table, TakesNamesFromCommentsOnlyIfTheyAreNames) {
  for (const char* text :
       {"# Columns: x y z\n1 2 3\n", "# Fields: x, y, z\n1 2 3\n", "# Format: x,y,z\n1,2,3\n",
        "# Unit in X and Y direction: m\n1 2 3\n", "x y z\n# X and Y are in feet\n1 2 3\n",
        "# X and Y\nBEGIN HEADER\nY\nX\nSTRING,Well\nZ\nEND HEADER\n2 1 \"W 1\" 3\n",
        "1\n1.0 2.0 3.0 -500 120 130 90\n", "Depth,PositionY,PositionX,z\n9,2,1,3\n",
        "LatitudeMeasure,LongitudeMeasure,value\n2,1,3\n", "site_lat,lat,lon,z\n9,2,1,3\n"}) {
    const Samples samples = parse(text).samples;
    ASSERT_EQ(samples.size(), 1) << text;
    EXPECT_THAT((std::array{samples.x[0], samples.y[0], samples.z[0]}), ElementsAre(1, 2, 3)) << text;
  }
}

TEST(Table, ATraceOfRainIsZero) {
  EXPECT_THAT(parse("x,y,z\n1,2,T\n2,3,trace\n3,4,0.2\n").samples.z, ElementsAre(0, 0, 0.2));
}

TEST(Levels, AreListsRangesAndDates) {
  EXPECT_THAT(parseLevels(QStringLiteral("0, -5;1e2 10:20:5")), ElementsAre(0, -5, 100, 10, 15, 20));
  EXPECT_THAT(parseLevels(QStringLiteral("1970-01-03, 1970-01-01T12:00:00")), ElementsAre(2, 0.5));
  for (const char* wrong : {"deep", "0:10:0", "0:10:-1", "0:1e9:1"})
    EXPECT_THAT(errorOf([&] { parseLevels(QLatin1String(wrong)); }), HasSubstr("LEVELS"));
}

TEST(Fuzz, MutatedTablesGiveEqualColumnsOrAnError) {
  std::vector<std::string> seeds = spellings();
  seeds.insert(seeds.end(), {"# Columns: x y z\n1 2 3\n", "BEGIN HEADER\nX\nY\nFLOAT,Z\nEND HEADER\n1 2 3\n",
                             "1\n1.5 2 3 4\n"});
  const std::string alphabet("\",;\t |.\n\r#-+e0159xyz:'\xA0\xE2\xFF\0", 26);
  Random random(1);
  int read = 0;
  for (int round = 0; round < 8000; ++round) {
    std::string bytes = seeds[random.below(seeds.size())];
    for (std::size_t edits = 1 + random.below(5); edits > 0; --edits) {
      const std::size_t at = random.below(bytes.size() + 1);
      const std::string piece = random.below(4) == 0
                                    ? bytes.substr(random.below(bytes.size() + 1), 9)
                                    : std::string(random.below(3), alphabet[random.below(alphabet.size())]);
      bytes.replace(at, random.below(4), piece);
    }
    errorOf([&] { parseLevels(QString::fromStdString(bytes.substr(random.below(bytes.size() + 1), 12))); });
    errorOf([&] {
      const Samples samples = parse(bytes).samples;
      ASSERT_TRUE(samples.y.size() == samples.size() && samples.z.size() == samples.size());
      ++read;
    });
  }
  EXPECT_GT(read, 1000);
}

}  // namespace
}  // namespace loft::test
