#include <algorithm>
#include <atomic>
#include <cmath>
#include <future>
#include <numeric>

#include "input/features.hpp"
#include "output/raster_copy.hpp"
#include "tools/catalogue.hpp"
#include "tools/survey.hpp"

namespace loft {
namespace {

/// The raster is scanned in strips of so many cells, which stay in the processor's cache, and merged in
/// squares of this side.
constexpr std::size_t kCellsInStrip = 1 << 15;
constexpr std::size_t kMergedSide = 256;
/// Without BLEND_DISTANCE: this share of the survey's longer side, but at least so many cells.
constexpr double kUsualBlendShare = 0.1;
constexpr double kLeastBlendCells = 5;

/// The raster while it is updated. `errors` is null unless ERROR is wanted.
struct Update {
  const RasterSource::Opened& raster;
  const Space& space;
  RasterFile::Copy& values;
  RasterFile::Copy* errors;

  [[nodiscard]] const Cells& cellsOf(int band) const {
    return raster.bands.at(static_cast<std::size_t>(band)).cells;
  }
  [[nodiscard]] std::vector<double> original(int band, const CellRun& run) const {
    std::vector<double> found(run.size());
    const auto [row, first] =
        std::pair{static_cast<std::size_t>(run.row), static_cast<std::size_t>(run.first)};
    cellsOf(band).read({first, first + run.size()}, {row, row + 1}, found.data());
    return found;
  }
  /// The width and height of a cell in a row: in map units, or in metres if those are degrees.
  [[nodiscard]] Point cellSize(int row) const {
    const Cells& cells = cellsOf(0);
    const Point scale =
        space.globe ? space.globe->graticule.metresPerUnit(cells.yEdges.at(static_cast<std::size_t>(row)))
                    : Point{1, 1};
    return {scale.x * cells.bounds().width() / real(cells.columns()),
            scale.y * cells.bounds().height() / real(cells.rows())};
  }
  /// The new cells are those of the runs, one after another. Returns how many have changed.
  [[nodiscard]] std::size_t write(int band, std::span<const CellRun> runs, const NewCells& cells) const {
    std::size_t changed = 0;
    std::size_t done = 0;
    for (const CellRun& run : runs) {
      changed += values.write(band, run, std::span(cells.values).subspan(done, run.size()));
      if (errors != nullptr) errors->write(band, run, std::span(cells.errors).subspan(done, run.size()));
      done += run.size();
    }
    return changed;
  }
};

std::vector<Hole> holesIn(const Cells& cells, const Monitor& monitor) {
  HoleFinder finder;
  const std::size_t step = divideUp(kCellsInStrip, cells.columns());
  std::vector<double> strip(std::min(step, cells.rows()) * cells.columns());
  for (std::size_t first = 0; first < cells.rows(); first += step) {
    monitor.check();
    const std::size_t count = std::min(step, cells.rows() - first);
    cells.read({0, cells.columns()}, {first, first + count}, strip.data());
    for (std::size_t row = 0; row < count; ++row)
      finder.addRow(std::span(strip).subspan(row * cells.columns(), cells.columns()));
  }
  return finder.holes();
}

/// The holes of each band, which are sought on another thread if one is allowed and can be had.
std::future<std::vector<std::vector<Hole>>> seekHoles(const Run& run, const RasterSource::Opened& raster) {
  const Monitor monitor = run.monitor(0, 0).quiet();
  const bool wanted = run.number("MAX_HOLE_AREA") != 0;
  const std::launch either = std::launch::async | std::launch::deferred;
  return std::async(threadCount(monitor) > 1 ? either : std::launch::deferred, [&raster, monitor, wanted] {
    std::vector<std::vector<Hole>> holes(raster.bands.size());
    for (std::size_t band = 0; wanted && band < holes.size(); ++band)
      holes[band] = holesIn(raster.bands[band].cells, monitor);
    return holes;
  });
}

/// Returns how many it filled.
std::size_t fillHoles(const Run& run, const Update& update, int band, std::vector<Hole> holes,
                      const Monitor& monitor) {
  const double largest = run.number("MAX_HOLE_AREA").value_or(kInfinity);
  const Cells& cells = update.cellsOf(band);
  const std::size_t open = std::erase_if(holes, [&](const Hole& hole) {
    const Point size = update.cellSize(hole.runs.front().row);
    return real(hole.cells) * size.x * size.y > largest;
  });
  if (open > 0) run.log(QObject::tr("%1 hole(s) are larger than MAX_HOLE_AREA, and stay open."), open);
  if (holes.empty()) return 0;
  const HoleFiller filler({static_cast<int>(cells.columns()), static_cast<int>(cells.rows()),
                           [&](int row) { return update.cellSize(row).x / update.cellSize(row).y; },
                           [&](const CellRun& some) { return update.original(band, some); }},
                          holes, monitor.quiet());
  keepScratchMemory();
  parallelFor(holes.size(), monitor, [&](std::size_t k) {
    std::ignore =
        update.write(band, holes[k].runs, filler.fill(holes[k], update.errors != nullptr, monitor.quiet()));
  });
  return holes.size();
}

/// The cells whose centres may lie between two coordinates.
Range cellsBetween(const std::vector<double>& edges, double low, double high) {
  const auto indexOf = [&](double at) {
    return static_cast<std::size_t>(std::upper_bound(edges.begin() + 1, edges.end() - 1, at) - edges.begin() -
                                    1);
  };
  return {indexOf(low), indexOf(high) + 1};
}

/// Merges the cells in a box of the map, and returns how many have changed.
std::size_t mergeWithin(const Box& box, const Update& update, const SurveyMerge& merge, const Space& space,
                        const Monitor& monitor) {
  const Cells& cells = update.cellsOf(0);
  if (!box.touches(cells.bounds())) return 0;
  const Range columns = cellsBetween(cells.xEdges, box.west, box.east);
  const Range rows = cellsBetween(cells.yEdges, box.south, box.north);
  const std::size_t across = divideUp(columns.size(), kMergedSide);
  std::atomic<std::size_t> changed = 0;
  parallelFor(across * divideUp(rows.size(), kMergedSide), monitor, [&](std::size_t square) {
    const std::size_t left = columns.first + square % across * kMergedSide;
    const std::size_t right = std::min(left + kMergedSide, columns.last);
    const std::size_t bottom = rows.first + square / across * kMergedSide;
    std::vector<CellRun> runs;
    Places places;
    std::vector<double> before;
    for (std::size_t row = bottom; row < std::min(bottom + kMergedSide, rows.last); ++row) {
      runs.push_back({static_cast<int>(row), static_cast<int>(left), static_cast<int>(right)});
      std::ranges::copy(update.values.read(0, runs.back()), std::back_inserter(before));
      for (std::size_t column = left; column < right; ++column)
        places.add(space.toPlane(Point{std::midpoint(cells.xEdges[column], cells.xEdges[column + 1]),
                                       std::midpoint(cells.yEdges[row], cells.yEdges[row + 1])}));
    }
    changed += update.write(0, runs, merge.at(places, before, update.errors != nullptr, monitor.quiet()));
  });
  return changed;
}

void mergeSurvey(const Run& run, const Update& update, const Survey::Fitted& survey,
                 const PlacedRaster& older, const Monitor& monitor) {
  const Space& space = survey.points.space;
  const Cells& cells = update.cellsOf(0);
  const double unit = space.geometry(nullptr).unitOfPlane;
  const double cell = cells.bounds().height() / real(cells.rows()) / unit;
  const std::optional<double> given = run.number("BLEND_DISTANCE");
  const double blend =
      given ? *given / unit
            : std::max(kUsualBlendShare * survey.mapped->body().longerSide(), kLeastBlendCells * cell);
  // The ground inside a closed contour keeps to that level.
  const double leastHole = contourGroups(*survey.points.cloud).empty() ? kLeastBlendCells * cell : kInfinity;
  const std::vector<Path> rings = regionOf(survey.outline(monitor.quiet(), leastHole)).rings;
  if (const auto holes =
          std::ranges::count_if(rings, [](const Path& ring) { return Region{{ring}}.area() < 0; }))
    run.log(QObject::tr(
                "The survey surrounds %1 area(s) that it does not cover, which keep the raster's heights."),
            holes);
  const SurveyMerge merge(survey.fit, *older.quick, rings, blend, cell, monitor.quiet());
  const Box box = space.toMap(merge.bounds());
  std::size_t changed = 0;
  for (const double turn : space.turns())
    changed +=
        mergeWithin({box.west + turn, box.south, box.east + turn, box.north}, update, merge, space, monitor);
  if (changed == 0) {
    fail(QObject::tr("The survey (POINTS) changes no cell. It reaches from %1, and the raster from %2. Check "
                     "both CRSs."),
         describeExtent(space.toMap(survey.mapped->bounds()), space.crs),
         describeExtent(older.bounds, older.crs));
  }
  run.log(QObject::tr("The survey changed %1 cells. Along its outline its height less the raster's is %2 on "
                      "average, which fades out over %3 map units."),
          changed, text<4>(merge.meanDifference()), text<4>(blend * unit));
}

class UpdateRasterTool : public Tool {
  [[nodiscard]] Identity identity() const override {
    return {"updateraster",
            Group::Earthworks,
            QObject::tr("Fill holes and merge a survey into a raster"),
            QObject::tr(
                "Fills the holes of an elevation model, and merges a newer survey into it without a step."),
            QObject::tr("void,voids,hole,holes,gap,fill,nodata,no "
                        "data,patch,merge,blend,mosaic,update,DEM,DTM,terrain,topo"),
            QObject::tr("A hole is an area without data that does not reach the raster's edge, so the sea "
                        "stays as it is. Within the outline of a newer survey, that survey holds. All other "
                        "cells and the grid stay exactly as they were, and so does the data type if the "
                        "new heights are within its range.")};
  }

