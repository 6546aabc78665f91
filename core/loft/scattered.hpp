#pragma once

#include <functional>
#include <limits>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "loft/covariates.hpp"
#include "loft/lines.hpp"
#include "loft/samples.hpp"
#include "loft/surface.hpp"

/// The splines through scattered points. docs/engine.md has their formulas.
namespace loft {

struct Smoothing {
  enum Mode { None, CrossValidated, Given };
  Mode mode = None;
  /// For Given: the variance of the noise over that of the surface's detail at the points' spacing.
  double weight = 0;
};

/// What the automatic surface is fitted to. Its results are in the values' own units all the same.
enum class Transform {
  None,
  SquareRoot,
  Logarithm,
  Direction,  ///< In degrees, by their sines and cosines. Results are from 0 to 360.
};

/// A sample whose neighbours contradict its value, or that has none.
struct Outlier {
  /// Its index in samplesOf().
  std::size_t sample = 0;
  /// Its value, less that of the surface through the others.
  double residual = 0;
  /// Its position is far from all others.
  bool lone = false;
};

/// What fitSurface() chooses by cross-validation, unless it is given. Lengths are in map units.
struct KernelChoice {
  /// r, r^1.5, r^2 log r, r^2.5, r^3 and the root of r^2 + width^2: from rough ground to very smooth. The
  /// last two are no splines: they interpolate on the Delaunay triangles, and take no range, anisotropy or
  /// smoothing.
  enum Kernel { Automatic, Linear, Rough, ThinPlate, Smooth, Cubic, Multiquadric, Tin, NaturalNeighbour };
  Kernel kernel = Automatic;
  /// Beyond it the kernel grows more slowly; 0 is never. For the multiquadric it is the width. It needs a
  /// kernel.
  std::optional<double> range{};
  /// From 0 to 1: how far each patch is drawn out along its own ridges and valleys.
  std::optional<double> localAnisotropy{};
  /// One anisotropy for the whole map, in place of that: the azimuth along which the values change least, in
  /// degrees, and how many times as far they reach along it. If one is given, the other is cross-validated.
  std::optional<double> azimuth{}, ratio{};
  /// The azimuth of the north that those count from, at each place. Empty: it is along the y axis.
  std::function<double(Point)> north{};
};

/// All that fitSurface() has chosen. loft/model.hpp saves and loads it.
struct SurfaceModel;
using SurfaceModelPtr = std::shared_ptr<const SurfaceModel>;

struct Summary {
  /// What was fitted, in plain words.
  std::string method{};
  /// Leave-one-out root mean square error, from a fixed sample on large inputs; NaN if too few points.
  double cvRmse = 0;
  double smoothingWeight = 0;

  // The rest is filled in by fitSurface() alone.

