#include "update/hole_finder.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace loft {

std::size_t HoleFinder::rootOf(std::size_t run) {
  while (parents_[run] != run) run = parents_[run] = parents_[parents_[run]];
  return run;
}

void HoleFinder::addRow(std::span<const double> values) {
  const auto isMissing = [](double value) { return std::isnan(value); };
  const std::size_t start = runs_.size();
  std::size_t above = lastRow_;
  for (auto first = std::ranges::find_if(values, isMissing); first != values.end();) {
    const auto last = std::find_if_not(first, values.end(), isMissing);
    const CellRun run{rows_, static_cast<int>(first - values.begin()),
                      static_cast<int>(last - values.begin())};
    parents_.push_back(runs_.size());
    runs_.push_back(run);
    while (above < start && runs_[above].last <= run.first) ++above;
    for (std::size_t k = above; k < start && runs_[k].first < run.last; ++k) {
      const auto [older, newer] = std::minmax({rootOf(k), rootOf(runs_.size() - 1)});
      parents_[newer] = older;
    }
    first = std::find_if(last, values.end(), isMissing);
  }
  lastRow_ = start;
  columns_ = static_cast<int>(values.size());
  ++rows_;
}

std::vector<Hole> HoleFinder::holes() {
  std::vector<bool> open(runs_.size());
  for (std::size_t k = 0; k < runs_.size(); ++k) {
    const auto [row, first, last] = runs_[k];
    if (row == 0 || row == rows_ - 1 || first == 0 || last == columns_) open[rootOf(k)] = true;
  }
  std::vector<Hole> found;
  std::map<std::size_t, std::size_t> holeOfRoot;
  for (std::size_t k = 0; k < runs_.size(); ++k) {
    if (open[rootOf(k)]) continue;
    const auto [entry, isNew] = holeOfRoot.try_emplace(rootOf(k), found.size());
    Hole& hole = isNew ? found.emplace_back() : found[entry->second];
    hole.runs.push_back(runs_[k]);
    hole.cells += runs_[k].size();
  }
  return found;
}

}  // namespace loft
