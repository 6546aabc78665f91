#include "grids/grid_spline.hpp"

#include <numeric>

#include "base/memory.hpp"
#include "base/numbers.hpp"
#include "base/text.hpp"
#include "grids/cell_values.hpp"
#include "grids/lattice.hpp"
#include "grids/natural_axis.hpp"
#include "grids/tensor_surface.hpp"

namespace loft {
namespace {

using Eigen::MatrixXd;

void validate(const GridSplineOptions& options) {
  require(options.orderX >= 1 && options.orderX <= 4 && options.orderY >= 1 && options.orderY <= 4,
          "The orders (ORDER_X, ORDER_Y) are ", options.orderX, " and ", options.orderY,
          ". They must be 1 to 4.");
  require(options.tension >= 0 && options.tension <= 1e6, "The tension (TENSION) is ", options.tension,
          ". It must be between 0 and 1000000.");
  require(options.tension == 0 || options.orderX == 2 || options.orderY == 2,
          "Tension applies to the cubic only. Set an order to 2, or the tension (TENSION) to 0.");
}

/// Completes lines whose values, and perhaps slopes, are the columns of these.
MatrixXd along(const NaturalAxis& axis, Range window, const MatrixXd& values, const MatrixXd& slopes = {},
               const std::vector<bool>& sloped = {}) {
  const Eigen::Index m = indexOf(axis.order());
  MatrixXd lines(values.rows(), m * values.cols());
  for (Eigen::Index k = 0; k < values.cols(); ++k) {
    lines.col(m * k) = values.col(k);
    if (!sloped.empty() && sloped[k]) lines.col(m * k + 1) = slopes.col(k);
  }
  axis.complete(lines, window, sloped);
  return lines;
}

class NaturalSurface : public TensorSurface {
 public:
  [[nodiscard]] double spacing() const final {
    const std::vector<double>& knots = (x_.knots().size() > 1 ? x_ : y_).knots();
    return knots.size() > 1 ? (knots.back() - knots.front()) / real(knots.size() - 1) : 1;
  }
  [[nodiscard]] std::optional<double> knotBetween(bool alongX, double low, double high) const override {
    return lineBetween((alongX ? x_ : y_).knots(), low, high);
  }

 protected:
  NaturalSurface(std::vector<double> xs, std::vector<double> ys, const GridSplineOptions& options)
      : x_(std::move(xs), options.orderX, options.tension),
        y_(std::move(ys), options.orderY, options.tension) {}

  [[nodiscard]] Tap tapAt(bool alongX, double at, int order) const {
    const NaturalAxis& axis = alongX ? x_ : y_;
    const std::size_t piece = intervalOf(axis.knots(), at);
    return {piece, piece * axis.order(), std::min<std::size_t>(2, axis.knots().size()) * axis.order(),
            axis.weights(piece, at, order)};
  }

  NaturalAxis x_, y_;
};

/// The lines of a lattice on which a derivative is given. It must be given at all nodes of such a line.
std::vector<bool> slopedLines(const MatrixXd& slopes, const std::vector<double>& positions, const char* name,
                              const char* line) {
  std::vector<bool> sloped(positions.size());
  for (Eigen::Index k = 0; k < slopes.cols(); ++k) {
    sloped[k] = !slopes.col(k).array().isNaN().all();
    require(
        !sloped[k] || !slopes.col(k).hasNaN(), name, " is given at only some points of the lattice's ", line,
        text<12>(positions[k]),
        ". Give it along the whole of it or not at all, or use loft:naturalspline, which takes any subset.");
  }
  return sloped;
}

/// A lattice in memory, solved once.
class LatticeSurface final : public NaturalSurface {
 public:
  LatticeSurface(const Samples& samples, const Lattice& lattice, const GridSplineOptions& options,
                 const Monitor& monitor)
      : NaturalSurface(lattice.xs, lattice.ys, options) {
    const auto gridOf = [&](const std::vector<double>& column) -> MatrixXd {
      return Eigen::Map<const MatrixXd>(lattice.arrange(column).data(), indexOf(lattice.xs.size()),
                                        indexOf(lattice.ys.size()));
    };
    const MatrixXd values = gridOf(samples.z);
    require(
        !values.hasNaN(),
        "Every point of the lattice needs a value. Use loft:naturalspline, which takes derivatives alone.");
    const MatrixXd dx = gridOf(samples.dx);
    const MatrixXd dy = gridOf(samples.dy);
    const MatrixXd dxy = gridOf(samples.dxy);
    const std::vector<bool> columns = slopedLines(dx.transpose(), lattice.xs, "dx", "column at x = ");
    const std::vector<bool> rows = slopedLines(dy, lattice.ys, "dy", "row at y = ");
    const auto count = [](const std::vector<bool>& marks) {
      return std::count(marks.begin(), marks.end(), true);
    };
    require((count(columns) == 0 || x_.order() > 1) && (count(rows) == 0 || y_.order() > 1),
            "Derivatives along an axis need an order of 2 or more along it. Raise ORDER_X or ORDER_Y.");
    const bool twisted = !dxy.array().isNaN().all();
    require(!twisted || (dxy.array().isNaN() == (dx + dy).array().isNaN()).all(),
            "dxy must be given at all points that have both dx and dy, and at no others; or not at all. "
            "Use loft:naturalspline, which takes any subset.");

    const Range all{0, lattice.ys.size()};
    MatrixXd slopes;
    if (count(columns) > 0)
      slopes = along(y_, all, dx, dxy, twisted ? rows : std::vector<bool>()).transpose();
    const MatrixXd heights = along(y_, all, values, dy, rows).transpose();
    monitor.check();
    whole_ = std::make_shared<Window>(Window{along(x_, {0, lattice.xs.size()}, heights, slopes, columns)});
  }

