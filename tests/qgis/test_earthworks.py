"""loft:volumes, the faces of a design, and loft:updateraster."""

from pathlib import Path

import numpy as np
import pytest
from driver import (
    GRID, SOUTH, WEST, band_names, centres, error_of, hills, plane, read, rectangle, rows, run, run_process, scatter,
    write_features, write_points, write_raster,
)
from osgeo import gdal

CELLS = (WEST, 10, 0, SOUTH + 1000, 0, -10)
X, Y = np.meshgrid(WEST + 5 + 10 * np.arange(100), SOUTH + 995 - 10 * np.arange(100))
HEAP = np.pi * 20 * 300**2 / 3


def heap(x, y):
    return plane(x, y) + 20 * np.maximum(0, 1 - ((x - WEST - 500) ** 2 + (y - SOUTH - 500) ** 2) / 300**2) ** 2


def square(west, south, side, **fields):
    ring = rectangle(WEST + west, SOUTH + south, WEST + west + side, SOUTH + south + side)
    return write_features([f"POLYGON({ring})"], **fields)


def pyramid():
    """Four faces on a square of 400 m, 30 m high."""
    corners = [f"{WEST + x} {SOUTH + y} 100" for x, y in ((300, 300), (700, 300), (700, 700), (300, 700))]
    apex = f"{WEST + 500} {SOUTH + 500} 130"
    return write_features([f"POLYGON Z(({a},{b},{apex},{a}))" for a, b in zip(corners, corners[1:] + corners[:1])])


@pytest.mark.parametrize("base", ["toe", "points", "raster"])
def test_a_heap_has_its_volume_above_any_base(base):
    given = {
        "toe": {"ZONES": square(150, 150, 700)},
        "points": {"BASE_POINTS": write_points(scatter(60, plane, 2)), "BASE_FIELD": "z"},
        "raster": {"BASE_RASTER": write_raster(plane(X, Y), CELLS)},
    }[base]
    run("volumes", write_points(scatter(600, heap)), FIELD="z", VOLUMES="v.gpkg", DIFFERENCE="d.tif", **given, **GRID)
    (row,) = rows("v.gpkg")
    assert row["volume"] == pytest.approx(HEAP, rel=0.003) and 0 < row["volume_error"] < 0.02 * HEAP
    x, y = centres("d.tif")
    assert np.nanmax(abs(read("d.tif") - heap(x, y) + plane(x, y))) < 0.5 and np.isnan(read("d.tif")[0, 0])


def test_a_design_keeps_its_faces_and_gives_a_stage_table_and_a_report():
    result = run("surface", pyramid(), **GRID)
    x, y = centres(result["OUTPUT"])
    expected = 130 - 0.15 * np.maximum(abs(x - WEST - 500), abs(y - SOUTH - 500))
    assert read(result["OUTPUT"]) == pytest.approx(np.where(expected > 100, expected, np.nan), nan_ok=True)
    assert "only their corners" in run("surface", pyramid(), KERNEL=3)["warnings"]

    zone = square(300, 300, 400, name=["<b>pit</b>"])
    outputs = {"VOLUMES": "v.gpkg", "REPORT": "r.html", "DIFFERENCE": "d.tif"}
    run_process("loft:volumes", INPUT=pyramid(), LEVELS="100:120:10", ZONES=zone, **outputs)
    for row in rows("v.gpkg"):
        height = 130 - row["level"]
        assert row["area_above"] == pytest.approx((height / 0.075) ** 2, rel=0.003)
        assert row["above"] == pytest.approx((height / 0.075) ** 2 * height / 3, rel=1e-4) and row["volume_error"] == 0
    page = Path("r.html").read_text(encoding="utf-8")
    assert "&lt;b&gt;pit" in page and "Stage curves" in page and "m³" in page
    assert band_names("d.tif") == ["Top less 100", "Top less 110", "Top less 120"]


def test_what_a_side_does_not_cover_is_named():
    top = write_raster(np.where(X < WEST + 600, 105.0, -9999), CELLS, no_data=-9999)
    result = run("volumes", None, TOP_RASTER=top, LEVELS="100", ZONES=square(400, 400, 400), VOLUMES="v.gpkg")
    (row,) = rows("v.gpkg")
    assert [row["volume"], row["area_missing"]] == pytest.approx([5 * 80_000, 80_000], rel=0.01)
    assert "do not both cover" in result["warnings"] and row["volume_error"] is None


def test_errors_name_the_keys_of_the_tool():
    top = {"FIELD": "z", "VOLUMES": "v.gpkg"}
    layer = write_points(scatter(50))
    assert "(BASE_FIELD)" in error_of("volumes", layer, BASE_POINTS=layer, BASE_FIELD="height", **top)
    assert "only one base" in error_of("volumes", layer, BASE_POINTS=layer, LEVELS="1", **top)
    assert "share no area" in error_of("volumes", layer, ZONES=square(9000, 0, 10), **top)
    assert "either as points" in error_of("volumes", None, VOLUMES="v.gpkg")


@pytest.mark.parametrize("kind, transform", [(gdal.GDT_Int16, CELLS), (gdal.GDT_Float32, (WEST, 10, 0, SOUTH, 0, 7))])
def test_only_the_holes_of_a_raster_change(kind, transform):
    truth = (10 * hills(X, Y)).round()
    holes = (np.hypot(X - WEST - 300, Y - SOUTH - 600) < 60) | ((X == WEST + 705) & (Y == SOUTH + 205))
    source = write_raster(np.where(holes | (X > WEST + 900), -1, truth), transform, kind=kind, no_data=-1)
    result = run("updateraster", source, ERROR="e.tif")
    filled = gdal.Open(result["OUTPUT"])
    assert (filled.GetGeoTransform(), filled.GetRasterBand(1).DataType, result["HOLES_FILLED"]) == (transform, kind, 2)
    assert np.array_equal(read(result["OUTPUT"])[~holes], read(source)[~holes], equal_nan=True)
    assert abs(read(result["OUTPUT"]) - truth)[holes].max() < 4
    assert np.array_equal(read("e.tif") >= 0, holes)
    assert run("updateraster", source, MAX_HOLE_AREA=500)["HOLES_FILLED"] == 1


def test_a_survey_enters_an_older_raster_without_a_step():
    older = write_raster(hills(X, Y) + 5, CELLS)
    points = scatter(2500)
    survey = write_points(points[np.hypot(points[:, 0] - WEST - 500, points[:, 1] - SOUTH - 500) < 200])
    change = read(run("updateraster", older, POINTS=survey, FIELD="z", BLEND_DISTANCE=150)["OUTPUT"]) - read(older)
    radius = np.hypot(X - WEST - 500, Y - SOUTH - 500)
    assert change[radius < 180] == pytest.approx(-5, abs=0.05) and not change[radius > 350].any()
    assert abs(np.diff(change)).max() < 0.7
    assert "loft:updateraster" in run("surface", survey, FIELD="z", COVARIATES=older)["warnings"]
    assert "changes no cell" in error_of("updateraster", older, POINTS=write_points(points + [9000, 0, 0]), FIELD="z")
