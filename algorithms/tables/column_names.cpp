#include "tables/column_names.hpp"

#include <QRegularExpression>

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

}  // namespace

bool isUsual(const QString& name, Usual kind) {
  static const QRegularExpression kDecoration(QStringLiteral(R"(\(.*\)|\[.*\]|[^a-z0-9])"));
  static const auto kPatterns = [] {
    std::vector<QRegularExpression> patterns;
    for (const char* names :
         {"x|easting|east|e|rechtswert|ost|este", "y|northing|north|n|hochwert|nord|norte",
          "longitude|long|lon|lng|longitud", "latitude|lat|latitud",
          "z|elevation|elev|height|altitude|alt|value|ele|orthoheight|orthometricheight",
          "ellipsoid(al)?height", "code|desc|description|d|remarks?|comments?|notes?"}) {
      patterns.emplace_back(
          QStringLiteral("^(point|pos|coord|utm|decimal|dec|gps|grid|local)?(%1)(coord|coordinate|utm|pos|"
                         "wgs84|loc|location|va)?(m|ft|deg|degrees|dd)?$")
              .arg(QLatin1String(names)));
    }
    return patterns;
  }();
  return kPatterns[static_cast<std::size_t>(kind)].match(name.toLower().remove(kDecoration)).hasMatch();
}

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
  const auto all = matches(names, [&](const QString& name) { return isUsual(name, kind); });
  const auto clear = matches(names, [&](const QString& name) {
    return isUsual(name, kind) && (name.size() > 1 || name.toLower() >= QLatin1String("x"));
  });
  return clear.empty() ? all : clear;
}

}  // namespace loft
