// Runs Loft's tools in a QGIS that has no Python, and so cannot load the plugin itself.
//
// Usage: qgis_host PLUGIN_FOLDER < JOBS > ANSWERS
// Each line of either is a JSON object. A job has a tool and its parameters. Its answer has the results, the
// log and the warnings, or an error.
#include <qgsapplication.h>
#include <qgsexception.h>
#include <qgsprocessingalgorithm.h>
#include <qgsprocessingcontext.h>
#include <qgsprocessingfeedback.h>
#include <qgsprocessingregistry.h>
#include <qgsproject.h>

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QLibrary>
#include <iostream>

namespace {

class Log final : public QgsProcessingFeedback {
 public:
  void pushInfo(const QString& line) override { lines.append(line); }
  void pushWarning(const QString& line) override { warnings.append(line); }

  QJsonArray lines, warnings;
};

QJsonObject answerTo(const QJsonObject& job) {
  const std::unique_ptr<QgsProcessingAlgorithm> tool(
      QgsApplication::processingRegistry()->createAlgorithmById("loft:" + job["tool"].toString()));
  if (!tool) return {{"error", "There is no such tool."}};
  const QVariantMap parameters = job["parameters"].toObject().toVariantMap();
  QgsProcessingContext context;
  context.setProject(QgsProject::instance());
  if (QString why; !tool->checkParameterValues(parameters, context, &why)) return {{"error", why}};
  Log log;
  try {
    const QVariantMap results = tool->run(parameters, context, &log, nullptr, {}, /*catchExceptions=*/false);
    return {
        {"results", QJsonObject::fromVariantMap(results)}, {"log", log.lines}, {"warnings", log.warnings}};
  } catch (const QgsProcessingException& error) {
    return {{"error", error.what()}};
  }
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2) {
    std::cerr << "Usage: qgis_host PLUGIN_FOLDER < JOBS > ANSWERS\n";
    return 2;
  }
  const std::string folder = argv[1];
  const QgsApplication application(argc, argv, /*GUIenabled=*/false);
  QgsApplication::initQgis();
  QLibrary plugin(QString::fromStdString(folder + "/libloft_qgis"));
  const auto load = reinterpret_cast<void (*)(const char*)>(plugin.resolve("loft_load"));
  if (load == nullptr) {
    std::cerr << plugin.errorString().toStdString() << '\n';
    return 1;
  }
  load(folder.c_str());
  for (std::string line; std::getline(std::cin, line);) {
    const QJsonObject answer = answerTo(QJsonDocument::fromJson(QByteArray::fromStdString(line)).object());
    std::cout << QJsonDocument(answer).toJson(QJsonDocument::Compact).toStdString() << std::endl;
  }
  QgsApplication::exitQgis();
}
