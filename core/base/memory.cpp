#include "base/memory.hpp"

#ifdef __linux__
#include <malloc.h>
#include <sys/mman.h>
#endif

#include <cstdlib>
#include <fstream>
#include <memory>

#include "base/numbers.hpp"
#include "base/text.hpp"

namespace loft {
namespace {

/// The number after `label` in one of Linux's status files, or `otherwise` if there is none.
double statusFigure(const char* path, const std::string& label, double otherwise) {
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    unsigned long long figure = 0;
    if (line.starts_with(label) && std::istringstream(line.substr(label.size())) >> figure) {
      return real(figure);
    }
  }
  return otherwise;
}

double availableMemory() {
  constexpr double kKilobyte = 1024;
  const double machine = kKilobyte * statusFigure("/proc/meminfo", "MemAvailable:", kInfinity);
  const double group = statusFigure("/sys/fs/cgroup/memory.max", "", kInfinity) -
                       statusFigure("/sys/fs/cgroup/memory.stat", "anon ", 0);
  const double process = statusFigure("/proc/self/limits", "Max address space", kInfinity) -
                         kKilobyte * statusFigure("/proc/self/status", "VmSize:", 0);
  return std::max(0.0, std::min({machine, group, process}));
}

}  // namespace

void preferLargePages([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t bytes) {
#ifdef __linux__
  constexpr std::size_t kLargePage = std::size_t{2} << 20U;
  if (std::align(kLargePage, kLargePage, memory, bytes) != nullptr)
    madvise(memory, bytes - bytes % kLargePage, MADV_HUGEPAGE);
#endif
}

void keepScratchMemory() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
  void* volatile block = std::malloc(std::size_t{16} << 20U);
  std::free(block);
}

void requireMemory(double bytes, const std::string& purpose, const std::string& wayOut) {
  const double available = availableMemory();
  require(bytes <= available, "Not enough memory for ", purpose, ": about ", std::ceil(bytes / 1e6),
          " MB is needed and ", std::floor(available / 1e6), " MB is available. ", wayOut);
}

}  // namespace loft
