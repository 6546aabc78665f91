#include "tables/las_file.hpp"

#include <QDataStream>
#include <QFileDevice>
#include <QtEndian>

#include "processing/words.hpp"
#include "tables/laz.hpp"

// Offsets, sizes and codes are those of the ASPRS's LAS Specification 1.4, revision 15. Version 1.5 only
// lengthens the header.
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
enum PointField : int { kIntensity = 12, kReturns = 14, kFlags = 15, kWideClass = 16 };
enum RecordId : quint16 { kWktRecord = 2112, kGeoKeys = 34735, kGeoDoubles = 34736, kGeoText = 34737 };

/// From version 1.4 on, the header counts points in 64 bits, and records may follow the points.
constexpr int kFirstLongVersion = 4;
constexpr int kLatestMinorVersion = 5;
constexpr std::array kLeastPointLengths{20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67};
/// From this format on, the class has a byte of its own.
constexpr unsigned kFirstWideFormat = 6;
constexpr unsigned kCompressedBits = 0xC0, kClassBits = 0x1F, kWithheldBit = 0x80, kWideWithheldBit = 0x04;
/// The bits that the return number takes, and again the count of returns.
constexpr unsigned kReturnBits = 3, kWideReturnBits = 4;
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

/// Padded with zeros to the length of that of version 1.4.
QByteArray headerOf(QIODevice& file) {
  if (!file.seek(0) || file.read(4) != "LASF")
    fail(QObject::tr("INPUT is no LAS file, though it is named as one."));
  const QByteArray start = bytesAt(file, 0, kShortestHeader);
  const int size = std::clamp<int>(numberAt<quint16>(start, kHeaderSize), kShortestHeader, kLongestHeader);
  return bytesAt(file, 0, size).leftJustified(kLongestHeader, 0);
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

/// GeoTIFF's VerticalUnitsGeoKey. Each key is four shorts: its id, a tag, a count, and here its value.
int heightUnitIn(const QByteArray& keys) {
  constexpr quint16 kVerticalUnits = 4099;
  constexpr int kKeySize = 8, kValueOfKey = 6;
  for (int at = kKeySize; at + kKeySize <= keys.size(); at += kKeySize) {
    if (numberAt<quint16>(keys, at) == kVerticalUnits) return numberAt<quint16>(keys, at + kValueOfKey);
  }
  return 0;
}

}  // namespace

LasFile::LasFile(QIODevice& file)
    : file_(file),
      header_(headerOf(file)),
      minor_(numberAt<quint8>(header_, kMinorVersion)),
      compressed_((numberAt<quint8>(header_, kPointFormat) & kCompressedBits) != 0),
      format_(numberAt<quint8>(header_, kPointFormat) & ~kCompressedBits),
      length_(numberAt<quint16>(header_, kPointLength)),
      start_(numberAt<quint32>(header_, kPointsStart)),
      count_(numberAt<quint32>(header_, kShortPointCount)) {
  if (const int major = numberAt<quint8>(header_, kMajorVersion); major != 1 || minor_ > kLatestMinorVersion)
    fail(QObject::tr("The file is LAS %1.%2. Export it as LAS 1.0 to 1.5."), major, minor_);
  if (format_ >= kLeastPointLengths.size() || length_ < kLeastPointLengths.at(format_) ||
      start_ < kShortestHeader)
    failForDamage(phrase(QObject::tr("no point has the format %1 and %2 bytes from byte %3 on"), format_,
                         length_, start_));
  if (minor_ >= kFirstLongVersion) count_ = std::max(count_, numberAt<quint64>(header_, kLongPointCount));
  const auto room = static_cast<quint64>(std::max<qint64>(0, file.size() - start_) / length_);
  if (count_ > room && !compressed_)
    failForDamage(phrase(QObject::tr("it should have %1 points, and has room for %2"), count_, room));
  for (int k = 0; k < 3; ++k) {
    scales_.at(k) = numberAt<double>(header_, kScales + k * static_cast<int>(sizeof(double)));
    offsets_.at(k) = numberAt<double>(header_, kOffsets + k * static_cast<int>(sizeof(double)));
    if (!std::isfinite(scales_.at(k) + offsets_.at(k)) || scales_.at(k) == 0)
      failForDamage(QObject::tr("its coordinates have no scale"));
  }
}

