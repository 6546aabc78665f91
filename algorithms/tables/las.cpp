#include "tables/las.hpp"

#include <QDataStream>
#include <QFileInfo>
#include <QRegularExpression>
#include <QtEndian>
#include <array>
#include <bitset>
#include <map>

#include "processing/words.hpp"

// Offsets, sizes and codes are those of the ASPRS's LAS Specification 1.4, revision 15.
namespace loft {
namespace {

enum HeaderField : int {
  kMajorVersion = 24,
  kMinorVersion = 25,
  kHeaderSize = 94,
  kPointsStart = 96,
  kRecordCount = 100,
  kPointFormat = 104,
  kPointLength = 105,
  kShortPointCount = 107,
  kScales = 131,
  kOffsets = 155,
  kShortestHeader = 227,
  kLongRecordsStart = 235,
  kLongRecordCount = 243,
  kLongPointCount = 247,
  kLongestHeader = 375,
};
enum RecordField : int {
  kUser = 2,
  kRecordId = 18,
  kRecordLength = 20,
  kRecordHead = 54,
  kLongRecordHead = 60
};
enum PointField : int { kIntensity = 12, kFlags = 15, kWideClass = 16 };
enum RecordId : quint16 { kWktRecord = 2112, kGeoKeys = 34735, kGeoDoubles = 34736, kGeoText = 34737 };
enum LasClass : std::size_t { kGround = 2, kLowNoise = 7, kHighNoise = 18, kClasses = 256 };

constexpr int kLatestMinorVersion = 4;
constexpr std::array kLeastPointLengths{20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67};
/// From this format on, the class has a byte of its own.
constexpr unsigned kFirstWideFormat = 6;
constexpr unsigned kCompressedBits = 0xC0, kClassBits = 0x1F, kWithheldBit = 0x80, kWideWithheldBit = 0x04;
/// A short record holds no more, and no CRS needs more.
constexpr quint64 kLongestCrs = 65535;
constexpr qint64 kBytesAtOnce = 1 << 20;

template <class Number>
Number numberAt(const char* bytes, int offset) {
  return qFromLittleEndian<Number>(bytes + offset);
}

[[noreturn]] void failForDamage(const QString& fault) {
  fail(QObject::tr("The LAS file is damaged: %1. Copy or export it again."), fault);
}

QByteArray bytesAt(QIODevice& file, quint64 start, qint64 count) {
  const bool within = start <= static_cast<quint64>(file.size()) && file.seek(static_cast<qint64>(start));
  QByteArray bytes = within ? file.read(count) : QByteArray();
  if (bytes.size() != count) failForDamage(QObject::tr("it ends too soon"));
  return bytes;
}

/// Padded with zeros to the length of the latest version's.
QByteArray headerOf(QIODevice& file) {
  if (!file.seek(0) || file.read(4) != "LASF")
    fail(QObject::tr("INPUT is no LAS file, though it is named as one."));
  const QByteArray start = bytesAt(file, 0, kShortestHeader);
  const int size = std::clamp<int>(numberAt<quint16>(start, kHeaderSize), kShortestHeader, kLongestHeader);
  return bytesAt(file, 0, size).leftJustified(kLongestHeader, 0);
}

struct PointLayout {
  explicit PointLayout(const QByteArray& header, qint64 fileSize)
      : minor(numberAt<quint8>(header, kMinorVersion)),
        format(numberAt<quint8>(header, kPointFormat)),
        length(numberAt<quint16>(header, kPointLength)),
        start(numberAt<quint32>(header, kPointsStart)),
        count(numberAt<quint32>(header, kShortPointCount)) {
    if (const int major = numberAt<quint8>(header, kMajorVersion); major != 1 || minor > kLatestMinorVersion)
      fail(QObject::tr("The file is LAS %1.%2. Export it as LAS 1.0 to 1.4."), major, minor);
    if (format >= kLeastPointLengths.size() || length < kLeastPointLengths.at(format) ||
        start < kShortestHeader)
      failForDamage(phrase(QObject::tr("no point has the format %1 and %2 bytes from byte %3 on"), format,
                           length, start));
    if (minor == kLatestMinorVersion) count = std::max(count, numberAt<quint64>(header, kLongPointCount));
    if (const auto room = static_cast<quint64>(std::max<qint64>(0, fileSize - start) / length); count > room)
      failForDamage(phrase(QObject::tr("it should have %1 points, and has room for %2"), count, room));
    for (int k = 0; k < 3; ++k) {
      scales.at(k) = numberAt<double>(header, kScales + k * static_cast<int>(sizeof(double)));
      offsets.at(k) = numberAt<double>(header, kOffsets + k * static_cast<int>(sizeof(double)));
      if (!std::isfinite(scales.at(k) + offsets.at(k)) || scales.at(k) == 0)
        failForDamage(QObject::tr("its coordinates have no scale"));
    }
  }

