#pragma once

#include "lines/strand.hpp"
#include "spline/design.hpp"

namespace loft {

/// How much the surface may jump and crease at the lines.
struct LineModel {
  /// The variance of a jump, and that of a change of slope times the points' spacing, over the kernel's
  /// semivariance at that spacing. 0 means that the model was chosen without such lines.
  double jump = 0;
  double crease = 0;
  /// In place of 0: a jump and a crease that stand out clearly from the detail.
  static constexpr double kUsualJump = 1e3, kUsualCrease = 10;
  /// In radii of the patch: the distance along a line over which a jump or crease changes.
  double persistence = 2;
  /// The share of the surface's detail that goes on across a barrier: 1 at a fault through layers that were
  /// there before it, and 0 at a peninsula.
  double shared = 1;

  /// With the usual weights in place of 0, and no weight above `most`.
  [[nodiscard]] LineModel upTo(double most) const {
    return {std::min(jump > 0 ? jump : kUsualJump, most), std::min(crease > 0 ? crease : kUsualCrease, most),
            persistence, shared};
  }
};

/// k(p, q) (shared + (1 - shared) S(p, q)) + m(p, q) sum_c w_c f_c(p) f_c(q), for a kernel k and the
/// functions f of some strands. m is a polynomial kernel that stands in for a wide Gaussian. S is the product
/// over the barriers of cos(pi (f(p) - f(q)) / 4), so 1 on one side and 0 across. Unless all is shared, k
/// must be positive definite.
class LineKernel final : public Kernel {
 public:
  /// The design's kernel is k, and the conditions must be the points of the cut. `span` is their width.
  LineKernel(const Design& design, std::shared_ptr<const Cut> cut, const LineModel& model, double spacing,
             double span);

  [[nodiscard]] bool knowsConditions() const override { return true; }
  void table(const Sites& rows, const Sites& columns, bool lower, Block out) const override;
  void sum(const Sites& places, const Sites& sites, const double* weights, std::size_t planes,
           Block out) const override;

 private:
  /// The values are f times the root of w; the cosines and sines are those of pi f / 4.
  struct Features : simd::LineFeatures {
    Matrix storage;
  };
  /// For each strand, with derivatives along the frame's axes.
  using StrandJets = std::vector<std::vector<Jet>>;

  [[nodiscard]] PlaceColumns toMap(const Sites& sites) const;
  [[nodiscard]] Point inUnits(Point map) const {
    return {(map.x - focus_.x) * perUnit_, (map.y - focus_.y) * perUnit_};
  }
  [[nodiscard]] Features featuresOf(const Sites& sites) const;
  void sumValues(const Sites& places, const Sites& sites, const double* weights, Block out) const;
  void sumJets(const Sites& places, const Sites& sites, const double* weights, Block out) const;
  void sumDividedJets(const Sites& places, const StrandJets& jets, const Sites& sites,
                      const Features& features, const double* weights, Block out) const;

  std::shared_ptr<const Kernel> kernel_;
  std::shared_ptr<const Cut> cut_;
  std::vector<double> rootWeights_;
  /// The frame's origin and axes on the map.
  Point origin_, axisX_, axisY_;
  Point focus_;
  double perUnit_;
  double shared_;
  /// The barriers that S is a product over: none if all is shared.
  std::size_t dividing_;
};

}  // namespace loft
