#pragma once

#include <qgsfeaturesink.h>

#include "output/staging.hpp"

namespace loft {

/// One vector output. A file, or a table of one, is staged like a raster. A memory layer, a table on a server
/// and what is appended are written directly.
class LayerFile {
 public:
  LayerFile(const Run& run, const char* key, Staging& staging);

  using Add = std::function<void(const QgsGeometry&, const QgsAttributes&)>;

  /// Calls `produce`, which adds the features, and sets the run's result.
  void write(Run& run, const QgsFields& fields, compat::WkbType type, const QgsCoordinateReferenceSystem& crs,
             const std::function<void(const Add&)>& produce) const;

 private:
  const char* key_;
  /// Such as the encoding.
  QVariantMap options_;
  /// Empty if it is written directly.
  QString destination_, staged_;
};

/// `own` with these real-valued fields after them. One of its own that has such a name gets "_in" added.
QgsFields withNumbers(const QgsFields& own, const QStringList& names);

}  // namespace loft