LasPoint LasFile::decode(const char* record) const {
  const bool wide = format_ >= kFirstWideFormat;
  const unsigned flags = numberAt<quint8>(record, kFlags);
  const unsigned returns = numberAt<quint8>(record, kReturns);
  const unsigned bits = wide ? kWideReturnBits : kReturnBits;
  LasPoint point{.intensity = numberAt<quint16>(record, kIntensity),
                 .kind = wide          ? numberAt<quint8>(record, kWideClass)
                         : minor_ == 0 ? flags
                                       : flags & kClassBits,
                 .withheld = (wide || minor_ > 0) && (flags & (wide ? kWideWithheldBit : kWithheldBit)) != 0,
                 .number = returns % (1U << bits),
                 .returns = (returns >> bits) % (1U << bits)};
  qFromLittleEndian<qint32>(record, point.steps.size(), point.steps.data());
  return point;
}

void LasFile::forEachPoint(quint64 count, const Visit& visit, const Monitor& monitor) const {
  if (compressed_) {
    const auto* onDisk = qobject_cast<const QFileDevice*>(&file_);
    return forEachPackedPoint(onDisk != nullptr ? onDisk->fileName() : QString(), format_ >= kFirstWideFormat,
                              count, visit, monitor);
  }
  const quint64 step = kBytesAtOnce / length_;
  for (quint64 first = 0; first < count; first += step) {
    monitor.check();
    monitor.report(real(first) / real(count));
    const quint64 points = std::min(step, count - first);
    const QByteArray bytes = bytesAt(file_, start_ + first * length_, static_cast<qint64>(points * length_));
    for (quint64 i = 0; i < points; ++i) visit(decode(bytes.constData() + i * length_));
  }
}

// The records that describe the CRS stand before the points, or after them.
std::map<quint16, QByteArray> LasFile::crsRecords() const {
  std::map<quint16, QByteArray> records;
  const auto readRecords = [&](quint64 at, quint64 end, quint32 count, int headSize) {
    // Some writers count records that they leave out.
    for (; count > 0 && at < end && end - at >= static_cast<quint64>(headSize); --count) {
      const QByteArray head = bytesAt(file_, at, headSize);
      const quint64 length = headSize == kRecordHead ? numberAt<quint16>(head, kRecordLength)
                                                     : numberAt<quint64>(head, kRecordLength);
      at += headSize;
      if (length > end - at) return;
      const auto id = numberAt<quint16>(head, kRecordId);
      if (head.mid(kUser).startsWith("LASF_Projection") && length <= kLongestCrs &&
          (id == kWktRecord || (id >= kGeoKeys && id <= kGeoText)))
        records[id] = bytesAt(file_, at, static_cast<qint64>(length));
      at += length;
    }
  };
  readRecords(numberAt<quint16>(header_, kHeaderSize), start_, numberAt<quint32>(header_, kRecordCount),
              kRecordHead);
  if (minor_ >= kFirstLongVersion) {
    readRecords(numberAt<quint64>(header_, kLongRecordsStart), file_.size(),
                numberAt<quint32>(header_, kLongRecordCount), kLongRecordHead);
  }
  return records;
}

LasCrs LasFile::crs() const {
  const std::map<quint16, QByteArray> records = crsRecords();
  LasCrs crs;
  if (records.contains(kWktRecord)) crs.wkt = records.at(kWktRecord).constData();
  if (records.contains(kGeoKeys)) {
    crs.geoTiff = geoTiffWith(records);
    crs.heightUnit = heightUnitIn(records.at(kGeoKeys));
  }
  return crs;
}

}  // namespace loft