  void define(const Form& form) const override {
    form.raster(
        {"INPUT", QObject::tr("Raster"),
         QObject::tr("It may be larger than memory, but not rotated. The holes of each band are filled.")},
        false);
    form.length(
        {"MAX_HOLE_AREA", QObject::tr("Largest hole to fill"),
         QObject::tr(
             "In square map units, or square metres in a CRS in degrees. 0 fills none. Not set: all.")});
    form.layer({"POINTS", QObject::tr("Newer survey"),
                QObject::tr("Points, contours, LAS or the faces of a TIN, in any CRS.")},
               {compat::kAnyTable}, true);
    form.field({"FIELD", QObject::tr("Its height"), QObject::tr("A field of the survey. Empty: its Z.")},
               true, "POINTS");
    LineSource::defineBreaklines(form);
    form.length({"BLEND_DISTANCE", QObject::tr("Blend distance"),
                 QObject::tr("In map units: how far beyond the survey its difference from the raster fades "
                             "out. Not set: a tenth of the survey's length.")});
    form.advanced().crs(
        {"SOURCE_CRS", QObject::tr("CRS of the survey, if it has none"),
         QObject::tr("Empty: that of the raster, or WGS 84 for columns of longitude and latitude.")});
    form.advanced().words(
        {"CREATION_OPTIONS", QObject::tr("Creation options"),
         QObject::tr("GDAL's, as NAME=VALUE|NAME=VALUE. GeoTIFFs are tiled, and by default compressed.")});
    form.rasterOutput(
        {"OUTPUT", QObject::tr("Updated raster"), QObject::tr("On the input's grid, with its data type.")},
        false);
    form.rasterOutput({"ERROR", QObject::tr("Standard error"),
                       QObject::tr("Of the cells in holes and within the survey. The others have no data.")},
                      true);
    form.numberResult("HOLES_FILLED", QObject::tr("Holes filled"));
  }