  /// The root mean square of the standard errors over the outline of the points; NaN if too few points.
  double mapRmse = std::numeric_limits<double>::quiet_NaN();
  /// The worst first.
  std::vector<Outlier> outliers{};
  Transform transform = Transform::None;
  /// The surface is cut off at zero.
  bool nonNegative = false;
  /// The values span orders of magnitude, and were not transformed.
  bool suitsLogarithms = false;
  /// By how much the surface misses its points, and the most noise that they can have, judged by how well
  /// their neighbours predict them. Both are root mean squares.
  double miss = 0;
  double noiseBound = 0;
  /// The miss is far beyond that bound: the smoothing has erased real detail.
  bool missesPoints = false;
  /// The values differ, but show no pattern in space, so the surface is their mean.
  bool flat = false;
  /// One for each of the options' covariates.
  std::vector<CovariateEffect> effects{};
  /// With the smoothing weight, these options come near the choice; `model` repeats it exactly. If the
  /// smoothing varies, because it is that of block means, no one weight comes near.
  KernelChoice chosen{};
  bool smoothingVaries = false;
  SurfaceModelPtr model{};
  /// Otherwise the surface meets each of the outliers, close around it.
  bool outliersLeftOut = false;
  /// For each of Samples::group, by how much its values were too high, and have been lowered; with a
  /// transform, in the transformed values. Empty unless the points show such offsets.
  std::map<double, double> groupOffsets{};
  /// The points lie along lines that disagree with each other, and have no groups to level them by.
  bool striped = false;
  /// How many times as far the values reach along the channels as across them, up to what distance from a
  /// centreline. It is 1 if there are none, or they do not help.
  double channelStretch = 1, channelHalfWidth = 0;
  /// The share of the map that is linear between the points and strings, since nothing there shows that it
  /// curves.
  double ruledShare = 0;
  /// The number of gaps with a level rim, which are filled level.
  std::size_t lakes = 0;
};

/// A number for each sample of the cloud.
struct Residuals {
  std::vector<double> fitted{};
  /// The value there of the surface fitted without that sample; NaN if it cannot be spared.
  std::vector<double> predicted{};
};

class Fit : public Surface {
 public:
  [[nodiscard]] virtual const Summary& summary() const = 0;
  [[nodiscard]] virtual Residuals residuals(const Monitor& monitor) const = 0;
  /// The most by which rounding made the surface miss its equations, as a share of the values' range.
  /// Patches are solved when first asked for, so read this last.
  [[nodiscard]] virtual double misfit() const = 0;
};
using FitPtr = std::shared_ptr<const Fit>;

/// Xu's boundary types, anchored at the lower left, upper left, lower right and upper right corner.
enum class BoundaryType { I, II, III, IV };

/// Says that x and y are geographic, so that fitSurface() takes the distances of the sphere. y is the
/// latitude in degrees. Lines are straight in x and y, and cross the antimeridian by going on past 180
/// degrees.
struct Sphere {
  /// x is the longitude in degrees times this.
  double xPerDegree = 1;
};

struct SurfaceOptions {
  Smoothing smoothing{Smoothing::CrossValidated};
  /// Outliers never steer the choice of method. If they are kept, the surface meets each close around it.
  bool leaveOutOutliers = false;
  Transform transform = Transform::None;
  /// Cut the surface off at zero. Empty: if the values are not negative and pile up at or near zero.
  std::optional<bool> nonNegative{};
  /// Each must have a value at every sample. The surface has none where one of them has none.
  std::vector<Covariate> covariates{};
  std::shared_ptr<const Linework> linework{};
  KernelChoice fixed{};
  std::optional<Sphere> sphere{};
  /// An earlier choice. Nothing is then searched for, and `smoothing`, `transform` and `fixed` are not read.
  SurfaceModelPtr model{};
  /// The lines that the samples were taken along, if any. A TIN has their segments as its sides.
  std::vector<Path> sampledLines{};
};

struct PuSplineOptions {
  Smoothing smoothing{};
  /// Empty: each patch blends the types.
  std::optional<BoundaryType> element{};
  /// The paper's equal rectangles, in place of patches that follow the points.
  bool regular = false;
  /// The most points under an adaptive patch, before its context is added.
  int patchPoints = 48;
  int patchesX = 2;
  int patchesY = 2;
  /// How far a patch reaches beyond its cell on each side, as a share of the cell.
  double overlap = 0.3;
  /// The rectangle of the regular layout. Empty: the points' box grown by a quarter on each side.
  std::optional<Box> domain{};
};

struct BicubicOptions {
  Smoothing smoothing{};
  /// Empty: the best by cross-validation.
  std::optional<BoundaryType> boundary{};
  std::optional<Box> domain{};
};

enum class Anchor { LowerLeft, UpperRight, Lines };

struct NaturalOptions {
  Smoothing smoothing{};
  int orderX = 2;
  int orderY = 2;
  Anchor anchor = Anchor::LowerLeft;
  /// Divides both coordinates. Empty: cross-validated.
  std::optional<double> lengthScale{};
  std::optional<Box> domain{};
};

struct LayeredOptions {
  NaturalOptions plane{};
  int orderLevel = 2;
  /// Divides the third coordinate. Empty: cross-validated.
  std::optional<double> levelScale{};
  std::vector<double> levels{};
};

struct KernelOptions {
  Smoothing smoothing{};
  std::optional<double> lengthScale{};
  std::optional<Box> domain{};
  bool constantTrend = true;
};

struct ThinPlateOptions {
  enum Solver { BySize, Global, Partition };
  Smoothing smoothing{};
  Solver solver = BySize;
};

/// The most conditions that one global system takes.
inline constexpr std::size_t kGlobalLimit = 16000;

/// The best method for this data, by cross-validation.
FitPtr fitSurface(const CloudPtr& cloud, const SurfaceOptions& options = {}, const Monitor& monitor = {});
/// Xu's partition of unity of bicubic elements.
FitPtr fitPuSpline(const CloudPtr& cloud, const PuSplineOptions& options = {}, const Monitor& monitor = {});
/// One of Xu's bicubic natural splines.
FitPtr fitBicubicSpline(const CloudPtr& cloud, const BicubicOptions& options = {},
                        const Monitor& monitor = {});
/// Li and Guan's natural spline of order (m, n). It honours derivative columns.
FitPtr fitNaturalSpline(const CloudPtr& cloud, const NaturalOptions& options = {},
                        const Monitor& monitor = {});
/// The natural spline in three variables, cut at each of the levels.
std::vector<FitPtr> fitLayeredSpline(const CloudPtr& cloud, const LayeredOptions& options,
                                     const Monitor& monitor = {});
/// Cui, Zhang and Deng's reproducing kernel.
FitPtr fitKernelSpline(const CloudPtr& cloud, const KernelOptions& options = {}, const Monitor& monitor = {});
FitPtr fitThinPlateSpline(const CloudPtr& cloud, const ThinPlateOptions& options = {},
                          const Monitor& monitor = {});

}  // namespace loft
