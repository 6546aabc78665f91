"""Rasters that help to explain the value."""

from pathlib import Path

import numpy as np
import pytest
from driver import (
    SOUTH,
    WEST,
    centres,
    error_of,
    plane,
    read,
    rectangle,
    rows,
    run,
    run_process,
    scatter,
    write_features,
    write_points,
    write_raster,
)
from numpy.testing import assert_allclose
from osgeo import gdal

TRANSFORM = (WEST - 103, 10, 0, SOUTH + 1107, 0, -10)
X, Y = np.meshgrid(WEST - 98 + 10 * np.arange(125), SOUTH + 1102 - 10 * np.arange(125))


def ridges(x, y):
    return 1500 + 600 * np.sin((x - WEST) / 23) * np.cos((y - SOUTH) / 31)


def temperature(x, y):
    return plane(x, y) / 10 - 0.0065 * ridges(x, y)


@pytest.fixture
def dem():
    return str(Path(write_raster(ridges(X, Y), TRANSFORM)).rename(Path.cwd() / "dem.tif"))


@pytest.fixture
def stations():
    return write_points(scatter(80, temperature))


def test_the_surface_follows_the_covariate_on_its_pixels(dem, stations):
    zone = write_features([f"POLYGON({rectangle(WEST + 107, SOUTH + 107, WEST + 607, SOUTH + 607)})"])
    more = {"DERIVATIVES": "d.tif", "ZONES": zone, "VOLUMES": "v.gpkg", "RESIDUALS": "r.gpkg", "ERROR": "e.tif"}
    result = run("surface", stations, FIELD="z", COVARIATES=[dem], **more)
    x, y = centres(result["OUTPUT"])
    assert set(x[0]) < set(X[0]) and set(y[:, 0]) < set(Y[:, 0])
    assert_allclose(read(result["OUTPUT"]), temperature(x, y), atol=0.01)
    assert_allclose(read("d.tif")[0], temperature(x + 0.5, y) - temperature(x - 0.5, y), atol=1e-3)
    inside = (abs(X - WEST - 357) < 250) & (abs(Y - SOUTH - 357) < 250)
    assert_allclose(rows("v.gpkg")[0]["mean"], temperature(X, Y)[inside].mean(), atol=1e-3)
    assert max(abs(row["residual"]) for row in rows("r.gpkg")) < 0.02 and read("e.tif").max() < 0.1
    assert "-6.5 per 1000 of dem" in result["log"] and "% of the map, dem lies beyond" in result["log"]
    assert result["warnings"] == ""


@pytest.mark.parametrize("raster_crs, target", [("EPSG:4326", None), ("EPSG:3857", None), (None, "EPSG:4326")])
def test_a_covariate_may_be_in_another_crs(dem, stations, raster_crs, target):
    if raster_crs:
        gdal.Warp("warped.tif", dem, dstSRS=raster_crs, resampleAlg="cubic", dstNodata=-9999, errorThreshold=0)
    given = {"COVARIATES": ["warped.tif" if raster_crs else dem], "TARGET_CRS": target}
    places = scatter(30, temperature, seed=2)
    more = {"SAMPLE_POINTS": write_points(places), "SAMPLES": "s.gpkg", "DERIVATIVES": "d.tif"}
    result = run("surface", stations, FIELD="z", **given, **more)
    assert_allclose([row["value"] for row in rows("s.gpkg")], places[:, 2], atol=0.1)
    assert 70 < read(result["OUTPUT"]).shape[0] < 130
    assert_allclose(np.nanmax(read("d.tif")[0]), 0.003 + 0.0065 * 600 / 23, rtol=0.08)


def test_tiles_join(dem, stations):
    def tile(west, east):
        extent = f"{WEST + west},{WEST + east},{SOUTH},{SOUTH + 1000}"
        return read(run("surface", stations, FIELD="z", COVARIATES=[dem], EXTENT=extent, PIXEL_SIZE=4)["OUTPUT"])

    assert (np.c_[tile(0, 400), tile(400, 1000)] == tile(0, 1000)).all()


def test_points_and_pixels_without_the_covariate_are_named_and_empty(stations):
    holed = write_raster(np.where(X > WEST + 797, -1, ridges(X, Y)), TRANSFORM, no_data=-1)
    result = run("surface", stations, FIELD="z", COVARIATES=[holed], ERROR="e.tif", REPORT="r.html")
    off = int((scatter(80)[:, 0] > WEST + 797).sum())
    assert (result["POINTS_USED"], result["POINTS_SKIPPED"]) == (80 - off, off)
    assert f"Skipped {off} point(s)" in result["warnings"] and "feature" in result["warnings"]
    for path in (result["OUTPUT"], "e.tif"):
        assert (np.isnan(read(path)) == (centres(path)[0] > WEST + 797)).all()


def test_a_covariate_elsewhere_is_refused_with_both_extents(stations, dem):
    message = error_of("surface", stations, FIELD="z", COVARIATES=[write_raster(X, TRANSFORM, 32633)])
    assert all(part in message for part in ("Only 0 of the 80", "EPSG:32632", "EPSG:32633", str(WEST - 103)))
    assert "cannot be opened" in error_of("surface", stations, FIELD="z", COVARIATES=[dem, "none.tif"])
    assert "would overwrite" in error_of("surface", stations, FIELD="z", COVARIATES=[dem], OUTPUT=dem)


def test_the_comparison_reports_each_band_of_each_raster(dem, stations):
    others = write_raster([np.ones_like(X), np.random.default_rng(1).random(X.shape)], TRANSFORM)
    run("compare", stations, FIELD="z", COVARIATES=[others, dem], SCORES="s.csv", REPORT="r.html")
    page = Path("r.html").read_text()
    assert rows("s.csv")[0]["tool"] == "loft:surface" and "COVARIATES=dem.tif" in page
    assert all(words in page for words in ("-6.5 per 1000 of dem", "band 1 is not used", "band 2 is not used"))


def test_qgis_process_takes_a_single_covariate(dem, stations):
    assert (
        "following dem"
        in run_process("loft:surface", INPUT=stations, FIELD="z", COVARIATES=dem, OUTPUT="a.tif")["METHOD"]
    )
