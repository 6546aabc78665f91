// What the installed headers add to the functions that the tools use.
#include <gmock/gmock.h>

#include "loft/volume.hpp"
#include "support/formula.hpp"

namespace loft::test {
namespace {

TEST(Installed, AVolumeTakesItsRingsEitherWayRound) {
  const SurfacePtr ramp = formula([](Point p) { return p.x; });
  Path outline{{0, 0}, {4, 0}, {4, 4}, {0, 4}};
  const Path hole{{2, 1}, {3, 1}, {3, 2}, {2, 2}};
  for (int turn = 0; turn < 2; ++turn, std::ranges::reverse(outline)) {
    const Volume volume = volumeWithin(*ramp, {outline, hole}, 1);
    EXPECT_NEAR(volume.area, 15, 1e-9);
    EXPECT_NEAR(volume.above, 18 - 1.5, 1e-4);
    EXPECT_NEAR(volume.below, 2, 1e-4);
  }
}

TEST(Installed, AListOfPlacesNeedsBothCoordinates) {
  const CloudPtr cloud = makeCloud(scatter(30, hills));
  for (const FitPtr& fit : {fitSurface(cloud), fitPuSpline(cloud), fitThinPlateSpline(cloud)})
    EXPECT_THAT(errorOf([&] {
                  valuesAt(*fit, {{0.1, 0.2}, {0.1}});
                }),
                testing::HasSubstr("as many xs as ys"));
}

}  // namespace
}  // namespace loft::test
