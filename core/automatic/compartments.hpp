#pragma once

#include "lines/linework.hpp"
#include "patches/patching.hpp"

namespace loft {

/// The points, parted by the barriers that enclose them. No patch sees beyond its own compartment.
class Compartments {
 public:
  struct Compartment {
    /// The measured points, and those with the samples along breaklines; either is null if there are none.
    CloudPtr measured{}, all{};
    /// Level, at the mean.
    SurfacePtr mean{};

    /// One or two points give no more than that.
    [[nodiscard]] bool isLevel() const { return !all || all->size() < 3; }
  };

  /// `alongLines` are free of noise. With `inSections`, the measured points lie in lines or clusters. The
  /// linework must outlive this.
  Compartments(const CloudPtr& measured, const Samples& alongLines, const Linework& linework, bool inSections,
               const Monitor& monitor);

  [[nodiscard]] const Linework& linework() const { return linework_; }
  [[nodiscard]] const std::vector<Compartment>& all() const { return compartments_; }
  [[nodiscard]] const Compartment& at(Point p) const { return compartments_[linework_.compartmentOf(p)]; }

  /// The patch that predicts a holdout, from all the compartment's points or from the measured ones.
  [[nodiscard]] Neighbourhood around(const Holdout& holdout, const Patching& patching, bool withLines) const;

  /// Makes a patch of a compartment's points ready to be fitted at the holdout's place: gives it its lines,
  /// and takes off the mean.
  void prepare(Neighbourhood& near, const Compartment& compartment, const Holdout& holdout) const;

  /// Asks each compartment, by its index, for its own places. It is NaN in those without points.
  using Ask = std::function<std::vector<double>(std::size_t compartment, const Places&)>;
  [[nodiscard]] std::vector<double> evaluate(const Places& places, std::size_t planes, const Ask& ask) const;

  /// The mean square of the measured values about their compartments' means.
  [[nodiscard]] double variance() const { return variance_; }

 private:
  const Linework& linework_;
  bool inSections_;
  std::vector<Compartment> compartments_;
  double variance_ = 0;
};

}  // namespace loft
