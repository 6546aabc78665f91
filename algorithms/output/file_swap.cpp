#include "output/file_swap.hpp"

#include <cpl_vsi.h>

#include <filesystem>

#include "processing/gdal.hpp"
#include "processing/words.hpp"

namespace loft {
namespace {

/// It replaces `to`; on disk, in one step.
std::error_code moveFile(const QString& from, const QString& to) {
  std::error_code error;
  if (!isInMemory(from) && !isInMemory(to)) {
    std::filesystem::rename(from.toStdU16String(), to.toStdU16String(), error);
  } else if (CPLMoveFile(qUtf8Printable(to), qUtf8Printable(from)) != 0) {
    error = std::make_error_code(std::errc::not_enough_memory);
  }
  return error;
}

void requireMoved(const std::error_code& error, const QString& file) {
  if (!error) return;
  fail(QObject::tr(
           "Cannot replace %1: %2. If it is open in QGIS or another program, close it, or choose another "
           "name; no file was changed."),
       file, error.message());
}

}  // namespace

bool fileExists(const QString& path) {
  VSIStatBufL status;
  return VSIStatL(qUtf8Printable(path), &status) == 0 && !VSI_ISDIR(status.st_mode);
}

FileSwap::~FileSwap() {
  for (auto step = steps_.rbegin(); step != steps_.rend(); ++step) {
    if (step->older.isEmpty()) {
      VSIUnlink(qUtf8Printable(step->file));
    } else {
      std::ignore = moveFile(step->older, step->file);
    }
  }
}

QString FileSwap::nextBackup(const QString& folder) const {
  return folder + QStringLiteral("/.older-") + QString::number(steps_.size());
}

void FileSwap::remove(const QString& file, const QString& folder) {
  if (!fileExists(file)) return;
  const QString backup = nextBackup(folder);
  requireMoved(moveFile(file, backup), file);
  steps_.push_back({file, backup});
}

void FileSwap::replace(const QString& file, const QString& by, const QString& folder) {
  // A second link keeps the older file under its own name until the new one takes that, should the run be
  // killed in between. Where there are no links, it is moved aside.
  QString backup = nextBackup(folder);
  std::error_code noLink;
  std::filesystem::create_hard_link(file.toStdU16String(), backup.toStdU16String(), noLink);
  if (noLink) {
    remove(file, folder);
    backup.clear();
  }
  requireMoved(moveFile(by, file), file);
  steps_.push_back({file, backup});
}

}  // namespace loft
