#include "lines/map_frame.hpp"

namespace loft {
namespace {

/// In degrees: about a metre, and more than files round 180 and 90 by.
constexpr double kOnTheEdge = 1e-5;
constexpr double kPole = 90;
}  // namespace

MapFrame::MapFrame(std::span<const Breakline> layer, const Globe& globe) : globe_(globe) {
  for (const Breakline& line : layer) layer_.add(boundsOf(line.path));
  for (const auto& [path, values] : layer) {
    for (std::size_t i = 1; i < path.size(); ++i) {
      if (const std::optional side = sideOf(path[i]); side && side == sideOf(path[i - 1]))
        alongSides_.at(*side).emplace_back(std::minmax(path[i - 1].y, path[i].y));
    }
  }
}

bool MapFrame::same(double a, double b) const {
  return std::abs(a - b) * globe_.graticule.degreesPerUnit < kOnTheEdge;
}

std::optional<std::size_t> MapFrame::sideOf(Point p) const {
  if (!same(layer_.width(), globe_.graticule.turn())) return std::nullopt;
  if (same(p.x, layer_.west)) return 0;
  return same(p.x, layer_.east) ? std::optional<std::size_t>(1) : std::nullopt;
}

bool MapFrame::isCut(Point from, Point to) const {
  const double pole = std::copysign(kPole / globe_.graticule.degreesPerUnit, from.y);
  if (same(from.y, pole) && same(to.y, pole)) return true;
  const std::optional side = sideOf(from);
  const double middle = (from.y + to.y) / 2;
  return side && side == sideOf(to) &&
         std::ranges::any_of(alongSides_.at(1 - *side), [&](const auto& stretch) {
           return stretch.first <= middle && middle <= stretch.second;
         });
}

std::vector<Breakline> MapFrame::partsInPlane(const Breakline& line) const {
  const double turn = Graticule::kTurn * globe_.shrink;
  const Path& path = line.path;
  std::vector<Breakline> parts(1);
  for (std::size_t i = 0; i < path.size(); ++i) {
    if (i > 0 && isCut(path[i - 1], path[i])) parts.emplace_back();
    Point p = globe_.toPlane(path[i]);
    if (const Path& drawn = parts.back().path; !drawn.empty()) {
      // From one side to the other is a whole parallel, unless the line only passes out at one and in at the
      // other.
      const bool passes = i > 1 && i + 1 < path.size() && !sideOf(path[i - 2]) && !sideOf(path[i + 1]);
      const double step = sideOf(path[i - 1]) && sideOf(path[i]) && !passes
                              ? turn * (path[i].x - path[i - 1].x) / layer_.width()
                              : 0;
      p.x -= turn * std::round((p.x - drawn.back().x - step) / turn);
    }
    parts.back().path.push_back(p);
    parts.back().values.push_back(line.values[i]);
  }
  std::erase_if(parts, [](const Breakline& part) { return part.path.size() < 2; });
  for (Breakline& part : parts) {
    const double middle = boundsOf(part.path).centre().x;
    const double shift = turn * std::round((middle - globe_.middle * globe_.shrink) / turn);
    for (Point& p : part.path) p.x -= shift;
  }
  return parts;
}

}  // namespace loft
