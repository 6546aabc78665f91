#pragma once

#include "base/search.hpp"
#include "methods/method_fit.hpp"
#include "patches/partition.hpp"
#include "patches/trials.hpp"

namespace loft {

/// The size and overlap of adaptive patches.
struct Patching {
  std::size_t capacity = 32;
  double overlap = 0.3;
  OctantSearch octants{};
  bool rim = false;

  [[nodiscard]] Layout layout(const Cloud& cloud) const {
    return Layout::adaptive(cloud, capacity, overlap, rim);
  }
  /// Trials whose neighbourhoods are like these patches.
  [[nodiscard]] Trials::Options trials(std::size_t count) const {
    return {count, std::min<std::size_t>(96, capacity * 7 / 10), octants};
  }
};

/// The setting whose rule does best in trials; `start`, at no cost, if there is no choice.
Setting bestSetting(const Cloud& cloud, const Patching& patching, const Setting& positions,
                    const Setting& start, const std::function<Rule(const Setting&)>& ruleOf,
                    const Monitor& monitor);

/// Any rule on a partition of unity.
class PatchFit final : public MethodFit {
 public:
  PatchFit(const CloudPtr& cloud, Layout layout, const Patching& patching, Rule rule, Summary summary,
           const Monitor& monitor);

  [[nodiscard]] std::vector<double> evaluate(const Places& places, Want want,
                                             const Monitor& monitor) const override;
  [[nodiscard]] Residuals residuals(const Monitor& monitor) const override;
  [[nodiscard]] double misfit() const override { return cloud_->shareOfRange(partition_.misfit()); }
  [[nodiscard]] Rule rule() const override { return partition_.rule(); }

 private:
  [[nodiscard]] double coverage(const Monitor& monitor) const override;

  Patching patching_;
  Partition partition_;
};

}  // namespace loft
