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
/// A thumbnail has every other row and column of those.
constexpr std::size_t kThumbnailStep = 2;
/// The legend leaves out this share of the pixels at each end, so that one corner does not take all its
/// colours.
constexpr double kLegendTail = 0.005;
/// A hillshade is lifted until four slopes in five are below this.
constexpr double kShadedSlope = 0.6;
constexpr double kShadedShare = 0.8;
/// The brightest of a channel's eight bits, which is also about how many steps of a ramp they can show.
constexpr int kFullColour = 255;
constexpr QRgb kWhite = qRgb(kFullColour, kFullColour, kFullColour);

QRgb dimmed(QRgb colour, double light) {
  const auto channel = [&](int full) { return static_cast<int>(std::fmin(1.0, light) * full); };
  return qRgb(channel(qRed(colour)), channel(qGreen(colour)), channel(qBlue(colour)));
}

/// Every kThumbnailStep-th column and row of planes with `width` columns and `height` rows.
std::vector<double> thinned(const std::vector<double>& planes, std::size_t width, std::size_t height) {
  std::vector<double> result;
  for (std::size_t first = 0; first < planes.size(); first += width * height) {
    for (std::size_t row = 0; row < height; row += kThumbnailStep) {
      for (std::size_t column = 0; column < width; column += kThumbnailStep)
        result.push_back(planes[first + row * width + column]);
    }
  }
  return result;
}

/// In strips, one to each thread's turn.
std::vector<double> planesOf(const Fit& fit, const Places& places, Want want, const Monitor& monitor) {
  // With more, the threads would end closer together, but fit more of the patches twice.
  constexpr std::size_t kStripsPerThread = 2;
  const std::size_t rows = divideUp(places.ys.size(), kStripsPerThread * threadCount(monitor));
  std::vector<double> planes(planeCount(want) * places.size());
  parallelRanges(places.ys.size(), rows, monitor, [&](std::size_t first, std::size_t last) {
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
                const std::function<QRgb(std::size_t)>& colourAt) {
  QImage image(static_cast<int>(places.xs.size()), static_cast<int>(places.ys.size()), QImage::Format_RGB32);
  const std::size_t width = places.xs.size();
  for (std::size_t i = 0; i < places.size(); ++i)
    image.setPixel(static_cast<int>(i % width), static_cast<int>(i / width),
                   std::isnan(values[i]) ? kWhite : colourAt(i));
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

QString mapOf(const Places& places, const std::vector<double>& planes, Ramp colouring) {
  const bool shaded = planes.size() > places.size();
  constexpr double kLegendLength = 400;
  // What is left of a colour in full shade.
  constexpr double kAmbientLight = 0.5;
  const std::size_t count = places.size();
  std::vector<double> known(planes.data(), planes.data() + count);
  std::erase_if(known, [](double value) { return !std::isfinite(value); });
  if (known.empty()) return {};
  const auto [low, high] = spanOf(colouring, quantile(known, kLegendTail), quantile(known, 1 - kLegendTail));
  const Scale scale(low, high, kLegendLength);

  const std::array<QRgb, 5> colours = coloursOf(colouring);
  QgsGradientStopsList stops;
  for (std::size_t k = 1; k + 1 < colours.size(); ++k)
    stops << QgsGradientStop(real(k) / real(colours.size() - 1), QColor(colours.at(k)));
  const QgsGradientColorRamp ramp(QColor(colours.front()), QColor(colours.back()), false, stops);
  std::array<QRgb, kFullColour + 1> palette{};
  for (std::size_t k = 0; k < palette.size(); ++k) palette.at(k) = ramp.color(real(k) / kFullColour).rgb();
  const double lift = shaded ? liftFor(planes, count) : 0;
  const double onLevelGround = hillshade(0, 0, lift);
  const auto colourAt = [&](std::size_t i) {
    const double share = std::fmin(std::fmax(scale(planes[i]) / kLegendLength, 0.0), 1.0);
    const QRgb colour = palette.at(std::lround(kFullColour * share));
    if (!shaded) return colour;
    const double shade = hillshade(planes[kDx * count + i], planes[kDy * count + i], lift);
    return dimmed(colour, std::lerp(kAmbientLight, 1, shade / onLevelGround));
  };
  return imageOf(places, planes,
                 colouring == Ramp::Errors ? QObject::tr("Map of the standard error") : QObject::tr("Map"),
                 colourAt) +
         legendOf(ramp, scale);
}

Places pixelsOfMap(const Box& box) {
  return RasterGrid::covering(box, box.longerSide() / kMapPixels).window(0, 0, kMapPixels + 1);
}

Maps::Maps(const Cloud& cloud, FitPtr shown, const Monitor& monitor)
    : shown_(std::move(shown)),
      pixels_(pixelsOfMap(cloud.body())),
      jets_(planesOf(*shown_, pixels_, Want::Derivatives, monitor)) {}

QString Maps::surface() const { return mapOf(pixels_, jets_, Ramp::Values); }

QString Maps::errors(const Monitor& monitor) const {
  return mapOf(pixels_, planesOf(*shown_, pixels_, Want::Error, monitor), Ramp::Errors);
}

QStringList Maps::hillshades(const std::vector<FitPtr>& fits, const Monitor& monitor) const {
  const std::size_t width = pixels_.xs.size();
  const std::size_t height = pixels_.ys.size();
  const Places places{thinned(pixels_.xs, width, 1), thinned(pixels_.ys, 1, height), true};
  const std::size_t count = places.size();
  QStringList figures;
  double lift = 0;
  for (const FitPtr& fit : fits) {
    const std::vector<double> jets = fit == shown_
                                         ? thinned(jets_, width, height)
                                         : planesOf(*fit, places, Want::Derivatives, monitor.quiet());
    if (figures.isEmpty()) lift = liftFor(jets, count);
    figures << imageOf(places, jets, QObject::tr("Hillshade"), [&](std::size_t i) {
      return dimmed(kWhite, hillshade(jets[kDx * count + i], jets[kDy * count + i], lift));
    });
    monitor.report(real(figures.size()) / real(fits.size()));
  }
  return figures;
}

}  // namespace loft
