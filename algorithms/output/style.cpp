#include "output/style.hpp"

#include <qgscolorrampshader.h>
#include <qgsprocessingcontext.h>
#include <qgsrasterlayer.h>
#include <qgsrastershader.h>
#include <qgssinglebandpseudocolorrenderer.h>

namespace loft {
namespace {

class Styler final : public QgsProcessingLayerPostProcessorInterface {
 public:
  Styler(int band, Ramp ramp, double low, double high) : band_(band), ramp_(ramp), low_(low), high_(high) {}

  void postProcessLayer(QgsMapLayer* layer, QgsProcessingContext& /*context*/,
                        QgsProcessingFeedback* /*feedback*/) override {
    auto* raster = qobject_cast<QgsRasterLayer*>(layer);
    if (raster == nullptr) return;
    const std::array<QRgb, 5> colours = coloursOf(ramp_);
    QList<QgsColorRampShader::ColorRampItem> stops;
    for (std::size_t i = 0; i < colours.size(); ++i) {
      const double value = std::lerp(low_, high_, static_cast<double>(i) / (colours.size() - 1));
      stops << QgsColorRampShader::ColorRampItem(value, QColor(colours[i]), QString::number(value, 'g', 5));
    }
    auto* function = new QgsColorRampShader(low_, high_);
    function->setColorRampItemList(stops);
    function->setSourceColorRamp(function->createColorRamp());
    auto* shader = new QgsRasterShader(low_, high_);
    shader->setRasterShaderFunction(function);
    auto* renderer = new QgsSingleBandPseudoColorRenderer(raster->dataProvider(), band_, shader);
    renderer->setClassificationMin(low_);
    renderer->setClassificationMax(high_);
    raster->setRenderer(renderer);
  }

 private:
  int band_;
  Ramp ramp_;
  double low_, high_;
};

}  // namespace

// Stops of Viridis, of Magma, and of Brewer's Reds and RdBu, all of which the colour-blind can read.
std::array<QRgb, 5> coloursOf(Ramp ramp) {
  constexpr std::array<std::array<QRgb, 5>, 4> kColours{{{0x440154, 0x3b528b, 0x21918c, 0x5ec962, 0xfde725},
                                                         {0xfcfdbf, 0xfc8961, 0xb73779, 0x51127c, 0x000004},
                                                         {0xfff5f0, 0xfcbba1, 0xfb6a4a, 0xcb181d, 0x67000d},
                                                         {0x0571b0, 0x92c5de, 0xf7f7f7, 0xf4a582, 0xca0020}}};
  return kColours.at(static_cast<std::size_t>(ramp));
}

std::pair<double, double> spanOf(Ramp ramp, double low, double high) {
  if (ramp == Ramp::Probabilities) return {0, 1};
  return ramp == Ramp::Differences ? std::pair{std::min(low, -high), std::max(-low, high)}
                                   : std::pair{low, high};
}

void styleOnLoad(const Run& run, const QString& destination, int band, Ramp ramp, double low, double high) {
  const auto [from, to] = spanOf(ramp, low, high);
  if (!(from < to) || !run.context().willLoadLayerOnCompletion(destination)) return;
  run.context()
      .layerToLoadOnCompletionDetails(destination)
      .setPostProcessor(new Styler(band, ramp, from, to));
}

}  // namespace loft
