#pragma once

#include "patches/cross_validation.hpp"
#include "selection/local_likelihood.hpp"

namespace loft {

/// A kernel, with the smoothing that close neighbours ask of it.
struct Candidate {
  Model model;
  CloseNeighbours::Evidence evidence;
};

/// The lengths that kernels are made to measure for.
struct Lengths {
  /// Between neighbouring points.
  double spacing = 1;
  /// Twice the median distance from a place of the map to a point, but no less than the spacing. Between
  /// survey lines it is half their distance.
  double gap = 1;
  /// Beyond this the coarser levels know all that can be known, and residuals die out.
  double reach = 1;

  [[nodiscard]] double between() const { return std::sqrt(spacing * gap); }

  /// Whether the points lie in lines or clusters. Merely uneven ones stay below this ratio.
  [[nodiscard]] bool leaveGaps() const {
    constexpr double kLeastRatio = 1.5;
    return gap > kLeastRatio * spacing;
  }

  /// Among evenly spread points, one place in 500 is farther than so many spacings from all.
  static constexpr double kRemote = 1.5;
  /// Whether a place up to `halfWidth` from a neighbourhood's centre is remote from its points.
  [[nodiscard]] bool reachesIntoAGap(const Neighbourhood& near, double halfWidth) const;
};

Lengths lengthsOf(const Cloud& cloud, const MapSample& map);

/// A spline through every point that is as rough as terrain.
Model roughModel(double range);

/// The likeliest without a core, which tells the errors. One with a core has next to no variance near the
/// points.
std::optional<Model> pointedModel(const std::vector<Candidate>& candidates);

/// The model for too few points to choose one: a thin plate that levels out far away.
Model plainModel(const Lengths& lengths, double smoothing);

/// Every kernel, with its best smoothing among `weights`. The likeliest comes first; those that cannot be
/// solved are left out.
std::vector<Candidate> judgeKernels(const CloseNeighbours& close, const Lengths& lengths,
                                    std::span<const double> weights, const Monitor& monitor,
                                    const LineModel& lines = {}, bool withCores = true);

/// Where the candidate's residuals start to fade out: at the distance at which its semivariance reaches the
/// `variance` of the values. Farther out the points tell nothing, and it would swing more than the data ever
/// do.
double taperFor(const Candidate& candidate, double variance, const Lengths& lengths);

/// What models are compared on.
struct Validation {
  const CloseNeighbours& close;
  const CrossValidation& gaps;
  /// The smoothings that may be chosen, in ascending order.
  std::span<const double> weights;
  /// An error below this is not worth a second solve in each patch.
  double negligibleError = 0;
  /// From 0 to 1: how much what costs time must earn it; see thriftFor().
  double thrift = 0;
  KernelChoice fixed{};
  /// How much the calmer kernel is favoured where the evidence is even; below 0, the smoother one is.
  double calmness = 1;
};

/// Chooses among candidates, the likeliest first, by their errors across gaps, and then what patches adapt.
/// Where the evidence is even, the calmer model wins.
Model chooseAcrossGaps(std::vector<Candidate> candidates, const Validation& validation,
                       const Lengths& lengths, const Monitor& monitor);

}  // namespace loft
