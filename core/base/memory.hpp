#pragma once

#include <string>
#include <vector>

namespace loft {

/// Throws Error, with both figures, if this process cannot get `bytes` more: the least of the machine's
/// available memory, its control group's limit and its own address-space limit counts.
void requireMemory(double bytes, const std::string& purpose, const std::string& wayOut);

/// Asks Linux for large pages under memory that is about to be filled, which spares most of its page faults.
void preferLargePages(void* memory, std::size_t bytes);

/// Stops glibc from returning each tile's few megabytes to the system, only to fault them in for the next.
/// It keeps twice the largest block that it has seen freed, so this shows it one. First it returns what the
/// fit has left free, which the other threads could not use.
void keepScratchMemory();

/// Reserves, on large pages.
template <class T>
void reserveLarge(std::vector<T>& vector, std::size_t count) {
  vector.reserve(count);
  preferLargePages(vector.data(), count * sizeof(T));
}

}  // namespace loft
