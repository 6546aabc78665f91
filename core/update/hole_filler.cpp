#include "update/hole_filler.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/evaluation.hpp"
#include "base/memory.hpp"
#include "base/text.hpp"
#include "model/patch_spline.hpp"
#include "patches/cross_validation.hpp"
#include "points/cloud.hpp"
#include "surface/lakes.hpp"

namespace loft {
namespace {

/// In cells. Farther ones hardly change the spline within the hole.
constexpr int kRimWidth = 4;
/// So many cells show a rim's anisotropy. A longer rim keeps every second cell of its second ring, and every
/// fourth of those beyond, which takes an eighth of the time.
constexpr std::size_t kRimKeptWhole = 200;
/// One system of so many cells takes about 20 ms. A longer rim gets the automatic surface, in patches.
constexpr std::size_t kRimInOneSolve = 1200;
/// The spline is chosen on so many holes. It carries ridges and valleys across with this local anisotropy.
constexpr std::size_t kHolesTried = 16;
constexpr double kAlongRidges = 0.4;
/// The places of a cell, its value and its error.
constexpr double kBytesPerFilledCell = 4 * sizeof(double);

/// The cells within `margin` rows and columns of a hole.
std::vector<CellRun> grown(const Hole& hole, int margin, const CellSource& source) {
  std::vector<CellRun> all;
  for (const auto& [row, first, last] : hole.runs) {
    for (int other = std::max(0, row - margin); other <= std::min(source.rows - 1, row + margin); ++other)
      all.push_back({other, std::max(0, first - margin), std::min(source.columns, last + margin)});
  }
  std::ranges::sort(all);
  std::vector<CellRun> merged;
  for (const CellRun& run : all) {
    if (merged.empty() || merged.back().row != run.row || merged.back().last < run.first)
      merged.push_back(run);
    merged.back().last = std::max(merged.back().last, run.last);
  }
  return merged;
}

/// At most `count` of a rim's cells, as one patch.
Neighbourhood patchOf(const Samples& rim, std::size_t count) {
  Neighbourhood near;
  for (std::size_t i = 0; i < rim.size(); ++i) near.bounds.add(rim.position(i));
  near.footprint = near.bounds.grown(1, 1);
  for (const std::size_t i : evenSample(rim.size(), count)) {
    near.ids.push_back(static_cast<std::uint32_t>(i));
    near.points.x.push_back(rim.x[i]);
    near.points.y.push_back(rim.y[i]);
    near.points.z.push_back(rim.z[i]);
  }
  near.inner = near.ids.size();
  return near;
}

Element splineThrough(const Samples& rim, SplineModel spline, const Monitor& monitor) {
  const Neighbourhood all = patchOf(rim, rim.size());
  spline.lengths.gap = all.footprint.longerSide();
  return fitPatch(spline, all, monitor, localAnisotropyIn(patchOf(rim, kRimKeptWhole), spline, monitor));
}

}  // namespace

Samples HoleFiller::rimAround(const Hole& hole, int margin) const {
  Samples rim = ringAround(hole, margin, margin + 1);
  const std::array beyond{ringAround(hole, margin + 1, margin + 2),
                          ringAround(hole, margin + 2, margin + kRimWidth)};
  const double aspect = source_.aspect(hole.runs.front().row);
  const bool thinned = rim.size() + beyond[0].size() + beyond[1].size() > kRimKeptWhole;
  for (const bool outermost : {false, true}) {
    const Samples& ring = beyond.at(outermost ? 1 : 0);
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const long column = std::lround(ring.x[i] / aspect);
      const long row = std::lround(ring.y[i]);
      if (!thinned || ((column + row) % 2 == 0 && (!outermost || row % 2 == 0)))
        append(rim, ring.position(i), ring.z[i]);
    }
  }
  return rim;
}

Samples HoleFiller::ringAround(const Hole& hole, int inner, int outer) const {
  const std::vector<CellRun> within = grown(hole, inner, source_);
  const double aspect = source_.aspect(hole.runs.front().row);
  Samples ring;
  auto skipped = within.begin();
  for (const CellRun& run : grown(hole, outer, source_)) {
    const std::vector<double> values = source_.read(run);
    for (int column = run.first; column < run.last; ++column) {
      while (skipped != within.end() && std::pair{skipped->row, skipped->last} <= std::pair{run.row, column})
        ++skipped;
      const bool inside = skipped != within.end() && skipped->row == run.row && skipped->first <= column;
      if (!inside && std::isfinite(values[column - run.first]))
        append(ring, {aspect * column, real(run.row)}, values[column - run.first]);
    }
  }
  return ring;
}

