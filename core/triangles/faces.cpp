#include "triangles/faces.hpp"

#include <algorithm>
#include <cmath>

#include "base/evaluation.hpp"
#include "base/jet.hpp"
#include "base/text.hpp"
#include "lines/segments.hpp"
#include "points/cloud.hpp"

namespace loft {
namespace {

/// As a share of a face: a place on a side belongs to both faces there, whatever the rounding.
constexpr double kOnTheSide = 1e-7;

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

class FaceSurface final : public Fit {
 public:
  FaceSurface(std::vector<Face> faces, CloudPtr vertices)
      : faces_(std::move(faces)),
        vertices_(std::move(vertices)),
        summary_{.method = text("the ", faces_.size(), " faces of the input, as they are"), .mapRmse = 0} {
    std::vector<Box> boxes;
    for (const Face& face : faces_) boxes.push_back(boundsOf({face.corners.begin(), face.corners.end()}));
    tree_ = BoxTree(boxes);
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

 private:
  std::vector<Face> faces_;
  CloudPtr vertices_;
  Summary summary_;
  BoxTree tree_;
};

}  // namespace

FitPtr surfaceOfFaces(std::vector<Face> faces, CloudPtr vertices) {
  std::erase_if(faces, [](const Face& face) {
    return signedArea(face.corners[0], face.corners[1], face.corners[2]) == 0;
  });
  require(!faces.empty(),
          "No face of the input has an area on the map. Check that it is a surface, and not a wall.");
  return std::make_shared<FaceSurface>(std::move(faces), std::move(vertices));
}

}  // namespace loft
