#pragma once

// Every name that moved between QGIS 3.22 and QGIS 4. No other file tests the version.
#include <qgis.h>
#include <qgsconfig.h>
#include <qgsfeaturerequest.h>
#include <qgsfield.h>
#include <qgsgeometry.h>
#include <qgsprocessing.h>
#include <qgsprocessingparameters.h>
#include <qgsprocessingprovider.h>
#include <qgsprocessingutils.h>
#include <qgswkbtypes.h>

#if __has_include(<qgscolorrampimpl.h>)
#include <qgscolorrampimpl.h>
#else
#include <qgscolorramp.h>
#endif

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
inline constexpr auto kFile = Qgis::ProcessingFileParameterBehavior::File;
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
inline constexpr auto kFile = QgsProcessingParameterFile::File;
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
inline constexpr auto kDateField = QMetaType::QDate;
inline constexpr auto kDateTimeField = QMetaType::QDateTime;
inline constexpr auto kProviderField = Qgis::FieldOrigin::Provider;
#else
inline constexpr auto kDoubleField = QVariant::Double;
inline constexpr auto kIntegerField = QVariant::Int;
inline constexpr auto kTextField = QVariant::String;
inline constexpr auto kDateField = QVariant::Date;
inline constexpr auto kDateTimeField = QVariant::DateTime;
inline constexpr auto kProviderField = QgsFields::OriginProvider;
#endif

/// The base of a provider, which tells QGIS the raster formats that it writes.
class RasterProvider : public QgsProcessingProvider {
 public:
#if _QGIS_VERSION_INT >= 40000
  /// Its elements are pairs in some builds, and structs of the same two members in others.
  using Formats =
      decltype(std::declval<const QgsProcessingProvider&>().supportedOutputRasterLayerFormatAndExtensions());
  [[nodiscard]] Formats supportedOutputRasterLayerFormatAndExtensions() const override {
    Formats formats;
    for (const auto& [driver, suffix] : rasterFormats()) formats.append(Formats::value_type{driver, suffix});
    return formats;
  }
#else
  [[nodiscard]] QStringList supportedOutputRasterLayerExtensions() const override {
    QStringList suffixes;
    for (const auto& [driver, suffix] : rasterFormats()) suffixes << suffix;
    return suffixes;
  }
#endif

 protected:
  /// GDAL's drivers with their suffixes, the default first.
  [[nodiscard]] virtual std::vector<std::pair<QString, QString>> rasterFormats() const = 0;
};

#if _QGIS_VERSION_INT >= 40000
/// GDAL's driver, if the user chose one for this destination.
inline QString chosenFormat(const QVariant& destination) {
  return destination.value<QgsProcessingOutputLayerDefinition>().format();
}
inline QVariant withoutRasterOptions(const QVariant& value) {
  return value.userType() == qMetaTypeId<QgsProcessingRasterLayerDefinition>()
             ? QVariant(value.value<QgsProcessingRasterLayerDefinition>().source)
             : value;
}
#else
inline QString chosenFormat(const QVariant& /*destination*/) { return {}; }
inline QVariant withoutRasterOptions(const QVariant& value) { return value; }
#endif

inline bool isNull(const QVariant& value) { return !value.isValid() || value.isNull(); }

}  // namespace loft::compat