  void open(const Run& run) override {
    source_ = std::make_unique<RasterSource>(run, "INPUT");
    QMap<QString, QString> keys = Survey::sameKeys(QStringLiteral("FIELD BREAKLINES SOURCE_CRS"));
    keys[QStringLiteral("INPUT")] = QStringLiteral("POINTS");
    if (run.given("POINTS")) {
      survey_ = std::make_unique<Survey>(run, keys, QObject::tr("Survey"));
    } else if (run.given("BREAKLINES") || run.given("FIELD")) {
      fail(QObject::tr(
          "FIELD and BREAKLINES belong to a survey (POINTS). Give that too, or leave them empty."));
    }
  }

  void requireUpdatable(GDALDatasetH input, const RasterSource::Opened& raster) const {
    const int flags = GDALGetMaskFlags(GDALGetRasterBand(input, 1));
    if (raster.bands.size() != static_cast<std::size_t>(GDALGetRasterCount(input)) ||
        (flags != GMF_ALL_VALID && flags != GMF_NODATA))
      fail(
          QObject::tr("INPUT marks its holes with a mask or an alpha band. Give it a no-data value instead, "
                      "as gdalwarp -dstnodata does."));
    if (!raster.bands.front().cells.xCentres.empty())
      fail(QObject::tr(
          "The cells of INPUT are unequal, and a copy would lose their sizes. Resample it first."));
    if (survey_ && raster.bands.size() > 1)
      fail(QObject::tr("INPUT has %1 bands, and a survey has one height. Give a raster with one band."),
           raster.bands.size());
  }

