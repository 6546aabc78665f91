#pragma once

#include <string>

namespace loft {

/// Throws Error, with both figures, if this process cannot get `bytes` more: the least of the machine's
/// available memory, its control group's limit and its own address-space limit counts.
void requireMemory(double bytes, const std::string& purpose, const std::string& wayOut);

}  // namespace loft