HoleFiller::HoleFiller(CellSource source, std::span<const Hole> holes, const Monitor& monitor)
    : source_(std::move(source)) {
  std::vector<std::pair<Samples, Samples>> trials;
  for (const std::size_t k : evenSample(holes.size(), kHolesTried)) {
    if (holes[k].runs.size() > kRimInOneSolve) continue;
    Samples beyond = rimAround(holes[k], kRimWidth);
    Samples rim = rimAround(holes[k], 0);
    if (beyond.size() >= rim.size() && beyond.size() <= kRimInOneSolve)
      trials.emplace_back(std::move(beyond), std::move(rim));
  }
  double least = kInfinity;
  for (const KernelChoice::Kernel kernel : {KernelChoice::ThinPlate, KernelChoice::Linear,
                                            KernelChoice::Rough, KernelChoice::Smooth, KernelChoice::Cubic}) {
    const SplineModel spline{.kernel = kernel, .localAnisotropy = kAlongRidges};
    std::vector<NewCells> predicted(trials.size());
    parallelFor(trials.size(), monitor, [&](std::size_t k) {
      const Element element = splineThrough(trials[k].first, spline, monitor.quiet());
      const Places rim{trials[k].second.x, trials[k].second.y};
      predicted[k] = {element.evaluate(rim, 1, monitor.quiet()), element.variances(rim, monitor.quiet())};
    });
    std::vector<double> errors;
    std::vector<double> expected;
    for (std::size_t k = 0; k < trials.size(); ++k) {
      std::ranges::transform(trials[k].second.z, predicted[k].values, std::back_inserter(errors),
                             [](double z, double found) { return std::abs(z - found); });
      std::ranges::transform(predicted[k].errors, std::back_inserter(expected),
                             [](double variance) { return std::sqrt(variance); });
    }
    if (const double loss = std::reduce(errors.begin(), errors.end()); loss < least || !spline_) {
      least = loss;
      spline_ = std::make_shared<const SplineModel>(spline);
      errorFactor_ = coverageFactor(errors, expected);
    }
  }
}

NewCells HoleFiller::fill(const Hole& hole, bool withErrors, const Monitor& monitor) const {
  if (hole.cells >= kFewestCellsOfLake) {
    std::vector<double> shore = ringAround(hole, 0, 1).z;
    if (const double level = waterLevel(shore, ringAround(hole, 2, kRimWidth).z); !std::isnan(level)) {
      for (double& height : shore) height -= level;
      return {std::vector(hole.cells, level),
              std::vector(withErrors ? hole.cells : 0, rootMeanSquare(shore))};
    }
  }
  Samples rim = rimAround(hole, 0);
  if (rim.size() > kRimInOneSolve)
    requireMemory(kBytesPerFilledCell * real(hole.cells), text("a hole of ", hole.cells, " cells"),
                  "Leave it open, with MAX_HOLE_AREA.");
  const double aspect = source_.aspect(hole.runs.front().row);
  Places cells;
  for (const auto& [row, first, last] : hole.runs) {
    for (int column = first; column < last; ++column) cells.add({aspect * column, real(row)});
  }
  NewCells filled;
  if (rim.size() > kRimInOneSolve) {
    const FitPtr fit = fitSurface(makeCloud(std::move(rim), Duplicates::Mean, monitor),
                                  {.smoothing = {}, .fixed = {.kernel = spline_->kernel}}, monitor);
    filled.values = evaluateInParallel(*fit, cells, Want::Value, monitor);
    if (withErrors) filled.errors = evaluateInParallel(*fit, cells, Want::Error, monitor);
    return filled;
  }
  const Element element = splineThrough(rim, *spline_, monitor);
  filled.values = element.evaluate(cells, 1, monitor);
  if (withErrors) filled.errors = element.variances(cells, monitor);
  for (double& error : filled.errors) error = errorFactor_ * std::sqrt(error);
  return filled;
}

}  // namespace loft
