#pragma once

#include "methods/method_fit.hpp"
#include "patches/partition.hpp"
#include "patches/patching.hpp"

namespace loft {

/// Any rule on a partition of unity.
class PatchFit final : public MethodFit {
 public:
  PatchFit(const CloudPtr& cloud, Layout layout, const Patching& patching, Rule rule, Summary summary,
           const Monitor& monitor);

  [[nodiscard]] std::vector<double> evaluate(const Places& places, Want want,
                                             const Monitor& monitor) const override;
  [[nodiscard]] std::vector<double> predictions(const Monitor& monitor) const override;
  [[nodiscard]] double misfit() const override { return cloud_->shareOfRange(partition_.misfit()); }
  [[nodiscard]] double errorIn(std::span<const Holdout> holdouts, const Monitor& monitor) const override;

 private:
  [[nodiscard]] double coverage(const Monitor& monitor) const override;

  Patching patching_;
  Partition partition_;
};

}  // namespace loft
