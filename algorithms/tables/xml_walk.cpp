#include "tables/xml_walk.hpp"

#include "processing/words.hpp"

namespace loft {

void walkXml(QIODevice& file, const char* format,
             const std::function<void(const std::vector<XmlElement>&)>& visit) {
  // LandXML and GPX nest about eight deep.
  constexpr std::size_t kDeepestElement = 64;
  QXmlStreamReader xml(&file);
  // Plotters use prefixes that they do not declare.
  xml.setNamespaceProcessing(false);
  std::vector<XmlElement> path;
  while (!xml.atEnd()) {
    xml.readNext();
    if (xml.isDTD() && !xml.entityDeclarations().isEmpty())
      xml.raiseError(QObject::tr("It declares entities."));
    if (xml.isStartElement()) {
      if (!path.empty()) path.back().text.clear();
      path.push_back({xml.qualifiedName().toString().section(QLatin1Char(':'), -1), xml.attributes()});
      if (path.size() > kDeepestElement) xml.raiseError(QObject::tr("It is nested too deeply."));
    } else if (xml.isCharacters() && !path.empty()) {
      path.back().text += xml.text();
    } else if (xml.isEndElement() && !path.empty()) {
      visit(path);
      path.pop_back();
    }
  }
  if (xml.hasError())
    fail(QObject::tr("The %1 file is damaged in line %2: %3 Copy or export it again."), format,
         xml.lineNumber(), xml.errorString());
}

const XmlElement* enclosing(const std::vector<XmlElement>& path, const char* name) {
  const auto found = std::find_if(path.rbegin(), path.rend(), [&](const XmlElement& element) {
    return element.name == QLatin1String(name);
  });
  return found != path.rend() ? &*found : nullptr;
}

}  // namespace loft
