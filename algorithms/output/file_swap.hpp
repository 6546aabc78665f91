#pragma once

#include <QString>
#include <vector>

namespace loft {

/// Whether a path is in GDAL's memory, where scripts keep files that need no disk.
inline bool isInMemory(const QString& path) { return path.startsWith(QLatin1String("/vsimem/")); }

/// On disk or in GDAL's memory.
bool fileExists(const QString& path);

/// Puts new files in the place of older ones, all or none. Unless keep() is called, every step is undone when
/// this ends.
class FileSwap {
 public:
  FileSwap() = default;
  FileSwap(const FileSwap&) = delete;
  FileSwap& operator=(const FileSwap&) = delete;
  ~FileSwap();

  /// These throw if they fail. An older file waits in `folder`, which must be on its disk.
  void remove(const QString& file, const QString& folder);
  void replace(const QString& file, const QString& by, const QString& folder);

  void keep() { steps_.clear(); }

 private:
  struct Step {
    QString file;
    /// Empty if there was no older file.
    QString older;
  };
  [[nodiscard]] QString nextBackup(const QString& folder) const;

  std::vector<Step> steps_;
};

}  // namespace loft
