#include "processing/public_words.hpp"

#include <qgsdatasourceuri.h>
#include <qgsmaplayer.h>

#include <QFileInfo>
#include <QRegularExpression>

#include "input/crs.hpp"
#include "tables/own_formats.hpp"

namespace loft {
namespace {

QString publicSource(const Run& run, const char* key, const QVariant& item) {
  if (const QStringList tiles = tilesOf(item.toString()); !tiles.isEmpty()) {
    const QFileInfo given(item.toString());
    return given.isDir() ? QStringLiteral("*.") + QFileInfo(tiles.front()).suffix() : given.fileName();
  }
  const QgsMapLayer* layer =
      QgsProcessingParameters::parameterAsLayer(run.definition(key), item, run.context());
  const QString name = publicFileName(run, key, item);
  if (name.isEmpty()) return layer != nullptr ? layer->name() : QString::fromLatin1(key).toLower();

  // Of all that a source may say beside its file, these parts choose the data.
  const QString source = layer != nullptr ? layer->source() : item.toString();
  static const QRegularExpression kSubdataset(QStringLiteral(R"(^(\w{3,}):"?.+?"?:(/?\w[\w/]*)$)"));
  if (const QRegularExpressionMatch match = kSubdataset.match(source); match.hasMatch())
    return phrase(QStringLiteral(R"(%1:"%2":%3)"), match.captured(1), name, match.captured(2));
  static const QRegularExpression kChoice(QStringLiteral("^(layername|layerid|subset|geometrytype)="));
  QStringList parts = source.split(QLatin1Char('|')).mid(1).filter(kChoice);
  if (const QString table = QgsDataSourceUri(source).table(); !table.isEmpty())
    parts << QStringLiteral("layername=") + table;
  return (QStringList{name} + parts).join(QLatin1Char('|'));
}

QString numeral(double number) { return QString::number(number, 'g', std::numeric_limits<double>::digits10); }

}  // namespace

QString publicFileName(const Run& run, const char* key, const QVariant& item) {
  const QString path = item.toString().section(QLatin1Char('|'), 0, 0);
  for (const QString& file : {path, run.fileOf(key, item)}) {
    if (QFileInfo(file).isFile()) return QFileInfo(file).fileName();
  }
  // A file in an archive or on the web. What follows a question mark may be a key.
  return path.startsWith(QLatin1String("/vsi")) ? QFileInfo(path.section(QLatin1Char('?'), 0, 0)).fileName()
                                                : QString();
}

QStringList publicWords(const Run& run, const QgsProcessingParameterDefinition& parameter,
                        const QgsCoordinateReferenceSystem& crs) {
  const QByteArray key = parameter.name().toLatin1();
  const QString type = parameter.type();
  QStringList words;
  if (run.inputs().contains(&parameter)) {
    for (const QVariant& item : run.itemsOf(key)) words << publicSource(run, key, item);
  } else if (type == QLatin1String("number")) {
    if (const std::optional<double> number = run.number(key)) words << numeral(*number);
  } else if (type == QLatin1String("extent")) {
    if (const std::optional<Box> box = run.box(key, crs)) {
      words << QStringList{numeral(box->west), numeral(box->east), numeral(box->south), numeral(box->north)}
                   .join(QLatin1Char(','));
    }
  } else if (type == QLatin1String("enum")) {
    words << QString::number(run.choice(key));
  } else if (type == QLatin1String("boolean")) {
    words << QVariant(run.flag(key)).toString();
  } else if (type == QLatin1String("crs")) {
    words << nameOf(run.crs(key));
  } else if (!parameter.isDestination()) {
    words << run.words(key);
  }
  words.removeAll({});
  return words;
}

}  // namespace loft
