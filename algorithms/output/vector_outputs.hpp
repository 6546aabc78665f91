#pragma once

#include "input/points.hpp"
#include "loft/scattered.hpp"
#include "output/band.hpp"
#include "output/layer_file.hpp"
#include "output/measured_features.hpp"

namespace loft {

/// The surfaces are in the map's coordinates. With several, the new fields of the second end in _2, and so
/// on.
void writeSamples(Run& run, const LayerFile& file, const QgsProcessingFeatureSource& points,
                  const std::vector<SurfacePtr>& surfaces, const Space& space, bool withErrors,
                  const Monitor& monitor);

/// What volumes are measured of.
struct Integrand {
  const std::vector<Band>& bands;
  const std::vector<SurfacePtr>& surfaces;
  /// Null unless the tool is one for scattered points.
  const Fit* fit;
  const Space& space;
  /// Null if areas on the map are true enough.
  GroundScalePtr scale;
};
/// Returns the rows.
std::vector<QgsAttributes> writeVolumes(Run& run, const LayerFile& file,
                                        const QgsProcessingFeatureSource& zones, const Integrand& integrand,
                                        const Monitor& monitor);

/// The fields that every VOLUMES has, and their values.
QStringList volumeFields();
QgsAttributes volumeAttributes(const Volume& volume, double base, double zFactor);

void writeResiduals(Run& run, const LayerFile& file, const Cloud& cloud, const Fit& fit, const Space& space,
                    const Monitor& monitor);

}  // namespace loft
