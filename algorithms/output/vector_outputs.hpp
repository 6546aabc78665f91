#pragma once

#include "input/points.hpp"
#include "loft/scattered.hpp"
#include "output/band.hpp"
#include "output/layer_file.hpp"

namespace loft {

/// The surfaces are in the map's coordinates. With several, the new fields of the second end in _2, and so
/// on.
void writeSamples(Run& run, const LayerFile& file, const QgsProcessingFeatureSource& points,
                  const std::vector<SurfacePtr>& surfaces, const Space& space, bool withErrors,
                  const Monitor& monitor);
void writeVolumes(Run& run, const LayerFile& file, const QgsProcessingFeatureSource& zones,
                  const std::vector<Band>& bands, const std::vector<SurfacePtr>& surfaces, const Space& space,
                  const GroundScalePtr& scale, const Monitor& monitor);

void writeResiduals(Run& run, const LayerFile& file, const Cloud& cloud, const Fit& fit, const Space& space,
                    const Monitor& monitor);

}  // namespace loft
