#include <cstdio>
#include <loft/scattered.hpp>

int main() {
  const loft::CloudPtr cloud = loft::makeCloud({.x = {0, 1, 0, 1}, .y = {0, 0, 1, 1}, .z = {1, 2, 3, 4}});
  std::printf("%.6f\n", loft::fitThinPlateSpline(cloud)->valueAt({0.5, 0.5}));
}
