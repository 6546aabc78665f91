#include "triangles/faces.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "analysis/facets.hpp"
#include "base/evaluation.hpp"
#include "base/jet.hpp"
#include "base/text.hpp"
#include "lines/segments.hpp"
#include "points/cloud.hpp"

namespace loft {
namespace {

/// As a share of a face: a place on a side belongs to both faces there, whatever the rounding.
constexpr double kOnTheSide = 1e-7;
/// A region with more vertices is halved before faces cut it, but at most this many times.
constexpr std::size_t kMostVerticesToCut = 32;
constexpr int kMostFaceHalvings = 20;

double signedArea(Point a, Point b, Point c) {
  return ((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)) / 2;
}

/// From the place's barycentric coordinates; NaN outside the face.
Jet jetOnFace(const Face& face, Point place) {
  const double area = signedArea(face.corners[0], face.corners[1], face.corners[2]);
  Jet jet{};
  for (std::size_t k = 0; k < 3; ++k) {
    const Point from = face.corners.at((k + 1) % 3);
    const Point to = face.corners.at((k + 2) % 3);
    const double weight = signedArea(place, from, to) / area;
    if (!(weight >= -kOnTheSide)) return {kNaN};
    const double rise = face.values.at(k) - face.values[0];
    jet[kValue] += weight * rise;
    jet[kDx] += rise * (from.y - to.y) / (2 * area);
    jet[kDy] += rise * (to.x - from.x) / (2 * area);
  }
  jet[kValue] += face.values[0];
  return jet;
}

Point centroidOf(const Face& face) {
  const auto [a, b, c] = face.corners;
  return {(a.x + b.x + c.x) / 3, (a.y + b.y + c.y) / 3};
}

/// Without those that have no area on the map, and with the corners anticlockwise.
std::vector<Face> oriented(std::vector<Face> faces) {
  const auto areaOf = [](const Face& face) {
    return signedArea(face.corners[0], face.corners[1], face.corners[2]);
  };
  std::erase_if(faces, [&](const Face& face) { return areaOf(face) == 0; });
  for (Face& face : faces) {
    if (areaOf(face) > 0) continue;
    std::swap(face.corners[1], face.corners[2]);
    std::swap(face.values[1], face.values[2]);
  }
  return faces;
}

class FaceSurface final : public Fit, public FacetedSurface {
 public:
  FaceSurface(std::vector<Face> faces, CloudPtr vertices)
      : faces_(std::move(faces)),
        vertices_(std::move(vertices)),
        summary_{.method = text("the ", faces_.size(), " faces of the input, as they are"), .mapRmse = 0} {
    std::vector<Box> boxes;
    for (const Face& face : faces_) boxes.push_back(boundsOf({face.corners.begin(), face.corners.end()}));
    tree_ = BoxTree(boxes);
    overlaps_ = std::ranges::any_of(faces_, [this](const Face& face) {
      const Point at = centroidOf(face);
      return tree_.anyNear({at.x, at.y, at.x, at.y}, [&](std::uint32_t k) {
        return &faces_[k] != &face && !std::isnan(jetOnFace(faces_[k], at)[kValue]);
      });
    });
  }

  [[nodiscard]] std::vector<double> evaluate(const Places& places, Want want,
                                             const Monitor& monitor) const override {
    monitor.check();
    const std::size_t count = places.size();
    std::vector<double> planes(planeCount(want) * count, kNaN);
    for (std::size_t i = 0; i < count; ++i) {
      const Point at = places[i];
      tree_.near({at.x, at.y, at.x, at.y}, [&](std::uint32_t k) {
        const Jet jet = jetOnFace(faces_[k], at);
        if (!std::isnan(jet[kValue]) && !(jet[kValue] <= planes[i]))
          setJet(planes, count, i, want == Want::Error ? Jet{} : jet);
      });
    }
    return planes;
  }
  [[nodiscard]] double spacing() const override { return vertices_->spacing(); }
  [[nodiscard]] const Summary& summary() const override { return summary_; }
  [[nodiscard]] Residuals residuals(const Monitor& monitor) const override {
    const Samples& samples = vertices_->samples();
    return {evaluateInParallel(*this, {samples.x, samples.y}, Want::Value, monitor),
            std::vector(samples.size(), kNaN)};
  }
  [[nodiscard]] double misfit() const override { return 0; }

  [[nodiscard]] bool isFaceted() const override { return !overlaps_; }
  void forEachFacet(const Region& region, const Visit& visit) const override { divide(region, visit, 0); }

 private:
  void divide(const Region& region, const Visit& visit, int halvings) const {
    const Box box = region.bounds();
    std::size_t vertices = 0;
    for (const Path& ring : region.rings) vertices += ring.size();
    if (vertices > kMostVerticesToCut && halvings < kMostFaceHalvings) {
      const bool alongX = box.width() > box.height();
      const double middle = alongX ? box.centre().x : box.centre().y;
      divide(region.between(alongX, -kInfinity, middle), visit, halvings + 1);
      return divide(region.between(alongX, middle, kInfinity), visit, halvings + 1);
    }
    tree_.near(box, [&](std::uint32_t k) {
      const Face& face = faces_[k];
      Region piece = region;
      for (std::size_t side = 0; side < 3; ++side)
        piece =
            piece.where(std::bind_front(signedArea, face.corners.at(side), face.corners.at((side + 1) % 3)));
      if (!(piece.area() > 0)) return;
      const Jet jet = jetOnFace(face, face.corners[0]);
      visit(piece, {face.corners[0], face.values[0], {jet[kDx], jet[kDy]}});
    });
  }

  std::vector<Face> faces_;
  CloudPtr vertices_;
  Summary summary_;
  BoxTree tree_;
  bool overlaps_ = false;
};

}  // namespace

FitPtr surfaceOfFaces(std::vector<Face> faces, CloudPtr vertices) {
  faces = oriented(std::move(faces));
  require(!faces.empty(),
          "No face of the input has an area on the map. Check that it is a surface, and not a wall.");
  return std::make_shared<FaceSurface>(std::move(faces), std::move(vertices));
}

std::vector<Path> bordersOf(const std::vector<Face>& faces) {
  std::multiset<std::array<double, 4>> sides;
  for (const Face& face : oriented(faces)) {
    for (std::size_t side = 0; side < 3; ++side) {
      const auto [from, to] = std::pair{face.corners.at(side), face.corners.at((side + 1) % 3)};
      const auto opposite = sides.find({to.x, to.y, from.x, from.y});
      opposite != sides.end() ? sides.erase(opposite) : sides.insert({from.x, from.y, to.x, to.y});
    }
  }
  std::vector<Path> borders;
  for (const auto& [x0, y0, x1, y1] : sides) borders.push_back({{x0, y0}, {x1, y1}});
  return borders;
}

}  // namespace loft
