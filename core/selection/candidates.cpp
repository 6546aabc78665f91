#include "selection/candidates.hpp"

#include "base/text.hpp"
#include "methods/method_fit.hpp"

namespace loft {
namespace {

/// What is tried of a ratio or an azimuth that is not given.
constexpr std::array kOpenRatios{1.5, 2.0, 3.0, 5.0, 8.0, 12.0};
constexpr int kAzimuthStep = 10;
/// Half decades. A wide multiquadric has next to no detail at the points' spacing, so it needs huge weights.
constexpr int kLeastDecade = -3;
constexpr int kMostDecade = 8;
/// A short and a long range, in gaps. The plain spline's lies between them.
constexpr std::array kRanges{1.5, 10.0};
constexpr double kPlainRange = 6;
/// The multiquadric's widths, in the geometric mean of the spacing and the gap.
constexpr std::array kWidths{1.0, 2.0, 4.0, 8.0};
/// From a ratio of up to 3 to one of up to 12. The mildest pays on most ground.
constexpr std::array kLocalAnisotropies{0.25, 0.4, 0.6};

}  // namespace

bool leavesSplineOpen(const SurfaceOptions& options) {
  const KernelChoice& fixed = options.fixed;
  return fixed.kernel == KernelChoice::Automatic && !fixed.ratio && !fixed.azimuth &&
         !fixed.localAnisotropy && options.smoothing.mode != Smoothing::Given;
}

TriangleShares fixedTriangles(const SurfaceOptions& options) {
  const KernelChoice& fixed = options.fixed;
  if (fixed.kernel != KernelChoice::Tin && fixed.kernel != KernelChoice::NaturalNeighbour) return {};
  require(!fixed.range && !fixed.azimuth && fixed.ratio.value_or(1) == 1 &&
              fixed.localAnisotropy.value_or(0) == 0 &&
              (options.smoothing.mode != Smoothing::Given || options.smoothing.weight == 0),
          "A TIN and natural neighbours (KERNEL) pass through every point, and have no range, anisotropy or "
          "smoothing weight. Leave those empty, or choose a spline.");
  return fixed.kernel == KernelChoice::Tin ? TriangleShares{.linear = 1} : TriangleShares{.natural = 1};
}

void requireValid(const KernelChoice& fixed) {
  require(!fixed.range || fixed.kernel != KernelChoice::Automatic,
          "A range (KERNEL_RANGE) belongs to one kernel. Choose that (KERNEL), or leave both empty.");
  const double range = fixed.range.value_or(1);
  require(std::isfinite(range) && (range > 0 || (range == 0 && fixed.kernel != KernelChoice::Multiquadric)),
          "KERNEL_RANGE is ", range, ". Give a length above 0, or leave it empty.");
  const double ratio = fixed.ratio.value_or(1);
  require(ratio >= 1 && ratio <= SplineModel::kLargestRatio, "ANISOTROPY_RATIO is ", ratio,
          ". It is the longer axis over the shorter, from 1 to ", SplineModel::kLargestRatio, ".");
  require(std::isfinite(fixed.azimuth.value_or(0)), "ANISOTROPY_ANGLE must be a number of degrees.");
  const double local = fixed.localAnisotropy.value_or(0);
  require(local >= 0 && local <= 1, "LOCAL_ANISOTROPY is ", local, ". It must be between 0 and 1.");
  require(local == 0 || (!fixed.azimuth && !fixed.ratio),
          "An anisotropy is either local (LOCAL_ANISOTROPY) or the same everywhere (ANISOTROPY_ANGLE, "
          "ANISOTROPY_RATIO). Leave one of them empty.");
}

std::vector<double> smoothingCandidates(const Smoothing& smoothing) {
  if (smoothing.mode != Smoothing::CrossValidated) return smoothingWeights(smoothing);
  std::vector<double> weights{0};
  for (int decade = kLeastDecade; decade <= kMostDecade; ++decade)
    weights.insert(weights.end(), {std::pow(10.0, decade), 3 * std::pow(10.0, decade)});
  return weights;
}

SplineModel plainSpline(const Lengths& lengths, double smoothing) {
  return {.kernel = KernelChoice::ThinPlate,
          .range = kPlainRange * lengths.gap,
          .smoothing = smoothing,
          .lengths = lengths};
}

std::vector<SplineModel> kernelCandidates(const KernelChoice& fixed, const SplineModel& spline,
                                          bool withRounded) {
  std::vector<SplineModel> candidates;
  for (const KernelFamily& family : kKernelFamilies) {
    const bool searched = family.searched && (withRounded || !family.rounded);
    if (fixed.kernel == KernelChoice::Automatic ? !searched : fixed.kernel != family.id) continue;
    const auto add = [&](double range) {
      candidates.push_back(spline);
      candidates.back().kernel = family.id;
      candidates.back().range = range;
    };
    if (fixed.range) {
      add(*fixed.range);
    } else if (family.rounded) {
      for (const double width : kWidths) add(width * spline.lengths.geometricMean());
    } else {
      // Below the power 2 a kernel needs no range, and without one it takes half the time.
      add(kRanges[0] * spline.lengths.gap);
      add(family.power < 2 ? 0 : kRanges[1] * spline.lengths.gap);
    }
  }
  return candidates;
}

std::vector<SplineModel> anisotropyCandidates(const KernelChoice& fixed, const SplineModel& spline,
                                              bool isotropicFirst) {
  std::vector<SplineModel> candidates;
  const auto add = [&](double local, double ratio, double azimuth) {
    candidates.push_back(spline);
    candidates.back().localAnisotropy = local;
    candidates.back().ratio = ratio;
    candidates.back().azimuth = azimuth;
  };
  if (fixed.ratio && (fixed.azimuth || fixed.ratio == 1)) {
    add(0, *fixed.ratio, fixed.azimuth.value_or(0));
  } else if (fixed.ratio) {
    for (int azimuth = 0; azimuth < kFullCircle / 2; azimuth += kAzimuthStep) add(0, *fixed.ratio, azimuth);
  } else if (fixed.azimuth) {
    for (const double ratio : kOpenRatios) add(0, ratio, *fixed.azimuth);
  } else if (fixed.localAnisotropy) {
    add(*fixed.localAnisotropy, 1, 0);
  } else {
    if (isotropicFirst) add(0, 1, 0);
    for (const double strength : kLocalAnisotropies) add(strength, 1, 0);
    if (!isotropicFirst) add(0, 1, 0);
  }
  return candidates;
}

SplineModel fixedSpline(const KernelChoice& fixed, const SplineModel& plain) {
  const SplineModel spline =
      fixed.kernel == KernelChoice::Automatic ? plain : kernelCandidates(fixed, plain, true).front();
  return anisotropyCandidates(fixed, spline, true).front();
}

}  // namespace loft
