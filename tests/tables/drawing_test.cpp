#include "tables/drawing.hpp"

#include <gmock/gmock.h>

#include <QBuffer>

#include "support/samples.hpp"

namespace loft::test {
namespace {

using testing::FieldsAre;
using testing::HasSubstr;
using testing::SizeIs;

constexpr const char* kLandXml =
    R"(<LandXML><CoordinateSystem epsgCode="32632"/><Surfaces><Surface name="Old">
<SourceData><Breaklines><Breakline><PntList3D>20 10 1 21 11 2</PntList3D></Breakline></Breaklines></SourceData>
<Definition><Pnts><P id="1">20 10 1</P><P id="2">20 12 2</P><P id="7">22 10 3</P></Pnts>
<Faces><F>1 2 7</F><F i="1">7 2 1</F></Faces></Definition></Surface>
<Surface name="New"><Definition><Pnts><P id="1">5 6 7</P></Pnts></Definition></Surface></Surfaces></LandXML>)";
constexpr const char* kGpx = R"(<gpx><trk><trkseg><trkpt lat="55" lon="24"><ele>112</ele><extensions><g:Track>
<g:depth>3.5</g:depth></g:Track></extensions></trkpt><trkpt lat="56" lon="25"/></trkseg></trk></gpx>)";
constexpr const char* kBlanking = "4,1,\"Pond 2\"\r\n0,0\r\n1,0\r\n1,1\r\n0,0\r\n\r\n2 0\n5 6 7\n8 9 10\n";

Drawing drawingIn(QByteArray bytes, const std::function<Drawing(QIODevice&)>& read) {
  QBuffer file(&bytes);
  file.open(QIODevice::ReadOnly);
  return read(file);
}
Drawing firstSurface(QIODevice& file) { return readLandXml(file); }
Drawing depths(QIODevice& file) { return readGpx(file, QStringLiteral("Depth")); }

TEST(Drawing, LandXmlGivesOneSurfaceWithItsEastingsFirst) {
  const Drawing first = drawingIn(kLandXml, firstSurface);
  ASSERT_THAT(first.areas, testing::ElementsAre(SizeIs(4)));
  EXPECT_THAT(first.areas[0][2], FieldsAre(10, 22, 3));
  EXPECT_THAT(first.lines,
              testing::ElementsAre(testing::ElementsAre(FieldsAre(10, 20, 1), FieldsAre(11, 21, 2))));
  EXPECT_EQ(first.crs.toStdString(), "EPSG:32632");
  EXPECT_THAT(first.warnings.join(QString()).toStdString(), HasSubstr("Old, New"));
  const Drawing named =
      drawingIn(kLandXml, [](QIODevice& file) { return readLandXml(file, QStringLiteral("New")); });
  EXPECT_THAT(named.points, testing::ElementsAre(FieldsAre(6, 5, 7)));
}

TEST(Drawing, GpxGivesANumberFromItsExtensions) {
  EXPECT_THAT(drawingIn(kGpx, depths).points,
              testing::ElementsAre(FieldsAre(24, 55, 3.5), FieldsAre(25, 56, testing::IsNan())));
}

TEST(Drawing, ABlankingFileGivesAreasAndLines) {
  const Drawing drawing = drawingIn(kBlanking, readBlanking);
  EXPECT_THAT(drawing.blanks, testing::ElementsAre(SizeIs(4)));
  EXPECT_THAT(drawing.lines,
              testing::ElementsAre(testing::ElementsAre(FieldsAre(5, 6, 7), FieldsAre(8, 9, 10))));
}

TEST(Drawing, DamageIsNamed) {
  const auto xmlError = [](const QByteArray& bytes) {
    return errorOf([&] { drawingIn(bytes, firstSurface); });
  };
  EXPECT_THAT(xmlError(QByteArray(kLandXml).chopped(30)), HasSubstr("damaged in line 5"));
  EXPECT_THAT(xmlError(QByteArray(kLandXml).replace("1 2 7", "1 2 8")),
              HasSubstr("a point that the surface lacks"));
  EXPECT_THAT(xmlError(QByteArray("<a>").repeated(1000)), HasSubstr("nested too deeply"));
  EXPECT_THAT(xmlError(R"(<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>)"), HasSubstr("entities"));
  EXPECT_THAT(errorOf([] { drawingIn("1e15,0\n1,2\n", readBlanking); }), HasSubstr("a vertex is missing"));
}

TEST(Fuzz, MutatedDrawingsGiveWholeShapesOrAnError) {
  const std::array<std::pair<const char*, std::function<Drawing(QIODevice&)>>, 3> formats{
      {{kLandXml, firstSurface}, {kGpx, depths}, {kBlanking, readBlanking}}};
  const QByteArray alphabet("<>/\" ,\n-.e0127");
  Random random(3);
  int read = 0;
  for (std::size_t round = 0; round < 6000; ++round) {
    const auto& format = formats.at(round % formats.size());
    QByteArray bytes(format.first);
    const auto below = [&](qsizetype count) { return static_cast<int>(random.below(count)); };
    for (int edits = 1 + below(3); edits > 0; --edits)
      bytes.replace(below(bytes.size()), below(3), alphabet.mid(below(alphabet.size()), below(3)));
    errorOf([&] {
      for (const Drawing::Shape& ring : drawingIn(bytes, format.second).areas)
        ASSERT_TRUE(ring.size() > 3 && ring.front().meets(ring.back()));
      ++read;
    });
  }
  EXPECT_GT(read, 500);
}

}  // namespace
}  // namespace loft::test
