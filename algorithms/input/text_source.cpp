#include "input/text_source.hpp"

#include <cpl_vsi.h>

#include <QFileInfo>
#include <QtEndian>

#include "facade/points.hpp"
#include "input/drawing_layer.hpp"
#include "processing/gdal.hpp"

namespace loft {
namespace {

/// 16 MB are read between two looks at Cancel and at the memory.
constexpr std::size_t kTextChunk = 1U << 24U;

/// A gzip file ends in the length of its text, modulo 2^32 (RFC 1952). With several members that is the last
/// one's.
bool endsAsGzipDoes(QFile& file, std::size_t length) {
  const bool sized = file.seek(file.size() - static_cast<qint64>(sizeof(quint32)));
  const QByteArray end = file.read(sizeof(quint32));
  return sized && end.size() == sizeof(quint32) && qFromLittleEndian<quint32>(end.constData()) <= length;
}

std::string textOf(const QString& path, const std::function<void(double rows, double bytes)>& expect,
                   const Monitor& monitor) {
  const std::unique_ptr<QFile> plain = openToRead(path);
  const bool packed = plain->peek(2) == "\x1F\x8B";
  const GdalErrors errors;
  // GDAL would leave an index beside the file.
  const CPLConfigOptionSetter noIndex("CPL_VSIL_GZIP_WRITE_PROPERTIES", "NO", false);
  const auto close = [](VSILFILE* handle) { VSIFCloseL(handle); };
  const std::unique_ptr<VSILFILE, decltype(close)> file(
      VSIFOpenL(qUtf8Printable((packed ? QStringLiteral("/vsigzip/") : QString()) + path), "rb"), close);
  std::string bytes;
  std::vector<char> chunk(packed ? kTextChunk : std::min<std::size_t>(kTextChunk, plain->size() + 1));
  double rowsPerByte = 0;
  while (const std::size_t count = file ? VSIFReadL(chunk.data(), 1, chunk.size(), file.get()) : 0) {
    monitor.check();
    if (bytes.empty()) rowsPerByte = real(std::count(chunk.data(), chunk.data() + count, '\n')) / real(count);
    // The length of packed text is not known before its end, so it is checked as it grows.
    const std::size_t length = std::max<std::size_t>(plain->size(), bytes.size() + count);
    if (length > bytes.capacity()) {
      const std::size_t room = packed ? 2 * length : length;
      expect(std::round(rowsPerByte * real(length)), real(room));
      bytes.reserve(room);
    }
    bytes.append(chunk.data(), count);
  }
  const bool whole =
      packed ? endsAsGzipDoes(*plain, bytes.size()) : bytes.size() >= static_cast<std::size_t>(plain->size());
  if (!file || errors.any() || !whole)
    fail(QObject::tr("%1 cannot be read to its end; it may be damaged. Copy or export it again. %2"), path,
         errors.first());
  return bytes;
}

/// The rows of a later tile go on counting from the last row of the one before.
void appendTile(RawSamples& all, RawSamples tile, const QString& name) {
  const double offset = all.samples.id.empty() ? 0 : all.samples.id.back();
  for (double& id : tile.samples.id) id += offset;
  for (Samples* own : {&all.samples, &tile.samples}) {
    if (own->lower.empty() && !(all.samples.lower.empty() && tile.samples.lower.empty()))
      own->lower = own->upper = own->z;
  }
  all.groupNames.merge(tile.groupNames);
  for (const auto member : kSampleColumns)
    (all.samples.*member)
        .insert((all.samples.*member).end(), (tile.samples.*member).begin(), (tile.samples.*member).end());
  all.naming.firstIds.push_back(offset + 1);
  all.notes += tile.notes;
  all.notes.removeDuplicates();
  for (const QString& warning : tile.warnings) all.warnings << name + QStringLiteral(": ") + warning;
  all.namedAsDegrees = tile.namedAsDegrees;
  all.levelsAreDates = tile.levelsAreDates;
  all.valueName = tile.valueName;
  if (all.columnNames.isEmpty()) all.columnNames = tile.columnNames;
}

/// RawSamples::readCells for tiles, with the cells in the order of `names`. The tiles are read again one by
/// one, so that their texts are never all in memory.
void readCellsOfTiles(const std::function<RawSamples(int)>& readTile, const std::vector<double>& firstIds,
                      const QStringList& names, RawSamples::CellsById& cells) {
  for (std::size_t k = 0; k < firstIds.size(); ++k) {
    const double offset = firstIds[k] - 1;
    RawSamples::CellsById own;
    const auto end = k + 1 < firstIds.size() ? cells.lower_bound(firstIds[k + 1]) : cells.end();
    for (auto row = cells.lower_bound(firstIds[k]); row != end; ++row) own.try_emplace(row->first - offset);
    if (own.empty()) continue;
    const RawSamples tile = readTile(static_cast<int>(k));
    tile.readCells(own);
    for (const QString& name : names) {
      const auto column = std::ranges::find_if(tile.columnNames, [&](const QString& other) {
        return other.compare(name, Qt::CaseInsensitive) == 0;
      });
      for (const auto& [id, row] : own)
        cells[id + offset] << (column != tile.columnNames.end() ? row.value(column - tile.columnNames.begin())
                                                                : QString());
    }
  }
}

}  // namespace

RawSamples readTextFiles(const QStringList& paths, TableRequest request,
                         const std::function<void(double, double)>& expect, const Monitor& monitor) {
  RawSamples all{.naming = {.idsAreRows = true}};
  const auto read = [&](const QString& path, const Monitor& part) {
    return readTextTable(
        textOf(
            path, [&](double rows, double bytes) { expect(real(all.samples.size()) + rows, bytes); }, part),
        request, part);
  };
  if (paths.size() == 1) return read(paths.front(), monitor);
  const auto readAgain = [paths, request, quiet = monitor.quiet()](int k) {
    return readTextTable(textOf(
                             paths[k], [](double, double) {}, quiet),
                         request, quiet);
  };
  for (int k = 0; k < paths.size(); ++k) {
    const QString name = QFileInfo(paths[k]).fileName();
    try {
      RawSamples tile =
          read(paths[k], monitor.part(real(k) / real(paths.size()), real(k + 1) / real(paths.size())));
      request.limit -= tile.samples.size();
      appendTile(all, std::move(tile), name);
    } catch (const Error& error) {
      fail(QObject::tr("%1: %2 If that file is no tile, give a pattern such as *.xyz."), name,
           QString::fromUtf8(error.what()));
    }
  }
  all.readCells = std::bind_front(readCellsOfTiles, readAgain, all.naming.firstIds, all.columnNames);
  return all;
}

}  // namespace loft
