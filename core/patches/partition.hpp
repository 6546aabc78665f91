#pragma once

#include <atomic>
#include <mutex>

#include "patches/element.hpp"

namespace loft {

/// A partition of unity: sum_j w_j f_j / sum_j w_j, with a bump w_j and an element f_j for each patch.
///
/// A patch is fitted when a place in its support is asked for, and then forgotten. So memory does not grow
/// with the number of patches, and only those under the raster cost time.
class Partition {
 public:
  /// Changes what the search has found for a patch, before that is fitted.
  using Completion = std::function<void(Neighbourhood&, const Monitor&)>;

  /// The search's cloud must outlive the partition.
  Partition(const NeighbourSearch& search, Layout layout, Rule rule, Completion complete = {});

  [[nodiscard]] std::vector<double> evaluate(const Places& places, std::size_t planes,
                                             const Monitor& monitor) const;
  [[nodiscard]] std::vector<double> variances(const Places& places, const Monitor& monitor) const;

  /// Blends several surfaces at once. `layersOf` gives each in turn, at the places that a patch covers.
  using LayersOf = std::function<std::vector<double>(const Neighbourhood&, const Places&)>;
  [[nodiscard]] std::vector<double> blendLayers(const Places& places, std::size_t layers,
                                                const LayersOf& layersOf, const Monitor& monitor) const;

  /// For some points of the cloud, in ascending order: the blend of their elements' leave-one-out errors.
  [[nodiscard]] std::vector<double> leaveOneOut(std::span<const std::size_t> ids,
                                                const Monitor& monitor) const;

  /// The factor for the errors that the roots' elements expect, from their own leave-one-out errors.
  [[nodiscard]] double coverageOfRoots(const Monitor& monitor) const;

  /// The largest of any element so far.
  [[nodiscard]] double misfit() const { return misfit_; }
  [[nodiscard]] const Rule& rule() const { return rule_; }

 private:
  /// What one patch answers for those of the places that it covers, which are `members` of a list.
  using Ask = std::function<std::vector<double>(const Patch& patch, const Places& covered,
                                                std::span<const std::size_t> members)>;
  class Blend;

  /// With several `layers`, there must be one plane.
  [[nodiscard]] std::vector<double> blend(const Places& places, std::size_t planes, const Ask& ask,
                                          const Monitor& monitor, std::size_t layers = 1) const;
  [[nodiscard]] Neighbourhood neighbourhoodOf(const Patch& patch, const Monitor& monitor) const;
  [[nodiscard]] Element fit(const Neighbourhood& neighbourhood, const Monitor& monitor) const;

  /// A root that does not split can be large, so its splines are kept, without their matrices.
  struct Kept {
    std::mutex mutex;
    SurfacePtr surface;
  };

  NeighbourSearch search_;
  Layout layout_;
  Rule rule_;
  Completion complete_;
  mutable std::vector<Kept> kept_;
  mutable std::atomic<double> misfit_ = 0;
};

}  // namespace loft
