#pragma once

#include "automatic/selection.hpp"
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

  /// `alongLines` are free of noise. The linework must outlive this.
  Compartments(const CloudPtr& measured, const Samples& alongLines, const Linework& linework,
               const Lengths& lengths, const Monitor& monitor);

  [[nodiscard]] const Linework& linework() const { return linework_; }
  [[nodiscard]] const std::vector<Compartment>& all() const { return compartments_; }
  [[nodiscard]] const Compartment& at(Point p) const { return compartments_[linework_.compartmentOf(p)]; }
  /// See thriftFor().
  [[nodiscard]] double thrift() const { return thrift_; }

  /// The points around a holdout, of all in its compartment or of the measured ones, with their lines.
  [[nodiscard]] Neighbourhood around(const Holdout& holdout, const Patching& patching, bool withLines) const;
  /// The patch that predicts a holdout as the surface's patches would.
  [[nodiscard]] Neighbourhood forSurface(const Holdout& holdout, const Patching& patching) const;
  /// The surface's patches in a compartment that has points.
  [[nodiscard]] Layout layoutOf(const Compartment& compartment, const Patching& patching) const;
  /// Makes one of those ready to be fitted: gives it its lines, the further points that they call for, and
  /// in a gap what it fades into.
  void prepare(Neighbourhood& near, const Compartment& compartment, const Patching& patching) const;

  /// The part of that which errors need: the lines, and points across them. At a barrier it also takes the
  /// nearest `besideBarriers`.
  void cut(Neighbourhood& near, const Compartment& compartment, const Holdout& holdout,
           std::size_t besideBarriers = 0) const;

  /// Asks each compartment, by its index, for its own places. It is NaN in those without points.
  using Ask = std::function<std::vector<double>(std::size_t compartment, const Places&)>;
  [[nodiscard]] std::vector<double> evaluate(const Places& places, std::size_t planes, const Ask& ask) const;

  /// The mean square of the measured values about their compartments' means.
  [[nodiscard]] double variance() const { return variance_; }

 private:
  void complete(Neighbourhood& near, const Compartment& compartment, const Holdout& holdout,
                double halfWidth) const;

  const Linework& linework_;
  Lengths lengths_;
  double thrift_;
  std::vector<Compartment> compartments_;
  double variance_ = 0;
};

}  // namespace loft
