#include "processing/labels.hpp"
#include "processing/dialog_order.hpp"

#include <qgsapplication.h>
#include <qgsprocessingprovider.h>

#include <QRegularExpression>

namespace loft {

bool inDesktop() { return QgsApplication::platform() == QLatin1String("desktop"); }

QString forReader(const QgsProcessingAlgorithm& tool, const QString& message) {
  if (!inDesktop()) return message;
  static const QRegularExpression kName(
      QStringLiteral(R"("[^"]*"|(?<![\w/\\.=-])(?:([A-Z][A-Z_]+)|loft:([a-z]+))(?![\w/\\=-]|\.\w))"));
  QString result;
  int done = 0;
  for (QRegularExpressionMatchIterator matches = kName.globalMatch(message); matches.hasNext();) {
    const QRegularExpressionMatch match = matches.next();
    const QgsProcessingParameterDefinition* parameter = tool.parameterDefinition(match.captured(1));
    const QgsProcessingAlgorithm* other =
        tool.provider() != nullptr ? tool.provider()->algorithm(match.captured(2)) : nullptr;
    if (parameter == nullptr && other == nullptr) continue;
    const QString label = parameter != nullptr ? parameter->description().section(QLatin1String(" ("), 0, 0)
                                               : other->displayName();
    result += message.mid(done, match.capturedStart() - done) + QLatin1Char('"') + label + QLatin1Char('"');
    if (parameter != nullptr && !parameter->isDestination() && isAdvanced(*parameter))
      result += QObject::tr(" under Advanced Parameters");
    done = static_cast<int>(match.capturedEnd());
  }
  return result + message.mid(done);
}

}  // namespace loft
