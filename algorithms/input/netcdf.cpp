#include "input/netcdf.hpp"

#include <cpl_string.h>
#include <gdal_priv.h>

#include <QRegularExpression>

#include "facade/grids.hpp"
#include "input/crs.hpp"
#include "processing/words.hpp"

namespace loft {
namespace {

/// Coordinates are often stored in single precision, or rounded to a thousandth of a cell.
constexpr double kEvenWithin = 2e-3;

const char* variableOf(GDALDatasetH raster) {
  const bool netCdf = std::string_view(GDALGetDriverShortName(GDALGetDatasetDriver(raster))) == "netCDF";
  return netCdf ? GDALGetMetadataItem(GDALGetRasterBand(raster, 1), "NETCDF_VARNAME", nullptr) : nullptr;
}

std::shared_ptr<GDALMDArray> arrayNamed(const GDALGroup& group, const std::string& name) {
  if (auto array = group.OpenMDArray(name)) return array;
  for (const std::string& child : group.GetGroupNames()) {
    if (auto array = arrayNamed(*group.OpenGroup(child), name)) return array;
  }
  return nullptr;
}

/// Empty if there is no array, or if it cannot be read.
std::vector<double> valuesOf(const std::shared_ptr<GDALMDArray>& array) {
  if (!array) return {};
  std::vector<std::size_t> counts;
  for (const auto& dimension : array->GetDimensions()) counts.push_back(dimension->GetSize());
  const std::vector<GUInt64> start(counts.size());
  std::vector<double> values(array->GetTotalElementsCount());
  if (!array->Read(start.data(), counts.data(), nullptr, nullptr, GDALExtendedDataType::Create(GDT_Float64),
                   values.data()))
    return {};
  for (double& value : values) value = value * array->GetScale() + array->GetOffset();
  return values;
}

/// The edges are the file's, if it gives cells that touch; else they lie midway.
std::optional<NetCdfAxis> axisOf(const GDALGroup& root, const GDALDimension& dimension, const char* key) {
  const std::shared_ptr<GDALMDArray> variable = dimension.GetIndexingVariable();
  NetCdfAxis axis{.centres = valuesOf(variable)};
  std::vector<double>& centres = axis.centres;
  if (centres.size() < 2 || centres.size() != dimension.GetSize()) return std::nullopt;
  // Longitudes may start again at the antimeridian, or at Greenwich.
  for (std::size_t i = 1;
       i < centres.size() && QString::fromStdString(variable->GetUnit()).contains(QLatin1String("_east"));
       ++i)
    centres[i] -= 360 * std::round((centres[i] - centres[i - 1]) / 360);
  axis.descendsInFile = centres.front() > centres.back();
  if (axis.descendsInFile) std::ranges::reverse(centres);
  if (std::ranges::adjacent_find(centres, [](double a, double b) { return !(a < b); }) != centres.end())
    fail(QObject::tr("The coordinate \"%1\" of %2 neither rises nor falls throughout. Sort it first."),
         dimension.GetName(), key);
  axis.edges = edgesMidway(centres);

  const auto name = variable->GetAttribute("bounds");
  std::vector<double> bounds = name && name->ReadAsString() != nullptr
                                   ? valuesOf(arrayNamed(root, name->ReadAsString()))
                                   : std::vector<double>();
  if (bounds.size() != 2 * centres.size()) return axis;
  std::ranges::sort(bounds);
  std::vector<double> edges{bounds.front()};
  for (std::size_t i = 0; i < centres.size(); ++i) {
    if (!(edges.back() <= centres[i] && centres[i] <= bounds[2 * i + 1] && edges.back() < bounds[2 * i + 1]))
      return axis;
    edges.push_back(bounds[2 * i + 1]);
  }
  axis.edges = std::move(edges);
  return axis;
}

bool isEven(const std::vector<double>& centres) {
  const double step = (centres.back() - centres.front()) / real(centres.size() - 1);
  for (std::size_t i = 0; i < centres.size(); ++i) {
    const double rounding = std::numeric_limits<float>::epsilon() * std::abs(centres[i]);
    if (std::abs(centres[i] - centres.front() - real(i) * step) > kEvenWithin * step + rounding) return false;
  }
  return true;
}

}  // namespace

std::optional<std::array<NetCdfAxis, 2>> unevenAxesOf(GDALDatasetH raster, const char* key) {
  const char* name = variableOf(raster);
  const CPLStringList files(GDALGetFileList(raster));
  if (name == nullptr || files.empty()) return std::nullopt;
  const GdalErrors ignored;
  const Dataset file(GDALOpenEx(files[0], GDAL_OF_MULTIDIM_RASTER, nullptr, nullptr, nullptr));
  const auto root = file ? GDALDataset::FromHandle(file.get())->GetRootGroup() : nullptr;
  const auto array = root ? arrayNamed(*root, name) : nullptr;
  if (!array || array->GetDimensionCount() < 2) return std::nullopt;
  const GDALDimension& columns = *array->GetDimensions().back();
  const GDALDimension& rows = *array->GetDimensions().at(array->GetDimensionCount() - 2);
  if (columns.GetType() == GDAL_DIM_TYPE_HORIZONTAL_Y || rows.GetType() == GDAL_DIM_TYPE_HORIZONTAL_X) {
    fail(QObject::tr(
             "The last two dimensions of %1 are \"%2\" and \"%3\", not y and x. Put them in that order "
             "first, as with gdalmdimtranslate or ncpdq."),
         key, rows.GetName(), columns.GetName());
  }
  const std::optional<NetCdfAxis> x = axisOf(*root, columns, key);
  const std::optional<NetCdfAxis> y = axisOf(*root, rows, key);
  std::array<double, 6> transform{};
  if (!x || !y ||
      (isEven(x->centres) && isEven(y->centres) && GDALGetGeoTransform(raster, transform.data()) == CE_None))
    return std::nullopt;
  return std::array{*x, *y};
}

QgsCoordinateReferenceSystem impliedCrsOf(GDALDatasetH raster) {
  const CPLStringList list(CSLDuplicate(GDALGetMetadata(raster, nullptr)));
  QString items;
  for (int i = 0; i < list.size(); ++i) items += QString::fromUtf8(list[i]) + QLatin1Char('\n');
  const auto attribute = [&](const char* name) {
    return QRegularExpression(QStringLiteral("#%1=([-+.\\deE]+)\n").arg(QLatin1String(name)))
        .match(items)
        .captured(1);
  };
  if (const QString pole = attribute("grid_north_pole_latitude"); !pole.isEmpty()) {
    // The sphere of most climate models.
    return QgsCoordinateReferenceSystem::fromProj(
        phrase(QStringLiteral("+proj=ob_tran +o_proj=longlat +o_lat_p=%1 +o_lon_p=%2 +lon_0=%3 +R=6371229"),
               pole.toDouble(), attribute("north_pole_grid_longitude").toDouble(),
               attribute("grid_north_pole_longitude").toDouble() + 180));
  }
  // The spellings that the CF conventions allow.
  static const QRegularExpression kNorth(QStringLiteral("#units=degrees?(_north|_?N)\n"));
  return items.contains(kNorth) ? wgs84() : QgsCoordinateReferenceSystem();
}

std::optional<NetCdfVariable> NetCdfVariable::of(GDALDatasetH raster) {
  if (variableOf(raster) == nullptr) return std::nullopt;
  NetCdfVariable variable;
  const auto copy = [](GDALMajorObjectH from, const QString& name, QMap<QString, QString>& to) {
    if (const char* value = GDALGetMetadataItem(from, qUtf8Printable(name), nullptr))
      to[name] = QString::fromUtf8(value);
  };
  // The others, such as the packing and the valid range, do not hold for the result.
  const QStringList kept =
      QStringLiteral("units long_name standard_name calendar axis positive").split(QLatin1Char(' '));
  for (const QString& name : kept + QStringList{QStringLiteral("NETCDF_VARNAME")})
    copy(GDALGetRasterBand(raster, 1), name, variable.ofBands);
  const QString list = QStringLiteral("NETCDF_DIM_EXTRA");
  copy(raster, list, variable.ofFile);
  for (const QString& axis :
       variable.ofFile.value(list).split(QRegularExpression(QStringLiteral("[{},]")), Qt::SkipEmptyParts)) {
    for (const QString& name : kept) copy(raster, axis + QLatin1Char('#') + name, variable.ofFile);
    const QString prefix = QStringLiteral("NETCDF_DIM_") + axis;
    copy(raster, prefix + QStringLiteral("_VALUES"), variable.ofFile);
    // The length and the type. The classic format lacks the wider integers, and 6 is its double.
    const QString definition = prefix + QStringLiteral("_DEF");
    copy(raster, definition, variable.ofFile);
    variable.ofFile[definition] =
        variable.ofFile[definition].section(QLatin1Char(','), 0, 0) + QStringLiteral(",6}");
  }
  return variable;
}

}  // namespace loft
