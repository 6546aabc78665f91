#include "tables/las.hpp"

#include <gmock/gmock.h>

#include <QBuffer>
#include <QtEndian>

#include "support/samples.hpp"

namespace loft::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

template <class Number>
void put(QByteArray& bytes, int at, Number value) {
  qToLittleEndian(value, bytes.data() + at);
}

/// Point i lies at (1000 + i, 2000 - i / 2) and is 10 + i high. A negative class is ground that is withheld.
QByteArray lasFile(int minor, int format, const std::vector<int>& classes) {
  constexpr std::array kLengths{20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67};
  const int size = minor == 5 ? 393 : minor == 4 ? 375 : minor == 3 ? 235 : 227;
  const int length = kLengths.at(format) + 3;
  QByteArray bytes = QByteArray("LASF").leftJustified(size, 0);
  bytes += QByteArray("\0\0LASF_Projection", 17).leftJustified(54, 0) + "WKT";
  put<quint16>(bytes, size + 18, 2112);
  put<quint16>(bytes, size + 20, 3);
  put<quint8>(bytes, 24, 1);
  put<quint8>(bytes, 25, minor);
  put<quint16>(bytes, 94, size);
  put<quint32>(bytes, 96, bytes.size());
  put<quint32>(bytes, 100, 1);
  put<quint8>(bytes, 104, format);
  put<quint16>(bytes, 105, length);
  put<quint32>(bytes, minor >= 4 ? 247 : 107, classes.size());
  int at = 131;
  for (const double number : {0.5, 0.25, 0.125, 1000.0, 2000.0, 10.0})
    put(bytes, std::exchange(at, at + 8), number);
  for (int i = 0; i < std::ssize(classes); ++i) {
    QByteArray point(length, 0);
    put<qint32>(point, 0, 2 * i);
    put<qint32>(point, 4, -2 * i);
    put<qint32>(point, 8, 8 * i);
    put<quint8>(point, format < 6 ? 15 : 16, classes[i] >= 0 ? classes[i] : format < 6 ? 0x82 : 2);
    if (format >= 6 && classes[i] < 0) put<quint8>(point, 15, 4);
    // Each pulse has two returns.
    put<quint8>(point, 14, 1 + i % 2 + (format < 6 ? 2 << 3 : 2 << 4));
    bytes += point;
  }
  return bytes;
}

Samples pointsIn(std::vector<QByteArray> tiles, const LasRequest& request = {}) {
  const LasTiles open = [&](std::size_t tile, const std::function<void(const LasFile&)>& use) {
    QBuffer file(&tiles[tile]);
    file.open(QIODevice::ReadOnly);
    const LasFile las(file);
    const LasCrs crs = las.crs();
    EXPECT_LE(crs.wkt.size(), file.size());
    use(las);
  };
  return readLas(tiles.size(), open, request).samples;
}
Samples pointsIn(const QByteArray& bytes, const LasRequest& request = {}) {
  return pointsIn(std::vector{bytes}, request);
}

TEST(Las, EveryVersionAndFormatGivesTheGround) {
  for (int format = 0; format <= 10; ++format) {
    for (int minor = format < 6 ? 0 : 4; minor <= 5; ++minor) {
      const Samples points = pointsIn(lasFile(minor, format, {2, 5, -1, 2}));
      EXPECT_THAT(points.x, ElementsAre(1000, 1003));
      EXPECT_THAT(points.y, ElementsAre(2000, 1998.5));
      EXPECT_THAT(points.z, ElementsAre(10, 13));
      QBuffer file;
      file.setData(lasFile(minor, format, {}));
      file.open(QIODevice::ReadOnly);
      EXPECT_EQ(LasFile(file).crs().wkt.toStdString(), "WKT");
    }
  }
}

TEST(Las, TakesTheClassesAskedForOrAllButNoise) {
  const QByteArray file = lasFile(4, 6, {1, 7, 18, 40, -1});
  EXPECT_THAT(pointsIn(file).z, ElementsAre(10, 13));
  EXPECT_THAT(pointsIn(file, {QStringLiteral("7, 40")}).z, ElementsAre(11, 13));
  EXPECT_THAT(pointsIn(file, {.limit = 2}).z, ElementsAre(10));
  EXPECT_THAT(errorOf([&] { pointsIn(file, {QStringLiteral("2")}); }), HasSubstr("1 of class 40"));
  EXPECT_THAT(errorOf([&] { pointsIn(file, {QStringLiteral("ground")}); }), HasSubstr("no LAS class"));
}

TEST(Las, TakesTheFirstOrTheLastReturns) {
  for (const int format : {1, 6}) {
    const QByteArray file = lasFile(4, format, {5, 2, 5, 2});
    EXPECT_THAT(pointsIn(file, {.returns = Returns::First}).z, ElementsAre(10, 12));
    EXPECT_THAT(pointsIn(file, {.returns = Returns::Last}).z, ElementsAre(11, 13));
  }
}

TEST(Las, ATileWithoutGroundAddsNoTrees) {
  const Samples points = pointsIn(std::vector{lasFile(2, 1, {5, 5}), lasFile(4, 6, {5, 2})});
  EXPECT_THAT(points.z, ElementsAre(11));
  EXPECT_THAT(points.id, ElementsAre(4));
}

TEST(Las, NamesWhatIsWrong) {
  QByteArray file = lasFile(2, 1, {2, 2, 2});
  EXPECT_THAT(errorOf([&] { pointsIn(file.chopped(1)); }), HasSubstr("should have 3 points"));
  EXPECT_THAT(errorOf([&] { pointsIn(QByteArray("x,y,z")); }), HasSubstr("no LAS file"));
  put<quint8>(file, 104, 0x81);
  EXPECT_THAT(errorOf([&] { pointsIn(file); }), HasSubstr("LAZ"));
}

TEST(Fuzz, MutatedLasFilesAskForNoMorePointsThanTheyHold) {
  Random random(2);
  int read = 0;
  for (int round = 0; round < 20000; ++round) {
    QByteArray bytes = lasFile(round % 5, round % 5 == 4 ? 7 : 1, {2, 1, 2, 9});
    if (round % 2 == 0) put<quint16>(bytes, qFromLittleEndian<quint16>(bytes.data() + 94) + 18, 34735);
    for (std::size_t edits = 1 + random.below(6); edits > 0; --edits) {
      const std::size_t byte = std::array<std::size_t, 3>{0, 255, random.below(256)}.at(random.below(3));
      put<quint8>(bytes, static_cast<int>(random.below(bytes.size())), byte);
    }
    if (random.below(8) == 0) bytes.truncate(static_cast<int>(random.below(bytes.size())));
    errorOf([&] {
      const auto expect = [&](std::size_t count) {
        ASSERT_LE(20 * count, static_cast<std::size_t>(bytes.size()));
      };
      const Samples samples = pointsIn(bytes, {.expect = expect});
      ASSERT_EQ(samples.z.size(), samples.size());
      ++read;
    });
  }
  EXPECT_GT(read, 5000);
}

}  // namespace
}  // namespace loft::test
