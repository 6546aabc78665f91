#include "tables/shared_positions.hpp"

#include <QSet>
#include <bit>
#include <bitset>
#include <map>

#include "facade/points.hpp"

namespace loft {
namespace {

/// So many positions give the share of the variance to about a tenth, with up to so many rows of each.
constexpr std::size_t kPositionsSampled = 200;
constexpr std::size_t kRowsOfAPosition = 20;
/// A column tells rows apart if it does so at this share of the positions.
constexpr double kNearlyAll = 0.9;

/// A Bloom filter of this many bits spares the search for all but one row in 300.
constexpr unsigned kFilterBits = 16;
std::size_t hashOf(Point p) {
  // Fibonacci hashing, as in Knuth, The art of computer programming, section 6.4.
  constexpr std::uint64_t kGolden = 0x9E3779B97F4A7C15;
  const std::uint64_t mixed =
      (std::bit_cast<std::uint64_t>(p.x) ^ std::rotl(std::bit_cast<std::uint64_t>(p.y), 29));
  return (mixed * kGolden) >> (std::numeric_limits<std::uint64_t>::digits - kFilterBits);
}

double varianceOf(const Samples& samples, std::span<const std::size_t> rows) {
  // Counted from the first value, so that equal values have no variance at all.
  const double first = samples.z[rows.front()];
  double mean = first;
  for (const std::size_t i : rows) mean += (samples.z[i] - first) / real(rows.size());
  double squares = 0;
  for (const std::size_t i : rows) squares += square(samples.z[i] - mean);
  return squares / real(rows.size() - 1);
}

}  // namespace

SharedPositions::SharedPositions(const Samples& samples) {
  const std::vector<std::size_t> sample = evenSample(samples.size(), kPositionsSampled);
  std::map<std::pair<double, double>, std::vector<std::size_t>> rowsAt;
  std::bitset<1U << kFilterBits> filter;
  for (const std::size_t i : sample) {
    rowsAt[{samples.x[i], samples.y[i]}];
    filter.set(hashOf(samples.position(i)));
  }
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const auto found =
        filter[hashOf(samples.position(i))] ? rowsAt.find({samples.x[i], samples.y[i]}) : rowsAt.end();
    if (found != rowsAt.end() && found->second.size() < kRowsOfAPosition) found->second.push_back(i);
  }
  for (const std::size_t i : sample)
    shareOfRows_ += rowsAt[{samples.x[i], samples.y[i]}].size() > 1 ? 1 / real(sample.size()) : 0;

  double within = 0;
  for (auto& [position, rows] : rowsAt) {
    if (rows.size() < 2) continue;
    within += varianceOf(samples, rows);
    const auto [low, high] = std::ranges::minmax(rows, {}, [&](std::size_t i) { return samples.z[i]; });
    if (samples.z[high] - samples.z[low] > samples.z[widestPair_.second] - samples.z[widestPair_.first])
      widestPair_ = {low, high};
    groups_.push_back(std::move(rows));
  }
  if (!groups_.empty()) shareOfVariance_ = within / real(groups_.size()) / varianceOf(samples, sample);
}

QString SharedPositions::columnThatTellsApart(const RawSamples& raw) const {
  if (raw.columnNames.isEmpty()) return {};
  std::vector<std::size_t> all;
  for (const std::vector<std::size_t>& rows : groups_) all.insert(all.end(), rows.begin(), rows.end());
  const std::vector<QStringList> cells = raw.cellsOf(all);
  QString best;
  // A column that has a different cell in most rows holds their ids, or other measurements.
  std::size_t fewest = all.size() / 2;
  for (int k = 0; k < raw.columnNames.size(); ++k) {
    QSet<QString> overall;
    std::size_t toldApart = 0;
    auto row = cells.begin();
    for (const std::vector<std::size_t>& rows : groups_) {
      QSet<QString> own;
      for (std::size_t i = 0; i < rows.size(); ++i) own << (row++)->value(k);
      toldApart += own.size() > 1 ? 1 : 0;
      overall += own;
    }
    if (raw.columnNames[k] == raw.valueName || real(toldApart) < kNearlyAll * real(groups_.size()) ||
        static_cast<std::size_t>(overall.size()) >= fewest)
      continue;
    best = raw.columnNames[k];
    fewest = overall.size();
  }
  return best;
}

}  // namespace loft
