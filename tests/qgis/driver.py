"""Makes inputs, runs tools and reads their outputs. Relative paths are in the test's own folder."""

import itertools
import json
import os
import shutil
import subprocess
from pathlib import Path

import numpy as np
from osgeo import gdal, ogr, osr
from qgis.core import QgsProcessingException, QgsProcessingFeedback


def program(name):
    """One of the programs of this Python's QGIS. Debian's wrapper script passes an option that the program rejects."""
    found = shutil.which(name)
    return shutil.which(f"{found}.bin") or found


gdal.UseExceptions()
ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ["LOFT_BUILD_DIR"])
EXAMPLE = ROOT / "metadata/example"
QGIS_PROCESS = program("qgis_process")
WEST, SOUTH = 500_000, 5_000_000
GRID = {"EXTENT": f"{WEST},{WEST + 1000},{SOUTH},{SOUTH + 1000}", "PIXEL_SIZE": 25, "DATA_TYPE": 1}
numbers = itertools.count()


def hills(x, y):
    return 100 + 30 * np.sin((x - WEST) / 200) * np.cos((y - SOUTH) / 250)


def plane(x, y):
    return 100 + 0.03 * (x - WEST) - 0.04 * (y - SOUTH)


def scatter(count=120, surface=hills, seed=1):
    x, y = np.random.default_rng(seed).random((2, count)).round(5) * 1000 + [[WEST], [SOUTH]]
    return np.c_[x, y, surface(x, y)].round(4 if surface is hills else 10)


def fresh(suffix):
    return str(Path.cwd() / f"file{next(numbers)}.{suffix}")


def crs_of(epsg):
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(epsg)
    crs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return crs


def write_features(wkts, epsg=32632, suffix="gpkg", **fields):
    path = fresh(suffix)
    file = ogr.GetDriverByName({"gpkg": "GPKG", "shp": "ESRI Shapefile", "xlsx": "XLSX"}[suffix]).CreateDataSource(path)
    shapes = [wkt and ogr.CreateGeometryFromWkt(wkt) for wkt in wkts]
    layer = file.CreateLayer("layer", epsg and crs_of(epsg), shapes[0].GetGeometryType() if shapes[0] else ogr.wkbNone)
    for name, values in fields.items():
        kind = {str: ogr.OFTString, int: ogr.OFTInteger}.get(type(values[0]), ogr.OFTReal)
        layer.CreateField(ogr.FieldDefn(name, kind))
    layer.StartTransaction()
    for row, shape in enumerate(shapes):
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(shape)
        for name, values in fields.items():
            if values[row] is not None:
                feature.SetField(name, values[row])
        layer.CreateFeature(feature)
    layer.CommitTransaction()
    return path


def write_points(points, epsg=32632, suffix="gpkg", **fields):
    wkts = [f"POINT({x:.17g} {y:.17g})" for x, y in points[:, :2]]
    return write_features(wkts, epsg, suffix, **{"z": points[:, -1].tolist(), **fields})


def rectangle(west, south, east, north):
    return f"({west} {south},{east} {south},{east} {north},{west} {north},{west} {south})"


def write_raster(
    values, transform=(WEST, 100, 0, SOUTH + 1000, 0, -100), epsg=32632, kind=gdal.GDT_Float64, no_data=None
):
    path, bands = fresh("tif"), np.reshape(values, (-1, *np.shape(values)[-2:]))
    raster = gdal.GetDriverByName("GTiff").Create(path, bands.shape[2], bands.shape[1], len(bands), kind)
    raster.SetGeoTransform(transform)
    raster.SetSpatialRef(crs_of(epsg))
    for number, band in enumerate(bands, 1):
        raster.GetRasterBand(number).WriteArray(band)
        if no_data is not None:
            raster.GetRasterBand(number).SetNoDataValue(no_data)
    return path


def read(path):
    """The pixels, with NaN for no data."""
    raster = gdal.Open(str(path))
    values = raster.ReadAsArray()
    return np.where(values == raster.GetRasterBand(1).GetNoDataValue(), np.nan, values.astype(float))


def centres(path):
    raster = gdal.Open(str(path))
    west, width, _, north, _, height = raster.GetGeoTransform()
    return np.meshgrid(
        west + (np.arange(raster.RasterXSize) + 0.5) * width, north + (np.arange(raster.RasterYSize) + 0.5) * height
    )


def band_names(path):
    raster = gdal.Open(str(path))
    return [raster.GetRasterBand(i + 1).GetDescription() for i in range(raster.RasterCount)]


def rows(path):
    file = ogr.Open(str(path))
    return [feature.items() for feature in file.GetLayer()]


class Log(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.lines, self.warnings = [], []

    def pushInfo(self, line):
        self.lines.append(line)

    def pushWarning(self, line):
        self.warnings.append(line)


def run(tool, source, feedback=None, **parameters):
    """Through processing.run. The results also have the log and the warnings."""
    import processing

    log = feedback or Log()
    if tool not in ("compare", "uncertainty", "volumes"):
        parameters.setdefault("OUTPUT", fresh("tif"))
    results = processing.run(f"loft:{tool}", {"INPUT": source, **parameters}, feedback=log)
    return {**results, "log": "\n".join(log.lines), "warnings": "\n".join(log.warnings)}


def surface(source, tool="puspline", **parameters):
    """The pixels on the usual grid."""
    return read(run(tool, source, **{"FIELD": "z", **GRID, **parameters})["OUTPUT"])


def error_of(tool, source, **parameters):
    try:
        run(tool, source, **parameters)
    except QgsProcessingException as error:
        return str(error)
    return "no error"


def command(algorithm, **parameters):
    return [
        QGIS_PROCESS,
        "--json",
        "run",
        str(algorithm),
        "--",
        *(f"{key}={value}" for key, value in parameters.items()),
    ]


def run_process(algorithm, environment=None, **parameters):
    """Through the real qgis_process."""
    done = subprocess.run(
        command(algorithm, **parameters),
        capture_output=True,
        text=True,
        timeout=300,
        env={**os.environ, **(environment or {})},
    )
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout[done.stdout.index("{") :])["results"]
