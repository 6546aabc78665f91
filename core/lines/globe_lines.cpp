#include "lines/globe_lines.hpp"

#include "base/text.hpp"

namespace loft {
namespace {

/// In degrees: about a metre, and more than files round 180 and 90 by.
constexpr double kOnTheEdge = 1e-5;
constexpr double kPole = 90;
/// In degrees. A chord of a parallel then strays from it by 15 m at the most.
constexpr double kLongestChord = 0.25;
/// In degrees from a chart's centre. A line that comes nearer to the antipode goes round it at this distance.
constexpr double kFarthestInChart = 179.9;
/// So many halvings of a chord leave far less than that distance.
constexpr int kMostHalvings = 8;
/// A tenth of a millimetre. Vertices are rounded to it, so that lines that meet at the antimeridian still do.
constexpr double kChartGrid = 0x1p-30;

Point scaledTo(Point p, double radius) {
  const double length = distanceBetween(p, {});
  return length > 0 ? between({}, p, radius / length) : Point{radius, 0};
}

class ChartPen {
 public:
  explicit ChartPen(const Chart& chart) : chart_(chart), farthest_(Chart::radiusAt(kFarthestInChart)) {}

  [[nodiscard]] Point project(Point plane) const {
    Point p = chart_.project(plane);
    if (angleBetween(chart_.centre(), chart_.directionOf(plane)) > kFarthestInChart)
      p = scaledTo(p, farthest_);
    return {kChartGrid * std::round(p.x / kChartGrid), kChartGrid * std::round(p.y / kChartGrid)};
  }

  /// Near the antipode a short chord swings round the whole chart, and drawn straight would cross its middle.
  void draw(ValuedLine& line, Point from, Point to, double value, int halvings = 0) const {
    const Point a = line.path.back();
    const Point b = project(to);
    if (distanceBetween(a, b) > std::max(Chart::radiusAt(kPole), distanceBetween(a, {}) / 2)) {
      const double halfway = (line.values.back() + value) / 2;
      if (halvings < kMostHalvings) {
        draw(line, from, between(from, to, 0.5), halfway, halvings + 1);
        return draw(line, between(from, to, 0.5), to, value, halvings + 1);
      }
      if (a.x * b.x + a.y * b.y < 0) line.extend({-a.y, a.x}, halfway);
    }
    line.extend(b, value);
  }

 private:
  const Chart& chart_;
  double farthest_;
};

}  // namespace

MapFrame::MapFrame(std::span<const ValuedLine> layer, const Globe& globe)
    : globe_(globe), layer_(boundsOf(layer)) {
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

std::vector<ValuedLine> MapFrame::partsInPlane(const ValuedLine& line) const {
  const double turn = Graticule::kTurn * globe_.shrink;
  const Path& path = line.path;
  std::vector<ValuedLine> parts(1);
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
    parts.back().extend(p, line.values[i]);
  }
  std::erase_if(parts, [](const ValuedLine& part) { return part.path.size() < 2; });
  for (ValuedLine& part : parts) {
    const double middle = boundsOf({&part, 1}).centre().x;
    const double shift = turn * std::round((middle - globe_.middle * globe_.shrink) / turn);
    for (Point& p : part.path) p.x -= shift;
  }
  return parts;
}

ValuedLine inChart(const ValuedLine& line, const Chart& chart) {
  const Box bounds = boundsOf({&line, 1});
  require(std::max(-bounds.south, bounds.north) < kPole + kOnTheEdge,
          "A line of BARRIERS or BREAKLINES reaches from y = ", bounds.south, " to ", bounds.north,
          ", which cannot be latitudes. Give its layer the right CRS.");
  const ChartPen pen(chart);
  ValuedLine drawn{{pen.project(line.path.front())}, {line.values.front()}};
  for (std::size_t i = 1; i < line.path.size(); ++i) {
    const Point from = line.path[i - 1];
    const Point to = line.path[i];
    const double steps = std::ceil(chart.degreesBetween(from, to) / kLongestChord);
    for (int k = 1; k <= steps; ++k) {
      pen.draw(drawn, between(from, to, (k - 1) / steps), k == steps ? to : between(from, to, k / steps),
               std::lerp(line.values[i - 1], line.values[i], k / steps));
    }
  }
  return drawn;
}

}  // namespace loft
