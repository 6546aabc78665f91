#include "points/outline.hpp"

#include <boost/polygon/point_data.hpp>
#include <boost/polygon/voronoi.hpp>
#include <numeric>
#include <queue>

#include "base/numbers.hpp"
#include "base/parallel.hpp"

namespace loft {
namespace {

/// The dual of Delaunay's triangulation: a vertex is a face, and an edge crosses a side of it.
using Voronoi = boost::polygon::voronoi_diagram<double>;
using VoronoiEdge = Voronoi::edge_type;

/// Boost takes 32-bit coordinates.
constexpr double kIntegerSide = 1 << 30;
/// A face is part of a bay if its circumradius is this many usual gaps. Between evenly spaced lines it is 1.5
/// of them, and in a right-angled bay 5 or more.
constexpr double kBayOverGap = 4;
/// Sparse points are no bay: its circumradius must also be this many times the distance from each corner to
/// its fourth neighbour. Among random points that ratio is about 0.7.
constexpr double kBayOverSpacing = 2;
constexpr std::size_t kSpacingNeighbour = 4;

double triangleArea(Point a, Point b, Point c) {
  return std::abs((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)) / 2;
}

/// One point from each cell of the finest grid that leaves at most `most`. Sets `cell` to its size, or to 0.
std::vector<Point> thinnedPoints(const Cloud& cloud, std::size_t most, double& cell) {
  std::vector<std::uint32_t> ids;
  cell = 0;
  if (cloud.size() <= most) {
    cloud.index().collect(cloud.body(), {}, 0, ids);
  } else {
    // Halving the cells at least doubles the points, even along lines.
    for (double side = cloud.body().longerSide() / 4; 2 * ids.size() <= most; side /= 2) {
      std::vector<std::uint32_t> finer;
      cloud.index().collect(cloud.body(), {}, side, finer);
      if (finer.size() > most) break;
      ids = std::move(finer);
      cell = side;
      if (cloud.index().keepsAll(side)) break;
    }
  }
  std::vector<Point> points;
  points.reserve(ids.size());
  for (const std::uint32_t id : ids) points.push_back(cloud.samples().position(id));
  return points;
}

/// Delaunay's faces, from which the bays are removed, from the hull inwards.
class Faces {
 public:
  Faces(const Cloud& cloud, std::vector<Point> points, const Monitor& monitor)
      : cloud_(cloud), points_(std::move(points)), scale_(kIntegerSide / cloud.body().longerSide()) {
    std::vector<boost::polygon::point_data<std::int32_t>> sites;
    sites.reserve(points_.size());
    for (const Point p : points_) {
      sites.emplace_back(std::lround((p.x - cloud.body().west) * scale_),
                         std::lround((p.y - cloud.body().south) * scale_));
    }
    boost::polygon::construct_voronoi(sites.begin(), sites.end(), &voronoi_);
    faces_.resize(voronoi_.num_vertices());
    constexpr std::size_t kFacesAtOnce = 512;
    parallelRanges(faces_.size(), kFacesAtOnce, monitor.quiet(), [&](std::size_t first, std::size_t last) {
      for (std::size_t i = first; i < last; ++i) faces_[i] = measure(i);
    });
  }

  void removeBays() {
    // The usual gap is the geometric mean over the area that is left.
    double area = 0;
    double logGaps = 0;
    for (const Face& face : faces_) area += face.area, logGaps += face.area * face.logGap;
    std::priority_queue<std::pair<double, std::size_t>> exposed;
    const auto expose = [&](const Voronoi::vertex_type* vertex) {
      if (isKept(vertex)) exposed.emplace(faces_[indexOf(vertex)].radius, indexOf(vertex));
    };
    for (const VoronoiEdge& edge : voronoi_.edges()) {
      if (edge.vertex1() == nullptr) expose(edge.vertex0());
    }
    while (!exposed.empty() && exposed.top().first > kBayOverGap * std::exp(logGaps / area)) {
      const std::size_t i = exposed.top().second;
      exposed.pop();
      Face& face = faces_[i];
      if (!face.kept || isSparse(i) || face.area > area * (1 - kLeastShareLeft)) continue;
      face.kept = false;
      area -= face.area;
      logGaps -= face.area * face.logGap;
      for (const VoronoiEdge* side : sidesOf(i)) expose(side->vertex1());
    }
  }

  [[nodiscard]] std::vector<std::array<Point, 3>> triangles() const {
    std::vector<std::array<Point, 3>> result;
    for (std::size_t i = 0; i < faces_.size(); ++i) {
      if (!faces_[i].kept) continue;
      const std::vector<const VoronoiEdge*> sides = sidesOf(i);
      for (std::size_t k = 2; k < sides.size(); ++k)
        result.push_back({cornerOf(sides[0]), cornerOf(sides[k - 1]), cornerOf(sides[k])});
    }
    return result;
  }

