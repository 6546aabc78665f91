#include "input/breakline_heights.hpp"

#include "input/valid_values.hpp"
#include "tables/repairs.hpp"

namespace loft {
namespace {

/// A height of 0 is lost if it lies so many times farther from the line's other heights than the largest
/// step among those. A line that runs down to the sea comes near 0 first.
constexpr double kLostOverStep = 5;

/// Makes NaN of the vertices at 0, or at a no-data code, that break out of the line. Returns their number.
std::size_t blankLostHeights(std::vector<double>& heights, double lowest, double highest) {
  const auto isSuspect = [](double z) { return z == 0 || isNoDataCode(z); };
  std::vector<double> others;
  std::ranges::copy_if(heights, std::back_inserter(others),
                       [&](double z) { return !isSuspect(z) && !std::isnan(z); });
  if (others.empty()) return 0;
  double step = 0;
  for (std::size_t i = 1; i < others.size(); ++i) step = std::max(step, std::abs(others[i] - others[i - 1]));
  const auto [low, high] = std::ranges::minmax(others);
  std::size_t count = 0;
  for (double& z : heights) {
    const double away = std::max(low - z, z - high);
    // A line of two or three vertices shows no usual step, so the measured values must not come near either.
    const bool alone = others.size() > 2 || std::max(lowest - z, z - highest) > away / 2;
    if (!isSuspect(z) || !(away > kLostOverStep * step) || !alone) continue;
    z = kNaN;
    ++count;
  }
  return count;
}

/// Appends the stretches of a line that have a height at both ends of each segment, and those that do not.
void appendStretches(const Breakline& line, std::vector<Breakline>& stretches) {
  const auto valued = [&](std::size_t end) { return !std::isnan(line.values[end - 1] + line.values[end]); };
  for (std::size_t end = 1; end < line.path.size(); ++end) {
    if (end == 1 || valued(end) != valued(end - 1))
      stretches.push_back({{line.path[end - 1]}, {line.values[end - 1]}});
    stretches.back().path.push_back(line.path[end]);
    stretches.back().values.push_back(line.values[end]);
  }
}

}  // namespace

std::vector<Breakline> withScreenedHeights(const Run& run, std::vector<Breakline> lines, bool fromZ,
                                           const Samples& measured) {
  // The valid range is for what was measured, and a shore's BREAKLINE_VALUE of 0 may well lie outside it.
  const ValidRange valid(run);
  const std::optional<double> constant = run.number("BREAKLINE_VALUE");
  const auto [lowest, highest] = std::ranges::minmax(measured.z);
  NoDataCodes codes;
  codes.add(std::array{lowest, highest});
  std::size_t blanked = 0;
  std::size_t flat = 0;
  std::vector<Breakline> screened;
  for (Breakline& line : lines) {
    if (line.values.empty() || line.values.front() == constant) {
      screened.push_back(std::move(line));
      continue;
    }
    blanked +=
        valid.blank(line.values) + (measured.directions ? 0 : blankLostHeights(line.values, lowest, highest));
    codes.add(line.values);
    flat += fromZ && std::ranges::all_of(line.values, [](double z) { return z == 0; }) ? 1 : 0;
    appendStretches(line, screened);
  }
  if (blanked > 0) {
    run.warn(
        QObject::tr(
            "%1 vertices of BREAKLINES have a height outside the valid range, or a 0 or a no-data code that "
            "breaks out of their line. Those heights are not used, and the line only creases there."),
        blanked);
  }
  if (flat > 0 && !measured.directions && std::max(lowest, -highest) > (highest - lowest) / 2) {
    run.warn(QObject::tr("%1 line(s) of BREAKLINES have a Z of 0 all along, far from the points' values of "
                         "%2 to %3, and the "
                         "surface follows them. If they were drawn flat, exclude 0 with %4."),
             flat, text(lowest), text(highest), lowest > 0 ? "VALID_MIN" : "VALID_MAX");
  }
  codes.warn(run, "BREAKLINES");
  return screened;
}

}  // namespace loft
