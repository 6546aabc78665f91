#include "facade/points.hpp"
#include "input/method_file.hpp"
#include "report/report_file.hpp"
#include "report/volume_report.hpp"
#include "tools/automatic_inputs.hpp"
#include "tools/automatic_options.hpp"
#include "tools/catalogue.hpp"
#include "tools/scattered_tool.hpp"

namespace loft {
namespace {

class AutomaticSurfaceTool : public ScatteredTool {
  [[nodiscard]] Identity identity() const override {
    return {
        "surface",
        Group::Automatic,
        QObject::tr("Best surface from points"),
        QObject::tr("Makes a raster from scattered points, contours or a table, with the method that "
                    "predicts them best."),
        QObject::tr(
            "automatic,best,gridding,DEM,DTM,elevation,terrain,topo,topography,slope,aspect,kriging,IDW,TIN,"
            "natural neighbour,contours,lidar,bathymetry,lake,river,stream,rainfall,covariates,external "
            "drift,regression,breakline,breaklines,fault,barrier,shore,anisotropy"),
        QObject::tr("Start here: choose the layer and the field, and run. The tool leaves points out, tries "
                    "splines from rough to very smooth on them, and keeps the one that predicts them best, "
                    "with the smoothing and the anisotropy that suit the data. The log says what it chose, "
                    "how large the errors are, and which points look wrong. It takes millions of points."),
        "INPUT FIELD BREAKLINES BARRIERS COVARIATES MASK PIXEL_SIZE EXTENT"};
  }

  void defineMethod(const Form& form) const override {
    AutomaticInputs::define(form);
    defineAutomatic(form);
    ResultBounds::defineRasters(form);
    defineMethodFile(form);
  }
  [[nodiscard]] Smoothing::Mode usualSmoothing() const override { return Smoothing::CrossValidated; }
  void defineMore(const Form& form) const override {
    ReportFile::define(form, false);
    defineSavedMethod(form);
    form.textResult("METHOD", QObject::tr("Method"));
  }

  [[nodiscard]] PointUse pointUse(const Run& /*run*/) const override { return PointUse::Patches; }
  void openMore(const Run& run) override { inputs_ = std::make_unique<AutomaticInputs>(run); }
  [[nodiscard]] Points read(Run& run, const Monitor& monitor) override {
    return inputs_->read(run, source(), monitor);
  }
  [[nodiscard]] std::optional<PixelPattern> usualPixels() const override {
    return inputs_->covariates().pixels();
  }

  [[nodiscard]] bool fitsOnSphere() const override { return inputs_->onSphere(); }

  void stageMore(Job& job) override {
    if (job.run.given("REPORT")) report_.emplace(job.run, job.staging);
    if (job.run.given("SAVED_METHOD")) savedMethod_.emplace(job.run, "SAVED_METHOD", job.staging);
  }

  [[nodiscard]] std::vector<FitPtr> fit(const Run& run, const Points& points,
                                        const Monitor& monitor) const override {
    return {inputs_->fit(run, points, monitor)};
  }

  [[nodiscard]] CloudPtr mapped(const Run& run, const Points& points) const override {
    return inputs_->mapped(run, points);
  }

  void tellFirst(Job& job, const Points& points, const Fit& fitted) const override {
    inputs_->tell(job.run, points, fitted, &job.outputs);
  }

  void writeMore(Job& job, const Points& points, const FitPtr& fitted,
                 const Monitor& monitor) const override {
    const Summary& summary = fitted->summary();
    const QVariant mapRmse = job.run.results.value(QStringLiteral("MAP_RMSE"));
    job.run.results[QStringLiteral("METHOD")] =
        compat::isNull(mapRmse)
            ? QString::fromStdString(summary.method)
            : phrase(QObject::tr("expected map RMSE %1; %2; cross-validated RMSE %3"),
                     text<4>(mapRmse.toDouble()), summary.method, text<4>(summary.cvRmse));
    if (savedMethod_) savedMethod_->write(job.run, methodFileOf(summary, points.space.crs).toUtf8());
    if (!report_) return;
    const std::vector alone{automaticContender(points.cloud, inputs_->options(), fitted)};
    report_->write(job.run, points, alone.front(), alone, monitor,
                   volumeSection(job.run, job.outputs.volumes(), points.space.crs));
  }

