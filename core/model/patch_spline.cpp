#include "model/patch_spline.hpp"

#include <boost/range/irange.hpp>

#include "kernels/radial.hpp"

namespace loft {
namespace {

/// Limits on a kernel's lengths, in radii of the patch. A wider multiquadric makes the system singular, and a
/// range outside these cancels the kernel's digits.
constexpr double kWidestCore = 2;
constexpr double kShortestRange = 1e-3;
constexpr double kLongestRange = 30;
/// In radii. A kernel can be cut off across a barrier only if it is positive definite, and so dies out. At
/// this distance that changes little else.
constexpr double kReachAtBarriers = 6;
/// A taper ends at this multiple of its start. A shorter one shows as a step around the points.
constexpr double kTaperEnd = 3.5;
/// In gaps from the points. A patch so far out has no evidence of an anisotropy, and guesses would show as
/// blocks. The anisotropy fades from half of this, which is past the middle between survey lines.
constexpr double kIsotropicBeyond = 2.5;

/// The inner points surround a patch's middle if they are this many, and spread this many radii every way.
/// Those of one survey line do not, and an even disc of them spreads half a radius.
constexpr std::size_t kFewestToSurround = 16;
constexpr double kSurroundingSpread = 0.3;
/// In radii. The inner points then screen off those beyond this, which hardly change the spline.
constexpr double kScreenedBeyond = 1.5;
/// With more smoothing, the far points help to average the noise.
constexpr double kMostSmoothingToScreen = 0.5;
/// In radii. Among those points a longer range changes the error by less than 0.1%, and doubles the kernel's
/// time.
constexpr double kLongestFeltRange = 2.5;

/// The slopes for a local anisotropy are those of a cubic spline with at least this smoothing weight. On 19
/// surveys that predicts better than those of the model's own kernel, which may be rough at the points.
constexpr double kSmoothingOfSlopes = 1;
/// The outer points that it takes in each octant. With one or two, the slopes between cross-sections are
/// worse; with all, the error falls by less than 1% more.
constexpr std::size_t kOuterForSlopes = 3;

/// In radii from a patch's centre, along each axis: where its overshoot is measured.
constexpr std::array kOvershootSteps{-0.8, -0.4, 0.0, 0.4, 0.8};
/// A patch that lines cut may overshoot by this much, and by this multiple of what it does with slight lines.
constexpr double kHarmlessOvershoot = 0.25;
constexpr double kOverSlight = 1.5;
/// The weight of a jump or crease that is lost in the detail, and the steps down to it.
constexpr double kSlightWeight = 1e-3;
constexpr double kWeightStep = 30;

/// Whether the inner points screen off the far points, and a long range. That is the screening effect of
/// kriging; see Stein, The screening effect in kriging.
bool isScreened(const SplineModel& model, const Neighbourhood& near) {
  return !near.cut && !near.base && model.smoothing <= kMostSmoothingToScreen &&
         near.inner >= kFewestToSurround &&
         narrowestSpread(near.points, boost::irange(near.inner)) >= kSurroundingSpread * near.radius();
}

/// The power to which the ratio of a patch's local anisotropy is raised.
double strengthIn(const Neighbourhood& near, const SplineModel& model) {
  if (model.localAnisotropy == 0) return 0;
  const double remoteness =
      near.distanceFrom(near.footprint.centre()) / (kIsotropicBeyond * model.lengths.gap);
  return model.localAnisotropy * std::clamp(2 - 2 * remoteness, 0.0, 1.0);
}

/// How far a patch's spline leaves the range of its values between its points, as a share of that range.
class Overshoot {
 public:
  explicit Overshoot(const Neighbourhood& near) : range_(std::ranges::minmax(near.points.z)) {
    const Point centre = near.footprint.centre();
    for (const double dx : kOvershootSteps) {
      for (const double dy : kOvershootSteps) {
        places_.add({centre.x + dx * near.radius(), centre.y + dy * near.radius()});
        // Towards the edge, other patches take over.
        weights_.push_back((1 - square(dx)) * (1 - square(dy)));
      }
    }
  }

  [[nodiscard]] double of(const Element& element, const Monitor& monitor) const {
    const std::vector<double> values = element.evaluate(places_, 1, monitor);
    double most = 0;
    for (std::size_t i = 0; i < values.size(); ++i)
      most = std::max(most, weights_[i] * std::max(values[i] - range_.max, range_.min - values[i]));
    return range_.max > range_.min ? most / (range_.max - range_.min) : 0;
  }

