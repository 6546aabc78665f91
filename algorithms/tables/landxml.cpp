// The elements are those of the LandXML 1.2 schema. Every position is written northing first.
#include <QHash>

#include "processing/words.hpp"
#include "tables/drawing.hpp"
#include "tables/xml_walk.hpp"

namespace loft {
namespace {

QStringList wordsOf(const XmlElement& element) {
  return element.text.simplified().split(QLatin1Char(' '), Qt::SkipEmptyParts);
}

[[noreturn]] void failForElement(const XmlElement& element, const QString& fault) {
  constexpr int kQuoted = 60;
  fail(QObject::tr(R"(The LandXML file is damaged: its %1 "%2" %3. Export it again.)"), element.name,
       element.text.simplified().left(kQuoted), fault);
}

Drawing::Shape verticesOf(const XmlElement& element, int dimensions) {
  const QStringList words = wordsOf(element);
  if (words.size() % dimensions != 0) failForElement(element, QObject::tr("lacks a coordinate"));
  const auto number = [&](int k) {
    bool readable = false;
    const double value = words[k].toDouble(&readable);
    if (!readable || !std::isfinite(value))
      failForElement(element, QObject::tr("holds text that is no number"));
    return value;
  };
  Drawing::Shape vertices;
  for (int k = 0; k < words.size(); k += dimensions)
    vertices.push_back({number(k + 1), number(k), dimensions == 3 ? number(k + 2) : kNaN});
  return vertices;
}

class LandXmlReader {
 public:
  explicit LandXmlReader(QString surface) : wanted_(std::move(surface)) {}

  void visit(const std::vector<XmlElement>& path) {
    const XmlElement& last = path.back();
    if (last.name == QLatin1String("CoordinateSystem")) {
      const QString code = last.attribute("epsgCode");
      drawing_.crs = code.toInt() > 0 ? QStringLiteral("EPSG:") + code : last.attribute("ogcWktCode");
    } else if (last.name == QLatin1String("CgPoint")) {
      std::ranges::copy(verticesOf(last, wordsOf(last).size() == 2 ? 2 : 3), std::back_inserter(surveyed_));
    } else if (last.name == QLatin1String("Surface")) {
      found_ = found_ || isWanted(last);
      surfaces_ << last.attribute("name");
    } else if (const XmlElement* surface = enclosing(path, "Surface");
               surface != nullptr && isWanted(*surface)) {
      visitInSurface(path);
    }
  }

  Drawing finish() && {
    const QString names = surfaces_.join(QLatin1String(", "));
    if (!wanted_.isEmpty() && !found_)
      fail(QObject::tr("The LandXML file has no surface \"%1\". It has: %2."), wanted_, names);
    if (wanted_.isEmpty() && surfaces_.size() > 1) {
      drawing_.warnings << phrase(QObject::tr("Only the first of the file's surfaces is used. They are: %1. "
                                              "Name another with |layername= after the path."),
                                  names);
    }
    if (drawing_.points.empty()) drawing_.points = std::move(sources_.empty() ? surveyed_ : sources_);
    return std::move(drawing_);
  }

 private:
  [[nodiscard]] bool isWanted(const XmlElement& surface) const {
    return !found_ && (wanted_.isEmpty() || surface.attribute("name") == wanted_);
  }

  void visitInSurface(const std::vector<XmlElement>& path) {
    const XmlElement& last = path.back();
    if (last.name == QLatin1String("P")) {
      for (const Drawing::Vertex& vertex : verticesOf(last, 3))
        drawing_.points.push_back(byId_[last.attribute("id")] = vertex);
    } else if (last.name == QLatin1String("F")) {
      addFace(last);
    } else if (last.name.startsWith(QLatin1String("PntList"))) {
      Drawing::Shape vertices = verticesOf(last, last.name == QLatin1String("PntList2D") ? 2 : 3);
      if (enclosing(path, "DataPoints") != nullptr) std::ranges::copy(vertices, std::back_inserter(sources_));
      if (enclosing(path, "Breakline") != nullptr) drawing_.lines.push_back(std::move(vertices));
    }
  }

  void addFace(const XmlElement& face) {
    // An invisible face lies outside the surface's boundary, or in a hole.
    if (face.attribute("i") == QLatin1String("1")) return;
    Drawing::Shape ring;
    for (const QString& id : wordsOf(face)) {
      if (!byId_.contains(id)) failForElement(face, QObject::tr("names a point that the surface lacks"));
      ring.push_back(byId_.value(id));
    }
    if (ring.size() < 3) failForElement(face, QObject::tr("has fewer than three corners"));
    ring.push_back(ring.front());
    drawing_.areas.push_back(std::move(ring));
  }

  QString wanted_;
  bool found_ = false;
  QStringList surfaces_;
  QHash<QString, Drawing::Vertex> byId_;
  /// The points that the surface was made from, and those of the survey.
  Drawing::Shape sources_, surveyed_;
  Drawing drawing_;
};

}  // namespace

Drawing readLandXml(QIODevice& file, const QString& surface) {
  LandXmlReader reader(surface);
  walkXml(file, "LandXML", [&](const std::vector<XmlElement>& path) { reader.visit(path); });
  return std::move(reader).finish();
}

}  // namespace loft
