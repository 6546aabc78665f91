#include "tables/limits.hpp"

#include <QObject>
#include <algorithm>
#include <cmath>

#include "facade/utilities.hpp"
#include "processing/words.hpp"

namespace loft {
namespace {

/// Whether the values come nearer to 0 than they spread, as concentrations do and water levels do not.
bool runDownToZero(std::vector<double> values) {
  // No-data codes and blunders are fewer than this share at each end.
  constexpr double kEndShare = 0.05;
  std::erase_if(values, [](double value) { return !std::isfinite(value); });
  const double low = quantile(values, kEndShare);
  return low >= 0 && 2 * low <= quantile(std::move(values), 1 - kEndShare);
}

}  // namespace

QString setBounds(Samples& samples, std::string_view limits) {
  if (limits.empty()) return {};
  const bool concentrations = runDownToZero(samples.z);
  samples.lower = samples.upper = samples.z;
  for (std::size_t i = 0; i < limits.size(); ++i) {
    if (limits[i] == '>') samples.upper[i] = kInfinity;
    if (limits[i] != '<') continue;
    const bool detectionLimit = concentrations && samples.z[i] > 0;
    samples.lower[i] = detectionLimit ? 0 : -kInfinity;
    if (detectionLimit) samples.z[i] /= 2;
  }
  return phrase(QObject::tr("%1 value(s) are only known to lie below a limit, and %2 above one. loft:surface "
                            "fits them as inequalities; the papers' splines take %3."),
                std::ranges::count(limits, '<'), std::ranges::count(limits, '>'),
                concentrations ? QObject::tr("half of a detection limit, and any other limit itself")
                               : QObject::tr("the limit for the value"));
}

}  // namespace loft
