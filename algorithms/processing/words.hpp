#pragma once

#include <QObject>
#include <QString>
#include <string>
#include <type_traits>

#include "facade/utilities.hpp"

namespace loft {

template <class T>
QString wordFor(const T& value) {
  if constexpr (std::is_convertible_v<T, QString>) {
    return value;
  } else {
    return QString::fromStdString(text<10>(value));
  }
}

/// Replaces %1, %2, ... in one pass, so that a % in a user's text stays as it is.
template <class... Values>
QString phrase(const QString& pattern, const Values&... values) {
  if constexpr (sizeof...(values) == 0) {
    return pattern;
  } else {
    return pattern.arg(wordFor(values)...);
  }
}

template <class... Values>
[[noreturn]] void fail(const QString& pattern, const Values&... values) {
  throw Error(phrase(pattern, values...).toStdString());
}

}  // namespace loft
