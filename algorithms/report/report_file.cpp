#include "report/report_file.hpp"

#include <QFile>

#include "facade/points.hpp"
#include "processing/public_words.hpp"
#include "report/command.hpp"
#include "report/effects.hpp"
#include "report/figures.hpp"
#include "report/maps.hpp"
#include "report/markup.hpp"

namespace loft {
namespace {

/// Each method with the better of its smoothings, the best first.
std::vector<Contender> eachOnce(const std::vector<Contender>& contenders) {
  std::vector<Contender> methods;
  for (const Contender& contender : contenders) {
    if (std::ranges::find(methods, contender.name, &Contender::name) == methods.end())
      methods.push_back(contender);
  }
  std::ranges::stable_sort(methods, {}, [](const Contender& c) { return std::fmin(c.error, kInfinity); });
  return methods;
}

QString verdictOn(const Contender& shown, const std::vector<Contender>& contenders) {
  // A smaller lead is within the chance of which points were left out.
  constexpr double kClearLead = 0.02;
  const double error = mapErrorOf(shown, contenders);
  if (std::isnan(error))
    return QObject::tr("There are too few points to tell how far this map can be trusted.");
  if (!shown.fit->summary().model && shown.tool == automaticAmong(contenders).tool)
    return QObject::tr("This map shows the faces of the input exactly.");
  const Contender& winner = contenders.front();
  const double lead = 1 - winner.error / shown.error;
  QString words =
      contenders.size() == 1
          ? phrase(QObject::tr("This map is typically off by %1 (root mean square error)."), rounded(error))
      : lead > kClearLead
          ? phrase(QObject::tr("This map is typically off by %1 (root mean square error), but "
                               "another method predicts the points %2% better: %3."),
                   rounded(error), rounded(100 * lead, 2), winner.name)
          : phrase(QObject::tr("This map is typically off by %1 (root mean square error), and no "
                               "other method predicts the points clearly better."),
                   rounded(error));
  if (const std::size_t count = automaticAmong(contenders).fit->summary().outliers.size(); count > 0)
    words += phrase(QObject::tr(" %1 point(s) look wrong, and are listed below."), count);
  return words;
}

QString mapSection(const Maps& maps, const Monitor& monitor) {
  const QString errors = maps.errors(monitor);
  return element(
      "div",
      captioned(maps.surface(),
                QObject::tr("The surface over the extent of the points, unclipped. North is up.")) +
          (errors.isEmpty()
               ? errors
               : captioned(errors,
                           QObject::tr("Its standard error. More points would help most where it is dark."))),
      "row");
}

QString accuracySection(const Contender& shown, const std::vector<Point>& ringed, const Monitor& monitor) {
  constexpr double kUsualCoverage = 0.95;
  const ErrorStatistics statistics = errorStatisticsOf(*shown.cloud, *shown.fit, monitor);
  if (std::isnan(statistics.rootMeanSquare)) return {};
  const auto row = [](const QString& name, double value, const QString& meaning) {
    return std::isnan(value)
               ? QString()
               : element("tr", textElement("th", name) + numberCell(value) + textElement("td", meaning));
  };
  const QString rows =
      row(QObject::tr("Mean error"), statistics.mean,
          QObject::tr("Near 0 if the map is neither too high nor too low")) +
      row(QObject::tr("MAE"), statistics.meanAbsolute, QObject::tr("The mean absolute error")) +
      row(QObject::tr("RMSE"), statistics.rootMeanSquare,
          QObject::tr("The root mean square error. That of the map is larger if it has wide gaps between the "
                      "points")) +
      row(QObject::tr("Coverage, %"), 100 * statistics.covered(kUsualCoverage),
          QObject::tr(
              "The points within 1.96 standard errors, outliers aside; about 95 if the error map is right"));
  return textElement("h2", QObject::tr("Accuracy at the points")) +
         textElement(
             "p",
             QObject::tr("Each point was left out in turn, and predicted from the others. A residual is the "
                         "observed value less that prediction: orange if it is positive, and blue if not.")) +
         element("table", rows) +
         element(
             "div",
             captioned(histogramFigure(statistics.errors),
                       QObject::tr("Histogram of the residuals. The outer bars hold all beyond them.")) +
                 captioned(scatterFigure(*shown.cloud, statistics.errors),
                           QObject::tr("A perfect prediction lies on the diagonal.")) +
                 captioned(residualFigure(*shown.cloud, statistics.errors, ringed),
                           QObject::tr("Where the residuals are large. Outliers are ringed.")) +
                 (statistics.standardised.empty()
                      ? QString()
                      : captioned(
                            coverageFigure(statistics),
                            QObject::tr("How many points lie within each interval that the error map states. "
                                        "Above the diagonal, the intervals are wider than they need be."))),
             "row charts");
}

QString methodSection(const Maps& maps, const std::vector<Contender>& contenders, const Monitor& monitor) {
  QString rows = headings({QObject::tr("Method"), QObject::tr("Error in gaps"),
                           QObject::tr("Leave-one-out error"), QObject::tr("Settings")});
  std::vector<FitPtr> fits;
  QStringList names;
  for (const Contender& c : eachOnce(contenders)) {
    rows +=
        element("tr", textElement("th", c.name) + numberCell(c.error) +
                          numberCell(c.fit ? c.fit->summary().cvRmse : kNaN) + textElement("td", c.method));
    if (c.fit) fits.push_back(c.fit), names << c.name;
  }
  QString figures;
  for (const QString& image : maps.hillshades(fits, monitor)) figures += captioned(image, names.takeFirst());
  return textElement("h2", QObject::tr("Methods, best first")) +
         textElement(
             "p",
             QObject::tr("Both errors are root mean squares. The order follows the error in gaps, for which "
                         "points are predicted from as far away as the places of the map are from the data. "
                         "Each method chose its settings on these same points, so a lead of a percent or two "
                         "means little.")) +
         element("table", rows) + element("div", figures, "row");
}

QString covariateSection(const std::vector<CovariateEffect>& effects) {
  if (effects.empty()) return {};
  QString rows =
      headings({QObject::tr("Effect"), QObject::tr("Error with it"), QObject::tr("Error without it")});
  for (const CovariateEffect& effect : effects)
    rows += element("tr", textElement("td", describeEffect(effect)) + numberCell(effect.errorWith) +
                              numberCell(effect.errorWithout));
  return textElement("h2", QObject::tr("Covariates")) +
         textElement("p",
                     QObject::tr("Only the automatic surface uses them. The errors are leave-one-out.")) +
         element("table", rows);
}

/// Notes the positions of those that it lists.
QString outlierSection(const Points& points, const std::vector<Outlier>& outliers,
                       std::vector<Point>& listed) {
  constexpr std::size_t kMostListed = 15;
  const QString title = textElement("h2", QObject::tr("Outliers"));
  if (outliers.empty())
    return title +
           textElement(
               "p", QObject::tr("No point is contradicted by its neighbours, or lies far from all others."));
  const Samples& samples = points.cloud->samples();
  QString rows = headings({QString(), QObject::tr("Point"), QStringLiteral("x"), QStringLiteral("y"),
                           QObject::tr("Observed"), QObject::tr("Predicted"), QObject::tr("Residual")});
  for (const Outlier& outlier : std::span(outliers).first(std::min(kMostListed, outliers.size()))) {
    const std::size_t i = outlier.sample;
    listed.push_back(samples.position(i));
    const Point p = points.space.placeOf(samples.position(i));
    rows += element("tr", numberCell(real(listed.size())) + textElement("td", points.nameOf(i)) +
                              numberCell(p.x, 10) + numberCell(p.y, 10) + numberCell(samples.z[i], 7) +
                              numberCell(suggestedFor(samples, outlier), 5) + numberCell(outlier.residual));
  }
  return title +
         textElement(
             "p", phrase(QObject::tr(
                             "%1 point(s) are contradicted by their neighbours, or lie far from all others. "
                             "They may be errors, or narrow peaks and pits. The worst come first."),
                         outliers.size())) +
         element("table", rows);
}

}  // namespace

void ReportFile::define(const Form& form, bool wanted) {
  form.htmlOutput({"REPORT", QObject::tr("Report"),
                   QObject::tr("A web page for a client: the map, its error map, any volumes, its accuracy, "
                               "the outliers, the method, and how to cite it.")},
                  wanted);
}

void ReportFile::write(Run& run, const Points& points, const Contender& shown,
                       const std::vector<Contender>& contenders, const Monitor& monitor,
                       const QString& volumes) const {
  run.begin(QObject::tr("Drawing the report"));
  const Cloud& cloud = *points.cloud;
  const Summary& automatic = automaticAmong(contenders).fit->summary();
  const QString title = phrase(QObject::tr("Interpolation of %1 in %2"),
                               run.given("FIELD") ? run.words("FIELD") : QStringLiteral("Z"),
                               publicWords(run, *run.definition("INPUT"), points.space.crs)
                                   .value(0)
                                   .section(QLatin1String("|subset"), 0, 0));
  QString body =
      textElement("h1", title) + element("p", verdictOn(shown, contenders).toHtmlEscaped(), "verdict") +
      textElement("p", phrase(QObject::tr("It was made from %1 points, with values from %2 to %3. All errors "
                                          "are in the units of those values. Method: %4."),
                              cloud.size(), text(cloud.lowest()), text(cloud.highest()), shown.method));
  std::vector<Point> ringed;
  const QString outliers = outlierSection(points, automatic.outliers, ringed);
  const Maps maps(*shown.cloud, shown.fit, monitor.part(0, 0.2));
  body += mapSection(maps, monitor.part(0.2, 0.4)) + volumes;
  body +=
      accuracySection(shown, ringed, monitor.part(0.4, 0.8)) + outliers + covariateSection(automatic.effects);
  if (contenders.size() > 1) body += methodSection(maps, contenders, monitor.part(0.8, 1));
  body += citation();
  body += textElement("h2", QObject::tr("To make this map again")) +
          textElement("p", QObject::tr("Run this in a folder that holds the inputs.")) +
          textElement("pre", commandFor(run, shown, points.space.crs));
  if (shown.cloud != points.cloud)
    body +=
        textElement("p", QObject::tr("Remove the outliers from the input first: this tool would use them."));
  file_.write(run, pageOf(title, body));
}

}  // namespace loft
