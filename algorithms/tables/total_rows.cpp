#include "tables/total_rows.hpp"

#include <QStringList>

#include "facade/utilities.hpp"
#include "tables/notation.hpp"

namespace loft {
namespace {

/// The positions of some rows.
struct PositionSum {
  Point sum{};
  double count = 0;
  Box bounds{};

  void add(Point p) {
    sum = {sum.x + p.x, sum.y + p.y};
    ++count;
    bounds.add(p);
  }

  [[nodiscard]] bool isSummedUpBy(Point p) const {
    // As a share of the rows' extent, since a total may be shown with fewer digits.
    constexpr double kRounding = 0.01;
    const auto isNear = [&](double divisor) {
      return std::hypot(p.x - sum.x / divisor, p.y - sum.y / divisor) <= kRounding * bounds.longerSide();
    };
    return count > 0 && (isNear(1) || isNear(count));
  }
};

}  // namespace

bool isLabelOfTotal(std::string_view cell) {
  static const QStringList kLabels =
      QStringLiteral("total|totals|sum|summe|grand total|average").split(QLatin1Char('|'));
  return cell.size() < 13 && !cell.empty() && cell[0] >= 'A' &&
         kLabels.contains(decoded(trimmed(cell)).remove(QLatin1Char(':')), Qt::CaseInsensitive);
}

void blankTotals(Samples& samples, const std::vector<std::size_t>& labelled) {
  PositionSum all;
  PositionSum sinceTotal;
  // A first station that is called Total would otherwise sum up its own earlier row.
  bool anyOther = false;
  auto next = labelled.begin();
  for (std::size_t row = 0; next != labelled.end(); ++row) {
    const bool isLabelled = row == *next;
    next += isLabelled ? 1 : 0;
    const Point at = samples.position(row);
    if (std::isnan(at.x + at.y)) continue;
    anyOther = anyOther || !isLabelled;
    if (isLabelled && anyOther && (all.isSummedUpBy(at) || sinceTotal.isSummedUpBy(at))) {
      samples.x[row] = samples.y[row] = samples.z[row] = kNaN;
      sinceTotal = {};
    } else {
      all.add(at);
      sinceTotal.add(at);
    }
  }
}

}  // namespace loft