  void execute(Run& run) override {
    Staging staging(run);
    const RasterFile output(run, "OUTPUT", staging);
    const auto errorFile = run.given("ERROR") ? std::make_unique<RasterFile>(run, "ERROR", staging) : nullptr;
    const RasterSource::Opened raster = source_->open(run);
    const Dataset input = source_->openDataset(GdalErrors());
    requireUpdatable(input.get(), raster);
    const Space space = Space::ofGrid(raster.crs, raster.bands.front().cells.bounds());
    const std::optional survey =
        survey_ ? std::optional(survey_->fit(run, raster.crs, run.monitor(0, 0.1))) : std::nullopt;

    run.begin(QObject::tr("Copying the raster"));
    auto sought = seekHoles(run, raster);
    using Copy = RasterFile::Copy;
    Copy values(run, output, input.get(), raster, Copy::Of::Cells,
                survey ? ValueRange{survey->mapped->lowest(), survey->mapped->highest()} : ValueRange{},
                run.monitor(0.1, 0.4));
    const auto errors = errorFile ? std::make_unique<Copy>(run, *errorFile, input.get(), raster,
                                                           Copy::Of::Grid, ValueRange{}, run.monitor(0, 0))
                                  : nullptr;
    const Update update{raster, space, values, errors.get()};

    run.begin(QObject::tr("Filling the holes"));
    const Monitor filling = run.monitor(0.4, 0.8);
    const auto bands = static_cast<int>(raster.bands.size());
    std::vector<std::vector<Hole>> holes = sought.get();
    std::size_t filled = 0;
    for (int band = 0; band < bands; ++band)
      filled += fillHoles(run, update, band, std::move(holes[band]),
                          filling.part(real(band) / bands, real(band + 1) / bands));
    run.log(QObject::tr("Filled %1 hole(s)."), filled);
    run.results[QStringLiteral("HOLES_FILLED")] = static_cast<qlonglong>(filled);
    raster.seen().warn(run);
    if (survey) {
      run.begin(QObject::tr("Merging the survey"));
      mergeSurvey(run, update, *survey,
                  placeRaster(run, *source_, survey->points.space, survey->mapped->body().centre()).front(),
                  run.monitor(0.8, 0.95));
    } else if (filled == 0) {
      run.warn(QObject::tr(
          "No hole was filled, so the result is a copy. No-data that reaches the raster's edge is no hole."));
    }

    const QMap<QString, QString> metadata =
        provenanceOf(run,
                     {survey ? QString::fromStdString(survey->fit->summary().method)
                             : QObject::tr("holes filled from their rims")},
                     raster.crs);
    values.finish(run, metadata, run.monitor(0.95, 1));
    if (errors) errors->finish(run, metadata, run.monitor(1, 1));
    staging.commit();
  }

  std::unique_ptr<RasterSource> source_;
  std::unique_ptr<Survey> survey_;
};

}  // namespace

std::vector<Tool*> updateTools() { return {makeTool<UpdateRasterTool>()}; }

}  // namespace loft
