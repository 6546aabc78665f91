#pragma once

#include <qgsfeaturesink.h>

#include "output/staging.hpp"

namespace loft {

/// One vector output. A file, or a table of one, is staged like a raster. A table on a server, and rows that
/// are appended, are written when the staging is committed.
class LayerFile {
 public:
  LayerFile(const Run& run, const char* key, Staging& staging);

  using Add = std::function<void(const QgsGeometry&, const QgsAttributes&)>;
  using Produce = std::function<void(const Add&)>;

  /// Calls `produce`, which adds the features, and sets the run's result. The run must outlive the staging.
  void write(Run& run, const QgsFields& fields, compat::WkbType type, const QgsCoordinateReferenceSystem& crs,
             const Produce& produce) const;

 private:
  void writeNow(Run& run, const QgsFields& named, compat::WkbType type,
                const QgsCoordinateReferenceSystem& crs, const Produce& produce) const;

  const char* key_;
  Staging* staging_;
  /// Whether it is a new layer in memory, which nobody sees unless the run ends well.
  bool isTemporary_ = false;
  bool isCsv_ = false;
  /// Such as the encoding.
  QVariantMap options_;
  /// Empty unless it is a file or a table that is written anew.
  QString destination_, staged_;
};

/// `own` with these real-valued fields after them. One of its own that has such a name gets "_in" added.
QgsFields withNumbers(const QgsFields& own, const QStringList& names);

}  // namespace loft
