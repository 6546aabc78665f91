// Times the core alone, from samples in memory to 2048 x 2048 values, on one thread and on two.
#include <benchmark/benchmark.h>

#include "base/parallel.hpp"
#include "support/samples.hpp"

namespace loft::test {
namespace {

const Samples& million() {
  static const Samples samples = scatter(1000000, [](Point p) {
    return std::round(1e5 * hills({40 * p.x, 40 * p.y})) / 1e3;
  });
  return samples;
}

void sorting(benchmark::State& state) {
  const Monitor monitor{static_cast<int>(state.range(0))};
  const Samples& samples = million();
  while (state.KeepRunning()) benchmark::DoNotOptimize(makeCloud(samples, Duplicates::Mean, monitor));
}

void gridding(benchmark::State& state, bool automatic) {
  const Monitor monitor{static_cast<int>(state.range(0))};
  const Samples& samples = million();
  while (state.KeepRunning()) {
    const CloudPtr cloud = makeCloud(samples, Duplicates::Mean, monitor);
    const FitPtr fit = automatic ? fitSurface(cloud, {}, monitor) : fitPuSpline(cloud, {}, monitor);
    parallelFor(64, monitor, [&](std::size_t tile) {
      const Point corner{real(tile % 8) / 8, std::floor(real(tile) / 8) / 8};
      benchmark::DoNotOptimize(fit->evaluate(
          gridOver({corner.x, corner.y, corner.x + 0.125, corner.y + 0.125}, 256), Want::Value, monitor));
    });
  }
}

void onOneAndTwoThreads(benchmark::internal::Benchmark* job) {
  job->Arg(1)->Arg(2)->UseRealTime()->Iterations(3)->Unit(benchmark::kMillisecond);
}

BENCHMARK(sorting)->Apply(onOneAndTwoThreads);
BENCHMARK_CAPTURE(gridding, puspline, false)->Apply(onOneAndTwoThreads);
BENCHMARK_CAPTURE(gridding, surface, true)->Apply(onOneAndTwoThreads);

}  // namespace
}  // namespace loft::test
