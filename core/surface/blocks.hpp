#pragma once

#include "points/cloud.hpp"

namespace loft {

/// The means of a cloud's points in the squares of a grid, which coarse levels are fitted to.
class Blocks {
 public:
  enum class Use {
    Trend,  ///< The blocks may be narrower than the points' spacing.
    Gaps,
    Noise,  ///< The means carry their standard errors.
  };

  /// On the finest grid that leaves about `most` means or fewer. Strays are left out. A block has a mean for
  /// each group of points that lines keep `apart`.
  Blocks(const Cloud& cloud, std::size_t most, Use use, const Monitor& monitor, Separation apart = {});

  [[nodiscard]] const CloudPtr& means() const { return means_; }
  [[nodiscard]] double side() const { return side_; }
  /// The box of the points behind the means.
  [[nodiscard]] const Box& body() const { return body_; }

  /// The squares that touch a box, as one box.
  [[nodiscard]] Box covering(const Box& box) const;

  /// The position of the mean that a point of the cloud has gone into, or else of one near it.
  [[nodiscard]] Point meanWith(Point p) const;

 private:
  [[nodiscard]] Point origin() const;
  [[nodiscard]] std::size_t perSide() const;
  [[nodiscard]] std::size_t indexOf(Point p) const;

  Box body_;
  double side_;
  Separation apart_;
  CloudPtr means_;
};

}  // namespace loft
