#include "processing/words.hpp"
#include "tables/drawing.hpp"
#include "tables/xml_walk.hpp"

namespace loft {

Drawing readGpx(QIODevice& file, const QString& element) {
  const auto numberIn = [](const QString& text) {
    bool readable = false;
    const double number = text.toDouble(&readable);
    return readable ? number : kNaN;
  };
  const QStringList kinds{QStringLiteral("wpt"), QStringLiteral("trkpt"), QStringLiteral("rtept")};
  // More names than this would not help the user to choose.
  constexpr int kMostListed = 30;
  Drawing drawing{.crs = QStringLiteral("EPSG:4326")};
  QStringList others;
  double value = kNaN;
  walkXml(file, "GPX", [&](const std::vector<XmlElement>& path) {
    const XmlElement& last = path.back();
    if (kinds.contains(last.name)) {
      drawing.points.push_back(
          {numberIn(last.attribute("lon")), numberIn(last.attribute("lat")), std::exchange(value, kNaN)});
    } else if (std::ranges::any_of(path,
                                   [&](const XmlElement& outer) { return kinds.contains(outer.name); })) {
      const double number = numberIn(last.text);
      if (last.name.compare(element, Qt::CaseInsensitive) == 0) value = number;
      if (!std::isnan(number) && others.size() < kMostListed && !others.contains(last.name))
        others << last.name;
    }
  });
  if (!others.contains(element, Qt::CaseInsensitive))
    fail(QObject::tr("The points of the GPX file have no number \"%1\" (FIELD). They have: %2."), element,
         others.join(QLatin1String(", ")));
  return drawing;
}

}  // namespace loft
