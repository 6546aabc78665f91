#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <vector>

#include "base/parallel.hpp"

namespace loft {

/// A setting for each of several knobs.
using Setting = std::vector<std::size_t>;

/// Turns one knob at a time to its cheapest position until none moves. Of equal costs the first seen wins,
/// and NaN never does. With a monitor, the positions of a knob are costed in parallel.
inline Setting cheapestSetting(const Setting& positions, Setting best,
                               const std::function<double(const Setting&)>& cost,
                               const Monitor* parallel = nullptr) {
  if (std::all_of(positions.begin(), positions.end(), [](std::size_t count) { return count == 1; }))
    return best;
  std::map<Setting, double> known;
  const auto costOf = [&](const Setting& setting) {
    const auto found = known.find(setting);
    return found != known.end() ? found->second : known[setting] = cost(setting);
  };
  constexpr int kMostRounds = 3;
  Setting before;
  for (int round = 0; round < kMostRounds && best != before; ++round) {
    before = best;
    for (std::size_t knob = 0; knob < positions.size(); ++knob) {
      Setting trial = best;
      std::vector<std::pair<Setting, double>> fresh;
      for (trial[knob] = 0; trial[knob] < positions[knob] && parallel != nullptr; ++trial[knob]) {
        if (!known.contains(trial)) fresh.emplace_back(trial, 0);
      }
      if (!fresh.empty())
        parallelFor(fresh.size(), *parallel, [&](std::size_t i) { fresh[i].second = cost(fresh[i].first); });
      known.insert(fresh.begin(), fresh.end());
      for (trial[knob] = 0; trial[knob] < positions[knob]; ++trial[knob]) {
        const double price = costOf(trial);
        if (!std::isnan(price) && !(price >= costOf(best))) best = trial;
      }
    }
  }
  return best;
}

}  // namespace loft
