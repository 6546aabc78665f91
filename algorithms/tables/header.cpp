#include "tables/header.hpp"

#include <QRegularExpression>
#include <array>

#include "processing/words.hpp"

namespace loft {
namespace {

/// The usual names of x and y on a map, of longitude and latitude, and of a height.
enum Usual { kMapX, kMapY, kLongitude, kLatitude, kHeight };

bool isUsual(const QString& name, Usual kind) {
  static const QRegularExpression kDecoration(QStringLiteral(R"(\(.*\)|\[.*\]|[^a-z0-9])"));
  static const auto kPatterns = [] {
    std::vector<QRegularExpression> patterns;
    for (const char* names : {"x|easting|east|e|rechtswert|ost|este",
                              "y|northing|north|n|hochwert|nord|norte", "longitude|long|lon|lng|longitud",
                              "latitude|lat|latitud", "z|elevation|elev|height|altitude|alt|value"}) {
      patterns.emplace_back(QStringLiteral("^(point|pos|coord|utm|decimal|gps)?(%1)(coord|coordinate|utm|pos|"
                                           "wgs84)?(m|ft|deg|degrees|dd)?$")
                                .arg(QLatin1String(names)));
    }
    return patterns;
  }();
  return kPatterns[kind].match(name.toLower().remove(kDecoration)).hasMatch();
}

template <class Test>
std::vector<std::size_t> matches(const QStringList& names, const Test& test) {
  std::vector<std::size_t> found;
  for (int i = 0; i < names.size(); ++i) {
    if (test(names[i])) found.push_back(i);
  }
  return found;
}

/// The exact name; else the name in any case and spacing.
std::vector<std::size_t> called(const QStringList& names, const QString& wanted) {
  static const QRegularExpression kSpacing(QStringLiteral(R"([\s_\-]+)"));
  const auto loosely = [](const QString& name) {
    return name.normalized(QString::NormalizationForm_C).toLower().remove(kSpacing);
  };
  const auto exact = matches(names, [&](const QString& name) { return name == wanted; });
  return !exact.empty()
             ? exact
             : matches(names, [&](const QString& name) { return loosely(name) == loosely(wanted); });
}

/// A single letter other than x, y or z is often something else, such as a count, so it comes last.
std::vector<std::size_t> usual(const QStringList& names, Usual kind) {
  const auto all = matches(names, [&](const QString& name) { return isUsual(name, kind); });
  const auto clear = matches(names, [&](const QString& name) {
    return isUsual(name, kind) && (name.size() > 1 || name.toLower() >= QLatin1String("x"));
  });
  return clear.empty() ? all : clear;
}

bool namesCoordinates(const QStringList& names, const std::vector<Wanted>& wanted) {
  const auto has = [&](const Wanted& column, Usual map, Usual globe) {
    return column.name.isEmpty() ? !usual(names, map).empty() || !usual(names, globe).empty()
                                 : !called(names, column.name).empty();
  };
  return has(wanted[0], kMapX, kLongitude) && has(wanted[1], kMapY, kLatitude);
}

QStringList namesIn(Row row) {
  QStringList names;
  for (const std::string_view cell : row.first(std::min<std::size_t>(row.size(), 5000))) {
    names << decoded(trimmed(cell)).replace(QLatin1String("\"\""), QLatin1String("\""));
  }
  return names;
}

}  // namespace

bool isLongitudeName(const QString& name) { return isUsual(name, kLongitude); }

std::optional<Header> Header::find(const RowSource& rows, const std::vector<Wanted>& wanted) {
  constexpr std::size_t kMostTitleRows = 200;
  std::optional<Header> header;
  QStringList before;
  std::size_t seen = 0;
  rows([&](Row line, std::size_t number) {
    QStringList cells = namesIn(line);
    const auto numbers = static_cast<std::size_t>(std::count_if(line.begin(), line.end(), isNumber));
    if (namesCoordinates(cells, wanted)) {
      // Until data follow, this may be a title that mentions x and y, and a later row replaces it.
      header = {number, true, cells};
    } else if (numbers >= 2 && (header || (line.size() >= 3 && numbers + 1 >= line.size()))) {
      // A header may be written as a comment, whose mark is then no column.
      if (header && header->names.front() == QLatin1String("#") && header->names.size() > cells.size())
        header->names.pop_front();
      if (header) return false;
      // Names that are not the usual ones are still names. Those that QGIS makes up are not.
      static const QRegularExpression kMadeUp(QStringLiteral("^field_?1$"),
                                              QRegularExpression::CaseInsensitiveOption);
      const bool titled = before.size() == cells.size() && !kMadeUp.match(before.front()).hasMatch();
      for (int i = 0; i < cells.size(); ++i)
        cells[i] = titled ? before[i] : QStringLiteral("field_%1").arg(i + 1);
      header = {number - 1, titled, cells};
      return false;
    }
    before = namesIn(line);
    return ++seen < kMostTitleRows;
  });
  return header;
}

std::vector<std::size_t> Header::locate(std::vector<Wanted>& wanted, bool degrees) const {
  const bool onGlobe = !usual(names, kLongitude).empty() && !usual(names, kLatitude).empty() &&
                       (degrees || usual(names, kMapX).empty() || usual(names, kMapY).empty());
  const std::array kinds{onGlobe ? kLongitude : kMapX, onGlobe ? kLatitude : kMapY, kHeight};
  // Without a header, three columns are x, y and z; more could be anything.
  const QStringList implied =
      !named && names.size() == 3 ? QStringLiteral("x y z").split(QLatin1Char(' ')) : names;
  const QString listing = names.join(QLatin1String(", "));

  std::vector<std::size_t> indices;
  for (std::size_t k = 0; k < wanted.size(); ++k) {
    Wanted& column = wanted[k];
    std::vector<std::size_t> found =
        column.name.isEmpty() ? usual(implied, kinds.at(k)) : called(names, column.name);
    if (found.empty() && !column.name.isEmpty()) found = called(implied, column.name);
    if (column.name.isEmpty() && found.size() != 1) {
      fail(
          QObject::tr("The table's columns do not show which one is %1. Name it in %2. The columns are: %3."),
          QStringList{QStringLiteral("x"), QStringLiteral("y"), QObject::tr("the value")}.at(
              static_cast<int>(k)),
          column.key, listing);
    }
    if (found.size() != 1) {
      fail(found.empty()
               ? QObject::tr("The table has no column \"%1\" (%2). The columns are: %3.")
               : QObject::tr("The table has several columns \"%1\" (%2). Rename all but one of: %3."),
           column.name, column.key, listing);
    }
    column.name = names[static_cast<int>(found[0])];
    indices.push_back(found[0]);
  }
  return indices;
}

}  // namespace loft
