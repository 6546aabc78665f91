#include "report/report_file.hpp"

#include <QFile>
#include <QRegularExpression>

#include "facade/points.hpp"
#include "report/effects.hpp"
#include "report/figures.hpp"

namespace loft {
namespace {

constexpr const char* kStyle = R"(
body{font:15px/1.5 system-ui,sans-serif;color:#222;background:#fff;max-width:62em;margin:2em auto;padding:0 1em}
table{border-collapse:collapse}th,td{padding:.3em .7em;border-bottom:1px solid #ddd;text-align:left;vertical-align:top}
.number{text-align:right;font-variant-numeric:tabular-nums}code,pre{background:#f3f3f3}td code{white-space:nowrap}
pre{padding:.8em;white-space:pre-wrap;overflow-wrap:anywhere}.row{display:flex;flex-wrap:wrap;gap:1em}
figure{margin:0}figcaption{font-size:13px}img{display:block;max-width:100%}svg{width:28em;max-width:100%;font-size:13px}
.frame{fill:none;stroke:#999}.under{fill:#2166ac;opacity:.55}.over{fill:#e66101;opacity:.6}.ring{fill:none;stroke:#000})";

/// `content` is HTML already.
QString element(const char* name, const QString& content, const char* kind = nullptr) {
  return phrase(QStringLiteral("<%1%2>%3</%1>\n"), name,
                kind != nullptr ? phrase(QStringLiteral(" class=\"%1\""), kind) : QString(), content);
}

QString textElement(const char* name, const QString& words) { return element(name, words.toHtmlEscaped()); }

QString numberCell(double value, int digits = 4) {
  return element("td", std::isnan(value) ? QString() : QString::number(value, 'g', digits), "number");
}

QString headings(const QStringList& names) {
  QString cells;
  for (const QString& name : names) cells += textElement("th", name);
  return element("tr", cells);
}

QString rankingSection(const std::vector<Contender>& contenders) {
  QString rows = headings({QObject::tr("Rank"), QObject::tr("Tool"), QObject::tr("Error in gaps"),
                           QObject::tr("Leave-one-out error"), QObject::tr("Method")});
  for (std::size_t i = 0; i < contenders.size(); ++i) {
    const Contender& c = contenders[i];
    rows += element("tr", numberCell(c.fit ? real(i + 1) : kNaN) +
                              element("td", textElement("code", c.tool + QLatin1Char(' ') + c.parameters)) +
                              numberCell(c.error) + numberCell(c.fit ? c.fit->summary().cvRmse : kNaN) +
                              textElement("td", c.method));
  }
  return textElement("h2", QObject::tr("Methods, best first")) +
         textElement(
             "p", QObject::tr("Both errors are root mean squares, in the units of the values. The rank "
                              "follows the error in gaps, for which "
                              "points are predicted from as far away as the places of the map are from the "
                              "data. Each method chose its "
                              "settings on these same points, so a lead of a percent or two means little.")) +
         element("table", rows);
}

QString covariateSection(const std::vector<CovariateEffect>& effects) {
  if (effects.empty()) return {};
  QString rows =
      headings({QObject::tr("Effect"), QObject::tr("Error with it"), QObject::tr("Error without it")});
  for (const CovariateEffect& effect : effects)
    rows += element("tr", textElement("td", describeEffect(effect)) + numberCell(effect.errorWith) +
                              numberCell(effect.errorWithout));
  return textElement("h2", QObject::tr("Covariates")) +
         textElement("p", QObject::tr("Only loft:surface uses them. The errors are leave-one-out.")) +
         element("table", rows);
}

QString hillshadeSection(const Cloud& cloud, const std::vector<Contender>& contenders,
                         const Monitor& monitor) {
  std::vector<FitPtr> fits;
  for (const Contender& contender : contenders) {
    if (contender.fit) fits.push_back(contender.fit);
  }
  QString figures;
  std::size_t i = 0;
  for (const QString& image : hillshadeFigures(cloud, fits, monitor)) {
    figures += element("figure", image + textElement("figcaption", phrase(QStringLiteral("%1. %2 %3"), i + 1,
                                                                          contenders[i].tool.mid(5),
                                                                          contenders[i].parameters)));
    ++i;
  }
  return textElement("h2", QObject::tr("Hillshades")) + element("div", figures, "row");
}

QString residualSection(const Points& points, const std::vector<Contender>& contenders,
                        const Monitor& monitor) {
  constexpr std::size_t kMostListed = 15;
  const Samples& samples = points.cloud->samples();
  const std::vector<Outlier>& outliers = automaticAmong(contenders).fit->summary().outliers;
  std::vector<Point> ringed;
  QString rows = headings({QString(), QObject::tr("Point"), QStringLiteral("x"), QStringLiteral("y"),
                           QObject::tr("Observed"), QObject::tr("Predicted"), QObject::tr("Residual")});
  for (const Outlier& outlier : std::span(outliers).first(std::min(kMostListed, outliers.size()))) {
    const std::size_t i = outlier.sample;
    ringed.push_back(samples.position(i));
    const Point p = points.space.toMap(samples.position(i));
    rows += element("tr", numberCell(real(ringed.size())) + textElement("td", points.nameOf(i)) +
                              numberCell(p.x, 10) + numberCell(p.y, 10) + numberCell(samples.z[i], 7) +
                              numberCell(samples.z[i] - outlier.residual, 7) + numberCell(outlier.residual));
  }
  const Contender& winner = contenders.front();
  const Residuals residuals = winner.fit->residuals(monitor);
  return textElement("h2", QObject::tr("The winner: observed against predicted, and the residual map")) +
         element("div",
                 scatterFigure(*winner.cloud, residuals) +
                     residualFigure(*winner.cloud, residuals, winner.fit->summary().transform, ringed),
                 "row") +
         textElement("h2", QObject::tr("Outliers")) +
         (outliers.empty()
              ? textElement(
                    "p",
                    QObject::tr("No point is contradicted by its neighbours, or lies far from all others."))
              : textElement("p", phrase(QObject::tr("%1 point(s) are contradicted by their neighbours, or "
                                                    "lie far from all others. They may be errors, "
                                                    "or narrow peaks and pits. The worst come first."),
                                        outliers.size())) +
                    element("table", rows));
}

QString shellWord(QString word) {
  static const QRegularExpression kPlain(QStringLiteral("\\A[A-Za-z0-9_./:+-]+\\z"));
  return kPlain.match(word).hasMatch()
             ? word
             : QLatin1Char('\'') + word.replace(QLatin1String("'"), QLatin1String("'\\''")) +
                   QLatin1Char('\'');
}

/// As it was typed, if that names the file; else the file.
QString sourceOf(const Run& run, const char* key, const QVariant& item) {
  const QString file = run.fileOf(key, item);
  return item.toString().contains(file) ? item.toString() : file;
}

QString commandFor(const Run& run, const QString& layerName, const Contender& winner) {
  const QString input = run.fileOf("INPUT").isEmpty() ? layerName : sourceOf(run, "INPUT", run.bare("INPUT"));
  QString command = phrase(QStringLiteral("qgis_process run %1 -- INPUT=%2"), winner.tool, shellWord(input));
  for (const char* key :
       {"FIELD", "X_FIELD", "Y_FIELD", "SIGMA_FIELD", "VALID_MIN", "VALID_MAX", "CLASSES"}) {
    if (run.given(key)) command += phrase(QStringLiteral(" %1=%2"), key, shellWord(run.words(key)));
  }
  for (const char* key : {"SOURCE_CRS", "TARGET_CRS"}) {
    const QgsCoordinateReferenceSystem crs = run.crs(key);
    if (crs.isValid())
      command += phrase(QStringLiteral(" %1=%2"), key,
                        shellWord(crs.authid().isEmpty() ? crs.toWkt() : crs.authid()));
  }
  for (const char* key : {"COVARIATES", "BARRIERS", "BREAKLINES", "BREAKLINE_FIELD", "BREAKLINE_VALUE"}) {
    for (const QVariant& item :
         winner.tool == QLatin1String("loft:surface") ? run.itemsOf(key) : QVariantList())
      command += phrase(QStringLiteral(" %1=%2"), key, shellWord(sourceOf(run, key, item)));
  }
  if (run.choice("DUPLICATES") != 0)
    command += phrase(QStringLiteral(" DUPLICATES=%1"), run.choice("DUPLICATES"));
  return command + phrase(QStringLiteral(" %1 OUTPUT=surface.tif"), winner.parameters);
}

}  // namespace

void ReportFile::define(const Form& form, bool wanted) {
  form.htmlOutput({"REPORT", QObject::tr("Report"),
                   QObject::tr("A web page that ranks all methods on these points, with hillshades, "
                               "residuals and outliers.")},
                  wanted);
}

ReportFile::ReportFile(const Run& run, Staging& staging)
    : destination_(QgsProcessingParameters::parameterAsFileOutput(run.definition("REPORT"), run.parameters(),
                                                                  run.context())),
      staged_(staging.stage(destination_, "REPORT")) {}

void ReportFile::write(Run& run, const QString& layerName, const Points& points,
                       const std::vector<Contender>& contenders, const Monitor& monitor) const {
  const Cloud& cloud = *points.cloud;
  const QString title = phrase(QObject::tr("Interpolation of %1 in %2"),
                               run.given("FIELD") ? run.words("FIELD") : QStringLiteral("Z"), layerName);
  QString body = textElement("h1", title) +
                 textElement("p", phrase(QObject::tr("%1 points, with values from %2 to %3."), cloud.size(),
                                         text(cloud.lowest()), text(cloud.highest()))) +
                 rankingSection(contenders) +
                 covariateSection(automaticAmong(contenders).fit->summary().effects);
  body += hillshadeSection(cloud, contenders, monitor.part(0, 0.7));
  body += residualSection(points, contenders, monitor.part(0.7, 1));
  body += textElement("h2", QObject::tr("To repeat the winner")) +
          textElement("pre", commandFor(run, layerName, contenders.front()));
  if (contenders.front().cloud != points.cloud)
    body +=
        textElement("p", QObject::tr("Remove the outliers from the input first: this tool would use them."));
  const QString head =
      QStringLiteral(R"(<meta charset="utf-8"><meta name="viewport" content="width=device-width">)") +
      textElement("title", title) + element("style", QString::fromLatin1(kStyle));
  const QByteArray page =
      (QStringLiteral("<!DOCTYPE html>\n") + element("html", element("head", head) + element("body", body)))
          .toUtf8();

  QFile file(staged_);
  if (!file.open(QIODevice::WriteOnly) || file.write(page) != page.size() || !file.flush())
    failToWrite(destination_, file.errorString());
  run.results[QStringLiteral("REPORT")] = destination_;
}

}  // namespace loft
