#pragma once

#include "automatic/divided_search.hpp"

namespace loft {

/// How the points among barriers and breaklines are fitted.
struct DividedChoice {
  /// That of the surface, and the isotropic one that tells its errors.
  Model model, errorModel;
  Patching patching;
};

/// Makes that choice in two steps, of which the first is quick.
class DividedChooser {
 public:
  /// Judges the kernels by close neighbours. `cloud` is what the compartments were made of. All arguments
  /// must outlive this.
  DividedChooser(const DividedSearch& search, const Cloud& cloud, const SurfaceOptions& options,
                 const Monitor& monitor);

  /// The nugget's share of a prediction's variance.
  [[nodiscard]] double noiseShare() const { return noiseShare_; }

  /// The best in holdouts from the cloud; with none, the likeliest.
  [[nodiscard]] DividedChoice choose(std::vector<Holdout> gaps, const Monitor& monitor) const;

 private:
  [[nodiscard]] std::vector<Candidate> judgeKernelsTwice(const Monitor& monitor) const;

  const DividedSearch& search_;
  const Linework& linework_;
  const Cloud& cloud_;
  const Lengths& lengths_;
  const KernelChoice& fixed_;
  std::vector<double> weights_;
  /// Anywhere among the measured points, and on the lines.
  CloseNeighbours close_, onLines_;
  /// The likeliest first; none if the points cannot tell.
  std::vector<Candidate> candidates_;
  Model errorModel_;
  double noiseShare_ = 0;
};

}  // namespace loft
