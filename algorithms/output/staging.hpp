#pragma once

#include <qgsdatasourceuri.h>

#include <QFileInfo>
#include <QLockFile>
#include <QTemporaryDir>
#include <list>

#include "output/file_swap.hpp"
#include "processing/run.hpp"

namespace loft {

/// Files are written in a hidden folder beside their destination, and moved into place together at the end.
/// Whatever stops the run before that leaves older files whole, and nothing under the destination's name.
class Staging {
 public:
  explicit Staging(const Run& run);

  /// Where to write instead. Throws at once if the destination cannot be written, or if it or
  /// one of its side files belongs to an input, another output or another data set.
  QString stage(const QString& destination, const char* key);

  /// For a table or raster that is added to a file: where to write a draft of it. `add` runs when all outputs
  /// are complete, with that draft and the file to add it to.
  using Addition = std::function<void(const QString& draft, const QString& file)>;
  QString stageAddition(const QString& destination, const QString& table, const char* key, Addition add);

  /// For a change that has no draft, and cannot be undone. It is made last.
  void atCommit(std::function<void()> change) { lastChanges_.push_back(std::move(change)); }

  /// Throws if that table of the file, or without a name the whole file, is an input.
  void requireNoInput(const QString& file, const QString& table, const char* key) const;

  /// The same for a table that is reached through a database provider.
  void requireNoInput(const QgsDataSourceUri& table, const char* key) const;

  void commit();

 private:
  struct Entry {
    Entry(QString path, const QString& pattern)
        : destination(std::move(path)), folder(pattern), lock(folder.filePath(QStringLiteral(".lock"))) {}
    [[nodiscard]] QString staged() const { return folder.filePath(QFileInfo(destination).fileName()); }

    QString destination;
    QTemporaryDir folder;
    QLockFile lock;
    /// Empty if the destination is replaced.
    Addition add;
    QString table;
  };
  struct Input {
    QString file;
    /// Empty unless it is one table of a file that can hold several.
    QString table;
  };

  void requireOwnSideFiles(const QString& file, const char* key) const;
  Entry& addEntry(const QString& file, const QString& destination);

  std::vector<Input> inputs_;
  std::vector<QgsDataSourceUri> inputTables_;
  std::list<Entry> entries_;
  std::vector<std::function<void()>> lastChanges_;
};

/// For a fault that more room may cure.
[[noreturn]] void failToWrite(const QString& destination, const QString& reason);

}  // namespace loft
