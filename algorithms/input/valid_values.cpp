#include "input/valid_values.hpp"

namespace loft {
namespace {

/// Codes that loggers, well logs and raster formats use, with either sign, and the size from which any number
/// is one.
constexpr std::array kCodes{99.0F,   99.9F,   99.99F,   999.0F,   999.9F,   999.25F,  999.99F,  8888.0F,
                            9999.0F, 9999.9F, 9999.99F, 32767.0F, 32768.0F, 65535.0F, 99999.0F, 999999.0F};
constexpr double kHuge = 1e20;

bool isCode(double value) {
  const double size = std::abs(value);
  return size >= kHuge ||
         (size >= kCodes.front() && std::ranges::binary_search(kCodes, static_cast<float>(size)));
}

}  // namespace

void ValidRange::define(const Form& form) {
  form.advanced().number(
      {"VALID_MIN", QObject::tr("Minimum valid value"),
       QObject::tr("Input values below this count as missing, as a code of -9999 should.")});
  form.advanced().number({"VALID_MAX", QObject::tr("Maximum valid value"),
                          QObject::tr("Input values above this count as missing.")});
}

ValidRange::ValidRange(const Run& run)
    : low_(run.number("VALID_MIN").value_or(-kInfinity)), high_(run.number("VALID_MAX").value_or(kInfinity)) {
  if (low_ > high_) fail(QObject::tr("VALID_MIN is above VALID_MAX. Swap them, or leave one empty."));
}

std::size_t ValidRange::blank(std::span<double> values) const {
  std::size_t count = 0;
  if (std::isinf(low_) && std::isinf(high_)) return count;
  for (double& value : values) {
    if (!(value < low_ || value > high_)) continue;
    value = kNaN;
    ++count;
  }
  return count;
}

std::size_t ValidRange::blank(const Run& run, std::span<double> values) const {
  const std::size_t count = blank(values);
  if (count > 0 && std::ranges::all_of(values, [](double value) { return std::isnan(value); }))
    fail(QObject::tr("All %1 values lie outside the valid range. Widen it (VALID_MIN, VALID_MAX)."), count);
  if (count > 0)
    run.log(QObject::tr("Skipped %1 value(s) outside the valid range (VALID_MIN, VALID_MAX)."), count);
  return count;
}

void NoDataCodes::add(std::span<const double> values) {
  for (const double value : values) {
    if (!(value < low_ || value > high_)) continue;
    if (!isCode(value)) {
      low_ = std::min(low_, value);
      high_ = std::max(high_, value);
    } else if (codes_.size() <= 2 * kCodes.size()) {
      codes_.insert(value);
    }
  }
}

void NoDataCodes::add(const NoDataCodes& others) {
  codes_.insert(others.codes_.begin(), others.codes_.end());
  low_ = std::min(low_, others.low_);
  high_ = std::max(high_, others.high_);
}

void NoDataCodes::warn(const Run& run, const QString& input) const {
  for (const double code : codes_) {
    if (low_ > high_ || std::abs(code - (low_ + high_) / 2) < high_ - low_) continue;
    run.warn(
        QObject::tr("Some values are %1, which looks like a no-data code: the others lie between %2 and %3. "
                    "They were used as they are. If they mean \"no data\", %4."),
        text<7>(code), low_, high_,
        input.isEmpty() ? phrase(QObject::tr("exclude them with %1"), code < low_ ? "VALID_MIN" : "VALID_MAX")
                        : phrase(QObject::tr("declare that as the no-data value of \"%1\""), input));
    if (std::abs(code) >= kHuge) break;
  }
}

void warnOfNoDataCodes(const Run& run, std::span<const double> values) {
  NoDataCodes codes;
  codes.add(values);
  codes.warn(run);
}

}  // namespace loft
