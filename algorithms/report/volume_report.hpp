#pragma once

#include "tools/earthworks.hpp"

namespace loft {

/// A web page of the map, the volumes, the stage curve and the method.
QByteArray volumeReport(const Earthworks& works, const Monitor& monitor);

/// For the report of loft:surface: the rows of its VOLUMES as a section of a page; empty if there are none.
QString volumeSection(const Run& run, std::span<const QgsAttributes> zones,
                      const QgsCoordinateReferenceSystem& crs);

}  // namespace loft
