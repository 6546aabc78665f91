#pragma once

#include "points/cloud.hpp"

namespace loft {

/// The means of a cloud's points in the squares of a grid, each at the centroid of its points.
class Blocks {
 public:
  enum class Use {
    /// The means outline the large shapes of the survey. Stray points are left out.
    Gaps,
    /// The means stand in for noisy points, and carry their standard errors. Precise points stay as they are.
    Noise,
  };

  /// A block has a mean for each group of its points that lines keep `apart`.
  Blocks(const Cloud& cloud, double side, Use use, const Monitor& monitor, const Separation& apart = {});

  [[nodiscard]] const CloudPtr& means() const { return means_; }
  /// For Use::Noise: the position of the mean that a point of the cloud has gone into.
  [[nodiscard]] Point meanWith(std::size_t id) const { return positions_[meanOfPoint_[id]]; }
  /// The squares that touch a box, as one box.
  [[nodiscard]] Box covering(const Box& box) const;

  /// The least side, but no less than `finest`, at which about `most` blocks or fewer hold points.
  /// Its memory grows with the number of blocks of the finest side in the cloud's body.
  static double sideFor(const Cloud& cloud, std::size_t most, double finest);

 private:
  Point origin_;
  double side_;
  CloudPtr means_;
  std::vector<Point> positions_;
  std::vector<std::uint32_t> meanOfPoint_;
};

}  // namespace loft
