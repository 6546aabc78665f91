#pragma once

#include <QLockFile>
#include <QTemporaryDir>
#include <list>

#include "processing/run.hpp"

namespace loft {

/// Files are written in a hidden folder beside their destination, and moved into place together at the end.
/// Whatever stops the run before that leaves older files whole, and nothing under the destination's name.
class Staging {
 public:
  explicit Staging(const Run& run);

  /// Where to write instead. Throws at once if the destination cannot be written, or is an input.
  QString stage(const QString& destination, const char* key);

  void commit();

 private:
  struct Entry {
    Entry(QString path, const QString& pattern)
        : destination(std::move(path)), folder(pattern), lock(folder.filePath(QStringLiteral(".lock"))) {}
    QString destination;
    QTemporaryDir folder;
    QLockFile lock;
  };

  QStringList inputs_;
  std::list<Entry> entries_;
};

[[noreturn]] void failToWrite(const QString& destination, const QString& reason);

}  // namespace loft
