#pragma once

#include <qgsgeometry.h>

#include <memory>

#include "tools/automatic_inputs.hpp"

namespace loft {

/// Points that a tool makes a surface of as loft:surface does, under keys of its own.
class Survey {
 public:
  /// On the main thread. `keys` has the tool's key for each of loft:surface that is passed on. `name` goes
  /// before each message.
  Survey(const Run& run, QMap<QString, QString> keys, QString name);

  /// These keys under their own names.
  static QMap<QString, QString> sameKeys(const QString& list);

  struct Fitted {
    Points points;
    FitPtr fit;
    /// The points and the samples along breaklines.
    CloudPtr mapped;
    /// The points and the breaklines' own vertices.
    CloudPtr shots;
    /// What loft:surface would have returned.
    QVariantMap results;

    /// Whether the surface is the faces of the input, as they are.
    [[nodiscard]] bool isExact() const { return !fit->summary().model; }
    /// In the plane: the area of those faces, or else the Outline of the points, with holes from that radius
    /// on.
    [[nodiscard]] QgsGeometry outline(const Monitor& monitor, double leastHole = kInfinity) const;
  };
  /// The points are projected to the CRS, if that is valid.
  Fitted fit(const Run& run, const QgsCoordinateReferenceSystem& crs, const Monitor& monitor);

 private:
  [[nodiscard]] QString reworded(const QString& message) const;
  /// Calls `step` with a run of loft:surface.
  template <class Step>
  auto within(const Run& run, const Step& step) const;

  QMap<QString, QString> keys_;
  QString name_;
  QVariantMap parameters_;
  std::unique_ptr<PointSource> source_;
  std::unique_ptr<AutomaticInputs> inputs_;
};

}  // namespace loft
