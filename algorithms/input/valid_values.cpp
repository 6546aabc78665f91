#include "input/valid_values.hpp"

#include "tables/repairs.hpp"

namespace loft {
namespace {

/// More different codes than there are known ones would be many huge numbers, of which one is enough.
constexpr std::size_t kMostCodesKept = 32;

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
    if (!isNoDataCode(value)) {
      low_ = std::min(low_, value);
      high_ = std::max(high_, value);
    } else if (codes_.size() <= kMostCodesKept) {
      codes_.insert(value);
    }
  }
}

void NoDataCodes::add(const NoDataCodes& others) {
  codes_.insert(others.codes_.begin(), others.codes_.end());
  low_ = std::min(low_, others.low_);
  high_ = std::max(high_, others.high_);
}

void NoDataCodes::warn(const Run& run, const char* key, const QString& raster) const {
  for (const double code : codes_) {
    if (low_ > high_ || std::abs(code - (low_ + high_) / 2) < high_ - low_) continue;
    run.warn(
        QObject::tr(
            "Some values of %1 are %2, which looks like a no-data code: the others lie between %3 and %4. "
            "They were used as they are. If they mean \"no data\", %5."),
        key, text<7>(code), low_, high_,
        raster.isEmpty()
            ? phrase(QObject::tr("exclude them with %1"), code < low_ ? "VALID_MIN" : "VALID_MAX")
            : phrase(QObject::tr("declare that as the no-data value of \"%1\""), raster));
    if (std::abs(code) >= kLeastHugeCode) break;
  }
}

void RasterValues::add(std::span<const double> values) {
  codes_.add(values);
  classes_.add(values);
}

void RasterValues::add(const RasterValues& others) {
  codes_.add(others.codes_);
  classes_.add(others.classes_);
}

void RasterValues::warn(const Run& run) const {
  codes_.warn(run, key_, std::string_view(key_) == "INPUT" ? QString() : name_);
  const QString listed = classes_.listed(name_);
  if (listed.isEmpty() && !thematic_) return;
  run.warn(QObject::tr("The raster \"%1\" (%2) %3, so its values look like classes, and numbers between them "
                       "mean nothing. "
                       "Resample classes by the nearest neighbour, or make a raster of 0 and 1 for each."),
           name_, key_,
           thematic_ ? QObject::tr("has a colour table or names for its values")
                     : phrase(QObject::tr("holds a few whole numbers (%1)"), listed));
}

}  // namespace loft
