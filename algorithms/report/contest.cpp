#include "report/contest.hpp"

#include "facade/points.hpp"

namespace loft {
namespace {

constexpr const char* kAutomaticTool = "loft:surface";
/// The global tools take more, but six of their solves would then take minutes.
constexpr std::size_t kMostForGlobal = 5000;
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
  Contest(const CloudPtr& cloud, const SurfaceOptions& options, const FitPtr& automatic,
          const Monitor& monitor)
      : scored_(withoutOutliers(cloud, automatic->summary(), monitor.quiet())),
        given_(options.leaveOutOutliers ? scored_ : cloud),
        gapError_(*scored_, monitor.quiet()),
        directions_(options.transform == Transform::Direction),
        contenders_{automaticContender(cloud, options, automatic)} {
    contenders_[0].error = gapError_.of(*automatic, monitor.quiet());
  }

  void enter(const Method& method, Smoothing::Mode mode, const Monitor& monitor) {
    Contender contender{QStringLiteral("loft:") + QLatin1String(method.tool),
                        QStringLiteral("SMOOTHING=%1").arg(mode), method.name};
    try {
      contender.method = reasonToPass(method);
      if (contender.method.isEmpty()) score(contender, method, mode, monitor);
    } catch (const Error& error) {
      if (!contender.fit) contender.method = QString::fromUtf8(error.what());
    }
    contenders_.push_back(contender);
  }

  std::vector<Contender> ranking() {
    std::ranges::stable_sort(contenders_, {}, [](const Contender& c) {
      return std::pair{!c.fit, std::fmin(c.error, kInfinity)};
    });
    return std::move(contenders_);
  }

 private:
  /// Why the method is not fitted; empty if it is.
  [[nodiscard]] QString reasonToPass(const Method& method) const {
    if (directions_) return QObject::tr("This method does not take directions.");
    return method.global && given_->size() > kMostForGlobal
               ? phrase(QObject::tr("Global methods are fitted to at most %1 points."), kMostForGlobal)
               : QString();
  }

  void score(Contender& contender, const Method& method, Smoothing::Mode mode, const Monitor& monitor) {
    contender.fit = method.fit(given_, mode, monitor);
    contender.cloud = given_;
    contender.method = QString::fromStdString(contender.fit->summary().method);
    contender.error = gapError_.of(*contender.fit, monitor.quiet());
  }

  CloudPtr scored_, given_;
  GapError gapError_;
  bool directions_;
  std::vector<Contender> contenders_;
};

}  // namespace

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

std::vector<Contender> holdContest(const CloudPtr& cloud, const SurfaceOptions& options,
                                   const FitPtr& automatic, const Monitor& monitor) {
  Contest contest(cloud, options, automatic, monitor);
  const std::vector<Method> methods = papersMethods();
  const double share = 1 / real(2 * methods.size());
  double done = 0;
  for (const Smoothing::Mode mode : {Smoothing::None, Smoothing::CrossValidated}) {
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
