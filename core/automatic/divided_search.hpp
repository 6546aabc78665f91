#pragma once

#include "automatic/compartments.hpp"
#include "automatic/selection.hpp"
#include "patches/patching.hpp"

namespace loft {

/// Tells which points and lines a patch sees among barriers and breaklines. The surface and its
/// cross-validation both ask here.
class DividedSearch {
 public:
  using Compartment = Compartments::Compartment;

  /// The compartments must outlive this, and hold so many measured `points`.
  DividedSearch(const Compartments& compartments, const Lengths& lengths, std::size_t points);

  [[nodiscard]] const Compartments& compartments() const { return compartments_; }
  [[nodiscard]] const Lengths& lengths() const { return lengths_; }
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

 private:
  void complete(Neighbourhood& near, const Compartment& compartment, const Holdout& holdout,
                double halfWidth) const;

  const Compartments& compartments_;
  const Linework& linework_;
  Lengths lengths_;
  double thrift_;
};

}  // namespace loft
