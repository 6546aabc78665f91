#include "tables/uneven_rows.hpp"

#include "processing/words.hpp"

namespace loft {
namespace {

/// A row in doubt may lie outside the range of the others by this share of it. A number that has slipped into
/// the next column is mostly off by many times that.
constexpr double kPlausibleMargin = 0.5;

bool isInteger(std::string_view cell) { return isNumber(cell) && cell.find('.') == std::string_view::npos; }

bool hasFraction(std::string_view cell) { return isNumber(cell) && !isInteger(cell); }

}  // namespace

UnevenRows::UnevenRows(const Header& header, std::span<const std::size_t> indices, char delimiter)
    : header_(header),
      delimiter_(delimiter),
      x_(indices[0]),
      y_(indices[1]),
      first_(std::ranges::min(indices)),
      last_(std::ranges::max(indices)) {
  const std::vector<double>& medians = header.medians;
  while (last_ + tail_ + 1 < medians.size() && !std::isnan(medians[last_ + tail_ + 1])) ++tail_;
}

double UnevenRows::offsetOf(Row row, std::size_t shift) const {
  const auto offset = [&](std::size_t k) {
    return std::abs(readAnyNumber(row[k + shift]).value_or(Reading{kNaN}).value - header_.medians[k]);
  };
  return offset(x_) + offset(y_);
}

bool UnevenRows::fits(Row row) const {
  if (last_ >= row.size() || !isNumber(row[x_]) || !isNumber(row[y_])) return false;
  const Row unnamed = row.subspan(std::min<std::size_t>(row.size(), header_.names.size()));
  if (std::ranges::any_of(unnamed, hasFraction)) return false;
  const Row rest = row.subspan(last_ + 1);
  const auto text =
      std::ranges::find_if(rest, [](std::string_view cell) { return !isNumber(cell) && cell != "*"; });
  return static_cast<std::size_t>(text - rest.begin()) == tail_;
}

std::size_t UnevenRows::shiftOf(Row row, std::size_t number, std::size_t sample) {
  const bool blanks = delimiter_ == ' ';
  // Other delimiters mark empty cells, so only a cell too many can move the rest.
  const std::size_t width = blanks || !header_.named ? header_.usualWidth : header_.names.size();
  // An id of two words and an empty code leave the usual number of cells.
  const bool oddId = blanks && first_ > 0 && last_ + 1 < row.size() && row[0] >= "A" &&
                     isInteger(row[first_]) && hasFraction(row[last_ + 1]) &&
                     header_.medians[first_] != std::floor(header_.medians[first_]);
  if (delimiter_ == 0 || (!blanks && row.size() < width) || (!oddId && (row.size() == width || fits(row))))
    return 0;
  std::size_t shift = 0;
  // The words of a name may push the numbers to the right.
  for (std::size_t trial = 1;
       first_ > 0 && last_ + trial < row.size() && !hasFraction(row[first_ + trial - 1]); ++trial) {
    if (!std::ranges::all_of(row.first(first_ + trial), isNumber) &&
        offsetOf(row, trial) < std::fmin(offsetOf(row, shift), kInfinity))
      shift = trial;
  }
  if (delimiter_ == ',' && header_.named && shift == 0 && std::ranges::all_of(row, isInteger)) {
    fail(QObject::tr(
             "Row %1 of the table has %2 cells where there are %3 columns. If its numbers have decimal "
             "commas, save the table with semicolons or with decimal points."),
         number, row.size(), width);
  }
  if (row.size() < width || (header_.named && row.size() > width) || shift > 0)
    doubts_.push_back({sample, number, row.size()});
  return shift;
}

void UnevenRows::judge(RawSamples& raw) const {
  const Samples& samples = raw.samples;
  std::vector<Doubt> complete;
  std::ranges::copy_if(doubts_, std::back_inserter(complete), [&](const Doubt& doubt) {
    return doubts_.size() == samples.size() ||
           !std::isnan(samples.x[doubt.sample] + samples.y[doubt.sample] + samples.z[doubt.sample]);
  });
  if (complete.empty()) return;
  for (const auto member : {&Samples::x, &Samples::y, &Samples::z}) {
    std::vector<double> others = samples.*member;
    for (const Doubt& doubt : doubts_) others[doubt.sample] = kNaN;
    double low = kInfinity;
    double high = -kInfinity;
    for (const double value : others) low = std::min(low, value), high = std::max(high, value);
    for (const Doubt& doubt : complete) {
      if (std::abs((samples.*member)[doubt.sample] - (low + high) / 2) <=
          (0.5 + kPlausibleMargin) * (high - low))
        continue;
      fail(
          QObject::tr("Row %1 of the table has %2 cells where there are %3 columns, so its numbers cannot be "
                      "told apart. Give every row a cell for each column, and put text of several words in "
                      "quotes."),
          doubt.row, doubt.cells, delimiter_ == ' ' ? header_.usualWidth : header_.names.size());
    }
  }
  raw.warnings << phrase(
      QObject::tr("%1 row(s) have more or fewer cells than the others; the first is row %2. "
                  "They were used, since their numbers lie among the others'."),
      complete.size(), complete.front().row);
}

}  // namespace loft
