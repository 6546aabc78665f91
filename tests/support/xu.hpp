#pragma once

#include <array>
#include <numeric>

#include "support/samples.hpp"

/// The set-ups of Xu's Tables 1 to 8. The paper gives neither its points nor where it measures the error,
/// so the points are drawn anew for each seed, and the error is taken on a 100 x 100 grid.
namespace loft::test {

struct XuTable {
  enum Spread { SparseEdge, SparseCorner, Even, Lattice };
  int number;
  std::size_t points;
  Spread spread;

  [[nodiscard]] bool polynomial() const { return number >= 7; }
  [[nodiscard]] Box area() const { return polynomial() ? kUnitSquare : Box{0, 0, 4, 4}; }
  [[nodiscard]] Box domain() const { return area().grown(1, 1); }
  [[nodiscard]] double truth(Point p) const {
    return polynomial() ? p.x * p.x * p.x + 5 * square(p.y - 0.6) + 1 : std::cos(p.x) * std::sin(p.y);
  }

  [[nodiscard]] CloudPtr cloud(std::uint64_t seed) const {
    Random random(seed);
    Samples samples;
    while (samples.size() < points) {
      const std::size_t i = samples.size();
      const Point p =
          spread == Lattice ? Point{real(i % 10) / 9, std::floor(real(i) / 10) / 9} : random.in(area());
      const double density = spread == SparseEdge     ? 1 - 0.8 * p.x / 4
                             : spread == SparseCorner ? 1 - 0.9 * p.x * p.y / 16
                                                      : 1;
      if (random.uniform() < density) append(samples, p, truth(p));
    }
    return makeCloud(samples);
  }

  struct Errors {
    double mean, largest;
  };
  /// The medians over some seeds.
  [[nodiscard]] Errors errors(const std::function<FitPtr(const CloudPtr&)>& fit,
                              std::uint64_t seeds = 9) const {
    const Places grid = gridOver(area(), 100);
    const std::vector<double> expected = valuesAt([this](Point p) { return truth(p); }, grid);
    std::vector<double> means;
    std::vector<double> largest;
    for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
      const std::vector<double> all = differences(valuesAt(*fit(cloud(seed)), grid), expected);
      means.push_back(std::accumulate(all.begin(), all.end(), 0.0) / real(all.size()));
      largest.push_back(*std::max_element(all.begin(), all.end()));
    }
    return {quantile(means, 0.5), quantile(largest, 0.5)};
  }

  [[nodiscard]] Errors ofType(int type) const {
    return errors([&](const CloudPtr& c) {
      return fitBicubicSpline(c, {{}, static_cast<BoundaryType>(type), domain()});
    });
  }
  [[nodiscard]] Errors ofPartition(bool regular) const {
    return errors(
        [&](const CloudPtr& c) { return fitPuSpline(c, {.regular = regular, .domain = domain()}); });
  }
  [[nodiscard]] Errors ofThinPlate() const {
    return errors([](const CloudPtr& c) { return fitThinPlateSpline(c, {{}, ThinPlateOptions::Global}); });
  }
};

inline constexpr std::array<XuTable, 8> kXuTables{{{1, 241, XuTable::SparseEdge},
                                                   {2, 481, XuTable::SparseEdge},
                                                   {3, 881, XuTable::SparseEdge},
                                                   {4, 526, XuTable::SparseCorner},
                                                   {5, 731, XuTable::SparseCorner},
                                                   {6, 621, XuTable::Even},
                                                   {7, 100, XuTable::Lattice},
                                                   {8, 181, XuTable::Even}}};

}  // namespace loft::test
