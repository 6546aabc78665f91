#include "tools/survey.hpp"

#include <qgsprocessingprovider.h>

#include <QRegularExpression>

#include "input/features.hpp"
#include "tools/scattered_tool.hpp"

namespace loft {

template <class Step>
auto Survey::within(const Run& run, const Step& step) const {
  Run inner = run.nested(*run.tool().provider()->algorithm(QStringLiteral("surface")), parameters_,
                         [this](const QString& message) { return reworded(message); });
  try {
    return step(inner);
  } catch (const Error& error) {
    throw Error(reworded(QString::fromUtf8(error.what())).toStdString());
  }
}

Survey::Survey(const Run& run, QMap<QString, QString> keys, QString name)
    : keys_(std::move(keys)), name_(std::move(name)) {
  for (auto key = keys_.begin(); key != keys_.end(); ++key) {
    if (run.parameters().contains(key.value())) parameters_[key.key()] = run.parameters()[key.value()];
  }
  within(run, [this](const Run& inner) {
    source_ = std::make_unique<PointSource>(inner);
    inputs_ = std::make_unique<AutomaticInputs>(inner);
  });
}

QMap<QString, QString> Survey::sameKeys(const QString& list) {
  QMap<QString, QString> keys;
  for (const QString& key : list.split(QLatin1Char(' '))) keys[key] = key;
  return keys;
}

QString Survey::reworded(const QString& message) const {
  QString words = message;
  for (auto key = keys_.begin(); key != keys_.end(); ++key)
    words.replace(QRegularExpression(phrase(QStringLiteral(R"(\b%1\b)"), key.key())), key.value());
  return phrase(QStringLiteral("%1: %2"), name_, words);
}

Survey::Fitted Survey::fit(const Run& run, const QgsCoordinateReferenceSystem& crs, const Monitor& monitor) {
  if (crs.isValid()) parameters_[QStringLiteral("TARGET_CRS")] = QVariant::fromValue(crs);
  return within(run, [&](Run& inner) {
    inner.begin(QObject::tr("Reading the points"));
    Points points = inputs_->read(inner, *source_, monitor.part(0, 0.3));
    inner.begin(QObject::tr("Choosing and fitting the spline"));
    // The keys of the method may be meant for another survey of the run.
    FitPtr fitted = points.faces.empty() || inner.given("BREAKLINES")
                        ? inputs_->fit(inner, points, monitor.part(0.3, 1))
                        : surfaceOfFaces(points.faces, points.cloud);
    inputs_->tell(inner, points, *fitted, nullptr);
    tellMethod(inner, fitted->summary());
    CloudPtr mapped = inputs_->mapped(inner, points);
    CloudPtr shots = inputs_->shots(inner, points);
    return Fitted{std::move(points), std::move(fitted), std::move(mapped), std::move(shots), inner.results};
  });
}

QgsGeometry Survey::Fitted::outline(const Monitor& monitor, double leastHole) const {
  // An outline of so many points takes a tenth of a second.
  constexpr std::size_t kMostOutlined = 100000;
  if (!isExact()) return geometryOf({Outline(*mapped, kMostOutlined, monitor, leastHole).rings()});
  // The borders of the faces enclose their holes too.
  QVector<QgsGeometry> areas;
  for (const QgsGeometry& area :
       QgsGeometry::polygonize({nodedLinesOf(bordersOf(points.faces))}).asGeometryCollection()) {
    monitor.check();
    const QgsPointXY inside = area.pointOnSurface().asPoint();
    if (!std::isnan(fit->valueAt({inside.x(), inside.y()}))) areas << area;
  }
  return QgsGeometry::unaryUnion(areas);
}

}  // namespace loft