  std::unique_ptr<AutomaticInputs> inputs_;
  std::optional<ReportFile> report_;
  std::optional<TextFile> savedMethod_;
};

class CompareTool : public Tool {
  [[nodiscard]] Identity identity() const override {
    return {"compare",
            Group::Automatic,
            QObject::tr("Compare methods"),
            QObject::tr("Cross-validates all of Loft's methods for scattered points side by side."),
            QObject::tr("cross-validation,report,accuracy,outliers,RMSE"),
            QObject::tr("Each method, with and without smoothing, predicts the same left-out points. The "
                        "table ranks them. The report shows the winner's map and accuracy, the points that "
                        "look wrong, and the command that makes that map.")};
  }

  void define(const Form& form) const override {
    definePoints(form);
    AutomaticInputs::define(form);
    defineAutomatic(form);
    defineSigma(form);
    defineReading(form);
    form.layerOutput({"SCORES", QObject::tr("Scores"),
                      QObject::tr("A row for each method, the best first: rank, tool, parameters, method, "
                                  "rmse in gaps, and loo_rmse.")},
                     compat::kAnyTable, false);
    ReportFile::define(form, true);
    form.numberResult("CV_RMSE", QObject::tr("Cross-validated error of the winner"));
  }

  void open(const Run& run) override {
    source_ = std::make_unique<PointSource>(run);
    inputs_ = std::make_unique<AutomaticInputs>(run);
  }

  void execute(Run& run) override {
    Staging staging(run);
    const std::optional<LayerFile> scores =
        run.given("SCORES") ? std::optional(LayerFile(run, "SCORES", staging)) : std::nullopt;
    const std::optional<ReportFile> report =
        run.given("REPORT") ? std::optional(ReportFile(run, staging)) : std::nullopt;
    run.begin(QObject::tr("Reading the points"));
    const Points points = inputs_->read(run, *source_, run.monitor(0, 0.05));
    run.begin(QObject::tr("Comparing the methods"));
    const std::vector<Contender> contenders =
        holdContest(points.cloud, inputs_->options(), inputs_->fit(run, points, run.monitor(0.05, 0.15)),
                    run.monitor(0.15, 0.8));
    tellMapError(run, mapErrorOf(contenders.front(), contenders));
    tellOffsets(run, points, automaticAmong(contenders).fit->summary());
    tellOutliers(run, points, automaticAmong(contenders).fit->summary());
    tellEffects(run, inputs_->covariates(), automaticAmong(contenders).fit->summary(), *points.cloud,
                points.cloud->bounds());
    for (const Contender& c : contenders) {
      run.log(QStringLiteral("%1 %2: %3"), c.tool, c.parameters,
              c.fit ? phrase(QObject::tr("RMSE %1"), text<4>(c.error)) : c.method);
    }
    run.results[QStringLiteral("CV_RMSE")] = numberOrNull(contenders.front().fit->summary().cvRmse);
    if (report) report->write(run, points, contenders.front(), contenders, run.monitor(0.8, 1));
    if (scores) writeScores(run, *scores, contenders);
    staging.commit();
  }

  static void writeScores(Run& run, const LayerFile& file, const std::vector<Contender>& contenders) {
    QgsFields fields;
    fields.append(QgsField(QStringLiteral("rank"), compat::kIntegerField));
    for (const char* name : {"tool", "parameters", "method"})
      fields.append(QgsField(QString::fromLatin1(name), compat::kTextField));
    file.write(run, withNumbers(fields, {QStringLiteral("rmse"), QStringLiteral("loo_rmse")}),
               compat::WkbType::NoGeometry, {}, [&](const LayerFile::Add& add) {
                 int rank = 0;
                 for (const Contender& c : contenders) {
                   if (c.fit)
                     add({}, QgsAttributes()
                                 << ++rank << c.tool << c.parameters << c.method << numberOrNull(c.error)
                                 << numberOrNull(c.fit->summary().cvRmse));
                 }
               });
  }

  std::unique_ptr<PointSource> source_;
  std::unique_ptr<AutomaticInputs> inputs_;
};

}  // namespace

std::vector<Tool*> automaticTools() { return {makeTool<AutomaticSurfaceTool>(), makeTool<CompareTool>()}; }

}  // namespace loft
