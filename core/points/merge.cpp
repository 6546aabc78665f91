#include "points/merge.hpp"

#include <numeric>

#include "base/numbers.hpp"
#include "base/text.hpp"
#include "points/sort.hpp"

namespace loft {
namespace {

constexpr std::size_t kChunk = 1U << 16U;

/// Tells repeats and clashes from neighbours, by the usual step and slope between consecutive samples.
class Nearness {
 public:
  explicit Nearness(const Samples& samples) : samples_(samples) {
    std::vector<double> steps;
    std::vector<double> slopes;
    for (std::size_t i = 0; i + 1 < samples.size(); i += 1 + samples.size() / 4096) {
      const double step = std::sqrt(squaredDistance(i, i + 1));
      const double slope = std::abs(samples.z[i + 1] - samples.z[i]) / step;
      if (step > 0) steps.push_back(step);
      if (std::isfinite(slope)) slopes.push_back(slope);
    }
    if (steps.empty()) return;
    // Even if every point has a twin, half the steps lead from one pair to the next.
    const double step = quantile(steps, 0.6);
    same_ = square(1e-7 * step);
    near_ = square(1e-3 * step);
    steep_ = slopes.empty() ? kInfinity : square(50 * quantile(slopes, 0.4));
  }

  enum Verdict { Apart, Repeat, Clash };

  [[nodiscard]] Verdict operator()(std::size_t i, std::size_t j) const {
    const double distance = squaredDistance(i, j);
    if (distance > near_ || (!samples_.level.empty() && samples_.level[i] != samples_.level[j])) return Apart;
    if (distance <= same_) return Repeat;
    return square(samples_.z[i] - samples_.z[j]) > steep_ * distance ? Clash : Apart;
  }

 private:
  [[nodiscard]] double squaredDistance(std::size_t i, std::size_t j) const {
    return square(samples_.x[i] - samples_.x[j]) + square(samples_.y[i] - samples_.y[j]);
  }

  const Samples& samples_;
  double same_ = 0, near_ = 0, steep_ = kInfinity;
};

double combine(std::span<const double> group, Duplicates rule) {
  std::vector<double> values;
  std::copy_if(group.begin(), group.end(), std::back_inserter(values),
               [](double v) { return !std::isnan(v); });
  if (values.empty()) return kNaN;
  std::sort(values.begin(), values.end());
  if (rule == Duplicates::Minimum || values.front() == values.back()) return values.front();
  if (rule == Duplicates::Maximum) return values.back();
  if (rule == Duplicates::Median) return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
  return std::accumulate(values.begin(), values.end(), 0.0) / real(values.size());
}

/// Rewrites directions so that no jump from 360 to 0 lies between them: each within 180 degrees of their
/// circular mean.
void unwrapDirections(std::span<double> degrees) {
  Point sum;
  for (const double angle : degrees)
    sum = {sum.x + std::sin(angle * kDegree), sum.y + std::cos(angle * kDegree)};
  const double mean = std::atan2(sum.x, sum.y) / kDegree;
  for (double& angle : degrees) angle -= kFullCircle * std::round((angle - mean) / kFullCircle);
}

/// The inverse-variance mean of some values, and its standard deviation. Exact values outweigh all others.
std::pair<double, double> weightedMean(std::span<const double> values, std::span<const double> sigmas) {
  const double least = std::ranges::min(sigmas);
  double sum = 0;
  double total = 0;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (std::isnan(values[i])) continue;
    const double weight = sigmas[i] == least ? 1 : square(least / sigmas[i]);
    sum += weight * values[i];
    total += weight;
  }
  return {sum / total, least / std::sqrt(std::max(total, 1.0))};
}

void moveSample(Samples& samples, std::size_t from, std::size_t to) {
  for (const auto member : kSampleColumns) {
    if (std::vector<double>& column = samples.*member; !column.empty()) column[to] = column[from];
  }
}

/// Makes sample `first` the combination of the samples [first, last).
void combineInFirst(Samples& samples, std::size_t first, std::size_t last, Duplicates rule, bool weighted) {
  const auto merging = [&](std::vector<double>& column) { return std::span(&column[first], last - first); };
  if (samples.directions) unwrapDirections(merging(samples.z));
  std::optional<std::pair<double, double>> mean;
  if (weighted && rule == Duplicates::Mean) mean = weightedMean(merging(samples.z), merging(samples.sigma));
  for (const auto member : kSampleColumns) {
    std::vector<double>& column = samples.*member;
    if (column.empty() || member == &Samples::sigma) continue;
    const bool position = member == &Samples::x || member == &Samples::y;
    const bool label = member == &Samples::id || member == &Samples::group;
    column[first] = combine(merging(column), position ? Duplicates::Mean
                                             : label  ? Duplicates::Minimum
                                                      : rule);
  }
  if (mean) {
    std::tie(samples.z[first], samples.sigma[first]) = *mean;
  } else if (weighted) {
    samples.sigma[first] = rootMeanSquare(merging(samples.sigma)) / std::sqrt(real(last - first));
  }
  if (samples.directions) samples.z[first] = withinCircle(samples.z[first]);
  if (samples.lower.empty()) return;
  // The bounds are combined as intervals, but without the weights that the value may have had.
  if (samples.lower[first] == samples.upper[first])
    samples.lower[first] = samples.upper[first] = samples.z[first];
  samples.z[first] = std::clamp(samples.z[first], samples.lower[first], samples.upper[first]);
}

}  // namespace

bool sigmasDiffer(const Samples& samples) {
  return std::ranges::adjacent_find(samples.sigma, std::not_equal_to()) != samples.sigma.end();
}

Merged mergeDuplicates(Samples& samples, Duplicates rule, const Monitor& monitor, const Separation& apart) {
  const Nearness nearness(samples);
  const bool weighted = sigmasDiffer(samples);
  Merged merged;
  std::size_t kept = 0;
  for (std::size_t first = 0, last = 0; first < samples.size(); first = last) {
    if (kept % kChunk == 0) monitor.check();
    for (last = first + 1; last < samples.size(); ++last) {
      const Nearness::Verdict verdict = nearness(first, last);
      if (verdict == Nearness::Apart || (apart && apart(samples.position(first), samples.position(last))))
        break;
      require(rule != Duplicates::Stop, "There are duplicate points at ", samples.position(first),
              ", with the values ", samples.z[first], " and ", samples.z[last],
              ". Remove one, or choose how duplicates are combined (DUPLICATES).");
      ++(verdict == Nearness::Repeat ? merged.repeated : merged.clashing);
      if (verdict == Nearness::Clash && !merged.firstClash) merged.firstClash = samples.position(first);
    }
    if (first + 1 != last) combineInFirst(samples, first, last, rule, weighted);
    if (kept != first) moveSample(samples, first, kept);
    ++kept;
  }
  for (const auto member : kSampleColumns) {
    if (!(samples.*member).empty()) (samples.*member).resize(kept);
  }
  return merged;
}

}  // namespace loft
