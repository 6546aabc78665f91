#pragma once

#include <stdexcept>

namespace loft {

/// Input that cannot give a surface. The message names the cause and the way out.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Thrown out of any work whose Monitor asks it to stop.
class Cancelled : public std::exception {
 public:
  [[nodiscard]] const char* what() const noexcept override { return "Cancelled"; }
};

}  // namespace loft
