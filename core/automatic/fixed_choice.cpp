#include "automatic/fixed_choice.hpp"

#include "analysis/globe.hpp"
#include "base/text.hpp"

namespace loft {
namespace {

/// A patch sees too few points along a longer ellipse for it to make any difference.
constexpr double kLargestRatio = 100;
/// What is tried of the one that is not given.
constexpr std::array kOpenRatios{1.5, 2.0, 3.0, 5.0, 8.0, 12.0};
constexpr int kAzimuthStep = 10;
constexpr int kHalfTurn = 180;
/// Ranges that agree to the digits that the log prints are the same.
constexpr double kSameRange = 1e-7;

Model withKernel(const KernelChoice& fixed, Model model, const Lengths& lengths) {
  if (fixed.kernel == KernelChoice::Automatic || (model.choice().kernel == fixed.kernel && !fixed.range))
    return model;
  const double reach = model.kernel.reach;
  model.kernel = fixed.kernel == KernelChoice::Multiquadric
                     ? simd::Radial{1, fixed.range.value_or(lengths.spacing), 0, reach}
                     : simd::Radial{(static_cast<int>(fixed.kernel) + 1) / 2.0, 0,
                                    fixed.range.value_or(plainModel(lengths, 0).kernel.range), reach};
  return model;
}

}  // namespace

void requireValid(const KernelChoice& fixed) {
  require(!fixed.range || fixed.kernel != KernelChoice::Automatic,
          "A range (KERNEL_RANGE) belongs to one kernel. Choose that (KERNEL), or leave both empty.");
  const double range = fixed.range.value_or(1);
  require(std::isfinite(range) && (range > 0 || (range == 0 && fixed.kernel != KernelChoice::Multiquadric)),
          "KERNEL_RANGE is ", range, ". Give a length above 0, or leave it empty.");
  const double ratio = fixed.ratio.value_or(1);
  require(ratio >= 1 && ratio <= kLargestRatio, "ANISOTROPY_RATIO is ", ratio,
          ". It is the longer axis over the shorter, from 1 to ", kLargestRatio, ".");
  require(std::isfinite(fixed.azimuth.value_or(0)), "ANISOTROPY_ANGLE must be a number of degrees.");
  const double local = fixed.localAnisotropy.value_or(0);
  require(local >= 0 && local <= 1, "LOCAL_ANISOTROPY is ", local, ". It must be between 0 and 1.");
  require(local == 0 || (!fixed.azimuth && !fixed.ratio),
          "An anisotropy is either local (LOCAL_ANISOTROPY) or the same everywhere (ANISOTROPY_ANGLE, "
          "ANISOTROPY_RATIO). Leave one of them empty.");
}

std::vector<Model> modelsWith(const KernelChoice& fixed, Model model, const Lengths& lengths) {
  model = withKernel(fixed, model, lengths);
  if (fixesAnisotropy(fixed)) model.anisotropy = fixed.localAnisotropy.value_or(0);
  if ((!fixed.azimuth && !fixed.ratio) || fixed.ratio == 1) return {model};
  std::vector<Model> models;
  model.north = fixed.north;
  // The angle of a spread is that across it, anticlockwise from the east.
  const auto add = [&](double ratio, double azimuth) {
    model.stretch = {ratio, -azimuth * kDegree};
    models.push_back(model);
  };
  if (!fixed.ratio) {
    for (const double ratio : kOpenRatios) add(ratio, fixed.azimuth.value_or(0));
  } else if (!fixed.azimuth) {
    for (int azimuth = 0; azimuth < kHalfTurn; azimuth += kAzimuthStep) add(*fixed.ratio, azimuth);
  } else {
    add(*fixed.ratio, *fixed.azimuth);
  }
  return models;
}

std::vector<Candidate> candidatesWith(const KernelChoice& fixed, std::vector<Candidate> candidates,
                                      const CloseNeighbours& close, const Lengths& lengths,
                                      std::span<const double> weights, const Monitor& monitor) {
  if (fixed.kernel == KernelChoice::Automatic || candidates.empty()) return candidates;
  Model model = withKernel(fixed, candidates.front().model, lengths);
  std::erase_if(candidates, [&](const Candidate& candidate) {
    const KernelChoice own = candidate.model.choice();
    const double range = own.range.value_or(0);
    return own.kernel != fixed.kernel || std::abs(fixed.range.value_or(range) - range) > kSameRange * range;
  });
  if (!candidates.empty()) return candidates;
  const CloseNeighbours::Evidence evidence = close.tuneSmoothing(model, weights, monitor);
  require(std::isfinite(evidence.error),
          "That kernel (KERNEL) is too smooth for these points: its equations cannot be solved. Choose a "
          "rougher one, a shorter range (KERNEL_RANGE), or more smoothing.");
  return {{model, evidence}};
}

}  // namespace loft
