#pragma once

#include "model/spline_model.hpp"
#include "triangles/interpolation.hpp"

/// The splines that the automatic choice tries, as far as the caller has not fixed them.
namespace loft {

/// Throws if the fixed parts contradict each other, or are out of range.
void requireValid(const KernelChoice& fixed);

/// Whether the options fix nothing of the spline, so that the surface may differ from it.
bool leavesSplineOpen(const SurfaceOptions& options);

/// All of the surface if the kernel is one on triangles, and else none. Throws if the options contradict
/// that.
TriangleShares fixedTriangles(const SurfaceOptions& options);

/// The smoothing weights, in ascending order.
std::vector<double> smoothingCandidates(const Smoothing& smoothing);

/// The spline for too few points to choose one: a thin plate that levels out far away.
SplineModel plainSpline(const Lengths& lengths, double smoothing);

/// The spline with each kernel and range, from rough to smooth. A multiquadric is searched for only
/// `withRounded`.
std::vector<SplineModel> kernelCandidates(const KernelChoice& fixed, const SplineModel& spline,
                                          bool withRounded);

/// The spline with each anisotropy, in the order of preference. With `isotropicFirst`, none is preferred to a
/// mild one.
std::vector<SplineModel> anisotropyCandidates(const KernelChoice& fixed, const SplineModel& spline,
                                              bool isotropicFirst);

/// The plain spline with what the caller has fixed, for too few points to choose the rest.
SplineModel fixedSpline(const KernelChoice& fixed, const SplineModel& plain);

}  // namespace loft
