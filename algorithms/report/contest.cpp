#include "report/contest.hpp"

#include "facade/points.hpp"

namespace loft {
namespace {

constexpr const char* kAutomaticTool = "loft:surface";

Contender automaticContender(const CloudPtr& cloud, const SurfaceOptions& options, const FitPtr& fit) {
  QString parameters = QStringLiteral("SMOOTHING=%1").arg(options.smoothing.mode);
  if (options.leaveOutOutliers) parameters += QStringLiteral(" OUTLIERS=1");
  if (options.transform != Transform::None)
    parameters += QStringLiteral(" TRANSFORM=%1").arg(static_cast<int>(options.transform));
  return {QLatin1String(kAutomaticTool), parameters, fit, cloud,
          QString::fromStdString(fit->summary().method)};
}

}  // namespace

std::vector<Contender> holdContest(const CloudPtr& cloud, const SurfaceOptions& options,
                                   const FitPtr& automatic, const Monitor& monitor) {
  const CloudPtr scored = withoutOutliers(cloud, automatic->summary(), monitor.quiet());
  const CloudPtr given = options.leaveOutOutliers ? scored : cloud;
  struct Entry {
    const char* tool;
    Smoothing::Mode smoothing;
    bool global;
    std::function<FitPtr(Smoothing, const Monitor&)> fit;
  };
  const auto entry = [&](const char* tool, Smoothing::Mode mode, bool global, auto function) {
    return Entry{tool, mode, global, [&given, function](Smoothing smoothing, const Monitor& part) {
                   return function(given, {smoothing}, part);
                 }};
  };
  std::vector<Entry> entries;
  for (const Smoothing::Mode mode : {Smoothing::None, Smoothing::CrossValidated}) {
    entries.insert(entries.end(), {entry("thinplatespline", mode, false, fitThinPlateSpline),
                                   entry("puspline", mode, false, fitPuSpline),
                                   entry("bicubicspline", mode, true, fitBicubicSpline),
                                   entry("naturalspline", mode, true, fitNaturalSpline),
                                   entry("kernelspline", mode, true, fitKernelSpline)});
  }

  // The global tools take more, but six of their solves would then take minutes.
  constexpr std::size_t kMostForGlobal = 5000;
  std::vector<Contender> ran{automaticContender(cloud, options, automatic)};
  std::vector<Contender> absent;
  std::vector<FitPtr> fits{automatic};
  for (std::size_t i = 0; i < entries.size(); ++i) {
    Contender contender{QStringLiteral("loft:") + QLatin1String(entries[i].tool),
                        QStringLiteral("SMOOTHING=%1").arg(entries[i].smoothing)};
    try {
      if (options.transform == Transform::Direction)
        fail(QObject::tr("This method does not take directions."));
      if (entries[i].global && samplesOf(*cloud).size() > kMostForGlobal)
        fail(QObject::tr("Global methods are compared on at most %1 points."), kMostForGlobal);
      const Monitor part =
          monitor.part(0.9 * real(i) / real(entries.size()), 0.9 * real(i + 1) / real(entries.size()));
      contender.fit = entries[i].fit({entries[i].smoothing}, part);
      contender.cloud = given;
      contender.method = QString::fromStdString(contender.fit->summary().method);
      ran.push_back(contender);
      fits.push_back(contender.fit);
    } catch (const Error& error) {
      contender.method = QString::fromUtf8(error.what());
      contender.error = kNaN;
      absent.push_back(contender);
    }
  }
  const std::vector<double> errors = gapErrors(*scored, fits, monitor);
  for (std::size_t i = 0; i < ran.size(); ++i) ran[i].error = errors[i];
  const auto rank = [](const Contender& c) { return std::isnan(c.error) ? kInfinity : c.error; };
  std::stable_sort(ran.begin(), ran.end(),
                   [&](const Contender& a, const Contender& b) { return rank(a) < rank(b); });
  ran.insert(ran.end(), absent.begin(), absent.end());
  return ran;
}

const Contender& automaticAmong(const std::vector<Contender>& contenders) {
  return *std::ranges::find_if(contenders,
                               [](const Contender& c) { return c.tool == QLatin1String(kAutomaticTool); });
}

double mapErrorOfWinner(const std::vector<Contender>& contenders) {
  const Contender& automatic = automaticAmong(contenders);
  return automatic.fit->summary().mapRmse *
         (automatic.error > 0 ? contenders.front().error / automatic.error : 1);
}

}  // namespace loft
