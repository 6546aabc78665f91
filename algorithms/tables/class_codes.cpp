#include "tables/class_codes.hpp"

#include <QRegularExpression>
#include <numeric>

#include "processing/words.hpp"

namespace loft {
namespace {

/// CORINE land cover has 44 classes, with codes of three digits. Soil and rock maps number theirs no higher
/// than this.
constexpr std::size_t kMostClasses = 44;
constexpr double kLargestCode = 1e6;
/// Two classes are an indicator, which can be interpolated.
constexpr std::size_t kFewestClasses = 3;
/// Every class is seen so many times on average. Rounded measurements repeat less.
constexpr std::size_t kValuesPerClass = 10;
/// Between the tenth and the ninth tenth of the values, counts and contour heights use nearly every step, and
/// codes less than this share.
constexpr double kUsedSteps = 0.4;
constexpr double kTailOfCounts = 0.1;
constexpr int kCodesListed = 6;

}  // namespace

void ClassCodes::add(std::span<const double> values) {
  auto last = counts_.end();
  for (std::size_t i = 0; i < values.size() && !measured_; ++i) {
    const double value = values[i];
    if (std::isnan(value)) continue;
    if (last == counts_.end() || last->first != value) last = counts_.try_emplace(value).first;
    ++last->second;
    measured_ =
        value != std::floor(value) || value < 0 || value > kLargestCode || counts_.size() > kMostClasses;
  }
  if (measured_) counts_.clear();
}

void ClassCodes::add(const ClassCodes& others) {
  for (const auto& [value, count] : others.counts_) counts_[value] += count;
  measured_ = measured_ || others.measured_ || counts_.size() > kMostClasses;
  if (measured_) counts_.clear();
}

QString ClassCodes::listed(const QString& name) const {
  static const QRegularExpression kClassName(
      QStringLiteral(
          "class|categor|land.?(cover|use)|lulc|nlcd|corine|litho|(^|[^a-z])(code|type)$|soil.?type"),
      QRegularExpression::CaseInsensitiveOption);
  std::size_t total = 0;
  for (const auto& entry : counts_) total += entry.second;
  if (counts_.size() < kFewestClasses || total < kValuesPerClass * counts_.size()) return {};

  std::vector<int> bulk;
  QStringList codes;
  std::size_t below = 0;
  int step = 0;
  for (const auto& [value, count] : counts_) {
    if (real(below + count) > kTailOfCounts * real(total) && real(below) < (1 - kTailOfCounts) * real(total))
      bulk.push_back(static_cast<int>(value));
    below += count;
    step = std::gcd(step, static_cast<int>(value - counts_.begin()->first));
    codes << wordFor(value);
  }
  const bool sparse = real(bulk.size()) < kUsedSteps * (real(bulk.back() - bulk.front()) / step + 1);
  if (!sparse && !name.contains(kClassName)) return {};
  return codes.mid(0, kCodesListed).join(QLatin1String(", ")) +
         (codes.size() > kCodesListed ? QStringLiteral(", ...") : QString());
}

}  // namespace loft
