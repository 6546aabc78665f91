#pragma once

#include "patches/layout.hpp"
#include "spline/design.hpp"

namespace loft {

struct Cut;

/// The points that one patch is fitted to, with their relative noise, which weights them.
struct Neighbourhood {
  /// Where the fit will be used.
  Box footprint{};
  /// Their indices in the cloud. The inner ones come first: a patch's in ascending order, a place's from the
  /// nearest on.
  std::vector<std::uint32_t> ids{};
  std::size_t inner = 0;
  Conditions points{};
  /// The box of the points and the footprint.
  Box bounds{};
  /// The azimuth of north there, in degrees clockwise from the y axis.
  double north = 0;
  /// If not null, the surface that the patch fades into far from its points.
  SurfacePtr base{};
  /// Whether the points hold their residuals from the base, and not their values.
  bool holdsResiduals = false;
  /// The stretches of barriers and breaklines that pass between the points; null if none does.
  std::shared_ptr<const Cut> cut{};

  /// Without the outer points beyond so many radii from the middle, in each octant that has a nearer one. It
  /// must not be cut.
  [[nodiscard]] Neighbourhood withoutScreened(double radii) const;
  /// With only the nearest few outer points of each octant. Its cut, if any, no longer fits.
  [[nodiscard]] Neighbourhood withNearestOuter(std::size_t perOctant) const;

  void subtractBase(const Monitor& monitor) {
    const std::vector<double> below = base->evaluate({points.x, points.y}, Want::Value, monitor);
    for (std::size_t i = 0; i < below.size(); ++i) points.z[i] -= below[i];
    holdsResiduals = true;
  }

  [[nodiscard]] double radius() const { return footprint.longerSide() / 2; }

  /// The local plane, in which the footprint has the radius 1.
  [[nodiscard]] Frame frame() const { return Frame::scaled(footprint.centre(), radius(), radius()); }
  /// A kernel in that plane.
  [[nodiscard]] Design design(std::shared_ptr<const Kernel> kernel) const {
    return {std::move(kernel), frame(), footprint.centre(), radius()};
  }

  /// To the nearest of the points.
  [[nodiscard]] double distanceFrom(Point p) const {
    double least = kInfinity;
    for (std::size_t i = 0; i < points.size(); ++i)
      least = std::min(least, square(points.x[i] - p.x) + square(points.y[i] - p.y));
    return std::sqrt(least);
  }
  [[nodiscard]] bool hasPointWithin(double distance, Point p) const {
    for (std::size_t i = 0; i < points.size(); ++i) {
      if (square(points.x[i] - p.x) + square(points.y[i] - p.y) <= square(distance)) return true;
    }
    return false;
  }
};

/// The octant search by which a patch looks beyond its inner points. It takes the nearest in each octant,
/// thinned with distance, so that it sees across gaps and past the nearest survey line.
struct OctantSearch {
  std::size_t perOctant = 3;
  /// Points closer together than this share of their distance count as one.
  double thinning = 0.3;
  /// How many radii of the footprint it looks, unless what it has by then spans no area.
  double radii = 16;
  /// A patch with fewer inner points than this lies at a gap or at the rim. There the outer points are all
  /// that neighbouring patches have in common, so they are taken more densely.
  std::size_t sparse = 0;
  /// Take every point of the cloud.
  bool everything = false;
};

/// The one place that tells which points a patch sees, in what local plane and with what weight. The surface
/// and its cross-validation both ask here.
class NeighbourSearch {
 public:
  /// The cloud must outlive the search.
  NeighbourSearch(const Cloud& cloud, const OctantSearch& octants) : cloud_(&cloud), octants_(octants) {}

  [[nodiscard]] const Cloud& cloud() const { return *cloud_; }

  /// All points in the patch's support, and the outer ones.
  [[nodiscard]] Neighbourhood of(const Patch& patch) const;

  /// The `count` points nearest to a place, and the outer ones, of those that are farther than `hole` and
  /// pass the filter. A negative hole leaves out nothing. It has no points if none is left.
  [[nodiscard]] Neighbourhood around(Point place, std::size_t count, double hole,
                                     const PointIndex::Filter& filter = {}) const;

  /// These points and no others.
  [[nodiscard]] Neighbourhood of(std::vector<std::uint32_t> ids, const Box& footprint) const;

 private:
  [[nodiscard]] Neighbourhood withOuterPoints(std::vector<std::uint32_t> ids, const Box& searched,
                                              const Box& footprint, const OctantSearch& octants,
                                              const PointIndex::Filter& filter) const;

  const Cloud* cloud_;
  OctantSearch octants_;
};

}  // namespace loft
