#pragma once

#include <qgsvectorlayer.h>

#include "input/arrow_reader.hpp"
#include "input/crs.hpp"
#include "processing/run.hpp"

namespace loft {

struct SourcePoints {
  RawSamples raw{};
  /// Invalid if the input has none.
  QgsCoordinateReferenceSystem crs{};
  /// If the input declares one.
  std::optional<VerticalCrs> vertical{};
};

/// INPUT as a source of points, and the fastest way to read it that gives what QGIS would.
class PointSource {
 public:
  /// On the main thread.
  explicit PointSource(const Run& run);

  /// Null for a text or LAS file.
  [[nodiscard]] const QgsProcessingFeatureSource* features() const { return features_.get(); }
  [[nodiscard]] bool hasPolygons() const;

  [[nodiscard]] SourcePoints read(const Run& run, const Monitor& monitor) const;

 private:
  void chooseFields(const Run& run);
  void openLayer(const Run& run, const QgsVectorLayer* layer, bool plain);
  /// False unless the value is in a GPX file's extensions, which QGIS does not read.
  bool openGpxExtension(const Run& run, const QString& file, const QgsFields& fields);

  std::vector<Wanted> wanted_;
  /// Another layer of the file than QGIS opens; null if that one serves.
  std::unique_ptr<QgsVectorLayer> sublayer_;
  std::unique_ptr<QgsProcessingFeatureSource> features_;
  /// The text or LAS files, which Loft reads itself.
  QStringList files_;
  std::optional<VerticalCrs> vertical_;
  std::optional<OgrLayer> direct_;
};

}  // namespace loft