 private:
  std::ranges::minmax_result<double> range_;
  Places places_;
  std::vector<double> weights_;
};

Element fitOnce(const SplineModel& model, const Neighbourhood& near, const Anisotropy& local,
                const Monitor& monitor) {
  Design design = designOf(model, near, local);
  Base base{.surface = near.base, .splinesAreDetail = near.holdsResiduals};
  if (near.base && model.taper > 0) {
    // The taper starts at the model's distance along the anisotropy, and sooner across it.
    const double start = model.taper * design.localRadius();
    base.taper.emplace(near.points, design.frame, start, kTaperEnd * start);
  }
  Element element(std::move(design), near.points, monitor);
  element.setBase(std::move(base));
  return element;
}

}  // namespace

Anisotropy localAnisotropyIn(const Neighbourhood& near, SplineModel model, const Monitor& monitor) {
  const auto slopesIn = [&](const Neighbourhood& own) {
    return anisotropyOfSlopes(System(designOf(model, own), own.points, monitor), own);
  };
  // A jump would swamp the slopes, so it is fitted. A crease shows in those of a smooth spline too.
  if (near.cut && near.cut->barriers > 0) return slopesIn(near);
  // A multiquadric is chosen for values that are smooth already.
  if (!model.family().rounded) model.smoothing = std::max(model.smoothing, kSmoothingOfSlopes);
  model.kernel = KernelChoice::Cubic;
  model.range = 0;
  Neighbourhood close = near.withNearestOuter(kOuterForSlopes);
  close.cut.reset();
  return slopesIn(close);
}

simd::Radial shapeIn(const SplineModel& model, const Neighbourhood& near) {
  simd::Radial shape = model.shape(near.radius());
  shape.core = std::min(shape.core, kWidestCore);
  if (shape.range > 0) shape.range = std::clamp(shape.range, kShortestRange, kLongestRange);
  return shape;
}

Design designOf(const SplineModel& model, const Neighbourhood& near, const Anisotropy& local,
                int leastDegree) {
  simd::Radial shape = shapeIn(model, near);
  if (near.cut && near.cut->barriers > 0 && model.lines.shared < 1) {
    shape.reach = kReachAtBarriers;
    if (RadialKernel::leastDegree(shape) >= 0) shape.range = kReachAtBarriers;
  }
  // Residuals have a mean of zero, as in simple kriging. Values have an unknown one.
  const int drift = model.linearDrift ? 1 : near.holdsResiduals ? -1 : 0;
  const int degree = std::max({drift, leastDegree, RadialKernel::leastDegree(shape)});
  Design design = near.design(std::make_shared<RadialKernel>(shape, degree))
                      .smoothed(model.smoothing, model.lengths.spacing);
  if (model.ratio > 1) {
    design.frame = Anisotropy{model.ratio, -(model.azimuth + near.north) * kDegree}.frameFor(near, 1);
  } else if (local.ratio > 1) {
    design.frame = local.frameFor(near, strengthIn(near, model));
  }
  if (near.cut) {
    design.kernel = std::make_shared<LineKernel>(design, near.cut, model.lines, model.lengths.spacing,
                                                 near.bounds.longerSide());
  }
  return design;
}

Element fitPatch(SplineModel model, const Neighbourhood& near, const Monitor& monitor,
                 const std::optional<Anisotropy>& known) {
  Anisotropy local;
  if (strengthIn(near, model) > 0) local = known ? *known : localAnisotropyIn(near, model, monitor);
  if (isScreened(model, near)) {
    if (!model.family().rounded && model.range > kLongestFeltRange * near.radius()) model.range = 0;
    return fitOnce(model, near.withoutScreened(kScreenedBeyond), local, monitor);
  }
  Element element = fitOnce(model, near, local, monitor);
  if (!near.cut) return element;
  // Large jumps and creases change along a line like polynomials, and can run wild where the patch has no
  // points. There their weights are lowered until the patch overshoots little more than it would with slight
  // ones.
  const auto withWeightsUpTo = [&](double most) {
    SplineModel lowered = model;
    lowered.lines = model.lines.upTo(most);
    return fitOnce(lowered, near, local, monitor);
  };
  const Overshoot overshoot(near);
  if (overshoot.of(element, monitor) <= kHarmlessOvershoot) return element;
  Element slight = withWeightsUpTo(kSlightWeight);
  const double allowed = kHarmlessOvershoot + kOverSlight * overshoot.of(slight, monitor);
  for (double most = std::max(model.lines.jump, model.lines.crease) / kWeightStep;
       overshoot.of(element, monitor) > allowed; most /= kWeightStep) {
    if (most <= kSlightWeight) return slight;
    element = withWeightsUpTo(most);
  }
  return element;
}

}  // namespace loft
