#pragma once

#include <QString>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "loft/monitor.hpp"

namespace loft {

using Row = std::span<const std::string_view>;

/// Calls its argument with each row that is not empty and that row's number, until it answers false.
using RowSource = std::function<void(const std::function<bool(Row, std::size_t)>&)>;

inline constexpr std::size_t kNumbersOfAPoint = 3;

/// Whether a row has at least so many.
bool holdsPoint(Row row);

/// Whether the text starts as ESRI's or GRASS's raster does, which share the suffix asc with lists of points.
bool isAsciiGrid(std::string_view text);

/// Converts UTF-16 and UTF-32, with or without a byte-order mark, to UTF-8. Other text stays as it is.
std::string withoutWideEncoding(std::string bytes);

/// The rows of delimited text. A space stands for any run of blanks.
/// GDAL's CSV driver takes neither title rows, UTF-16, aligned columns nor other suffixes.
RowSource delimitedRows(const std::shared_ptr<const std::string>& content, char delimiter,
                        const Monitor& monitor);

}  // namespace loft
