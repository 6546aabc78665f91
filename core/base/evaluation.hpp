#pragma once

#include <algorithm>
#include <vector>

#include "base/parallel.hpp"
#include "loft/surface.hpp"

namespace loft {

/// The places [first, last) of a list.
inline Places someOf(const Places& list, std::size_t first, std::size_t last) {
  return {{&list.xs[first], list.xs.data() + last}, {&list.ys[first], list.ys.data() + last}};
}

/// A surface's values or errors at a list of places, on all threads. Neighbours in the list should be close
/// together, since they then share their patches.
inline std::vector<double> evaluateInParallel(const Surface& surface, const Places& places, Want want,
                                              const Monitor& monitor) {
  // Patches on the border of two batches are solved twice, so batches are few, but enough to share out.
  constexpr std::size_t kSmallestBatch = 256;
  constexpr std::size_t kLargestBatch = 4096;
  constexpr std::size_t kUsualBatches = 16;
  std::vector<double> result(places.size());
  const Monitor quiet = monitor.quiet();
  parallelRanges(result.size(), std::clamp(result.size() / kUsualBatches, kSmallestBatch, kLargestBatch),
                 monitor, [&](std::size_t first, std::size_t last) {
                   std::ranges::copy(surface.evaluate(someOf(places, first, last), want, quiet),
                                     &result[first]);
                 });
  return result;
}

}  // namespace loft
