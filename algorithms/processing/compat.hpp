#pragma once

// Every name that moved between QGIS 3.22 and QGIS 4. No other file tests the version.
#include <qgis.h>
#include <qgsconfig.h>
#include <qgsfeaturerequest.h>
#include <qgsfield.h>
#include <qgsprocessing.h>
#include <qgsprocessingparameters.h>
#include <qgsprocessingutils.h>
#include <qgswkbtypes.h>

namespace loft::compat {

#if _QGIS_VERSION_INT >= 33000
using WkbType = Qgis::WkbType;
inline constexpr auto kPolygonGeometry = Qgis::GeometryType::Polygon;
inline constexpr auto kPointGeometry = Qgis::GeometryType::Point;
#else
using WkbType = QgsWkbTypes::Type;
inline constexpr auto kPolygonGeometry = QgsWkbTypes::PolygonGeometry;
inline constexpr auto kPointGeometry = QgsWkbTypes::PointGeometry;
#endif

#if _QGIS_VERSION_INT >= 33200
inline bool hasFilter(const QgsProcessingFeatureSourceDefinition& source) {
  return !source.filterExpression.isEmpty();
}
#else
inline bool hasFilter(const QgsProcessingFeatureSourceDefinition& /*source*/) { return false; }
#endif

#if _QGIS_VERSION_INT >= 33600
inline constexpr auto kAnyTable = Qgis::ProcessingSourceType::Vector;
inline constexpr auto kPoints = Qgis::ProcessingSourceType::VectorPoint;
inline constexpr auto kPolygons = Qgis::ProcessingSourceType::VectorPolygon;
inline constexpr auto kRasters = Qgis::ProcessingSourceType::Raster;
inline constexpr auto kLines = Qgis::ProcessingSourceType::VectorLine;
inline constexpr auto kAdvanced = Qgis::ProcessingParameterFlag::Advanced;
inline constexpr auto kDouble = Qgis::ProcessingNumberParameterType::Double;
inline constexpr auto kInteger = Qgis::ProcessingNumberParameterType::Integer;
inline constexpr auto kAnyField = Qgis::ProcessingFieldParameterDataType::Any;
inline constexpr auto kSkipInvalid = Qgis::InvalidGeometryCheck::SkipInvalid;
inline constexpr auto kNoGeometryCheck = Qgis::InvalidGeometryCheck::NoCheck;
inline constexpr auto kOwnGeometryCheck =
    Qgis::ProcessingFeatureSourceDefinitionFlag::OverrideDefaultGeometryCheck;
inline constexpr auto kWktForGdal = Qgis::CrsWktVariant::PreferredGdal;
#else
inline constexpr auto kAnyTable = QgsProcessing::TypeVector;
inline constexpr auto kPoints = QgsProcessing::TypeVectorPoint;
inline constexpr auto kPolygons = QgsProcessing::TypeVectorPolygon;
inline constexpr auto kRasters = QgsProcessing::TypeRaster;
inline constexpr auto kLines = QgsProcessing::TypeVectorLine;
inline constexpr auto kAdvanced = QgsProcessingParameterDefinition::FlagAdvanced;
inline constexpr auto kDouble = QgsProcessingParameterNumber::Double;
inline constexpr auto kInteger = QgsProcessingParameterNumber::Integer;
inline constexpr auto kAnyField = QgsProcessingParameterField::Any;
inline constexpr auto kSkipInvalid = QgsFeatureRequest::GeometrySkipInvalid;
inline constexpr auto kNoGeometryCheck = QgsFeatureRequest::GeometryNoCheck;
inline constexpr auto kOwnGeometryCheck =
    QgsProcessingFeatureSourceDefinition::FlagOverrideDefaultGeometryCheck;
inline constexpr auto kWktForGdal = QgsCoordinateReferenceSystem::WKT_PREFERRED_GDAL;
#endif
using SourceType = std::remove_const_t<decltype(kPoints)>;

#if _QGIS_VERSION_INT >= 33800
inline constexpr auto kDoubleField = QMetaType::Double;
inline constexpr auto kIntegerField = QMetaType::Int;
inline constexpr auto kTextField = QMetaType::QString;
inline constexpr auto kProviderField = Qgis::FieldOrigin::Provider;
#else
inline constexpr auto kDoubleField = QVariant::Double;
inline constexpr auto kIntegerField = QVariant::Int;
inline constexpr auto kTextField = QVariant::String;
inline constexpr auto kProviderField = QgsFields::OriginProvider;
#endif

inline bool isNull(const QVariant& value) { return !value.isValid() || value.isNull(); }

}  // namespace loft::compat
