#include "output/raster_grid.hpp"

#include "processing/words.hpp"

namespace loft {

Box PixelPattern::around(const Box& box) const {
  if (!corner) return box;
  // An edge that misses a pixel's by rounding is on it.
  constexpr double kSlack = 1e-6;
  const auto below = [&](double at, double from) {
    return from + size * std::floor((at - from) / size + kSlack);
  };
  return {below(box.west, corner->x), below(box.south, corner->y), -below(-box.east, -corner->x),
          -below(-box.north, -corner->y)};
}

RasterGrid RasterGrid::covering(const Box& extent, double pixel) {
  if (!(pixel > 0))
    fail(QObject::tr("The pixel size (PIXEL_SIZE) is %1. It must be above 0, or empty."), pixel);
  // An extent that exceeds whole pixels by rounding does not get one more.
  const auto count = [&](double length) { return std::max(1.0, std::ceil(length / pixel - 1e-6)); };
  const double columns = count(extent.width());
  const double rows = count(extent.height());
  constexpr double kMostPixels = 1e10;
  constexpr double kLongestSide = 1e7;
  if (columns * rows > kMostPixels || std::max(columns, rows) > kLongestSide) {
    fail(QObject::tr("The grid is too large: a pixel size of %1 on an extent of %2 x %3 map units makes %4 x "
                     "%5 pixels. The limit is "
                     "10 billion, and 10 million along a side. Use a larger PIXEL_SIZE or a smaller EXTENT."),
         pixel, extent.width(), extent.height(), columns, rows);
  }
  return {extent.west, extent.north, pixel, static_cast<int>(columns), static_cast<int>(rows)};
}

double RasterGrid::roundPixel(const Box& extent, double spacing) {
  const double wanted = std::clamp(spacing / 2, extent.longerSide() / 2000, extent.longerSide() / 400);
  const double exponent = std::floor(std::log10(wanted));
  const double share = wanted / std::pow(10.0, exponent);
  const double digit = share >= 5 ? 5 : share >= 2 ? 2 : 1;
  // A quotient is the double nearest to the decimal; a product with 0.1 need not be.
  return exponent < 0 ? digit / std::pow(10.0, -exponent) : digit * std::pow(10.0, exponent);
}

Places RasterGrid::window(int left, int top, int side) const {
  Places places{{}, {}, true, pixel};
  for (int i = left; i < std::min(columns, left + side); ++i) places.xs.push_back(west + (i + 0.5) * pixel);
  for (int j = top; j < std::min(rows, top + side); ++j) places.ys.push_back(north - (j + 0.5) * pixel);
  return places;
}

}  // namespace loft
