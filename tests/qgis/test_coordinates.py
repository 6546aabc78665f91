"""Coordinates mean what their CRS says, and a CRS that does not suit them is named."""

import os
import socket
import subprocess

import numpy as np
import pytest
from driver import (
    GRID,
    SOUTH,
    WEST,
    centres,
    command,
    crs_of,
    error_of,
    fresh,
    plane,
    read,
    rectangle,
    rows,
    run,
    scatter,
    write_features,
    write_points,
    write_raster,
)
from numpy.testing import assert_allclose
from osgeo import gdal, osr

POINTS = scatter(surface=plane)
SLOPE, ASPECT = 5, 6


def projected(points, source, target):
    return np.array(osr.CoordinateTransformation(crs_of(source), crs_of(target)).TransformPoints(points))


def table(points, header):
    path = fresh("csv")
    np.savetxt(path, points, delimiter=",", header=header, comments="")
    return path


@pytest.mark.parametrize(
    "epsg, header, given",
    [
        (4326, "lon,lat,z", {}),
        (4326, "x,y,z", {"SOURCE_CRS": "EPSG:4326"}),
        (3857, "x,y,z", {"SOURCE_CRS": "EPSG:3857"}),
    ],
)
def test_a_table_is_projected_from_its_crs(epsg, header, given):
    source = table(projected(POINTS, 32632, epsg), header)
    result = run("puspline", source, TARGET_CRS="EPSG:32632", **given, **GRID)
    assert_allclose(read(result["OUTPUT"]), plane(*centres(result["OUTPUT"])), atol=1e-5)
    assert result["warnings"] == ""
    assert gdal.Open(run("puspline", source, **given)["OUTPUT"]).GetSpatialRef().IsSame(crs_of(epsg))


@pytest.mark.parametrize(
    "points, header, target, expected",
    [
        (POINTS[:, [1, 0, 2]], "x,y,z", 32632, "swapped"),
        (projected(POINTS, 32632, 4326), "x,y,z", 32632, "SOURCE_CRS"),
        (projected(POINTS, 32632, 4326), "lat,lon,z", 32632, "swapped"),
        (projected(POINTS, 32632, 4326), "lon,lat,z", 32636, "far outside"),
    ],
)
def test_points_outside_the_area_of_their_crs_are_named(points, header, target, expected):
    assert expected in run("puspline", table(points, header), TARGET_CRS=f"EPSG:{target}")["warnings"]


def test_a_datum_grid_that_cannot_be_downloaded_matters_only_for_a_change_of_datum():
    source = table(POINTS + [200_000, -1_000_000, 0], "x,y,z")
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        offline = {"PROJ_NETWORK": "ON", "PROJ_NETWORK_ENDPOINT": f"http://127.0.0.1:{deaf.getsockname()[1]}"}
        kept, changed = (
            subprocess.run(
                command("loft:puspline", INPUT=source, SOURCE_CRS="EPSG:26716", TARGET_CRS=crs, OUTPUT=fresh("tif")),
                env={**os.environ, **offline},
                capture_output=True,
                text=True,
            )
            for crs in ("EPSG:26716", "EPSG:32616")
        )
    assert kept.returncode == 0 and "outside" not in kept.stdout
    assert changed.returncode == 0 or "PROJ_NETWORK" in changed.stderr


def test_the_z_factor_scales_slopes_and_volumes_alone():
    zone = write_features([f"POLYGON({rectangle(WEST, SOUTH, WEST + 100, SOUTH + 100)})"])
    run(
        "puspline",
        write_points(POINTS),
        FIELD="z",
        Z_FACTOR=-2,
        DERIVATIVES="d.tif",
        ZONES=zone,
        VOLUMES="v.gpkg",
        **GRID,
    )
    assert_allclose(read("d.tif")[[0, SLOPE, ASPECT], 0, 0], [0.03, np.degrees(np.arctan(0.1)), 143.130102])
    assert_allclose([rows("v.gpkg")[0][name] for name in ("mean", "volume", "below")], [99.5, -1.99e6, 1.99e6])
    assert "Z_FACTOR is 0" in error_of("puspline", write_points(POINTS), FIELD="z", Z_FACTOR=0)


