#pragma once

#include <QIODevice>
#include <array>
#include <functional>
#include <map>

#include "loft/monitor.hpp"

/// Lidar points in the ASPRS's LAS format, versions 1.0 to 1.5.
namespace loft {

struct LasPoint {
  /// In steps of the file's scales.
  std::array<qint32, 3> steps{};
  unsigned intensity = 0;
  unsigned kind = 0;
  /// Withheld means deleted.
  bool withheld = false;
  /// Its number among the returns of its pulse, from 1, and their count. Either is 0 if it is not known.
  unsigned number = 0, returns = 0;
};

/// What a file says of its CRS. Any part may be empty.
struct LasCrs {
  QByteArray wkt{};
  /// A GeoTIFF of one pixel that has the file's keys.
  QByteArray geoTiff{};
  /// The EPSG code of the unit of the heights, from those keys; 0 if they have none.
  int heightUnit = 0;

  bool operator==(const LasCrs&) const = default;
};

class LasFile {
 public:
  /// Throws if the file is damaged or no LAS. It must outlive this.
  explicit LasFile(QIODevice& file);

  /// Whether its points are compressed, as in LAZ and COPC.
  [[nodiscard]] bool isCompressed() const { return compressed_; }
  [[nodiscard]] quint64 size() const { return count_; }
  [[nodiscard]] double coordinateOf(const LasPoint& point, std::size_t axis) const {
    return point.steps[axis] * scales_[axis] + offsets_[axis];
  }
  [[nodiscard]] LasCrs crs() const;

  /// Calls `visit` with each of the first `count` points. Throws if they are compressed and this build cannot
  /// unpack them.
  using Visit = std::function<void(const LasPoint&)>;
  void forEachPoint(quint64 count, const Visit& visit, const Monitor& monitor) const;

 private:
  [[nodiscard]] LasPoint decode(const char* record) const;
  [[nodiscard]] std::map<quint16, QByteArray> crsRecords() const;

  QIODevice& file_;
  QByteArray header_;
  int minor_;
  bool compressed_;
  unsigned format_;
  int length_;
  qint64 start_;
  quint64 count_;
  std::array<double, 3> scales_{}, offsets_{};
};

}  // namespace loft
