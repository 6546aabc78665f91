#pragma once

#include <Eigen/Core>
#include <array>

#include "grids/cells.hpp"

namespace loft {

/// A tensor-product spline on a grid, solved only in the window that is asked for. A cell's influence dies
/// out geometrically, so with a wide enough margin a window equals the whole to rounding.
class TensorSurface : public Surface {
 public:
  [[nodiscard]] std::vector<double> evaluate(const Places& places, Want want,
                                             const Monitor& monitor) const override;

 protected:
  /// What one cell of an axis gives to one place.
  struct Tap {
    std::size_t cell = 0;
    /// The weights apply to `count` coefficients from `first` on, as counted along the whole axis.
    std::size_t first = 0, count = 0;
    std::array<double, 8> weights{};
    /// The result is divided by the sum of the shares of the cells that have data.
    double share = 1;
    std::size_t place = 0;
  };

  struct Window {
    /// (i, j) is the coefficient number `firstY + i` along y and `firstX + j` along x.
    Eigen::MatrixXd coefficients{};
    std::size_t firstX = 0, firstY = 0;
    /// 1 or 0 for each column and row that was asked for; empty if all cells have data.
    Eigen::MatrixXd valid{};
  };
  using WindowPtr = std::shared_ptr<const Window>;

  /// Appends the taps for a derivative at a position, or for a pixel around it; none outside the grid.
  virtual void addTaps(bool alongX, double at, double pixel, int order, std::vector<Tap>& taps) const = 0;
  /// Null if none of these cells has data.
  [[nodiscard]] virtual WindowPtr solve(Range columns, Range rows) const = 0;
  /// Whether results are sums over the cells, not means.
  [[nodiscard]] virtual bool sums() const { return false; }

  /// Reads `wideColumns` x `wideRows` and fills their holes. False if the cells asked for have no data.
  static bool load(const Cells& cells, Range columns, Range rows, Range wideColumns, Range wideRows,
                   Eigen::MatrixXd& values, Window& window);

  /// The interval of ascending `edges` that holds `at`; the first or last if none does.
  static std::size_t intervalOf(const std::vector<double>& edges, double at);
  static std::optional<double> lineBetween(const std::vector<double>& lines, double low, double high);

 private:
  using Taps = std::array<std::vector<Tap>, 3>;
  [[nodiscard]] Taps tapsOf(bool alongX, const std::vector<double>& axis, double pixel,
                            std::size_t planes) const;
  void addGrid(const Places& places, std::size_t planes, Eigen::Ref<Eigen::MatrixXd> sums,
               Eigen::MatrixXd& cover, const Monitor& monitor) const;
  void evaluateList(const Places& places, std::size_t planes, std::vector<double>& out,
                    const Monitor& monitor) const;
};

}  // namespace loft