def test_a_change_of_unit_under_the_heights_is_named():
    feet = write_points(POINTS + [5.5e6, -2.9e6, 0], 2227)
    assert "Z_FACTOR to 0.3048006" in run("puspline", feet, FIELD="z", TARGET_CRS="EPSG:26910")["warnings"]
    assert run("puspline", feet, FIELD="z", TARGET_CRS="EPSG:26910", Z_FACTOR=1)["warnings"] == ""
    assert run("puspline", feet, FIELD="z")["warnings"] == ""


@pytest.mark.parametrize(
    "crs, metres",
    [
        ("+proj=longlat +R=6371229", 110_574),
        ("+proj=ob_tran +o_proj=longlat +o_lon_p=0 +o_lat_p=39.25 +lon_0=18 +R=6371229", 110_574),
        ("EPSG:4807", 0.9 * 110_574),
        ("+proj=longlat +R=3396190", 110_574 * 3396190 / 6378137),
    ],
)
def test_every_geographic_crs_gives_slopes_and_areas_in_metres(crs, metres):
    """`metres` is the length of a unit of latitude at the equator."""
    ramp = write_raster(np.tile(np.arange(10, 0, -1)[:, None] * 10.0, 10), (5, 0.01, 0, 0.05, 0, -0.01))
    gdal.Translate("ramp.tif", ramp, outputSRS=crs)
    x, y = centres(ramp)
    points = table(np.c_[x.ravel(), y.ravel(), read(ramp).ravel()], "x,y,z")
    zone = write_features([f"POLYGON({rectangle(5.02, -0.02, 5.06, 0.02)})"], None)
    wkt = gdal.Open("ramp.tif").GetSpatialRef().ExportToWkt(["FORMAT=WKT2"])
    for tool in ("resample", "meanpreserving", "puspline", "gridspline", "meanpreservingcells"):
        source, given = ("ramp.tif", {}) if tool in ("resample", "meanpreserving") else (points, {"TARGET_CRS": wkt})
        result = run(tool, source, DERIVATIVES="d.tif", ZONES=zone, VOLUMES="v.gpkg", **given)
        assert_allclose(np.median(read("d.tif")[1]), 1000 / metres, rtol=0.02)
        assert_allclose(np.mean(centres(result["OUTPUT"]), axis=(1, 2)), [5.05, 0], atol=1e-3)
        assert_allclose([rows("v.gpkg")[0][name] for name in ("area", "mean")], [(0.04 * metres) ** 2, 55], rtol=0.01)


@pytest.mark.parametrize("epsg, longitude, latitude", [(2048, 19, -33), (5513, 24.8333, 49.5), (3413, -45, 75)])
def test_aspect_is_from_north_whichever_way_the_axes_point(epsg, longitude, latitude):
    offsets = (POINTS[:, :2] - [WEST + 500, SOUTH + 500]) / 1e5
    degrees = np.c_[offsets + [longitude, latitude], offsets[:, 0]]
    run("puspline", write_points(degrees, 4326), FIELD="z", TARGET_CRS=f"EPSG:{epsg}", DERIVATIVES="d.tif")
    assert_allclose(np.median(read("d.tif")[ASPECT]), 270, atol=0.1)


def test_a_geopackage_without_a_crs_is_not_in_degrees():
    source = write_points(POINTS, None)
    assert gdal.Open(run("puspline", source, FIELD="z")["OUTPUT"]).GetSpatialRef() is None
    output = run("puspline", source, FIELD="z", SOURCE_CRS="EPSG:32632", **GRID)["OUTPUT"]
    assert gdal.Open(output).GetSpatialRef().IsSame(crs_of(32632))
