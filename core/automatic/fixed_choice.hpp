#pragma once

#include "automatic/selection.hpp"

/// The parts of a model that the caller fixes by hand.
namespace loft {

/// Throws if they contradict each other, or are out of range.
void requireValid(const KernelChoice& fixed);

inline bool fixesAnisotropy(const KernelChoice& fixed) {
  return fixed.localAnisotropy || fixed.azimuth || fixed.ratio;
}

/// The model with the fixed kernel, and with each anisotropy that is still open; the first is the mildest.
std::vector<Model> modelsWith(const KernelChoice& fixed, Model model, const Lengths& lengths);

/// Those of the candidates that have the fixed kernel, or else a new one. Throws if that cannot be solved.
std::vector<Candidate> candidatesWith(const KernelChoice& fixed, std::vector<Candidate> candidates,
                                      const CloseNeighbours& close, const Lengths& lengths,
                                      std::span<const double> weights, const Monitor& monitor);

}  // namespace loft
