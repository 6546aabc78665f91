#include "points/outline.hpp"

#include <algorithm>
#include <numeric>
#include <queue>
#include <utility>

#include "base/numbers.hpp"
#include "base/parallel.hpp"
#include "loft/surface.hpp"
#include "triangles/triangulation.hpp"

namespace loft {
namespace {

/// A face is part of a bay if its circumradius is this many usual gaps. Between evenly spaced lines it is 1.5
/// of them, and in a right-angled bay 5 or more.
constexpr double kBayOverGap = 4;
/// Sparse points are no bay: its circumradius must also be this many times the distance from each corner to
/// its fourth neighbour. Among random points that ratio is about 0.7.
constexpr double kBayOverSpacing = 2;
constexpr std::size_t kSpacingNeighbour = 4;
/// A face is part of a hole if its circumradius is this many times that of the smallest face at each of its
/// corners. Between survey lines and contours the faces are alike, however close the points on a line are.
constexpr double kHoleOverMesh = 8;
/// A few points may lie far from the survey, as control points do: at most this number, and one in this many.
/// Their smallest faces are over kBayOverGap times as large as that of any other point.
constexpr std::size_t kMostRemote = 10;
constexpr std::size_t kPointsPerRemote = 20;

double triangleArea(Point a, Point b, Point c) {
  return std::abs((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)) / 2;
}

/// One point from each cell of the finest grid that leaves at most `most`. Sets `cell` to its size, or to 0.
Places thinnedPoints(const Cloud& cloud, std::size_t most, double& cell) {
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
  Places points;
  for (const std::uint32_t id : ids) points.add(cloud.samples().position(id));
  return points;
}

/// The Delaunay triangles, from which the bays are removed, from the hull inwards.
class Faces {
 public:
  Faces(const Cloud& cloud, Places points, const Monitor& monitor)
      : cloud_(cloud), points_(std::move(points)), mesh_(points_.xs, points_.ys, monitor) {
    for (const Triangle& triangle : mesh_.triangles()) faces_.push_back(measure(triangle));
    finest_.assign(points_.size(), kInfinity);
    for (std::size_t i = 0; i < faces_.size(); ++i) {
      if (!faces_[i].kept) continue;
      for (const Index corner : mesh_.triangles()[i].corners)
        finest_[corner] = std::min(finest_[corner], faces_[i].radius);
    }
    markRemote();
  }

  void removeBays() {
    // The usual gap is the geometric mean over the area that is left.
    double area = 0;
    double logGaps = 0;
    for (const Face& face : faces_) area += face.area, logGaps += face.area * face.logGap;
    std::priority_queue<std::pair<double, Index>> exposed;
    const auto expose = [&](Index i) {
      if (faces_[i].kept) exposed.emplace(faces_[i].remote ? kInfinity : faces_[i].radius, i);
    };
    for (Index i = 0; i < faces_.size(); ++i) {
      if (faces_[i].kept && std::ranges::any_of(neighboursOf(i), [&](Index k) { return !faces_[k].kept; }))
        expose(i);
    }
    while (!exposed.empty() && exposed.top().first > kBayOverGap * std::exp(logGaps / area)) {
      const Index i = exposed.top().second;
      exposed.pop();
      Face& face = faces_[i];
      if (!face.kept || (!face.remote && isSparse(i)) || face.area > area * (1 - kLeastShareLeft)) continue;
      face.kept = false;
      area -= face.area;
      logGaps -= face.area * face.logGap;
      std::ranges::for_each(neighboursOf(i), expose);
    }
  }

  void removeHoles(double leastRadius) {
    for (std::size_t i = 0; i < faces_.size(); ++i) {
      Face& face = faces_[i];
      face.kept = face.kept && std::ranges::any_of(mesh_.triangles()[i].corners, [&](Index corner) {
                    return face.radius < std::max(leastRadius, kHoleOverMesh * finest_[corner]);
                  });
    }
  }

  [[nodiscard]] std::vector<std::array<Point, 3>> triangles() const {
    std::vector<std::array<Point, 3>> result;
    for (std::size_t i = 0; i < faces_.size(); ++i) {
      if (faces_[i].kept) result.push_back(cornersOf(mesh_.triangles()[i]));
    }
    return result;
  }