 private:
  void addTaps(bool alongX, double at, double /*pixel*/, int order, std::vector<Tap>& taps) const override {
    taps.push_back(tapAt(alongX, at, order));
  }
  [[nodiscard]] WindowPtr solve(Range /*columns*/, Range /*rows*/) const override { return whole_; }

  WindowPtr whole_;
};

std::vector<double> centresOf(const std::vector<double>& edges, const std::vector<double>& given) {
  if (!given.empty()) return given;
  std::vector<double> centres(edges.size() - 1);
  for (std::size_t i = 0; i < centres.size(); ++i) centres[i] = (edges[i] + edges[i + 1]) / 2;
  return centres;
}

/// At any spacing, influence falls at least half as fast as at an even one.
std::size_t reachOf(const NaturalAxis& axis, const std::vector<double>& unevenCentres) {
  return axis.reach() * (unevenCentres.empty() ? 1 : 2);
}

class RasterSurface final : public NaturalSurface {
 public:
  RasterSurface(Cells cells, const GridSplineOptions& options)
      : NaturalSurface(centresOf(cells.xEdges, cells.xCentres), centresOf(cells.yEdges, cells.yCentres),
                       options),
        cells_(std::move(cells)),
        ownValues_(cellValues(cells_)) {}

  /// On the raster's own pixels there is nothing to solve.
  [[nodiscard]] std::vector<double> evaluate(const Places& places, Want want,
                                             const Monitor& monitor) const override {
    return places.grid && want == Want::Value && areKnots(places.xs, x_.knots()) &&
                   areKnots(places.ys, y_.knots())
               ? ownValues_->evaluate(places, want, monitor)
               : NaturalSurface::evaluate(places, want, monitor);
  }

  /// Data can end at the edge of any cell.
  [[nodiscard]] std::optional<double> knotBetween(bool alongX, double low, double high) const override {
    const std::optional<double> edge = lineBetween(alongX ? cells_.xEdges : cells_.yEdges, low, high);
    return edge ? edge : NaturalSurface::knotBetween(alongX, low, high);
  }

 private:
  /// But for the rounding of their coordinates.
  static bool areKnots(const std::vector<double>& axis, const std::vector<double>& knots) {
    constexpr double kRounding = 8 * std::numeric_limits<double>::epsilon();
    const double tolerance = kRounding * std::max(std::abs(knots.front()), std::abs(knots.back()));
    return std::ranges::all_of(axis, [&](double at) {
      const auto next = std::ranges::lower_bound(knots, at - tolerance);
      return next != knots.end() && *next <= at + tolerance;
    });
  }

  void addTaps(bool alongX, double at, double /*pixel*/, int order, std::vector<Tap>& taps) const override {
    const std::vector<double>& edges = alongX ? cells_.xEdges : cells_.yEdges;
    const double rounding = 1e-7 * (edges[1] - edges[0]);
    if (!(at >= edges.front() - rounding && at <= edges.back() + rounding)) return;
    taps.push_back(tapAt(alongX, at, order));
    taps.back().cell = intervalOf(edges, at);
  }

  [[nodiscard]] WindowPtr solve(Range columns, Range rows) const override {
    const Range wideColumns = columns.grown(reachOf(x_, cells_.xCentres), cells_.columns());
    const Range wideRows = rows.grown(reachOf(y_, cells_.yCentres), cells_.rows());
    auto window = std::make_shared<Window>();
    MatrixXd values;
    if (!load(cells_, columns, rows, wideColumns, wideRows, values, *window)) return nullptr;
    const Range kept = rows.grown(1, cells_.rows());
    const std::size_t n = y_.order();
    window->coefficients =
        along(x_, wideColumns,
              along(y_, wideRows, values)
                  .middleCols(indexOf(n * (kept.first - wideRows.first)), indexOf(n * kept.size()))
                  .transpose());
    window->firstX = x_.order() * wideColumns.first;
    window->firstY = n * kept.first;
    return window;
  }

  Cells cells_;
  SurfacePtr ownValues_;
};

}  // namespace

SurfacePtr fitGridSpline(const Samples& samples, const GridSplineOptions& options, const Monitor& monitor) {
  validate(options);
  const Lattice lattice = recogniseLattice(samples, 1, monitor);
  requireMemory(real(sizeof(double)) * real(samples.size()) * (6 + (options.orderX + 3) * options.orderY),
                text("a lattice of ", samples.size(), " points"),
                "Save it as a raster and use loft:resample.");
  return std::make_shared<LatticeSurface>(samples, lattice, options, monitor);
}

SurfacePtr bicubicThrough(std::vector<double> xs, std::vector<double> ys, std::vector<double> values) {
  Lattice lattice{std::move(xs), std::move(ys), std::vector<std::size_t>(values.size())};
  std::iota(lattice.nodes.begin(), lattice.nodes.end(), 0);
  return std::make_shared<LatticeSurface>(Samples{.z = std::move(values)}, lattice, GridSplineOptions{},
                                          Monitor{});
}

SurfacePtr resample(Cells cells, const GridSplineOptions& options) {
  validate(options);
  return std::make_shared<RasterSurface>(std::move(cells), options);
}

}  // namespace loft
