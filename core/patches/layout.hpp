#pragma once

#include <array>
#include <functional>
#include <optional>
#include <vector>

#include "points/cloud.hpp"

namespace loft {

/// A cell of the plane, and the wider support over which its weight falls to zero.
struct Patch {
  Box cell{};
  /// Infinite on the sides that face away from the layout, so that every place has a patch.
  Box support{};
  /// The support where it is finite.
  Box footprint{};

  /// The weight's factor along one axis with its first two derivatives. It is C2.
  [[nodiscard]] std::array<double, 3> bump(bool alongX, double at) const;
};

/// The patches of a partition of unity. They are found on demand, from the roots down.
class Layout {
 public:
  /// The share of its capacity that a support holds at the usual density; chance then seldom splits it.
  static constexpr double kUsualFill = 0.7;

  /// A quadtree whose cells split until their supports hold at most `capacity` points.
  /// `overlap` is how far a support reaches beyond its cell on each side, as a share of the cell.
  /// With `rim`, the patches that reach to infinity are empty ones, well away from the points.
  static Layout adaptive(const Cloud& cloud, std::size_t capacity, double overlap, bool rim = false);
  static Layout regular(const Box& domain, int columns, int rows, double overlap);

  /// The side of an adaptive layout's cells among evenly spread points.
  static double usualCell(double spacing, std::size_t capacity, double overlap) {
    return spacing * std::sqrt(kUsualFill * real(capacity)) / (1 + 2 * overlap);
  }

  /// Widens an adaptive layout's overlap to this, except for patches with points in all four corners and
  /// the middle. Patches disagree most far from the points, and a short blend would show there as a seam.
  void widenAtGaps(double overlap);

  /// An empty part then counts as a gap only if a square of this side around it is empty too.
  void setNarrowestGap(double side) { narrowestGap_ = side; }

  /// Makes an adaptive layout split these patches too.
  void alsoSplit(std::function<bool(const Patch&)> which) { alsoSplits_ = std::move(which); }

  [[nodiscard]] const std::vector<Patch>& roots() const { return roots_; }
  /// The same cell with the overlap that it had before widenAtGaps(), if that will do. It does not split.
  [[nodiscard]] std::optional<Patch> narrowed(const Patch& patch) const;
  [[nodiscard]] bool splits(const Patch& patch) const;
  /// Their supports lie within the parent's.
  [[nodiscard]] std::array<Patch, 4> quarters(const Patch& patch) const;

 private:
  Layout(const Box& domain, double overlap) : domain_(domain), overlap_(overlap), leastOverlap_(overlap) {}
  [[nodiscard]] Patch patchOf(const Box& cell) const { return patchOf(cell, overlap_); }
  [[nodiscard]] Patch patchOf(const Box& cell, double overlap) const;

  Box domain_;
  double overlap_, leastOverlap_;
  double narrowestGap_ = 0;
  const PointIndex* index_ = nullptr;
  std::size_t capacity_ = 0;
  bool rim_ = false;
  std::function<bool(const Patch&)> alsoSplits_;
  std::vector<Patch> roots_;
};

}  // namespace loft
