#include "grids/cell_values.hpp"

#include "grids/tensor_surface.hpp"

namespace loft {
namespace {

class CellValues final : public TensorSurface {
 public:
  explicit CellValues(Cells cells) : cells_(std::move(cells)) {}

  [[nodiscard]] double spacing() const override {
    return cells_.bounds().width() / static_cast<double>(cells_.columns());
  }

 private:
  void addTaps(bool alongX, double at, double /*pixel*/, int order, std::vector<Tap>& taps) const override {
    // A place on an edge falls to the same side however it is rounded.
    constexpr double kBias = 1e-6;
    const std::vector<double>& edges = alongX ? cells_.xEdges : cells_.yEdges;
    at += kBias * (edges[1] - edges[0]);
    if (!(at >= edges.front() && at < edges.back())) return;
    const std::size_t cell = intervalOf(edges, at);
    taps.push_back({cell, cell, 1, {order == 0 ? 1.0 : 0.0}});
  }

  [[nodiscard]] WindowPtr solve(Range columns, Range rows) const override {
    Eigen::MatrixXd values(indexOf(columns.size()), indexOf(rows.size()));
    cells_.read(columns, rows, values.data());
    return std::make_shared<Window>(Window{values.transpose(), columns.first, rows.first});
  }

  Cells cells_;
};

}  // namespace

SurfacePtr cellValues(Cells cells) { return std::make_shared<CellValues>(std::move(cells)); }

}  // namespace loft
