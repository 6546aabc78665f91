#pragma once

#include <cstddef>
#include <functional>

#include "loft/monitor.hpp"

namespace loft {

int threadCount(const Monitor& monitor);

/// Calls `body` for 0, 1, ... count - 1, starting them in that order. Checks for Cancel before each call,
/// reports progress, and rethrows the first exception. Inside another such loop it uses that one's thread.
void parallelFor(std::size_t count, const Monitor& monitor, const std::function<void(std::size_t)>& body);

/// The same for the ranges [first, last) of at most `step` that make up [0, count).
void parallelRanges(std::size_t count, std::size_t step, const Monitor& monitor,
                    const std::function<void(std::size_t, std::size_t)>& body);

/// Calls `work`, whose loops take all threads even inside another loop. It is for work that the other threads
/// of that loop wait for.
void withAllThreads(const std::function<void()>& work);

}  // namespace loft
