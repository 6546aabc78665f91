#pragma once

#include <qgscoordinatereferencesystem.h>

#include <QMap>
#include <optional>
#include <vector>

#include "processing/gdal.hpp"

/// What GDAL's plain rasters leave out of a netCDF variable.
namespace loft {

struct NetCdfAxis {
  /// Both ascend.
  std::vector<double> edges{}, centres{};
  bool descendsInFile = false;
};

/// The columns and rows of a variable whose cells are unequal; empty if they are equal, or if it is no
/// netCDF. Throws if the variable is on no grid of x and y.
std::optional<std::array<NetCdfAxis, 2>> unevenAxesOf(GDALDatasetH raster, const char* key);

/// For a variable in which GDAL finds no CRS, but whose axes are in degrees or have a rotated pole; else
/// invalid.
QgsCoordinateReferenceSystem impliedCrsOf(GDALDatasetH raster);

/// A variable's name and attributes, and its axes beyond x and y, as GDAL's metadata.
struct NetCdfVariable {
  QMap<QString, QString> ofFile{}, ofBands{};

  /// Empty if the raster is no netCDF.
  static std::optional<NetCdfVariable> of(GDALDatasetH raster);
};

}  // namespace loft
