#pragma once

#include <string>

#include "lines/line_kernel.hpp"
#include "loft/scattered.hpp"
#include "model/anisotropy.hpp"
#include "patches/element.hpp"
#include "simd/kernels.hpp"

namespace loft {

/// How the values of one level vary: a radial kernel, a nugget and the local anisotropy. It is a Rule.
struct Model {
  /// Its lengths are in map units. The reach applies to residuals alone, which die out beyond it.
  simd::Radial kernel{};
  /// The nugget, as a smoothing weight at the distance `spacing`; see Design::smoothed.
  double smoothing = 0;
  double spacing = 1;
  /// The strength of the local anisotropy; see SlopeSpread. With 0 there is none.
  double anisotropy = 0;
  /// Where points lie evenly, any weight does about as well.
  static constexpr double kUsualProbeWeight = 0.5;
  double probeWeight = kUsualProbeWeight;
  /// A patch this far from the points adapts to nothing: it has no evidence, and guesses would show as
  /// blocks.
  double isotropicBeyond = kInfinity;
  /// If not 0, the scale at which the smoothing holds. The noise is then taken to be the same everywhere, so
  /// a rougher patch is smoothed less, and a calmer one more.
  double usualScale = 0;
  /// From this distance from the points on, residuals fade out; with 0 they never do.
  double taper = 0;
  /// Fit the values even where there is a coarser level, and only fade into it. A kernel with a wide core is
  /// smoother than that level, and would swing wildly to undo its kinks.
  bool fitsValues = false;
  /// The least degree of the polynomials that it reproduces; -1 leaves that to the kernel.
  int degree = -1;
  /// For a neighbourhood that lines cut.
  LineModel lines{};

  /// An anisotropy that is the same everywhere, with the ratio of the lengths themselves.
  SlopeSpread stretch{};
  /// As in KernelChoice.
  std::function<double(Point)> north{};

  /// What an isotropic fit tells of a patch. Models that differ only in how they adapt to it can share one.
  struct Pilot {
    SlopeSpread slopes{};
    double scale = 0;
  };

  [[nodiscard]] Element operator()(const Neighbourhood& near, const Monitor& monitor) const {
    std::optional<Pilot> pilot;
    return fit(near, pilot, monitor);
  }
  /// The value of its fit at one place; NaN if the neighbourhood has no points.
  [[nodiscard]] double valueAt(const Neighbourhood& near, Point at, const Monitor& monitor) const {
    return near.ids.empty() ? kNaN : (*this)(near, monitor).valueAt(at, monitor);
  }
  /// Fills in the pilot if it is needed and empty.
  [[nodiscard]] Element fit(const Neighbourhood& near, std::optional<Pilot>& pilot,
                            const Monitor& monitor) const;

  /// The isotropic design for a neighbourhood.
  [[nodiscard]] Design design(const Neighbourhood& near) const;
  /// The same with the anisotropy and the nugget that a pilot fit finds there.
  [[nodiscard]] Design adaptedDesign(const Neighbourhood& near, std::optional<Pilot>& pilot,
                                     const Monitor& monitor) const;
  /// The factor from the kernel's variance to that of the values, as a system of that design finds it.
  [[nodiscard]] double scaleInMapUnits(const System& system, const Neighbourhood& near) const;
  [[nodiscard]] std::string describe() const;
  /// The options that give this kernel and anisotropy.
  [[nodiscard]] KernelChoice choice() const;

  /// The parts of design(): the radial kernel with its nugget, and what the lines make of that.
  [[nodiscard]] Design radialDesign(const Neighbourhood& near) const;
  [[nodiscard]] Design withLines(Design radial, const Neighbourhood& near) const;
};

}  // namespace loft
