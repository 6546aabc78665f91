#pragma once

#include "lines/network.hpp"
#include "points/cloud.hpp"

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

  /// `alongLines` are free of noise. The linework must outlive this.
  Compartments(const CloudPtr& measured, const Samples& alongLines, const Linework& linework,
               const Monitor& monitor);

  [[nodiscard]] const Linework& linework() const { return linework_; }
  [[nodiscard]] const std::vector<Compartment>& all() const { return compartments_; }
  [[nodiscard]] const Compartment& at(Point p) const { return compartments_[linework_.compartmentOf(p)]; }

  /// Asks each compartment, by its index, for its own places. It is NaN in those without points.
  using Ask = std::function<std::vector<double>(std::size_t compartment, const Places&)>;
  [[nodiscard]] std::vector<double> evaluate(const Places& places, std::size_t planes, const Ask& ask) const;

  /// The mean square of the measured values about their compartments' means.
  [[nodiscard]] double variance() const { return variance_; }

 private:
  const Linework& linework_;
  std::vector<Compartment> compartments_;
  double variance_ = 0;
};

}  // namespace loft
