#pragma once

#include <QIODevice>
#include <QStringList>
#include <vector>

/// The formats of surveyors and plotters that GDAL does not read. Each reader throws if its file is damaged.
namespace loft {

/// The shapes of such a file. A z that is not given is NaN.
struct Drawing {
  struct Vertex {
    double x = 0, y = 0, z = 0;
    [[nodiscard]] bool meets(const Vertex& other) const { return x == other.x && y == other.y; }
  };
  using Shape = std::vector<Vertex>;

  Shape points{};
  std::vector<Shape> lines{};
  /// Closed rings: of areas, and of areas that are to have no data.
  std::vector<Shape> areas{}, blanks{};
  /// An EPSG code or WKT; empty if the file names no CRS.
  QString crs{};
  QStringList warnings{};
};

/// Golden Software's blanking format (BLN): for each shape a count and a flag, and then so many vertices.
Drawing readBlanking(QIODevice& file);

/// One surface of a LandXML file: its faces as areas, its points, and its breaklines. Without a name it is
/// the first, and without any surface, the points are those of the survey (CgPoints).
Drawing readLandXml(QIODevice& file, const QString& surface = {});

/// The waypoints, track points and route points of a GPX file. Their z is the number in the element of that
/// name, such as Garmin's "depth", however deep among their extensions it lies.
Drawing readGpx(QIODevice& file, const QString& element);

}  // namespace loft
