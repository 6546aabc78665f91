#pragma once

#include <QXmlStreamReader>
#include <functional>

namespace loft {

/// An element of XML, once it has been read to its end.
struct XmlElement {
  /// Without its prefix.
  QString name{};
  QXmlStreamAttributes attributes{};
  /// That after its last child.
  QString text{};

  [[nodiscard]] QString attribute(const char* key) const {
    return attributes.value(QLatin1String(key)).toString();
  }
};

/// Calls `visit` at the end of each element, with the path from the root to that element. Throws if the text
/// is no XML, declares entities, or nests deeper than any survey does. `format` names it in the message.
void walkXml(QIODevice& file, const char* format,
             const std::function<void(const std::vector<XmlElement>&)>& visit);

/// The innermost element of that name on a path; null if there is none.
const XmlElement* enclosing(const std::vector<XmlElement>& path, const char* name);

}  // namespace loft
