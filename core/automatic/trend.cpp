#include "automatic/trend.hpp"

#include <Eigen/Eigenvalues>

#include "base/numbers.hpp"

namespace loft {
namespace {

/// A plane that leaves more than this share of the variance, 3% of the spread, is not to be extrapolated.
constexpr double kPlanarShare = 1e-3;
/// Of the variance of the positions along their longest axis. Across a narrower spread there is no slope.
constexpr double kNarrowestSpread = 1e-12;
constexpr std::size_t kPointsTested = 1000;

class PlaneSurface final : public Surface {
 public:
  /// By least squares through the samples outside a box; through all, if there are none.
  PlaneSurface(const Samples& samples, const Box& withheld, bool tilted) {
    std::vector<Eigen::Vector3d> rows;
    for (const Box& box : {withheld, Box{}}) {
      for (std::size_t i = 0; i < samples.size(); ++i) {
        if (!box.contains(samples.position(i))) rows.emplace_back(samples.x[i], samples.y[i], samples.z[i]);
      }
      if (!rows.empty()) break;
    }
    mean_ = rows.front();
    for (const Eigen::Vector3d& row : rows) mean_ += (row - rows.front()) / real(rows.size());
    if (!tilted) return;
    Eigen::Matrix3d moments = Eigen::Matrix3d::Zero();
    for (const Eigen::Vector3d& row : rows) moments += (row - mean_) * (row - mean_).transpose();
    Eigen::SelfAdjointEigenSolver<Eigen::Matrix2d> axes;
    axes.computeDirect(moments.topLeftCorner<2, 2>());
    for (const int k : {0, 1}) {
      if (!(axes.eigenvalues()(k) > kNarrowestSpread * axes.eigenvalues()(1))) continue;
      const Eigen::Vector2d axis = axes.eigenvectors().col(k);
      slope_ += axis * axis.dot(moments.col(2).head<2>()) / axes.eigenvalues()(k);
    }
  }

  [[nodiscard]] double at(Point p) const {
    return mean_.z() + slope_.x() * (p.x - mean_.x()) + slope_.y() * (p.y - mean_.y());
  }

  [[nodiscard]] std::vector<double> evaluate(const Places& places, Want want,
                                             const Monitor& /*monitor*/) const override {
    const std::size_t count = places.size();
    std::vector<double> result(planeCount(want) * count);
    for (std::size_t i = 0; i < count; ++i) {
      result[i] = at(places[i]);
      if (want != Want::Derivatives) continue;
      result[kDx * count + i] = slope_.x();
      result[kDy * count + i] = slope_.y();
    }
    return result;
  }
  [[nodiscard]] double spacing() const override { return kInfinity; }

 private:
  Eigen::Vector3d mean_;
  Eigen::Vector2d slope_ = Eigen::Vector2d::Zero();
};

}  // namespace

Trend::Trend(const Cloud& cloud, Blocks blocks) : blocks_(std::move(blocks)) {
  const auto squaredMiss = [&](const PlaneSurface& plane) {
    double sum = 0;
    for (const std::size_t i : evenSample(cloud.size(), kPointsTested))
      sum += square(cloud.samples().z[i] - plane.at(cloud.samples().position(i)));
    return sum;
  };
  const Samples& means = blocks_.means()->samples();
  tilted_ = squaredMiss({means, {}, true}) < kPlanarShare * squaredMiss({means, {}, false});
  whole_ = std::make_shared<PlaneSurface>(means, Box{}, tilted_);
}

SurfacePtr Trend::without(const Box& withheld, const Monitor& /*monitor*/) const {
  return std::make_shared<PlaneSurface>(blocks_.means()->samples(), blocks_.covering(withheld), tilted_);
}

}  // namespace loft
