#include "tables/levels.hpp"

#include <QRegularExpression>

#include "processing/words.hpp"
#include "tables/dates.hpp"
#include "tables/number_column.hpp"

namespace loft {

std::vector<double> parseLevels(const QString& list, const char* key, bool dates) {
  constexpr double kMostLevels = 2000;
  std::vector<double> levels;
  for (const QString& item : list.split(QRegularExpression(QStringLiteral("[,;\\s]+")), Qt::SkipEmptyParts)) {
    const bool range = item.count(QLatin1Char(':')) == 2 && !item.contains(QLatin1Char('T'));
    NumberColumn column(QString::fromLatin1(key), NumberColumn::Kind::Level);
    for (const QString& part : range ? item.split(QLatin1Char(':')) : QStringList{item})
      column.add((dates ? expandedDate(part) : part).toStdString(), 1);
    const std::vector<double> numbers = std::move(column).finish({});
    const double step = range ? numbers[2] : 1;
    const double steps = std::floor((numbers[range ? 1 : 0] - numbers[0]) / step + 1e-9);
    if (!(steps >= 0 && steps + static_cast<double>(levels.size()) < kMostLevels && std::isfinite(step))) {
      fail(QObject::tr("\"%1\" in %3 is not a number or a range. Give up to %2, as in \"5, 50, 95\" or "
                       "\"0:100:10\", with a decimal point. A date is written as 2024-06-01."),
           item, kMostLevels, key);
    }
    for (int k = 0; k <= steps; ++k) levels.push_back(numbers[0] + k * step);
  }
  return levels;
}

std::vector<double> usualLevels(std::vector<double> measured) {
  std::sort(measured.begin(), measured.end());
  measured.erase(std::unique(measured.begin(), measured.end()), measured.end());
  constexpr std::size_t kFew = 24;
  if (measured.size() <= kFew) return measured;
  std::vector<double> levels;
  for (int k = 0; k <= 10; ++k) levels.push_back(std::lerp(measured.front(), measured.back(), k / 10.0));
  return levels;
}

}  // namespace loft
