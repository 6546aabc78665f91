#include "facade/grids.hpp"
#include "facade/points.hpp"
#include "tools/catalogue.hpp"
#include "tools/raster_tool.hpp"
#include "tools/scattered_tool.hpp"

namespace loft {
namespace {

void defineGridSpline(const Form& form) {
  const QString help = QObject::tr(
      "1 is linear, 2 cubic, 3 quintic and 4 of degree 7 along this axis. Higher orders are smoother, and "
      "ring more at cliffs.");
  form.advanced().integer({"ORDER_X", QObject::tr("Order along x"), help}, 2, 1, 4);
  form.advanced().integer({"ORDER_Y", QObject::tr("Order along y"), help}, 2, 1, 4);
  form.number(
      {"TENSION", QObject::tr("Tension"),
       QObject::tr(
           "Pulls the cubic taut against overshoot: 0 is the plain cubic, 5 is firm, and 50 nearly linear.")},
      0.0, 0, 1e6);
}

GridSplineOptions gridSplineOptions(const Run& run) {
  return {run.integer("ORDER_X"), run.integer("ORDER_Y"), run.number("TENSION").value_or(0)};
}

QString describeGridSpline(const GridSplineOptions& options) {
  return phrase(QStringLiteral("tensor natural spline of degree (%1, %2)"), 2 * options.orderX - 1,
                2 * options.orderY - 1) +
         (options.tension > 0 ? phrase(QStringLiteral(", tension %1"), options.tension) : QString());
}

class GridSplineTool : public SurfaceTool {
  [[nodiscard]] Identity identity() const override {
    return {
        "gridspline",
        Group::Scattered,
        QObject::tr("Spline through a lattice of points"),
        QObject::tr("Fits a natural spline through points that fill rows and columns, evenly spaced or not."),
        QObject::tr("lattice,tensor,bicubic,XYZ,Arthur"),
        QObject::tr("The points may come in any order, with rounded coordinates. If a node is missing, the "
                    "tool says where. After Arthur, Multivariate spline functions I.")};
  }

  void define(const Form& form) const override {
    definePoints(form);
    Outputs::defineGrid(form, Outputs::Kind::Lattice);
    defineGridSpline(form);
    defineDerivativeFields(
        form.advanced(),
        QObject::tr(
            "Give dx on whole columns, dy on whole rows, and dxy at all or none of their crossings."));
    defineReading(form);
    Outputs::define(form, Outputs::Kind::Lattice);
  }

  void openInput(const Run& run) override { source_ = std::make_unique<PointSource>(run); }

  void work(Job& job) override {
    Run& run = job.run;
    const Points points = readPoints(run, *source_, PointUse::Lattice, run.monitor(0, 0.3));
    job.outputs.plan(run, {points.space, points.space.toMap(points.cloud->bounds()), {}, 1, points.cloud});
    job.lap(QObject::tr("reading and sorting"));
    const GridSplineOptions options = gridSplineOptions(run);
    const SurfacePtr surface = fitGridSpline(points.cloud->samples(), options, run.monitor(0.3, 0.4));
    run.log(QObject::tr("Method: %1."), describeGridSpline(options));
    job.outputs.write(run, {{surface, run.words("FIELD")}}, {describeGridSpline(options)}, nullptr,
                      run.monitor(0.4, 1));
  }

  std::unique_ptr<PointSource> source_;
};

class ResampleTool : public RasterTool {
  [[nodiscard]] Identity identity() const override {
    return {"resample",
            Group::Grids,
            QObject::tr("Resample raster with a spline"),
            QObject::tr("Refines a raster with a natural spline through its cell centres."),
            QObject::tr("resample,upsample,downscale,refine,cubic,Arthur"),
            QObject::tr("For values that hold at the centre of each cell. If they are means or totals over "
                        "the cells, use \"Downscale raster\" instead. "
                        "Cells without data stay so. After Arthur, Multivariate spline functions I.")};
  }

  void defineMethod(const Form& form) const override { defineGridSpline(form); }

  void refine(Job& job, const RasterSource::Opened& raster, const Space& space) const override {
    const GridSplineOptions options = gridSplineOptions(job.run);
    writeFromCells(job.run, job.outputs, raster, space, describeGridSpline(options),
                   [&](const Cells& cells, std::size_t /*band*/) { return resample(cells, options); });
  }
};

}  // namespace

std::vector<Tool*> gridSplineTools() { return {makeTool<GridSplineTool>(), makeTool<ResampleTool>()}; }

}  // namespace loft
