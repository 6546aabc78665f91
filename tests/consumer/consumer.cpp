#include <cstdio>
#include <loft/model.hpp>
#include <loft/volume.hpp>

int main() {
  const loft::CloudPtr cloud = loft::makeCloud({.x = {0, 1, 0, 1}, .y = {0, 0, 1, 1}, .z = {1, 2, 3, 4}});
  std::printf("%.6f\n", loft::fitThinPlateSpline(cloud)->valueAt({0.5, 0.5}));

  const loft::Linework lines{.barriers = {{{5, 5}, {6, 6}}}};
  const loft::SurfaceOptions options{.linework = std::make_shared<const loft::Linework>(lines)};
  const std::string file = loft::saveModel({loft::fitSurface(cloud, options)->summary().model, "metre"});
  const loft::FitPtr again = loft::fitSurface(cloud, loft::withModel(options, loft::loadModel(file).model));
  std::printf("%.3f\n", loft::volumeWithin(*again, {{{0, 0}, {0, 1}, {1, 1}, {1, 0}}}).above);
}
