#include "report/figures.hpp"

#include "facade/points.hpp"
#include "report/markup.hpp"

namespace loft {
namespace {

constexpr double kSide = 400;
constexpr std::size_t kMostDots = 3000;

QString dot(Point at, double radius, const char* kind) {
  return phrase(QStringLiteral(R"(<circle cx="%1" cy="%2" r="%3" class="%4"/>)"), rounded(at.x, 4),
                rounded(at.y, 4), rounded(radius), kind);
}

QString diagonal() { return QStringLiteral(R"(<path d="M0 400L400 0" class="frame"/>)"); }

QString drawing(const QString& content) {
  return QStringLiteral(
             R"(<svg viewBox="-74 -14 500 466" role="img" class="chart"><rect width="400" height="400" class="frame"/>)") +
         content + QStringLiteral("</svg>");
}

QString axes(const Scale& x, const QString& xName, const Scale& y, const QString& yName) {
  QString content = x.axisBelow(kSide) + svgLabel({kSide / 2, kSide + 44}, xName);
  for (const double tick : y.ticks())
    content += phrase(QStringLiteral(R"(<path d="M0 %1h-5" class="frame"/>)"), rounded(kSide - y(tick), 4)) +
               svgLabel({-8, kSide - y(tick) + 5}, rounded(tick, 10), "end");
  return content + QStringLiteral(R"svg(<g transform="rotate(-90)">)svg") +
         svgLabel({-kSide / 2, -58}, yName) + QStringLiteral("</g>");
}

}  // namespace

QString curveFigure(std::span<const Point> points, const QString& xName, const QString& yName,
                    bool withDiagonal) {
  Box box;
  for (const Point p : points) box.add(p);
  const Scale x(box.west, box.east, kSide);
  const Scale y(box.south, box.north, kSide);
  QString way;
  for (const Point p : points)
    way += phrase(QStringLiteral("%1 %2 "), rounded(x(p.x), 4), rounded(kSide - y(p.y), 4));
  return drawing((withDiagonal ? diagonal() : QString()) +
                 phrase(QStringLiteral(R"(<polyline points="%1" class="curve"/>)"), way) +
                 axes(x, xName, y, yName));
}

QString coverageFigure(const ErrorStatistics& statistics) {
  constexpr int kAll = 100;
  std::vector<Point> points{{0, 0}};
  for (int stated = 1; stated < kAll; ++stated)
    points.push_back({real(stated), kAll * statistics.covered(real(stated) / kAll)});
  points.push_back({kAll, kAll});
  return curveFigure(points, QObject::tr("Stated coverage, %"), QObject::tr("Observed coverage, %"), true);
}

QString histogramFigure(std::span<const double> errors) {
  // In root mean squares. The outermost bars also hold all that lie beyond them.
  constexpr double kHalfWidth = 4;
  constexpr double kMostBars = 40;
  const double reach = kHalfWidth * std::fmax(rootMeanSquare(errors), std::numeric_limits<float>::min());
  const double width =
      Scale(-reach, reach, kSide).step(std::min(kMostBars, 2 * kHalfWidth + std::sqrt(real(errors.size()))));
  const double half = std::ceil(reach / width);
  std::vector<double> counts(static_cast<std::size_t>(2 * half));
  for (const double error : errors) {
    if (!std::isnan(error))
      ++counts[static_cast<std::size_t>(std::clamp(error / width + half, 0.0, 2 * half - 1))];
  }
  const Scale x(-half * width, half * width, kSide);
  const Scale y(0, std::max(std::ranges::max(counts) * 1.05, 6.0), kSide);
  QString content;
  for (std::size_t k = 0; k < counts.size(); ++k) {
    content += phrase(QStringLiteral(R"(<rect x="%1" y="%2" width="%3" height="%4" class="%5"/>)"),
                      rounded(x((real(k) - half) * width), 4), rounded(kSide - y(counts[k]), 4),
                      rounded(kSide / real(counts.size()) - 1), rounded(y(counts[k]), 4),
                      real(k) < half ? "under" : "over");
  }
  return drawing(content + axes(x, QObject::tr("Residual"), y, QObject::tr("Points")));
}

QString scatterFigure(const Cloud& cloud, std::span<const double> errors) {
  const Scale scale(cloud.lowest(), cloud.highest(), kSide);
  const auto along = [&](double value) { return std::clamp(scale(value), 0.0, kSide); };
  QString content = diagonal();
  for (const std::size_t i : evenSample(cloud.size(), kMostDots)) {
    const double observed = cloud.samples().z[i];
    if (!std::isnan(errors[i]))
      content +=
          dot({along(observed), kSide - along(observed - errors[i])}, 2.2, errors[i] > 0 ? "over" : "under");
  }
  return drawing(content + axes(scale, QObject::tr("Observed"), scale, QObject::tr("Predicted")));
}

QString residualFigure(const Cloud& cloud, std::span<const double> errors,
                       const std::vector<Point>& outliers) {
  const Samples& samples = cloud.samples();
  const Box& box = cloud.body();
  const auto place = [&](Point p) {
    const double scale = 0.96 * kSide / box.longerSide();
    return Point{kSide / 2 + scale * (p.x - box.centre().x), kSide / 2 - scale * (p.y - box.centre().y)};
  };
  const double usual = std::fmax(rootMeanSquare(errors), std::numeric_limits<float>::min());
  const double radius = samples.size() > 500 ? 2 : 4;
  QString content;
  for (const std::size_t i : evenSample(cloud.size(), kMostDots)) {
    if (!std::isnan(errors[i]))
      content += dot(place(samples.position(i)),
                     radius * std::clamp(std::sqrt(std::abs(errors[i]) / usual), 0.35, 2.5),
                     errors[i] > 0 ? "over" : "under");
  }
  for (std::size_t k = 0; k < outliers.size(); ++k) {
    const Point at = place(outliers[k]);
    content +=
        dot(at, 3 * radius, "ring") + svgLabel({at.x + 3 * radius + 2, at.y + 4}, wordFor(k + 1), "start");
  }
  return drawing(content);
}

}  // namespace loft
