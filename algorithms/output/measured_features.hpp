#pragma once

#include <qgsprocessingutils.h>

#include <functional>
#include <initializer_list>
#include <memory>
#include <vector>

#include "facade/analysis.hpp"
#include "output/layer_file.hpp"

/// Outputs that are the features of SAMPLE_POINTS or ZONES with new fields.
namespace loft {

/// On the main thread: opens that input; null if it is not given. Throws if an output needs it then.
std::unique_ptr<QgsProcessingFeatureSource> openMeasured(const Run& run, const char* input,
                                                         std::initializer_list<const char*> outputs);

/// The new attributes of one feature. It is written once for each row.
using Rows = std::vector<QgsAttributes>;
/// Those of each of some geometries.
using Measure = std::function<std::vector<Rows>(const std::vector<QgsGeometry>&)>;

struct MeasuredSource {
  const QgsProcessingFeatureSource& features;
  const char* key = nullptr;
  /// The CRS that they are measured in, and how many at a time.
  const QgsCoordinateReferenceSystem& crs;
  std::size_t batch = 1;
  /// If not null, it gets each row that is written.
  std::vector<QgsAttributes>* written = nullptr;
};

/// Enough zones to share out among the threads.
inline constexpr std::size_t kZonesAtOnce = 64;

/// Copies the features, in their own CRS. `fields` are their own, and then the new ones.
void copyMeasured(Run& run, const LayerFile& file, const MeasuredSource& source, const QgsFields& fields,
                  const Measure& measure, const Monitor& monitor);

/// Of the geometries that are not empty. Throws if one has several points.
Places placesOf(const std::vector<QgsGeometry>& points);
/// Warns of those that are not valid.
std::vector<Region> regionsOf(const Run& run, const std::vector<QgsGeometry>& zones);

}  // namespace loft
