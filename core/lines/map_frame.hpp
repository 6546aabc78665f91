#pragma once

#include "analysis/globe.hpp"
#include "lines/segments.hpp"
#include "loft/lines.hpp"

namespace loft {

/// The edges of the map that a layer of lines is drawn on. A world map cuts polygons open along its sides and
/// at the poles, where there is no line on the ground.
class MapFrame {
 public:
  MapFrame(std::span<const Breakline> layer, const Globe& globe);

  /// One of those lines in the globe's plane, where it goes on across the cut in longitude. It leaves out
  /// what the frame has added, so there may be several parts, or none.
  [[nodiscard]] std::vector<Breakline> partsInPlane(const Breakline& line) const;

 private:
  [[nodiscard]] bool same(double a, double b) const;
  /// 0 on the western side and 1 on the eastern; empty elsewhere, and unless the layer spans the globe.
  [[nodiscard]] std::optional<std::size_t> sideOf(Point p) const;
  /// Whether a stretch runs along a pole, or along one side while another does along the other.
  [[nodiscard]] bool isCut(Point from, Point to) const;

  Globe globe_;
  Box layer_;
  /// The southern and northern ends of the stretches along each side.
  std::array<std::vector<std::pair<double, double>>, 2> alongSides_;
};

}  // namespace loft
