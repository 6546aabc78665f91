#pragma once

#include <functional>

#include "loft/error.hpp"

namespace loft {

/// The caller's hold on long work. No result depends on it.
struct Monitor {
  /// The most threads to use; 0 is one for each core.
  int threads = 0;
  /// Asked often, from any thread. When it answers true the work throws Cancelled.
  std::function<bool()> cancelled{};
  /// Told the share of the work that is done, on the thread that started it.
  std::function<void(double)> progress{};

  void check() const {
    if (cancelled && cancelled()) throw Cancelled();
  }

  void report(double share) const {
    if (progress) progress(share);
  }

  /// A monitor for the step that takes the work from one share to another. It must not outlive this one.
  [[nodiscard]] Monitor part(double from, double to) const {
    return {threads, cancelled, [this, from, to](double share) { report(from + share * (to - from)); }};
  }

  /// A monitor for work that should not move the progress bar.
  [[nodiscard]] Monitor quiet() const { return {threads, cancelled, {}}; }
};

}  // namespace loft
