#pragma once

#include <QScopeGuard>
#include <QThreadPool>
#include <chrono>
#include <future>
#include <limits>

#include "loft/monitor.hpp"

namespace loft {

/// Makes a call that cannot be interrupted, such as one of GEOS, on another thread. On Cancel it throws at
/// once, and the call goes on to its end alone, so it must own all that it uses. QGIS waits for it before it
/// exits.
template <class Call>
auto abandonedOnCancel(const Monitor& monitor, Call call) {
  constexpr std::chrono::milliseconds kBetweenChecks{50};
  const auto task = std::make_shared<std::packaged_task<decltype(call())()>>(std::move(call));
  auto result = task->get_future();
  // This thread may be one of the pool's, and only waits from now on, so it lends its place.
  QThreadPool* pool = QThreadPool::globalInstance();
  pool->releaseThread();
  const auto takeBack = qScopeGuard([pool] { pool->reserveThread(); });
  pool->start([task] { (*task)(); }, std::numeric_limits<int>::max());
  while (result.wait_for(kBetweenChecks) != std::future_status::ready) monitor.check();
  return result.get();
}

}  // namespace loft
