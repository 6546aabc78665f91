#include "processing/abandon.hpp"

#include <gtest/gtest.h>

#include <latch>

#include "support/samples.hpp"

namespace loft::test {
namespace {

TEST(AbandonedOnCancel, PassesOnTheResultOrTheError) {
  EXPECT_EQ(abandonedOnCancel({}, [] { return 7; }), 7);
  EXPECT_EQ(errorOf([] { abandonedOnCancel({}, [] { throw Error("refused"); }); }), "refused");
}

TEST(AbandonedOnCancel, DoesNotWaitForTheCallEvenIfThePoolIsFull) {
  QThreadPool* pool = QThreadPool::globalInstance();
  pool->setMaxThreadCount(1);
  // As when a task of QGIS runs the tool.
  pool->reserveThread();
  // Another task has the only thread, so the call cannot even start.
  std::latch allowed(1);
  pool->releaseThread();
  pool->start([&] { allowed.wait(); });
  pool->reserveThread();
  EXPECT_THROW(abandonedOnCancel({.cancelled = [] { return true; }}, [&] { allowed.wait(); }), Cancelled);
  allowed.count_down();
  pool->releaseThread();
  EXPECT_TRUE(pool->waitForDone());
}

}  // namespace
}  // namespace loft::test
