#include "base/parallel.hpp"

#include <atomic>
#include <thread>
#include <utility>
#include <vector>

#include "base/numbers.hpp"

namespace loft {
namespace {

thread_local bool insideLoop = false;

/// Sets insideLoop while it lives.
class LoopState {
 public:
  explicit LoopState(bool inside) : before_(std::exchange(insideLoop, inside)) {}
  LoopState(const LoopState&) = delete;
  LoopState& operator=(const LoopState&) = delete;
  ~LoopState() { insideLoop = before_; }

 private:
  bool before_;
};

}  // namespace

int threadCount(const Monitor& monitor) {
  static const int cores = std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
  return monitor.threads > 0 ? monitor.threads : cores;
}

void parallelFor(std::size_t count, const Monitor& monitor, const std::function<void(std::size_t)>& body) {
  if (insideLoop || count < 2) {
    for (std::size_t i = 0; i < count; ++i) {
      monitor.check();
      body(i);
    }
    return;
  }

  std::atomic<std::size_t> next = 0;
  std::atomic_flag failed;
  std::exception_ptr failure;
  const auto work = [&](bool reports) {
    const LoopState state(true);
    try {
      for (std::size_t i = next++; i < count; i = next++) {
        monitor.check();
        body(i);
        if (reports) monitor.report(real(i + 1) / real(count));
      }
    } catch (...) {
      next = count;
      if (!failed.test_and_set()) failure = std::current_exception();
    }
  };
  // Apple's library has no std::jthread.
  std::vector<std::thread> helpers;
  try {
    const auto threads = std::min<std::size_t>(count, threadCount(monitor));
    while (helpers.size() + 1 < threads) helpers.emplace_back(work, false);
  } catch (const std::exception&) {
    // The system gives no more threads; those that started do all the work.
  }
  work(true);
  for (std::thread& helper : helpers) helper.join();
  if (failure) std::rethrow_exception(failure);
}

void parallelRanges(std::size_t count, std::size_t step, const Monitor& monitor,
                    const std::function<void(std::size_t, std::size_t)>& body) {
  parallelFor(divideUp(count, step), monitor,
              [&](std::size_t i) { body(i * step, std::min(count, (i + 1) * step)); });
}

void withAllThreads(const std::function<void()>& work) {
  const LoopState state(false);
  work();
}

}  // namespace loft
