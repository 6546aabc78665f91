#pragma once

#include "model/budget.hpp"
#include "model/spline_model.hpp"
#include "observations/blocks.hpp"
#include "observations/observations.hpp"
#include "patches/partition.hpp"
#include "patches/patching.hpp"

namespace loft {

/// Says which points and lines each patch of a subset sees. The surface and its cross-validation both ask
/// here, so a hold-out is predicted as a place of the map is.
class PatchSearch {
 public:
  /// The subset must take a spline, and outlive this. With a `blockSide` above 0, the patches see the means
  /// of blocks in place of the points.
  PatchSearch(const Subset& subset, double blockSide, const Lengths& lengths, const Budget& budget,
              const Monitor& monitor);

  [[nodiscard]] const Cloud& cloud() const { return blocks_ ? *blocks_->means() : *subset_.fitted; }
  /// Its points or means that are no samples along breaklines.
  [[nodiscard]] std::size_t measuredCount() const {
    return cloud().size() - (subset_.hasLineSamples ? std::ranges::count(cloud().samples().sigma, 0.0) : 0);
  }
  /// See Trials::noiseOfMeans().
  [[nodiscard]] double noiseOfMeans() const { return blocks_ ? square(cloud().usualSigma()) : 1; }

  /// The patch that is centred on a hold-out, without what that withholds. It has no points if none is left.
  [[nodiscard]] Neighbourhood around(Holdout holdout, const Patching& patching, const Monitor& monitor) const;

  /// The partition of unity whose patches are fitted by a rule. This search must outlive it.
  [[nodiscard]] std::unique_ptr<const Partition> partition(const Patching& patching, Rule rule) const;

  /// Whether a place up to `halfWidth` from a neighbourhood's centre lies in a gap between its points.
  [[nodiscard]] bool reachesIntoGap(const Neighbourhood& near, double halfWidth) const;

 private:
  [[nodiscard]] bool isLineSample(std::uint32_t id) const {
    return subset_.hasLineSamples && cloud().noise(id) == 0;
  }
  /// Gives a neighbourhood its north, its lines, and the further points that those call for.
  void complete(Neighbourhood& near, const Holdout& holdout, const Monitor& monitor) const;
  void addPointsForLines(Neighbourhood& near, const Holdout& holdout) const;

  const Subset& subset_;
  const LineNetwork* lines_;
  Lengths lengths_;
  double speedBias_;
  std::optional<Blocks> blocks_;
};

}  // namespace loft
