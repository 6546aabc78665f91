#include "grids/mean_preserving.hpp"

#include "analysis/globe.hpp"
#include "base/numbers.hpp"
#include "base/text.hpp"
#include "grids/mean_axis.hpp"
#include "grids/mean_rim.hpp"
#include "grids/tensor_surface.hpp"

namespace loft {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

/// A derivative of the three Bernstein polynomials.
std::array<double, 3> bernstein(double t, int derivative) {
  if (derivative == 0) return {square(1 - t), 2 * t * (1 - t), t * t};
  if (derivative == 1) return {2 * (t - 1), 2 - 4 * t, 2 * t};
  return {2, -4, 2};
}

struct Axis {
  std::vector<double> edges;
  AreaAxis measure;
  std::vector<double> knots{};
  /// A mean's influence falls by 0.268 a cell at even spacing, and at least by half at any.
  std::size_t reach = 28;

  Axis(std::vector<double> mapEdges, bool latitude) : edges(std::move(mapEdges)), measure{latitude} {
    for (const double edge : edges) knots.push_back(measure(edge));
    for (std::size_t k = 0; k < size(); ++k) {
      require(width(k) > 0, "The cells between ", edges[k], " and ", edges[k + 1],
              " have no area. Check the input's CRS.");
      if (k > 0 && std::abs(width(k) / width(k - 1) - 1) > 0.05) reach = 54;
    }
  }

  [[nodiscard]] std::size_t size() const { return edges.size() - 1; }
  [[nodiscard]] double width(std::size_t cell) const { return knots[cell + 1] - knots[cell]; }
  [[nodiscard]] std::span<const double> knotsOf(Range cells) const {
    return std::span(knots).subspan(cells.first, cells.size() + 1);
  }
};

class MeanSurface final : public TensorSurface {
 public:
  MeanSurface(Cells cells, const MeanPreservingOptions& options)
      : cells_(std::move(cells)),
        options_(options),
        x_(cells_.xEdges, false),
        y_(cells_.yEdges, options.degrees) {
    const double area = (x_.knots.back() - x_.knots.front()) * (y_.knots.back() - y_.knots.front());
    if (options.boundary != MeanBoundary::Natural)
      rim_.emplace(cells_, options, options.totals ? real(x_.size() * y_.size()) / area : 1);
  }

  [[nodiscard]] double spacing() const override { return cells_.bounds().width() / real(x_.size()); }
  [[nodiscard]] std::optional<double> knotBetween(bool alongX, double low, double high) const override {
    return lineBetween((alongX ? x_ : y_).edges, low, high);
  }

 private:
  [[nodiscard]] bool sums() const override { return options_.totals; }

  void addTaps(bool alongX, double at, double pixel, int order, std::vector<Tap>& taps) const override {
    const Axis& axis = alongX ? x_ : y_;
    if (pixel > 0 && !options_.atCentres) return addPixelTaps(axis, at - pixel / 2, at + pixel / 2, taps);
    if (!(at >= axis.edges.front() && at <= axis.edges.back())) return;
    const std::size_t cell = intervalOf(axis.edges, at);
    const double t = (axis.measure(at) - axis.knots[cell]) / axis.width(cell);
    double scale = 1;
    if (options_.totals && pixel > 0) {
      scale = axis.measure(at + pixel / 2) - axis.measure(at - pixel / 2);
    } else if (options_.totals && axis.measure.latitude) {
      const Point metres = metresPerDegree(std::clamp(at, -89.999, 89.999));
      scale = axis.measure(std::clamp(at, -89.999, 89.999), 1) /
              (metres.x * metres.y * square(options_.bodyScale));
    }
    Tap tap{cell, 3 * cell, 3};
    for (std::size_t k = 0; k < tap.count; ++k) {
      tap.weights[k] = bernstein(t, order)[k] * std::pow(axis.measure(at, 1) / axis.width(cell), order);
      if (order == 2) tap.weights[k] += bernstein(t, 1)[k] * axis.measure(at, 2) / axis.width(cell);
      tap.weights[k] *= scale;
    }
    taps.push_back(tap);
  }

  /// The integrals over [low, high], by Simpson's rule, which is exact here and never negative.
  static void addPixelTaps(const Axis& axis, double low, double high, std::vector<Tap>& taps) {
    for (std::size_t cell = intervalOf(axis.edges, low); cell < axis.size() && axis.edges[cell] < high;
         ++cell) {
      // A pixel's edge that misses a cell's by rounding is taken to be on it.
      const double rounding = 1e-6 * std::min(high - low, axis.edges[cell + 1] - axis.edges[cell]);
      const auto shareAt = [&](double at) {
        if (at < axis.edges[cell] + rounding) return 0.0;
        if (at > axis.edges[cell + 1] - rounding) return 1.0;
        return (axis.measure(at) - axis.knots[cell]) / axis.width(cell);
      };
      const double from = shareAt(low);
      const double to = shareAt(high);
      if (to <= from) continue;
      Tap tap{cell, 3 * cell, 3, {}, (to - from) * axis.width(cell)};
      for (std::size_t k = 0; k < tap.count; ++k) {
        tap.weights[k] =
            tap.share * (bernstein(from, 0)[k] + 4 * bernstein((from + to) / 2, 0)[k] + bernstein(to, 0)[k]) /
            6;
      }
      taps.push_back(tap);
    }
  }

