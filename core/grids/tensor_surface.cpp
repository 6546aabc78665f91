#include "grids/tensor_surface.hpp"

#include <map>

#include "base/numbers.hpp"
#include "base/text.hpp"
#include "grids/holes.hpp"
#include "kernels/planes.hpp"

namespace loft {
namespace {
/// The most cells along a window's side, before its margin.
constexpr std::size_t kWindow = 320;
}  // namespace

std::size_t TensorSurface::intervalOf(const std::vector<double>& edges, double at) {
  if (edges.size() < 3) return 0;
  // Most grids are even, at least in their middle.
  const std::size_t middle = (edges.size() - 1) / 2;
  const double guess = real(middle) + (at - edges[middle]) / (edges[middle + 1] - edges[middle]);
  if (guess >= 0 && guess < real(edges.size() - 1)) {
    if (const auto i = static_cast<std::size_t>(guess); edges[i] <= at && at < edges[i + 1]) return i;
  }
  return std::upper_bound(edges.begin() + 1, edges.end() - 1, at) - edges.begin() - 1;
}

std::optional<double> TensorSurface::lineBetween(const std::vector<double>& lines, double low, double high) {
  const double sliver = 1e-9 * (high - low) + 1e-15 * std::abs(low);
  const auto first = std::upper_bound(lines.begin(), lines.end(), low + sliver);
  const auto last = std::lower_bound(first, lines.end(), high - sliver);
  return first == last ? std::nullopt : std::optional(*(first + (last - first) / 2));
}

bool TensorSurface::load(const Cells& cells, Range columns, Range rows, Range wideColumns, Range wideRows,
                         Eigen::MatrixXd& values, Window& window) {
  values.resize(indexOf(wideColumns.size()), indexOf(wideRows.size()));
  cells.read(wideColumns, wideRows, values.data());
  const auto asked =
      values.block(indexOf(columns.first - wideColumns.first), indexOf(rows.first - wideRows.first),
                   indexOf(columns.size()), indexOf(rows.size()));
  if (asked.hasNaN()) {
    window.valid = (!asked.array().isNaN()).cast<double>();
    if (window.valid.sum() == 0) return false;
  }
  fillHoles(values);
  return true;
}

TensorSurface::Taps TensorSurface::tapsOf(bool alongX, const std::vector<double>& axis, double pixel,
                                          std::size_t planes) const {
  Taps result;
  for (int order = 0; order < (planes > 1 ? 3 : 1); ++order) {
    std::vector<Tap>& taps = result[order];
    for (std::size_t place = 0; place < axis.size(); ++place) {
      const std::size_t before = taps.size();
      addTaps(alongX, axis[place], pixel, order, taps);
      for (std::size_t i = before; i < taps.size(); ++i) taps[i].place = place;
    }
  }
  return result;
}

void TensorSurface::addGrid(const Places& places, std::size_t planes, Eigen::Ref<Eigen::MatrixXd> sums,
                            Eigen::MatrixXd& cover, const Monitor& monitor) const {
  const double pixel = planes > 1 ? 0 : places.pixel;
  Taps xTaps = tapsOf(true, places.xs, pixel, planes);
  Taps yTaps = tapsOf(false, places.ys, pixel, planes);
  // Sorts the taps by cell, and cuts them into runs that fit a window.
  const auto runsOf = [](Taps& taps) {
    for (auto& list : taps)
      std::stable_sort(list.begin(), list.end(), [](const Tap& a, const Tap& b) { return a.cell < b.cell; });
    std::vector<Range> runs;
    for (std::size_t i = 0; i < taps[0].size(); ++i) {
      if (runs.empty() || taps[0][i].cell >= taps[0][runs.back().first].cell + kWindow)
        runs.push_back({i, i});
      ++runs.back().last;
    }
    return runs;
  };
  const std::vector<Range> xRuns = runsOf(xTaps);
  const auto runOf = [](const std::vector<Tap>& taps, Range run) {
    return std::span(taps).subspan(run.first, run.size());
  };

  for (const Range yRun : runsOf(yTaps)) {
    for (const Range xRun : xRuns) {
      monitor.check();
      const auto xs = runOf(xTaps[0], xRun);
      const auto ys = runOf(yTaps[0], yRun);
      const Range columns{xs.front().cell, xs.back().cell + 1};
      const Range rows{ys.front().cell, ys.back().cell + 1};
      const WindowPtr window = solve(columns, rows);
      if (!window) continue;

      const std::size_t lowest =
          ys.front().first - std::min(ys.front().first - window->firstY, ys.front().count);
      const auto needed =
          window->coefficients.bottomRows(window->coefficients.rows() - indexOf(lowest - window->firstY));
      const Eigen::Index height =
          std::min(needed.rows(), indexOf(ys.back().first + 2 * ys.back().count - lowest));
      for (std::size_t plane = 0; plane < planes; ++plane) {
        Eigen::MatrixXd half = Eigen::MatrixXd::Zero(height, cover.rows());
        for (const Tap& tap : runOf(xTaps[kPlaneOrders[plane].x], xRun)) {
          for (std::size_t k = 0; k < tap.count; ++k) {
            half.col(indexOf(tap.place)) +=
                tap.weights[k] * needed.col(indexOf(tap.first + k - window->firstX)).head(height);
          }
        }
        half.transposeInPlace();
        for (const Tap& tap : runOf(yTaps[kPlaneOrders[plane].y], yRun)) {
          auto row = sums.col(indexOf(plane * places.ys.size() + tap.place));
          for (std::size_t k = 0; k < tap.count; ++k)
            row += tap.weights[k] * half.col(indexOf(tap.first + k - lowest));
        }
      }

      const bool whole = window->valid.size() == 0;
      Eigen::MatrixXd half = Eigen::MatrixXd::Zero(cover.rows(), whole ? 1 : indexOf(rows.size()));
      for (Eigen::Index j = 0; j < half.cols(); ++j) {
        for (const Tap& tap : xs) {
          half(indexOf(tap.place), j) +=
              tap.share * (whole ? 1 : window->valid(indexOf(tap.cell - columns.first), j));
        }
      }
      for (const Tap& tap : ys)
        cover.col(indexOf(tap.place)) += tap.share * half.col(whole ? 0 : indexOf(tap.cell - rows.first));
    }
  }
}

std::vector<double> TensorSurface::evaluate(const Places& places, Want want, const Monitor& monitor) const {
  require(want != Want::Error, "A spline on a grid has no error estimate.");
  const std::size_t planes = planeCount(want);
  std::vector<double> result(planes * places.size(), places.grid ? 0 : kNaN);
  if (!places.grid) {
    evaluateList(places, planes, result, monitor);
    return result;
  }
  Eigen::MatrixXd cover = Eigen::MatrixXd::Zero(indexOf(places.xs.size()), indexOf(places.ys.size()));
  Eigen::Map<Eigen::MatrixXd> out(result.data(), cover.rows(), indexOf(planes) * cover.cols());
  addGrid(places, planes, out, cover, monitor);
  const bool adds = sums();
  cover = cover.unaryExpr([adds](double share) { return share > 0 ? adds ? 1 : share : kNaN; });
  for (Eigen::Index first = 0; first < out.cols(); first += cover.cols())
    out.middleCols(first, cover.cols()).array() /= cover.array();
  return result;
}

void TensorSurface::evaluateList(const Places& places, std::size_t planes, std::vector<double>& out,
                                 const Monitor& monitor) const {
  struct Group {
    Range columns{~std::size_t{0}, 0}, rows{~std::size_t{0}, 0};
    /// The index of each place's first tap.
    std::vector<std::size_t> firstTaps{};
  };
  constexpr std::size_t kGroupSide = 128;
  const std::size_t orders = planes > 1 ? 3 : 1;
  std::map<std::pair<std::size_t, std::size_t>, Group> groups;
  // For each place within the grid, a tap for each order of derivative along x, and then along y.
  std::vector<Tap> taps;
  taps.reserve(2 * orders * places.size());
  for (std::size_t i = 0; i < places.size(); ++i) {
    const std::size_t first = taps.size();
    for (const bool alongX : {true, false}) {
      for (std::size_t order = 0; order < orders; ++order)
        addTaps(alongX, (alongX ? places.xs : places.ys)[i], 0, static_cast<int>(order), taps);
    }
    if (taps.size() < first + 2 * orders) {
      taps.resize(first);
      continue;
    }
    taps[first].place = i;
    const std::size_t column = taps[first].cell;
    const std::size_t row = taps[first + orders].cell;
    Group& group = groups[{row / kGroupSide, column / kGroupSide}];
    group.columns = {std::min(group.columns.first, column), std::max(group.columns.last, column + 1)};
    group.rows = {std::min(group.rows.first, row), std::max(group.rows.last, row + 1)};
    group.firstTaps.push_back(first);
  }
  for (const auto& [key, group] : groups) {
    monitor.check();
    const WindowPtr window = solve(group.columns, group.rows);
    if (!window) continue;
    for (const std::size_t first : group.firstTaps) {
      const Tap* xTaps = &taps[first];
      const Tap* yTaps = xTaps + orders;
      if (window->valid.size() > 0 && window->valid(indexOf(xTaps->cell - group.columns.first),
                                                    indexOf(yTaps->cell - group.rows.first)) == 0) {
        continue;
      }
      for (std::size_t plane = 0; plane < planes; ++plane) {
        const Tap& x = xTaps[kPlaneOrders[plane].x];
        const Tap& y = yTaps[kPlaneOrders[plane].y];
        double sum = 0;
        for (std::size_t j = 0; j < x.count; ++j) {
          const double* column =
              &window->coefficients(indexOf(y.first - window->firstY), indexOf(x.first + j - window->firstX));
          for (std::size_t k = 0; k < y.count; ++k) sum += x.weights[j] * y.weights[k] * column[k];
        }
        out[plane * places.size() + xTaps->place] = sum;
      }
    }
  }
}

}  // namespace loft
