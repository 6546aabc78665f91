#pragma once

#include "patches/element.hpp"

namespace loft {

/// Cross-validation on a fixed sample: each trial predicts one point from a patch centred on it, from which
/// the point, and perhaps a disc around it, is left out. Its cost does not grow with the cloud.
class Trials {
 public:
  struct Options {
    std::size_t count = 1000;
    /// The points under a trial's patch, before its context.
    std::size_t inside = 24;
    OctantSearch octants{};
    /// Widen the holes until the trials are as far from data as the places of the map are. On
    /// survey lines, leaving out single points only tests the easy direction along the line. On contours,
    /// leave out the point's whole level.
    bool likeGaps = true;
  };

  struct Trial {
    std::size_t id = 0;
    Point at{};
    double z = 0;
    /// The distance to the nearest point that is left.
    double gap = 0;
    /// How much its error counts.
    double weight = 1;
    Neighbourhood near{};
  };

  Trials(const Cloud& cloud, const Options& options, const Monitor& monitor);

  [[nodiscard]] const std::vector<Trial>& all() const { return trials_; }

  /// Makes trials count less where this rule expects large errors, so that a few hard ones do not decide.
  void balance(const Rule& rule, const Monitor& monitor);

  [[nodiscard]] double gapQuantile(double share) const;

  /// Observed less predicted, in every `step`-th trial.
  [[nodiscard]] std::vector<double> errors(const Rule& rule, const Monitor& monitor,
                                           std::size_t step = 1) const;
  /// Their weighted root mean square.
  [[nodiscard]] double score(const Rule& rule, const Monitor& monitor, std::size_t step = 1) const;
  /// The errors that the rule itself expects.
  [[nodiscard]] std::vector<double> expectedErrors(const Rule& rule, const Monitor& monitor) const;

 private:
  std::vector<Trial> trials_;
};

/// The factor for expected errors that makes 1.96 of them cover about 95% of the true ones.
double coverageFactor(std::span<const double> errors, std::span<const double> expected);

}  // namespace loft
