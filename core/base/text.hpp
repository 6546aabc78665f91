#pragma once

#include <cmath>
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

/// To so many significant digits, and with an exponent only if it is very large or small: 2880, not 2.88e+03.
inline std::string roundedText(double value, int digits = 3) {
  const double unit = std::pow(10.0, std::floor(std::log10(std::abs(value))) + 1 - digits);
  return text<12>(std::isnormal(unit) ? std::round(value / unit) * unit : value);
}

template <class... Parts>
void require(bool holds, const Parts&... message) {
  if (!holds) throw Error(text(message...));
}

}  // namespace loft
