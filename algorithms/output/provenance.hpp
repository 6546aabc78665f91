#pragma once

#include "processing/run.hpp"

namespace loft {

/// What a surface was made by.
struct MethodRecord {
  /// In plain words.
  QString description{};
  /// As a method file; empty unless it is an automatic surface.
  QString file{};
};

/// A raster's LOFT_* metadata, from which it can be cited and made again. It has no folders and no connection
/// strings, which may be private or hold passwords.
QMap<QString, QString> provenanceOf(const Run& run, const MethodRecord& method,
                                    const QgsCoordinateReferenceSystem& crs);

}  // namespace loft
