#include "report/figures.hpp"

#include <QBuffer>
#include <QImage>
#include <QStringList>

#include "facade/analysis.hpp"
#include "facade/points.hpp"
#include "facade/utilities.hpp"
#include "output/raster_grid.hpp"
#include "processing/words.hpp"

namespace loft {
namespace {

constexpr double kSide = 400;
constexpr std::size_t kMostDots = 3000;

QString shortNumber(double value) { return QString::number(value, 'g', 4); }

QString dot(Point at, double radius, const char* kind) {
  return phrase(QStringLiteral(R"(<circle cx="%1" cy="%2" r="%3" class="%4"/>)"), shortNumber(at.x),
                shortNumber(at.y), shortNumber(radius), kind);
}

QString label(Point at, const QString& words, const char* anchor = "middle") {
  return phrase(QStringLiteral(R"(<text x="%1" y="%2" text-anchor="%3">%4</text>)"), shortNumber(at.x),
                shortNumber(at.y), anchor, words.toHtmlEscaped());
}

QString drawing(const QString& content) {
  return QStringLiteral(
             R"(<svg viewBox="-64 -14 484 460" role="img"><rect width="400" height="400" class="frame"/>)") +
         content + QStringLiteral("</svg>");
}

}  // namespace

QStringList hillshadeFigures(const Cloud& cloud, const std::vector<FitPtr>& fits, const Monitor& monitor) {
  constexpr int kPixels = 240;
  const RasterGrid grid = RasterGrid::covering(cloud.body(), cloud.body().longerSide() / kPixels);
  const Places places = grid.window(0, 0, kPixels + 1);
  const std::size_t count = places.size();
  std::vector<std::vector<double>> jets(fits.size());
  parallelFor(fits.size(), monitor, [&](std::size_t i) {
    jets[i] = fits[i]->evaluate(places, Want::Derivatives, monitor.quiet());
  });

  std::vector<double> slopes(count);
  for (std::size_t i = 0; i < count; ++i)
    slopes[i] = std::hypot(jets[0][kDx * count + i], jets[0][kDy * count + i]);
  std::erase_if(slopes, [](double slope) { return std::isnan(slope); });
  const double lift = 0.6 / std::max(quantile(slopes, 0.8), 1e-100);
  QStringList figures;
  for (const std::vector<double>& jet : jets) {
    QImage image(static_cast<int>(places.xs.size()), static_cast<int>(places.ys.size()),
                 QImage::Format_Grayscale8);
    for (std::size_t i = 0; i < count; ++i) {
      image.scanLine(static_cast<int>(i / places.xs.size()))[i % places.xs.size()] =
          static_cast<uchar>(255 * hillshade(jet[kDx * count + i], jet[kDy * count + i], lift));
    }
    QBuffer png;
    image.save(&png, "PNG");
    figures << phrase(QStringLiteral(R"(<img alt="%1" src="data:image/png;base64,%2">)"),
                      QObject::tr("Hillshade"), QString::fromLatin1(png.data().toBase64()));
  }
  return figures;
}

QString scatterFigure(const Cloud& cloud, const Residuals& residuals) {
  const double range = cloud.highest() > cloud.lowest() ? cloud.highest() - cloud.lowest() : 1;
  const auto along = [&](double value) {
    return kSide * std::clamp((value - cloud.lowest()) / range, -0.02, 1.02);
  };
  QString content = QStringLiteral(R"(<path d="M0 400L400 0" class="frame"/>)");
  for (const std::size_t i : evenSample(cloud.size(), kMostDots)) {
    if (!std::isnan(residuals.predicted[i]))
      content += dot({along(cloud.samples().z[i]), kSide - along(residuals.predicted[i])}, 2.2, "under");
  }
  for (const double share : {0.0, 0.25, 0.5, 0.75, 1.0}) {
    const QString value = shortNumber(cloud.lowest() + share * range);
    content += label({share * kSide, kSide + 18}, value) + label({-6, (1 - share) * kSide + 4}, value, "end");
  }
  return drawing(content + label({kSide / 2, kSide + 40}, QObject::tr("Observed")) +
                 QStringLiteral(R"svg(<g transform="rotate(-90)">)svg") +
                 label({-kSide / 2, -50}, QObject::tr("Predicted without the point")) +
                 QStringLiteral("</g>"));
}

QString residualFigure(const Cloud& cloud, const Residuals& residuals, Transform transform,
                       const std::vector<Point>& outliers) {
  const Samples& samples = cloud.samples();
  const Box& box = cloud.body();
  const auto place = [&](Point p) {
    const double scale = 0.96 * kSide / box.longerSide();
    return Point{kSide / 2 + scale * (p.x - box.centre().x), kSide / 2 - scale * (p.y - box.centre().y)};
  };
  std::vector<double> errors(samples.size());
  for (std::size_t i = 0; i < errors.size(); ++i)
    errors[i] = difference(transform, samples.z[i], residuals.predicted[i]);
  const double usual = std::max(rootMeanSquare(errors), 1e-100);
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
        dot(at, 3 * radius, "ring") + label({at.x + 3 * radius + 2, at.y + 4}, wordFor(k + 1), "start");
  }
  return drawing(content + label({kSide / 2, kSide + 24},
                                 QObject::tr("Orange: observed above predicted. Blue: below.")));
}

}  // namespace loft