  /// kClasses for a point that is withheld, which means deleted.
  [[nodiscard]] std::size_t classOf(const char* point) const {
    const unsigned flags = numberAt<quint8>(point, kFlags);
    if (format >= kFirstWideFormat)
      return (flags & kWideWithheldBit) != 0 ? kClasses : std::size_t{numberAt<quint8>(point, kWideClass)};
    if (minor == 0) return flags;
    return (flags & kWithheldBit) != 0 ? kClasses : std::size_t{flags & kClassBits};
  }
  [[nodiscard]] double coordinateOf(const char* point, int axis) const {
    return numberAt<qint32>(point, axis * static_cast<int>(sizeof(qint32))) * scales[axis] + offsets[axis];
  }

  template <class Visit>
  void forEachPoint(QIODevice& file, const Monitor& monitor, const Visit& visit) const {
    const quint64 step = kBytesAtOnce / length;
    for (quint64 first = 0; first < count; first += step) {
      monitor.check();
      monitor.report(real(first) / real(count));
      const quint64 points = std::min(step, count - first);
      const QByteArray bytes = bytesAt(file, start + first * length, static_cast<qint64>(points * length));
      for (quint64 i = 0; i < points; ++i) visit(bytes.constData() + i * length, first + i);
    }
  }

  int minor;
  unsigned format;
  int length;
  qint64 start;
  quint64 count;
  std::array<double, 3> scales{}, offsets{};
};

/// The records that describe the CRS, from before and after the points.
std::map<quint16, QByteArray> crsRecords(QIODevice& file, const QByteArray& header,
                                         const PointLayout& layout) {
  std::map<quint16, QByteArray> records;
  const auto readRecords = [&](quint64 at, quint64 end, quint32 count, int headSize) {
    // Some writers count records that they leave out.
    for (; count > 0 && at < end && end - at >= static_cast<quint64>(headSize); --count) {
      const QByteArray head = bytesAt(file, at, headSize);
      const quint64 length = headSize == kRecordHead ? numberAt<quint16>(head, kRecordLength)
                                                     : numberAt<quint64>(head, kRecordLength);
      at += headSize;
      if (length > end - at) return;
      const auto id = numberAt<quint16>(head, kRecordId);
      if (head.mid(kUser).startsWith("LASF_Projection") && length <= kLongestCrs &&
          (id == kWktRecord || (id >= kGeoKeys && id <= kGeoText)))
        records[id] = bytesAt(file, at, static_cast<qint64>(length));
      at += length;
    }
  };
  readRecords(numberAt<quint16>(header, kHeaderSize), layout.start, numberAt<quint32>(header, kRecordCount),
              kRecordHead);
  if (layout.minor == kLatestMinorVersion) {
    readRecords(numberAt<quint64>(header, kLongRecordsStart), file.size(),
                numberAt<quint32>(header, kLongRecordCount), kLongRecordHead);
  }
  return records;
}

/// The records' ids are TIFF's tags, so GDAL can make a CRS of them. The other tags are from TIFF 6.0.
QByteArray geoTiffWith(const std::map<quint16, QByteArray>& records) {
  enum Type : quint16 { kAscii = 2, kShort = 3, kDouble = 12 };
  enum Tag : quint16 {
    kWidth = 256,
    kHeight = 257,
    kBits = 258,
    kPhotometric = 262,
    kStrip = 273,
    kStripBytes = 279
  };
  constexpr quint16 kTiffMark = 42;
  constexpr quint32 kDirectoryStart = 8, kEntrySize = 12, kMostEntries = 9;
  // After the count of entries, the entries, and the link to a next directory.
  constexpr quint32 kDataStart = kDirectoryStart + 2 + kMostEntries * kEntrySize + 4;
  QByteArray directory;
  QDataStream entries(&directory, QIODevice::WriteOnly);
  entries.setByteOrder(QDataStream::LittleEndian);
  for (const quint16 tag : {kWidth, kHeight, kBits, kPhotometric, kStrip, kStripBytes})
    entries << tag << quint16{kShort} << quint32{1} << quint32{tag == kBits || tag == kStrip ? 8U : 1U};
  QByteArray data;
  for (const auto& [tag, type, size] :
       {std::tuple{kGeoKeys, kShort, 2}, {kGeoDoubles, kDouble, 8}, {kGeoText, kAscii, 1}}) {
    if (!records.contains(tag)) continue;
    // Values of four bytes or fewer would have to stand in the entry itself.
    const QByteArray values = records.at(tag) + QByteArray(8 + records.at(tag).size() % 2, 0);
    entries << quint16{tag} << quint16{type} << static_cast<quint32>(values.size() / size)
            << static_cast<quint32>(kDataStart + data.size());
    data += values;
  }
  QByteArray start("II");
  QDataStream head(&start, QIODevice::Append);
  head.setByteOrder(QDataStream::LittleEndian);
  head << kTiffMark << kDirectoryStart << static_cast<quint16>(directory.size() / kEntrySize);
  return (start + directory).leftJustified(kDataStart, 0) + data;
}

using ClassCounts = std::array<std::size_t, kClasses + 1>;
using ClassSet = std::bitset<kClasses + 1>;

ClassSet classesFor(const QString& list, const ClassCounts& counts) {
  ClassSet classes;
  for (const QString& item : list.split(QRegularExpression(QStringLiteral("[,;\\s]+")), Qt::SkipEmptyParts)) {
    bool readable = false;
    const std::size_t number = item.toUInt(&readable);
    if (!readable || number >= kClasses)
      fail(QObject::tr(R"("%1" in CLASSES is no LAS class. Give numbers from 0 to 255, as in "2,9".)"), item);
    classes.set(number);
  }
  if (classes.any()) return classes;
  return counts[kGround] > 0 ? classes.set(kGround)
                             : classes.set().reset(kLowNoise).reset(kHighNoise).reset(kClasses);
}

QString listOf(const ClassCounts& counts, const ClassSet& classes) {
  QStringList items;
  for (std::size_t k = 0; k < counts.size(); ++k) {
    if (counts[k] == 0 || !classes[k]) continue;
    items << (k == kClasses ? phrase(QObject::tr("%1 withheld"), counts[k])
                            : phrase(QObject::tr("%1 of class %2"), counts[k], k));
  }
  return items.isEmpty() ? QObject::tr("none") : items.join(QLatin1String(", "));
}

}  // namespace

bool isLasFile(const QString& path) {
  const QFileInfo file(path);
  return QStringList{QStringLiteral("las"), QStringLiteral("laz")}.contains(file.suffix().toLower()) &&
         file.isFile();
}

bool isCompressedLas(QIODevice& file) {
  return (numberAt<quint8>(headerOf(file), kPointFormat) & kCompressedBits) != 0;
}

LasPoints readLas(QIODevice& file, const LasRequest& request, const Monitor& monitor) {
  if (isCompressedLas(file)) {
    fail(QObject::tr(
        "INPUT is compressed (LAZ), and this QGIS has no point cloud tools to unpack it. Convert it "
        "to LAS first, as with \"laszip -i in.laz -o out.las\" or \"pdal translate in.laz out.las\"."));
  }
  const QByteArray header = headerOf(file);
  PointLayout layout(header, file.size());
  layout.count = std::min<quint64>(layout.count, request.limit);
  ClassCounts counts{};
  layout.forEachPoint(file, monitor.part(0, 0.3),
                      [&](const char* point, quint64) { ++counts[layout.classOf(point)]; });
  const ClassSet classes = classesFor(request.classes, counts);
  std::size_t wanted = 0;
  for (std::size_t k = 0; k < counts.size(); ++k) wanted += classes[k] ? counts[k] : 0;
  if (wanted == 0) {
    fail(QObject::tr("The LAS file has no points of the classes to use (CLASSES). Its points are: %1."),
         listOf(counts, ~classes));
  }
  if (request.expect) request.expect(wanted);

  LasPoints result;
  Samples& samples = result.raw.samples;
  for (auto* column : {&samples.x, &samples.y, &samples.z, &samples.id}) reserveLarge(*column, wanted);
  layout.forEachPoint(file, monitor.part(0.3, 1), [&](const char* point, quint64 index) {
    if (!classes[layout.classOf(point)]) return;
    samples.x.push_back(layout.coordinateOf(point, 0));
    samples.y.push_back(layout.coordinateOf(point, 1));
    samples.z.push_back(request.intensity ? numberAt<quint16>(point, kIntensity)
                                          : layout.coordinateOf(point, 2));
    samples.id.push_back(real(index + 1));
  });
  result.raw.notes << phrase(QObject::tr("LAS points read: %1. Left out (CLASSES): %2."),
                             listOf(counts, classes), listOf(counts, ~classes));
  const std::map<quint16, QByteArray> records = crsRecords(file, header, layout);
  if (records.contains(kWktRecord)) result.wkt = records.at(kWktRecord).constData();
  if (records.contains(kGeoKeys)) result.geoTiff = geoTiffWith(records);
  return result;
}

}  // namespace loft
