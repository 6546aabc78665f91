#pragma once

#include <string_view>
#include <vector>

#include "loft/samples.hpp"

/// The rows that spreadsheets put under a table, or under a part of it.
namespace loft {

/// Whether a row's first cell says Total, Sum, Average or the like.
bool isLabelOfTotal(std::string_view cell);

/// Of the samples with such a label, given in ascending order, blanks those whose position is the sum or the
/// mean of the positions above. The others are stations that have such a name.
void blankTotals(Samples& samples, const std::vector<std::size_t>& labelled);

}  // namespace loft
