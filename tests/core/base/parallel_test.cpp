#include "base/parallel.hpp"

#include <gtest/gtest.h>

#include <array>
#include <atomic>
#include <latch>
#include <thread>

namespace loft::test {
namespace {

Monitor twoThreads() {
  Monitor monitor;
  monitor.threads = 2;
  return monitor;
}

bool loopStaysOnItsThread() {
  const std::thread::id own = std::this_thread::get_id();
  std::atomic<bool> stayed = true;
  parallelFor(100, twoThreads(), [&](std::size_t /*i*/) {
    if (std::this_thread::get_id() != own) stayed = false;
  });
  return stayed;
}

TEST(Parallel, InnerLoopsTakeMoreThreadsOnlyWhileTheyAreToldTo) {
  parallelFor(2, twoThreads(), [](std::size_t /*i*/) {
    EXPECT_TRUE(loopStaysOnItsThread());
    std::array<std::thread::id, 2> ids;
    withAllThreads([&] {
      std::latch both(2);
      parallelFor(2, twoThreads(), [&](std::size_t i) {
        ids.at(i) = std::this_thread::get_id();
        both.arrive_and_wait();
      });
    });
    EXPECT_NE(ids[0], ids[1]);
    EXPECT_TRUE(loopStaysOnItsThread());
  });
}

}  // namespace
}  // namespace loft::test
