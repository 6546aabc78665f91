#pragma once

#include <numbers>

#include "lines/strand.hpp"
#include "lines/strokes.hpp"

namespace loft {

class LineNetwork;

/// Lines of one kind, cut into strands as they look at one scale. Where a line bends, two strands overlap.
class StrandSet {
 public:
  /// A strand turns by up to a right angle.
  static constexpr double kUsualTurn = std::numbers::pi / 2;

  StrandSet(const LineNetwork& network, std::span<const Stroke> strokes, bool barriers, double scale,
            const Monitor& monitor);
  StrandSet(const StrandSet&) = delete;
  StrandSet& operator=(const StrandSet&) = delete;

  /// Appends the strands whose bounds touch a box.
  void addNear(const Box& box, std::vector<const Strand*>& found) const;

 private:
  /// Where a strand ends on another barrier, and a point of the strand just before that.
  struct Junction {
    std::size_t strand = 0;
    Point at, before;
  };
  /// With `shoreOf`, the stroke is a ring that has that compartment on its left, and another on its right.
  void add(const Stroke& stroke, bool barrier, std::optional<std::size_t> shoreOf,
           std::vector<Junction>& junctions);
  /// Continues a strand of a shore from one end straight into the land, as far as there is land, so that its
  /// taper does not lie in the water.
  void continueInland(Path& path, bool first, Point before, std::size_t water) const;
  void attach(const Junction& junction);

  const LineNetwork& network_;
  double scale_;
  std::vector<Strand> strands_;
  BoxTree tree_;
};

}  // namespace loft
