#pragma once

#include "model/anisotropy.hpp"
#include "selection/local_likelihood.hpp"
#include "selection/validator.hpp"
#include "surface/patch_search.hpp"

namespace loft {

/// Tries splines for the fine level on all subsets of the observations together.
class Trials {
 public:
  /// The first two must outlive this. With a `blockSide` above 0, the splines see the means of blocks.
  Trials(const Observations& observations, const Validator& validator, double blockSide,
         const Monitor& monitor);

  [[nodiscard]] const Lengths& lengths() const { return lengths_; }
  /// The number of measured points, or of their means.
  [[nodiscard]] std::size_t size() const;
  /// The variance of a usual mean's noise over that of a usual point's, if the points' noise is independent.
  [[nodiscard]] double noiseOfMeans() const;

  /// Neighbourhoods all over the survey, and on its lines.
  [[nodiscard]] LocalLikelihood amongPoints(const Monitor& monitor) const;
  [[nodiscard]] LocalLikelihood onLines(const Monitor& monitor) const;

  /// Prepares the validator's hold-outs for patches of this size, which must be the same each time. Local
  /// anisotropy is measured once in each, as for the `isotropic` spline.
  void prepare(const Patching& patching, const SplineModel& isotropic);
  /// The index of the spline that the validator chooses in those.
  [[nodiscard]] std::size_t choose(std::span<const SplineModel> splines, const Monitor& monitor,
                                   double leastGain = 0);

  /// The errors of a spline and of natural neighbours, in each column of a sample of those. They are NaN
  /// where lines pass between the points.
  [[nodiscard]] std::array<std::vector<double>, 2> besideNaturalNeighbours(const SplineModel& spline,
                                                                           const Monitor& monitor);

 private:
  /// One column of a hold-out.
  struct Fold {
    Neighbourhood near{};
    Holdout holdout{};
    std::optional<Anisotropy> anisotropy{};
  };
  [[nodiscard]] Fold foldOf(std::size_t column, const Holdout& holdout, const Monitor& monitor) const;
  /// Those of hold-out i, which only one thread may ask for at a time.
  [[nodiscard]] std::vector<Fold>& foldsOf(std::size_t i, const Monitor& monitor);
  [[nodiscard]] double errorIn(Fold& fold, const SplineModel& spline, const Monitor& monitor) const;
  /// The neighbourhoods of places, each in the plane of its subset, with their values less that one's mean.
  [[nodiscard]] LocalLikelihood around(std::span<const std::pair<std::size_t, Holdout>> places, bool cutOnly,
                                       const Monitor& monitor) const;

  const Observations& observations_;
  const Validator& validator_;
  Lengths lengths_;
  /// For each subset that takes a spline.
  std::vector<std::optional<PatchSearch>> searches_;
  Patching patching_;
  SplineModel isotropic_;
  /// For each hold-out, its columns, once they are needed.
  std::vector<std::vector<Fold>> folds_;
};

}  // namespace loft