  /// Reads means, whatever the cells hold.
  void readMeans(Range columns, Range rows, double* out) const {
    cells_.read(columns, rows, out);
    if (!options_.totals && !options_.nonNegative) return;
    for (std::size_t row = rows.first; row < rows.last; ++row) {
      for (std::size_t column = columns.first; column < columns.last; ++column, ++out) {
        if (options_.nonNegative && *out < 0) {
          throw Error(text("The cell at ", Point{x_.edges[column], y_.edges[row]}, " is negative (", *out,
                           "), so no surface without negative values can keep it. Turn off NON_NEGATIVE, or "
                           "make it no-data."));
        }
        if (options_.totals) *out /= x_.width(column) * y_.width(row);
      }
    }
  }

  /// Along x for each row of cells, then along y for each coefficient. `means` is (x, y), the result (y, x).
  [[nodiscard]] MatrixXd bqsimv(const MatrixXd& means, Range columns, Range rows, Range keptColumns,
                                Range keptRows) const {
    LineEnd south, north, west, east;
    const auto given = [](const std::vector<double>& side, Range range,
                          const VectorXd& otherwise) -> VectorXd {
      const Eigen::Map<const VectorXd> data(&side[range.first], indexOf(range.size()));
      return data.array().isNaN().select(otherwise, data);
    };
    // Where a window ends inside the grid, the end is natural.
    if (rim_ && columns.first == 0) west = {true, given(rim_->west, rows, means.topRows<1>().transpose())};
    if (rim_ && columns.last == x_.size())
      east = {true, given(rim_->east, rows, means.bottomRows<1>().transpose())};
    const auto edgeSpline = [&](std::size_t top, const VectorXd& cells) -> LineEnd {
      const auto corner = [&](std::size_t right, bool reached, double cell) {
        const double value = rim_->corners[top][right];
        return reached ? LineEnd{rim_->cornerValues, VectorXd::Constant(1, std::isnan(value) ? cell : value)}
                       : LineEnd{};
      };
      return {true, meanSplines(x_.knotsOf(columns),
                                given(top == 1 ? rim_->north : rim_->south, columns, cells).transpose(),
                                corner(0, columns.first == 0, cells(0)),
                                corner(1, columns.last == x_.size(), cells(cells.size() - 1)),
                                keptColumns.within(columns))
                        .transpose()};
    };
    if (rim_ && rows.first == 0) south = edgeSpline(0, means.leftCols<1>());
    if (rim_ && rows.last == y_.size()) north = edgeSpline(1, means.rightCols<1>());
    const MatrixXd alongX =
        meanSplines(x_.knotsOf(columns), means.transpose(), west, east, keptColumns.within(columns));
    return meanSplines(y_.knotsOf(rows), alongX.transpose(), south, north, keptRows.within(rows)).transpose();
  }

  [[nodiscard]] WindowPtr solve(Range columns, Range rows) const override {
    const Range wideColumns = columns.grown(x_.reach, x_.size());
    const Range wideRows = rows.grown(y_.reach, y_.size());
    // The limiter looks one cell around.
    const Range nearColumns = columns.grown(1, x_.size());
    const Range nearRows = rows.grown(1, y_.size());
    const Cells source{{}, {}, [this](Range c, Range r, double* out) { readMeans(c, r, out); }};
    Window near;
    MatrixXd means;
    if (!load(source, nearColumns, nearRows, wideColumns, wideRows, means, near)) return nullptr;
    if (options_.nonNegative) means = means.cwiseMax(0);

    const Eigen::Index left = indexOf(nearColumns.first - wideColumns.first);
    const Eigen::Index bottom = indexOf(nearRows.first - wideRows.first);
    const Eigen::Index width = indexOf(nearColumns.size());
    const Eigen::Index height = indexOf(nearRows.size());
    MatrixXd shared = bqsimv(means, wideColumns, wideRows, nearColumns, nearRows);
    const bool holes = near.valid.size() > 0;
    if (!holes) near.valid.setOnes(width, height);
    if (options_.nonNegative)
      makeNonNegative(shared, means.block(left, bottom, width, height).transpose(), near.valid.transpose());

    // Each cell gets its own nine coefficients, so that those without data can be zero.
    auto window = std::make_shared<Window>(
        Window{MatrixXd(3 * height, 3 * width), 3 * nearColumns.first, 3 * nearRows.first});
    for (Eigen::Index j = 0; j < 3 * width; ++j) {
      const double* from = &shared(0, j - j / 3);
      double* to = &window->coefficients(0, j);
      for (Eigen::Index i = 0; i < height; ++i, from += 2, to += 3) {
        const double valid = holes ? near.valid(j / 3, i) : 1;
        for (int k = 0; k < 3; ++k) to[k] = valid * from[k];
      }
    }
    if (holes) {
      window->valid =
          near.valid.block(indexOf(columns.first - nearColumns.first), indexOf(rows.first - nearRows.first),
                           indexOf(columns.size()), indexOf(rows.size()));
    }
    return window;
  }

  Cells cells_;
  MeanPreservingOptions options_;
  Axis x_, y_;
  std::optional<MeanRim> rim_;
};

}  // namespace

SurfacePtr fitMeanPreserving(Cells cells, const MeanPreservingOptions& options) {
  return std::make_shared<MeanSurface>(std::move(cells), options);
}

}  // namespace loft
