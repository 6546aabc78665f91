#pragma once

#include "input/arrow_reader.hpp"
#include "processing/run.hpp"

namespace loft {

/// INPUT as a source of points, and the fastest way to read it that gives what QGIS would.
class PointSource {
 public:
  /// On the main thread.
  explicit PointSource(const Run& run);

  /// Invalid if the input has none.
  [[nodiscard]] QgsCoordinateReferenceSystem crs() const {
    return features_ ? features_->sourceCrs() : QgsCoordinateReferenceSystem();
  }
  /// Null for a text file.
  [[nodiscard]] const QgsProcessingFeatureSource* features() const { return features_.get(); }
  [[nodiscard]] bool hasPolygons() const;
  [[nodiscard]] const QString& name() const { return name_; }

  /// `degrees` tells that the coordinates of a table are expected in degrees.
  [[nodiscard]] RawSamples read(bool degrees, const Monitor& monitor) const;

 private:
  [[nodiscard]] RawSamples readText(bool degrees, const Monitor& monitor) const;

  std::vector<Wanted> wanted_;
  std::unique_ptr<QgsProcessingFeatureSource> features_;
  QString textFile_, name_;
  std::optional<OgrLayer> direct_;
};

}  // namespace loft
