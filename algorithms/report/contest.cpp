#include "report/contest.hpp"

#include "facade/points.hpp"

namespace loft {

std::vector<Contender> holdContest(const CloudPtr& cloud, const FitPtr& automatic, const Monitor& monitor) {
  struct Entry {
    const char* tool;
    Smoothing::Mode smoothing;
    bool global;
    std::function<FitPtr(Smoothing, const Monitor&)> fit;
  };
  const auto entry = [&](const char* tool, Smoothing::Mode mode, bool global, auto function) {
    return Entry{tool, mode, global, [&cloud, function](Smoothing smoothing, const Monitor& part) {
                   return function(cloud, {smoothing}, part);
                 }};
  };
  std::vector<Entry> entries{entry("surface", Smoothing::CrossValidated, false, fitSurface)};
  for (const Smoothing::Mode mode : {Smoothing::None, Smoothing::CrossValidated}) {
    entries.insert(entries.end(), {entry("thinplatespline", mode, false, fitThinPlateSpline),
                                   entry("puspline", mode, false, fitPuSpline),
                                   entry("bicubicspline", mode, true, fitBicubicSpline),
                                   entry("naturalspline", mode, true, fitNaturalSpline),
                                   entry("kernelspline", mode, true, fitKernelSpline)});
  }

  // The global tools take more, but six of their solves would then take minutes.
  constexpr std::size_t kMostForGlobal = 5000;
  std::vector<Contender> ran;
  std::vector<Contender> absent;
  std::vector<FitPtr> fits;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    Contender contender{QStringLiteral("loft:") + QLatin1String(entries[i].tool),
                        QStringLiteral("SMOOTHING=%1").arg(entries[i].smoothing)};
    try {
      if (entries[i].global && samplesOf(*cloud).size() > kMostForGlobal)
        fail(QObject::tr("Global methods are compared on at most %1 points."), kMostForGlobal);
      const Monitor part =
          monitor.part(0.9 * real(i) / real(entries.size()), 0.9 * real(i + 1) / real(entries.size()));
      contender.fit = i == 0 && automatic ? automatic : entries[i].fit({entries[i].smoothing}, part);
      contender.method = QString::fromStdString(contender.fit->summary().method);
      ran.push_back(contender);
      fits.push_back(contender.fit);
    } catch (const Error& error) {
      if (i == 0) throw;
      contender.method = QString::fromUtf8(error.what());
      contender.error = kNaN;
      absent.push_back(contender);
    }
  }
  const std::vector<double> errors = gapErrors(*cloud, fits, monitor);
  for (std::size_t i = 0; i < ran.size(); ++i) ran[i].error = errors[i];
  const auto rank = [](const Contender& c) { return std::isnan(c.error) ? kInfinity : c.error; };
  std::stable_sort(ran.begin(), ran.end(),
                   [&](const Contender& a, const Contender& b) { return rank(a) < rank(b); });
  ran.insert(ran.end(), absent.begin(), absent.end());
  return ran;
}

}  // namespace loft
