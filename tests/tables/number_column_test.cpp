#include "tables/number_column.hpp"

#include <gmock/gmock.h>

#include "base/numbers.hpp"
#include "support/samples.hpp"
#include "tables/dates.hpp"
#include "tables/limits.hpp"

namespace loft::test {
namespace {

using testing::DoubleNear;
using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsNan;
using Kind = NumberColumn::Kind;

NumberColumn columnOf(Kind kind, const std::vector<std::string>& cells) {
  NumberColumn column(QStringLiteral("c"), kind);
  for (std::size_t i = 0; i < cells.size(); ++i) column.add(cells[i], i + 1);
  return column;
}

std::vector<double> numbersOf(Kind kind, const std::vector<std::string>& cells) {
  return columnOf(kind, cells).finish({});
}

TEST(NumberColumn, ReadsAnglesInEveryNotation) {
  EXPECT_THAT(numbersOf(Kind::Coordinate,
                        {"0°30'36\"W", "0° 30' 36.0\"\" S", "-0:30:36", "W 0 30.6", "0d30m36sW", "0.51S",
                         "0º30′36,0″ w", "0\xB0 30' 36'' W", "000-30-36W", "−0.51°", "S0 30 36", "0,51 °W"}),
              Each(DoubleNear(-0.51, 1e-14)));
  EXPECT_THAT(numbersOf(Kind::Coordinate, {"0d30m36s", "N 0°30.6'", "0.51 E"}),
              Each(DoubleNear(0.51, 1e-14)));
  EXPECT_THAT(numbersOf(Kind::Coordinate, {"4 75 0 N", "4.5 30 N", "N 4 W", "4448.775N"}), Each(IsNan()));
}

TEST(NumberColumn, ReadsUnitsButNeverMixesThem) {
  EXPECT_THAT(numbersOf(Kind::Value, {"1.5 m", "-2m", "3 Metres", "4", "1 200.5 m"}),
              ElementsAre(1.5, -2, 3, 4, 1200.5));
  EXPECT_THAT(numbersOf(Kind::Value, {"2,5 µg/m³", "1e2 ug/m3"}), ElementsAre(2.5, 100));
  EXPECT_THAT(numbersOf(Kind::Value, {"12'", "13 ft", "14 feet"}), ElementsAre(12, 13, 14));
  EXPECT_THAT(numbersOf(Kind::Value, {"2nd", "5-7 m", "3 dry", "5' 6\""}), Each(IsNan()));
  EXPECT_THAT(errorOf([] { numbersOf(Kind::Value, {"1.2 m", "80 cm"}); }), HasSubstr("\"80 cm\" in row 2"));
}

TEST(NumberColumn, LimitsAreMarkedInTheValueOrInAQualifier) {
  using namespace std::string_literals;
  const std::vector<std::string> cells{"<0.5", "< 2 mg/L", "7", "≤4", ">100", "<-1"};
  EXPECT_THAT(numbersOf(Kind::Value, cells), ElementsAre(0.5, 2, 7, 4, 100, -1));
  EXPECT_EQ(columnOf(Kind::Value, cells).limits(), "<<\0<><"s);
  const std::vector<std::string> undetected{"ND<10", "n.d. < 2 NTU", "5.0 U", "3UJ", "4 NTU U", "6 NTU"};
  EXPECT_THAT(numbersOf(Kind::Value, undetected), ElementsAre(10, 2, 5, 3, 4, 6));
  EXPECT_EQ(columnOf(Kind::Value, undetected).limits(), "<<<<<");
  EXPECT_THAT(numbersOf(Kind::Coordinate, {"<0.5", ">100"}), Each(IsNan()));
  const NumberColumn qualifiers = columnOf(Kind::Qualifier, {"", "=", "<", "U", "J", ">="});
  EXPECT_EQ(qualifiers.limits(), "\0\0<<\0>"s);
  EXPECT_THAT(qualifiers.warnings().join(QString()).toStdString(), HasSubstr("\"J\" in row"));
}

TEST(NumberColumn, ALabelHasOneNumberWhateverTheOrder) {
  const std::vector<double> first = numbersOf(Kind::Label, {"L10", "T2", "17", "L10", ""});
  EXPECT_THAT(numbersOf(Kind::Label, {"T2", "17", "L10"}), ElementsAre(first[1], 17, first[3]));
  EXPECT_NE(first[0], first[1]);
  EXPECT_THAT(first[4], IsNan());
}

TEST(Limits, OnlyConcentrationsEndAtZero) {
  Samples lead{.z = {0.5, 3, 40}};
  std::ignore = setBounds(lead, std::string{'<', 0, '>'});
  EXPECT_THAT(lead.z, ElementsAre(0.25, 3, 40));
  EXPECT_THAT(lead.lower, ElementsAre(0, 3, 40));
  EXPECT_THAT(lead.upper, ElementsAre(0.5, 3, kInfinity));
  Samples heads{.z = {104.7, 99, 110}};
  std::ignore = setBounds(heads, "<");
  EXPECT_THAT(heads.z, ElementsAre(104.7, 99, 110));
  EXPECT_THAT(heads.lower, ElementsAre(-kInfinity, 99, 110));
}

TEST(NumberColumn, SettlesTheOrderOfDayAndMonthByTheColumn) {
  EXPECT_THAT(numbersOf(Kind::Level, {"01/02/1970", "15/01/70 12:00"}), ElementsAre(31, 14.5));
  EXPECT_THAT(numbersOf(Kind::Level, {"01/02/1970", "1/15/1970 6:00 PM"}), ElementsAre(1, 14.75));
  EXPECT_THAT(numbersOf(Kind::Level, {"1.2.1970", "1970/02/01", "1970-02", "Feb-70", "1970-02-01 00:00 UTC",
                                      "01-Feb-1970", "February 1, 1970", "1970-02-01T01:00:00+01:00"}),
              Each(31));
  EXPECT_THAT(errorOf([] { numbersOf(Kind::Level, {"01/02/1970"}); }), HasSubstr("ambiguous"));
  EXPECT_THAT(errorOf([] { numbersOf(Kind::Level, {"13/02/1970", "02/13/1970"}); }), HasSubstr("two orders"));
  EXPECT_THAT(columnOf(Kind::Level, {"20230115"}).warnings().value(0).toStdString(),
              HasSubstr("plain numbers"));
  EXPECT_EQ(dateOf(31).toStdString(), "1970-02-01");
  EXPECT_EQ(dateOf(-0.25).toStdString(), "1969-12-31T18:00:00");
}

}  // namespace
}  // namespace loft::test
