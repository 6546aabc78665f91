#include "report/contest.hpp"

#include "facade/points.hpp"

namespace loft {
namespace {

constexpr const char* kAutomaticTool = "loft:surface";
/// The global tools take more, but six of their solves would then take minutes.
constexpr std::size_t kMostForGlobal = 5000;
/// On so many points they take a twentieth of a second, and their errors beside the thin plate's are known to
/// a tenth.
constexpr std::size_t kExcerptSize = 400;

/// The keys of loft:surface that fix a choice.
QString keysFor(const KernelChoice& choice) {
  QStringList keys;
  if (choice.kernel != KernelChoice::Automatic) keys << QStringLiteral("KERNEL=%1").arg(choice.kernel);
  for (const auto& [key, value] : {std::pair{"KERNEL_RANGE", choice.range},
                                   {"LOCAL_ANISOTROPY", choice.localAnisotropy},
                                   {"ANISOTROPY_ANGLE", choice.azimuth},
                                   {"ANISOTROPY_RATIO", choice.ratio}}) {
    if (value) keys << phrase(QStringLiteral("%1=%2"), key, *value);
  }
  return keys.join(QLatin1Char(' '));
}

Contender automaticContender(const CloudPtr& cloud, const SurfaceOptions& options, const FitPtr& fit) {
  QString parameters = QStringLiteral("SMOOTHING=%1").arg(options.smoothing.mode);
  if (options.smoothing.mode == Smoothing::Given)
    parameters += phrase(QStringLiteral(" SMOOTHING_WEIGHT=%1"), options.smoothing.weight);
  if (options.leaveOutOutliers) parameters += QStringLiteral(" OUTLIERS=1");
  if (options.transform != Transform::None)
    parameters += QStringLiteral(" TRANSFORM=%1").arg(static_cast<int>(options.transform));
  return {QLatin1String(kAutomaticTool),
          (parameters + QLatin1Char(' ') + keysFor(options.fixed)).trimmed(),
          QObject::tr("Automatic surface"),
          fit,
          cloud,
          QString::fromStdString(fit->summary().method)};
}

struct Method {
  const char* tool;
  QString name;
  bool global;
  std::function<FitPtr(const CloudPtr&, Smoothing::Mode, const Monitor&)> fit;
};

/// The thin plate comes first.
std::vector<Method> papersMethods() {
  const auto method = [](const char* tool, const QString& name, bool global, auto function) {
    return Method{tool, name, global,
                  [function](const CloudPtr& cloud, Smoothing::Mode mode, const Monitor& monitor) {
                    return function(cloud, {{mode}}, monitor);
                  }};
  };
  return {method("thinplatespline", QObject::tr("Thin plate spline"), false, fitThinPlateSpline),
          method("puspline", QObject::tr("Bicubic patches"), false, fitPuSpline),
          method("bicubicspline", QObject::tr("Bicubic natural spline"), true, fitBicubicSpline),
          method("naturalspline", QObject::tr("Natural spline"), true, fitNaturalSpline),
          method("kernelspline", QObject::tr("Reproducing kernel spline"), true, fitKernelSpline)};
}

class Contest {
 public:
  Contest(const CloudPtr& cloud, const SurfaceOptions& options, const FitPtr& automatic, Effort effort,
          const Monitor& monitor)
      : scored_(withoutOutliers(cloud, automatic->summary(), monitor.quiet())),
        given_(options.leaveOutOutliers ? scored_ : cloud),
        excerpt_(effort == Effort::Quick && scored_->size() > 2 * kExcerptSize
                     ? excerptOf(scored_, kExcerptSize, monitor.quiet())
                     : nullptr),
        gapError_(*scored_, monitor.quiet()),
        directions_(options.transform == Transform::Direction),
        contenders_{automaticContender(cloud, options, automatic)} {
    best_ = contenders_[0].error = gapError_.of(*automatic, monitor.quiet());
  }

  void enter(const Method& method, Smoothing::Mode mode, const Monitor& monitor) {
    Contender contender{QStringLiteral("loft:") + QLatin1String(method.tool),
                        QStringLiteral("SMOOTHING=%1").arg(mode), method.name};
    try {
      contender.method = reasonToPass(method, mode, contender.error, monitor.quiet());
      if (contender.method.isEmpty()) score(contender, method, mode, monitor);
    } catch (const Error& error) {
      if (!contender.fit) contender.method = QString::fromUtf8(error.what());
    }
    contenders_.push_back(contender);
  }

  /// The next method that is fitted becomes the yardstick of the estimates.
  void forgetYardstick() { perExcerptError_ = kNaN; }

  std::vector<Contender> ranking() {
    std::ranges::stable_sort(contenders_, {}, [](const Contender& c) {
      return std::pair{!c.fit, std::fmin(c.error, kInfinity)};
    });
    return std::move(contenders_);
  }

 private:
  /// Why the method is not fitted to all points; empty if it is. It may leave an estimate of its `error`.
  QString reasonToPass(const Method& method, Smoothing::Mode mode, double& error,
                       const Monitor& monitor) const {
    if (directions_) return QObject::tr("This method does not take directions.");
    if (!method.global) return {};
    if (excerpt_) {
      error = perExcerptError_ * method.fit(excerpt_, mode, monitor)->summary().cvRmse;
      if (!(error < best_)) return phrase(QObject::tr("Estimated from %1 of the points."), excerpt_->size());
    }
    return given_->size() > kMostForGlobal
               ? phrase(QObject::tr("Global methods are fitted to at most %1 points."), kMostForGlobal)
               : QString();
  }

  void score(Contender& contender, const Method& method, Smoothing::Mode mode, const Monitor& monitor) {
    contender.fit = method.fit(given_, mode, monitor);
    contender.cloud = given_;
    contender.method = QString::fromStdString(contender.fit->summary().method);
    contender.error = gapError_.of(*contender.fit, monitor.quiet());
    best_ = std::fmin(best_, contender.error);
    if (excerpt_ && std::isnan(perExcerptError_))
      perExcerptError_ = contender.error / method.fit(excerpt_, mode, monitor.quiet())->summary().cvRmse;
  }

  CloudPtr scored_, given_;
  /// Null unless the contest is quick.
  CloudPtr excerpt_;
  GapError gapError_;
  bool directions_;
  std::vector<Contender> contenders_;
  double best_ = kInfinity;
  /// The yardstick's error in the gaps of all points, over its leave-one-out error in the excerpt.
  double perExcerptError_ = kNaN;
};

}  // namespace

std::vector<Contender> holdContest(const CloudPtr& cloud, const SurfaceOptions& options,
                                   const FitPtr& automatic, Effort effort, const Monitor& monitor) {
  Contest contest(cloud, options, automatic, effort, monitor);
  const std::vector<Method> methods = papersMethods();
  const double share = 1 / real(2 * methods.size());
  double done = 0;
  for (const Smoothing::Mode mode : {Smoothing::None, Smoothing::CrossValidated}) {
    contest.forgetYardstick();
    for (const Method& method : methods) {
      contest.enter(method, mode, monitor.part(done, done + share));
      monitor.report(done += share);
    }
  }
  return contest.ranking();
}

const Contender& automaticAmong(const std::vector<Contender>& contenders) {
  return *std::ranges::find_if(contenders,
                               [](const Contender& c) { return c.tool == QLatin1String(kAutomaticTool); });
}

double mapErrorOf(const Contender& contender, const std::vector<Contender>& contenders) {
  const Contender& automatic = automaticAmong(contenders);
  return automatic.fit->summary().mapRmse * (automatic.error > 0 ? contender.error / automatic.error : 1);
}

}  // namespace loft
