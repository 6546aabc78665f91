#include "tables/column_names.hpp"

#include <QRegularExpression>
#include <array>

namespace loft {
namespace {

template <class Test>
std::vector<std::size_t> matches(const QStringList& names, const Test& test) {
  std::vector<std::size_t> found;
  for (int i = 0; i < names.size(); ++i) {
    if (test(names[i])) found.push_back(i);
  }
  return found;
}

/// What may stand before and after a usual name, as in point_x or northing_m. The wider lists add what
/// instruments and agencies write. They count only if no name fits the narrow ones, since a table may have
/// site_latitude beside latitude.
constexpr std::array kPrefixes{"point|pos|coord|utm|decimal|dec|gps|grid|local",
                               "point|pos|position|coord|coordinates?|utm|decimal|dec|gps|gnss|grid|local|"
                               "map|geo|wgs84|site|station|well|"
                               "sample|collar|centroid|(activity|monitoring)?location"};
constexpr std::array kSuffixes{
    "coord|coordinate|utm|pos|wgs84|loc|location|va",
    "coord|coordinate|utm|pos|position|wgs84|wgs|nad83|nad27|etrs89|loc|location|va|measure|dec|decimal|"
    "decimaldegrees|proj|collar"};

bool fits(const QString& name, Usual kind, bool widely) {
  static const QRegularExpression kDecoration(QStringLiteral(R"(\(.*\)|\[.*\]|[^a-z0-9])"));
  static const auto kPatterns = [] {
    std::vector<QRegularExpression> patterns;
    for (const char* names :
         {"x|easting|east|e|rechtswert|ost|este", "y|northing|north|n|hochwert|nord|norte",
          "longitude|long|lon|lng|longitud", "latitude|lat|latitud",
          "z|elevation|elev|height|altitude|alt|value|ele|orthoheight|orthometricheight",
          "ellipsoid(al)?height", "code|desc|description|d|remarks?|comments?|notes?"}) {
      for (std::size_t k = 0; k < kPrefixes.size(); ++k) {
        patterns.emplace_back(
            QStringLiteral("^(%1)?(%2)(%3)?(m|ft|deg|degrees|dd)?$")
                .arg(QLatin1String(kPrefixes.at(k)), QLatin1String(names), QLatin1String(kSuffixes.at(k))));
      }
    }
    return patterns;
  }();
  return kPatterns[kPrefixes.size() * static_cast<std::size_t>(kind) + (widely ? 1 : 0)]
      .match(name.toLower().remove(kDecoration))
      .hasMatch();
}

}  // namespace

bool isUsual(const QString& name, Usual kind) { return fits(name, kind, true); }

std::vector<std::size_t> columnsCalled(const QStringList& names, const QString& wanted) {
  static const QRegularExpression kSpacing(QStringLiteral(R"([\s_\-]+)"));
  const auto loosely = [](const QString& name) {
    return name.normalized(QString::NormalizationForm_C).toLower().remove(kSpacing);
  };
  const auto exact = matches(names, [&](const QString& name) { return name == wanted; });
  return !exact.empty()
             ? exact
             : matches(names, [&](const QString& name) { return loosely(name) == loosely(wanted); });
}

// A single letter other than x, y or z is often something else, such as a count, so it comes last.
std::vector<std::size_t> columnsUsualFor(const QStringList& names, Usual kind) {
  const auto isClear = [](const QString& name) {
    return name.size() > 1 || name.toLower() >= QLatin1String("x");
  };
  for (const bool widely : {false, true}) {
    auto clear =
        matches(names, [&](const QString& name) { return isClear(name) && fits(name, kind, widely); });
    if (!clear.empty()) return clear;
  }
  return matches(names, [&](const QString& name) { return fits(name, kind, false); });
}

}  // namespace loft