  [[nodiscard]] std::vector<std::vector<Point>> rings() const {
    std::vector<std::vector<Point>> result;
    std::vector<std::array<bool, 3>> walked(faces_.size());
    for (std::size_t start = 0; start < 3 * faces_.size(); ++start) {
      auto face = static_cast<Index>(start / 3);
      std::size_t side = start % 3;
      if (!faces_[face].kept || faces_[neighboursOf(face)[side]].kept) continue;
      std::vector<Point> ring;
      while (!std::exchange(walked[face][side], true)) {
        const Index corner = mesh_.triangles()[face].after(side);
        ring.push_back(points_[corner]);
        // Turns about that corner, through the faces that are kept, to the next side of the boundary.
        for (side = (side + 1) % 3; faces_[neighboursOf(face)[side]].kept;
             side = mesh_.sideFrom(face, corner))
          face = neighboursOf(face)[side];
      }
      if (!ring.empty()) result.push_back(std::move(ring));
    }
    return result;
  }

 private:
  using Index = Triangulation::Index;
  using Triangle = Triangulation::Triangle;

  struct Face {
    double area = 0;
    double radius = 0;
    /// Of the distance from its centroid to the nearest point.
    double logGap = 0;
    bool kept = false;
    /// It leads to a remote point.
    bool remote = false;
  };
  /// The last face stays, whatever rounding has done to the sum of the areas.
  static constexpr double kLeastShareLeft = 1e-6;

  [[nodiscard]] const std::array<Index, 3>& neighboursOf(Index face) const {
    return mesh_.triangles()[face].neighbours;
  }
  [[nodiscard]] std::array<Point, 3> cornersOf(const Triangle& triangle) const {
    return {points_[triangle.corners[0]], points_[triangle.corners[1]], points_[triangle.corners[2]]};
  }

  /// A triangle with a corner of the frame lies outside the hull.
  [[nodiscard]] Face measure(const Triangle& triangle) const {
    if (!mesh_.isInside(triangle)) return {};
    const auto [a, b, c] = cornersOf(triangle);
    const Point centroid{(a.x + b.x + c.x) / 3, (a.y + b.y + c.y) / 3};
    const Point centre = Triangulation::circumcentre(
        mesh_.node(triangle.corners[0]), mesh_.node(triangle.corners[1]), mesh_.node(triangle.corners[2]));
    double squaredGap = kInfinity;
    for (const Point p : {a, b, c})
      squaredGap = std::min(squaredGap, square(p.x - centroid.x) + square(p.y - centroid.y));
    return {.area = triangleArea(a, b, c),
            .radius = std::hypot(centre.x, centre.y) / mesh_.nodesPerUnit(),
            .logGap = std::log(std::max(std::sqrt(squaredGap), 1 / mesh_.nodesPerUnit())),
            .kept = true};
  }

  void markRemote() {
    std::vector<double> sizes = finest_;
    std::erase(sizes, kInfinity);
    const std::size_t few = std::min(kMostRemote, sizes.size() / kPointsPerRemote);
    const double most =
        kBayOverGap * quantile(sizes, 1 - (real(few) + 0.5) / std::max(1.0, real(sizes.size())));
    for (std::size_t i = 0; i < faces_.size(); ++i) {
      faces_[i].remote =
          faces_[i].kept && std::ranges::any_of(mesh_.triangles()[i].corners,
                                                [&](Index corner) { return finest_[corner] > most; });
    }
  }

  [[nodiscard]] bool isSparse(Index face) const {
    return 1 < std::ranges::count_if(cornersOf(mesh_.triangles()[face]), [&](Point corner) {
             const auto near = cloud_.index().nearest(corner, kSpacingNeighbour, 0);
             return faces_[face].radius < kBayOverSpacing * near.back().distance;
           });
  }

  const Cloud& cloud_;
  Places points_;
  Triangulation mesh_;
  std::vector<Face> faces_;
  /// For each point, the circumradius of its smallest face.
  std::vector<double> finest_;
};

}  // namespace

Outline::Outline(const Cloud& cloud, std::size_t most, const Monitor& monitor, double leastHole) {
  if (!(cloud.body().longerSide() > 0)) return;
  Faces faces(cloud, thinnedPoints(cloud, most, tolerance_), monitor);
  faces.removeBays();
  if (leastHole < kInfinity) faces.removeHoles(leastHole);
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
