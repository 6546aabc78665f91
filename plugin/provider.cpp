#include "provider.hpp"

#include "output/raster_format.hpp"
#include "tools/catalogue.hpp"

namespace loft {

QString Provider::longName() const { return QObject::tr("Loft: spline surfaces"); }
QIcon Provider::icon() const { return QIcon(iconPath()); }
QString Provider::svgIconPath() const { return iconPath(); }
std::vector<std::pair<QString, QString>> Provider::rasterFormats() const { return RasterFormat::all(); }

void Provider::loadAlgorithms() {
  for (const auto family :
       {automaticTools, uncertaintyTools, seriesTools, volumeTools, updateTools, bicubicTools, naturalTools,
        kernelTools, gridSplineTools, meanPreservingTools, zoneTools}) {
    for (Tool* tool : family()) addAlgorithm(tool);
  }
}

}  // namespace loft
