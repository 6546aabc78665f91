"""A run that cannot write all that it should changes no file."""

import resource
import signal
from pathlib import Path

import pytest
from driver import GRID, Log, error_of, read, rows, run, scatter, write_points, write_raster
from osgeo import gdal
from qgis.core import QgsRasterLayer

SMALL = {**GRID, "FIELD": "z", "PIXEL_SIZE": 250}


def contents():
    return {path.name: path.read_bytes() for path in Path.cwd().iterdir() if path.is_file()}


@pytest.mark.parametrize("suffix", ["csv", "geojson", "geojsonl", "kml", "gml", "xlsx", "ods", "fgb"])
@pytest.mark.parametrize("missing", [20, 9000])
def test_a_layer_that_is_cut_short_replaces_nothing(suffix, missing):
    source, layer = write_points(scatter(500)), Path(f"residuals.{suffix}").resolve()
    keys = {**SMALL, "RESIDUALS": str(layer), "OUTPUT": "map.tif"}
    run("puspline", source, **keys)
    assert len(rows(layer)) == 500
    before, limits = contents(), resource.getrlimit(resource.RLIMIT_FSIZE)
    handler = signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (layer.stat().st_size - missing, limits[1]))
    try:
        message = error_of("puspline", source, **keys)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        signal.signal(signal.SIGXFSZ, handler)
    assert "no file was changed" in message and contents() == before


def test_a_last_rename_that_fails_undoes_the_others():
    class Obstructing(Log):
        def setProgressText(self, text):
            Path("last.csv/taken").mkdir(parents=True, exist_ok=True)

    source = write_points(scatter())
    run("puspline", source, **SMALL, OUTPUT="map.asc")
    gdal.Info("map.asc", stats=True)
    before = contents()
    keys = {**SMALL, "PIXEL_SIZE": 100, "OUTPUT": "map.asc", "ERROR": "new.tif", "RESIDUALS": "last.csv"}
    assert "Cannot replace" in error_of("puspline", source, feedback=Obstructing(), **keys)
    assert contents() == before and {"map.prj", "map.asc.aux.xml"} < before.keys()


@pytest.mark.parametrize(
    "source, file",
    [
        ("GTIFF_DIR:1:{}/a.tif", "a.tif"),
        ("vrt://{}/a.tif", "a.tif"),
        ("NETCDF:{}/a.nc:Band1", "a.nc"),
        ("vrt://NETCDF:{}/a.nc:Band1", "a.nc"),
        ("{}/b.vrt", "a.nc"),
    ],
)
def test_the_file_behind_a_rasters_source_is_not_overwritten(source, file):
    for name in "a.tif", "a.nc":
        gdal.Translate(name, write_raster([[1, 2], [3, 4]]))
    gdal.BuildVRT("b.vrt", ["NETCDF:a.nc:Band1"])
    layer = QgsRasterLayer(source.format(Path.cwd()), "layer")
    assert "would overwrite the input" in error_of("resample", layer, OUTPUT=file)


def test_outputs_may_go_to_gdals_memory():
    for count in 20, 30:
        source = write_points(scatter(count))
        result = run("puspline", source, **SMALL, OUTPUT="/vsimem/a.tif", RESIDUALS="/vsimem/a.shp")
        assert read(result["OUTPUT"]).shape == (4, 4) and len(rows(result["RESIDUALS"])) == count
