#pragma once

#include <locale>
#include <sstream>
#include <string>

#include "loft/error.hpp"
#include "loft/geometry.hpp"

namespace loft {

inline std::ostream& operator<<(std::ostream& stream, Point p) {
  const auto digits = stream.precision(12);
  stream << '(' << p.x << ", " << p.y << ')';
  stream.precision(digits);
  return stream;
}

/// Joins words and numbers, the latter to `Digits` significant digits in any locale.
template <int Digits = 6, class... Parts>
std::string text(const Parts&... parts) {
  std::ostringstream stream;
  stream.imbue(std::locale::classic());
  stream.precision(Digits);
  (stream << ... << parts);
  return stream.str();
}

template <class... Parts>
void require(bool holds, const Parts&... message) {
  if (!holds) throw Error(text(message...));
}

}  // namespace loft
