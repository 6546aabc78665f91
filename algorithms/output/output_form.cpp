// The parameters of GridOutputs and Outputs.
#include "output/outputs.hpp"

namespace loft {

void GridOutputs::defineGrid(const Form& form, Kind kind, bool aligned) {
  form.length(
      {"PIXEL_SIZE", QObject::tr("Pixel size"),
       kind == Kind::Cells
           ? QObject::tr(
                 "The side of a pixel, in map units. Not set: a quarter of the smallest side of a cell.")
           : QObject::tr("The side of a pixel, in the units of the result's CRS. Not set: a round size that "
                         "suits the spacing of the input.")});
  form.extent({"EXTENT", QObject::tr("Extent"),
               QObject::tr("The grid starts at its upper-left corner and covers it with whole pixels. Empty: "
                           "the input's. It never changes the surface itself.")});
  form.advanced().flag({"ALIGN", QObject::tr("Align the pixels"),
                        QObject::tr("Grows the extent so that its corners are multiples of the pixel size. "
                                    "Rasters with one pixel size then line up, and can be subtracted.")},
                       true, aligned);
}

void GridOutputs::defineClip(const Form& form, Kind kind) {
  const Form advanced = form.advanced();
  advanced.layer({"MASK", QObject::tr("Clip to polygons (mask)"),
                  QObject::tr("Pixels whose centres lie outside these polygons get no data.")},
                 {compat::kPolygons}, true);
  if (kind == Kind::Lattice || kind == Kind::Scattered) {
    advanced.choice(
        {"CLIP", QObject::tr("Clip"),
         QObject::tr("Beyond the points, a surface is a guess. Their outline follows bays and "
                     "corridors, and spans survey lines. Automatic: pixels more than two point spacings "
                     "outside it have no data, unless an extent, a mask or a maximum distance is given.")},
        {QObject::tr("Do not clip"), QObject::tr("To the convex hull of the points"),
         QObject::tr("To the outline of the points"), QObject::tr("Automatic")},
        static_cast<int>(Clip::Automatic));
    advanced.length({"MAX_DISTANCE", QObject::tr("Maximum distance from a point"),
                     QObject::tr("Pixels farther than this from every point get no data. In map units; in a "
                                 "CRS in degrees, degrees of latitude.")});
  }
}

void GridOutputs::defineStorage(const Form& form) {
  const Form advanced = form.advanced();
  advanced.choice({"DATA_TYPE", QObject::tr("Data type"),
                   QObject::tr("Float32 holds 7 digits. Float64 holds 16, and takes twice the space.")},
                  {QStringLiteral("Float32"), QStringLiteral("Float64")});
  advanced.words({"CREATION_OPTIONS", QObject::tr("Creation options"),
                  QObject::tr("GDAL's, for all rasters, as NAME=VALUE|NAME=VALUE. GeoTIFFs are always tiled, "
                              "and by default compressed, except for unclipped derivatives.")});
}

void Outputs::define(const Form& form, Kind kind) {
  const Form advanced = form.advanced();
  defineClip(form, kind);
  ResultBounds::defineNumbers(form);
  advanced.layer(
      {"SAMPLE_POINTS", QObject::tr("Points to sample"),
       QObject::tr(
           "The surface itself, not its pixels, is read at these points into the output \"Samples\".")},
      {compat::kPoints}, true);
  advanced.layer(
      {"ZONES", QObject::tr("Polygons for volumes (cut and fill)"),
       QObject::tr("The surface itself is integrated over each polygon into the output \"Volumes\".")},
      {compat::kPolygons}, true);
  advanced.number({"BASE_LEVEL", QObject::tr("Base level for volumes"),
                   QObject::tr("Volumes lie between the surface and this level.")},
                  0.0);
  advanced.number(
      {"Z_FACTOR", QObject::tr("Z factor"),
       QObject::tr("Multiplies the values in slope, aspect, curvatures and volumes: 0.3048 for heights "
                   "in feet on a map in metres, or -1 for depths. Not set: 1.")});
  defineStorage(form);
  form.rasterOutput({"OUTPUT", QObject::tr("Surface"),
                     QObject::tr("The suffix names the format: tif, gpkg, asc, nc, img or grd.")},
                    false);
  advanced.rasterOutput(
      {"DERIVATIVES", QObject::tr("Derivatives"),
       QObject::tr(
           "Nine exact bands: dx, dy, dxx, dxy, dyy, slope, aspect, profile curvature and plan curvature.")},
      true);
  if (kind == Kind::Scattered) {
    advanced.rasterOutput(
        {"ERROR", QObject::tr("Standard error"),
         QObject::tr("About 95% of new measurements should lie within 1.96 times this of the surface.")},
        true);
    advanced.layerOutput({"RESIDUALS", QObject::tr("Residuals"),
                          QObject::tr("Each point with its observed and fitted value, the value predicted "
                                      "without it, and observed less predicted.")},
                         compat::kPoints);
    form.numberResult("CV_RMSE", QObject::tr("Cross-validated error"));
  }
  advanced.layerOutput({"SAMPLES", QObject::tr("Samples (needs points to sample, under Advanced)"),
                        QObject::tr("The points to sample, with the new field \"value\". The best surface "
                                    "from points adds its standard \"error\".")},
                       compat::kPoints);
  advanced.layerOutput(
      {"VOLUMES", QObject::tr("Volumes (needs polygons for volumes, under Advanced)"),
       QObject::tr("The zones, with the new fields area, mean, volume, above (cut), below (fill), area_above "
                   "and area_below. The best surface from points adds volume_error.")},
      compat::kPolygons);
}

}  // namespace loft