  [[nodiscard]] std::vector<std::vector<Point>> rings() const {
    std::vector<std::vector<Point>> result;
    std::vector<bool> walked(voronoi_.num_edges());
    for (const VoronoiEdge& start : voronoi_.edges()) {
      if (!isKept(start.vertex0()) || isKept(start.vertex1())) continue;
      std::vector<Point> ring;
      for (const VoronoiEdge* side = &start; !walked[side - voronoi_.edges().data()];) {
        walked[side - voronoi_.edges().data()] = true;
        ring.push_back(cornerOf(side));
        // Turns about that corner, through the faces that are kept, to the next side of the boundary.
        side = side->rot_next();
        while (isKept(side->vertex1())) side = side->twin()->rot_next();
      }
      if (!ring.empty()) result.push_back(std::move(ring));
    }
    return result;
  }

 private:
  struct Face {
    double area = 0;
    double radius = 0;
    /// Of the distance from its centroid to the nearest point.
    double logGap = 0;
    bool kept = true;
  };
  /// The last face stays, whatever rounding has done to the sum of the areas.
  static constexpr double kLeastShareLeft = 1e-6;

  [[nodiscard]] std::size_t indexOf(const Voronoi::vertex_type* vertex) const {
    return vertex - voronoi_.vertices().data();
  }
  [[nodiscard]] bool isKept(const Voronoi::vertex_type* vertex) const {
    return vertex != nullptr && faces_[indexOf(vertex)].kept;
  }
  [[nodiscard]] Point cornerOf(const VoronoiEdge* side) const {
    return points_[side->cell()->source_index()];
  }

  /// Anticlockwise.
  [[nodiscard]] std::vector<const VoronoiEdge*> sidesOf(std::size_t face) const {
    std::vector<const VoronoiEdge*> sides{voronoi_.vertices()[face].incident_edge()};
    while (sides.back()->rot_next() != sides.front()) sides.push_back(sides.back()->rot_next());
    return sides;
  }

  [[nodiscard]] Face measure(std::size_t i) const {
    const std::vector<const VoronoiEdge*> sides = sidesOf(i);
    const Point first = cornerOf(sides[0]);
    Face face;
    Point centroid = first;
    for (std::size_t k = 1; k < sides.size(); ++k) {
      const Point corner = cornerOf(sides[k]);
      centroid.x += (corner.x - first.x) / real(sides.size());
      centroid.y += (corner.y - first.y) / real(sides.size());
      face.area += triangleArea(first, cornerOf(sides[k - 1]), corner);
    }
    const Voronoi::vertex_type& centre = voronoi_.vertices()[i];
    face.radius = std::hypot(centre.x() / scale_ - (first.x - cloud_.body().west),
                             centre.y() / scale_ - (first.y - cloud_.body().south));
    double gap = kInfinity;
    for (const VoronoiEdge* side : sides)
      gap = std::min(gap, std::hypot(cornerOf(side).x - centroid.x, cornerOf(side).y - centroid.y));
    face.logGap = std::log(std::max(gap, 1 / scale_));
    return face;
  }

  [[nodiscard]] bool isSparse(std::size_t face) const {
    return 1 < std::ranges::count_if(sidesOf(face), [&](const VoronoiEdge* side) {
             const auto near = cloud_.index().nearest(cornerOf(side), kSpacingNeighbour, 0);
             return faces_[face].radius < kBayOverSpacing * near.back().distance;
           });
  }

  const Cloud& cloud_;
  std::vector<Point> points_;
  double scale_;
  Voronoi voronoi_;
  std::vector<Face> faces_;
};

}  // namespace

Outline::Outline(const Cloud& cloud, std::size_t most, const Monitor& monitor) {
  if (!(cloud.body().longerSide() > 0)) return;
  Faces faces(cloud, thinnedPoints(cloud, most, tolerance_), monitor);
  faces.removeBays();
  triangles_ = faces.triangles();
  rings_ = faces.rings();
}

std::vector<Point> Outline::places(std::size_t count) const {
  std::vector<double> areas;
  for (const auto& [a, b, c] : triangles_) areas.push_back(triangleArea(a, b, c));
  std::partial_sum(areas.begin(), areas.end(), areas.begin());
  std::vector<Point> result;
  if (areas.empty() || !(areas.back() > 0)) return result;
  for (std::size_t i = 0; i < count; ++i) {
    const double before = areas.back() * (real(i) + scramble(3 * i)) / real(count);
    const auto& [a, b, c] =
        triangles_[std::lower_bound(areas.begin(), areas.end() - 1, before) - areas.begin()];
    double u = scramble(3 * i + 1);
    double v = scramble(3 * i + 2);
    if (u + v > 1) u = 1 - u, v = 1 - v;
    result.push_back({a.x + u * (b.x - a.x) + v * (c.x - a.x), a.y + u * (b.y - a.y) + v * (c.y - a.y)});
  }
  return result;
}

}  // namespace loft
