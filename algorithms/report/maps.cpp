#include "report/maps.hpp"

#include <QBuffer>
#include <QImage>

#include "facade/analysis.hpp"
#include "facade/points.hpp"
#include "output/raster_grid.hpp"
#include "output/style.hpp"
#include "report/markup.hpp"

namespace loft {
namespace {

/// Pixels along the longer side.
constexpr int kMapPixels = 440;
constexpr int kThumbnailPixels = 220;
/// The legend leaves out this share of the pixels at each end, so that one corner does not take all its
/// colours.
constexpr double kLegendTail = 0.005;
/// A hillshade is lifted until four slopes in five are below this.
constexpr double kShadedSlope = 0.6;
constexpr double kShadedShare = 0.8;

Places pixelsOver(const Cloud& cloud, int count) {
  return RasterGrid::covering(cloud.body(), cloud.body().longerSide() / count).window(0, 0, count + 1);
}

/// In strips, one to each thread's turn.
std::vector<double> planesOf(const Fit& fit, const Places& places, Want want, const Monitor& monitor) {
  constexpr std::size_t kRowsAtOnce = 112;
  std::vector<double> planes(planeCount(want) * places.size());
  parallelRanges(places.ys.size(), kRowsAtOnce, monitor, [&](std::size_t first, std::size_t last) {
    const Places strip{places.xs, {places.ys.data() + first, places.ys.data() + last}, true};
    const std::vector<double> own = fit.evaluate(strip, want, monitor.quiet());
    for (std::size_t p = 0; p < planeCount(want); ++p)
      std::copy_n(&own[p * strip.size()], strip.size(),
                  &planes[p * places.size() + first * places.xs.size()]);
  });
  return planes;
}

double liftFor(const std::vector<double>& jets, std::size_t count) {
  std::vector<double> slopes(count);
  for (std::size_t i = 0; i < count; ++i)
    slopes[i] = std::hypot(jets[kDx * count + i], jets[kDy * count + i]);
  std::erase_if(slopes, [](double slope) { return std::isnan(slope); });
  return kShadedSlope / std::fmax(quantile(slopes, kShadedShare), std::numeric_limits<float>::min());
}

/// Pixels whose value is NaN are left white.
QString imageOf(const Places& places, std::span<const double> values, const QString& name,
                const std::function<QColor(std::size_t)>& colourAt) {
  QImage image(static_cast<int>(places.xs.size()), static_cast<int>(places.ys.size()), QImage::Format_RGB32);
  for (std::size_t i = 0; i < places.size(); ++i)
    image.setPixelColor(static_cast<int>(i % places.xs.size()), static_cast<int>(i / places.xs.size()),
                        std::isnan(values[i]) ? QColor(Qt::white) : colourAt(i));
  QBuffer png;
  image.save(&png, "PNG");
  return phrase(QStringLiteral(R"(<img alt="%1" src="data:image/png;base64,%2">)"), name.toHtmlEscaped(),
                QString::fromLatin1(png.data().toBase64()));
}

QString legendOf(const QgsColorRamp& ramp, const Scale& scale) {
  constexpr int kSwatches = 50;
  QString content;
  for (int k = 0; k < kSwatches; ++k) {
    content += phrase(QStringLiteral(R"(<rect x="%1" width="%2" height="12" fill="%3"/>)"),
                      scale.length * k / kSwatches, scale.length / kSwatches + 1,
                      ramp.color((k + 0.5) / kSwatches).name());
  }
  return QStringLiteral(R"(<svg viewBox="-20 -6 440 42" role="img">)") + content + scale.axisBelow(12) +
         QStringLiteral("</svg>");
}

}  // namespace

QString mapFigure(const Cloud& cloud, const Fit& fit, bool errors, const Monitor& monitor) {
  constexpr double kLegendLength = 400;
  // What is left of a colour in full shade.
  constexpr double kAmbientLight = 0.5;
  const Places places = pixelsOver(cloud, kMapPixels);
  const std::size_t count = places.size();
  const std::vector<double> planes = planesOf(fit, places, errors ? Want::Error : Want::Derivatives, monitor);
  std::vector<double> known(planes.data(), planes.data() + count);
  std::erase_if(known, [](double value) { return !std::isfinite(value); });
  if (known.empty()) return {};
  const Scale scale(quantile(known, kLegendTail), quantile(known, 1 - kLegendTail), kLegendLength);

  const std::array<QRgb, 5> colours = coloursOf(errors ? Ramp::Errors : Ramp::Values);
  QgsGradientStopsList stops;
  for (std::size_t k = 1; k + 1 < colours.size(); ++k)
    stops << QgsGradientStop(real(k) / real(colours.size() - 1), QColor(colours.at(k)));
  const QgsGradientColorRamp ramp(QColor(colours.front()), QColor(colours.back()), false, stops);
  const double lift = errors ? 0 : liftFor(planes, count);
  return imageOf(places, planes, errors ? QObject::tr("Map of the standard error") : QObject::tr("Map"),
                 [&](std::size_t i) {
                   QColor colour = ramp.color(std::clamp(scale(planes[i]) / kLegendLength, 0.0, 1.0));
                   if (errors) return colour;
                   const double light = std::min(
                       1.0,
                       kAmbientLight + (1 - kAmbientLight) *
                                           hillshade(planes[kDx * count + i], planes[kDy * count + i], lift) /
                                           hillshade(0, 0, lift));
                   return colour.darker(static_cast<int>(100 / light));
                 }) +
         legendOf(ramp, scale);
}

QStringList hillshadeFigures(const Cloud& cloud, const std::vector<FitPtr>& fits, const Monitor& monitor) {
  const Places places = pixelsOver(cloud, kThumbnailPixels);
  const std::size_t count = places.size();
  QStringList figures;
  double lift = 0;
  for (const FitPtr& fit : fits) {
    const std::vector<double> jets = planesOf(*fit, places, Want::Derivatives, monitor.quiet());
    if (figures.isEmpty()) lift = liftFor(jets, count);
    figures << imageOf(places, jets, QObject::tr("Hillshade"), [&](std::size_t i) {
      const auto grey = static_cast<int>(
          255 * std::min(1.0, hillshade(jets[kDx * count + i], jets[kDy * count + i], lift)));
      return QColor(grey, grey, grey);
    });
    monitor.report(real(figures.size()) / real(fits.size()));
  }
  return figures;
}

}  // namespace loft
