"""loft:volumes, the faces of a design, and loft:updateraster."""

from pathlib import Path

import numpy as np
import pytest
from driver import (
    GRID, SOUTH, WEST, band_names, centres, error_of, hills, plane, read, rectangle, rows, run, run_process, scatter,
    write_features, write_points, write_raster,
)
from osgeo import gdal
from qgis.core import QgsCoordinateReferenceSystem, QgsRasterLayer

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


def l_shaped_tin(height):
    """Three squares of 200 m. The one in the north-east is missing."""
    faces = []
    for west, south in ((300, 300), (500, 300), (300, 500)):
        corners = [(WEST + west + x, SOUTH + south + y) for x, y in ((0, 0), (200, 0), (200, 200), (0, 200))]
        a, b, c, d = (f"{x} {y} {height(x, y)}" for x, y in corners)
        faces += [f"POLYGON Z(({a},{b},{c},{a}))", f"POLYGON Z(({a},{d},{c},{a}))"]
    return write_features(faces)


def test_the_volumes_of_concave_faces_are_exact():
    top = l_shaped_tin(lambda x, y: 100 + (x - WEST - 500) / 10)
    run("volumes", top, LEVELS="100", ZONES=square(250, 250, 500), VOLUMES="v.gpkg")
    expected = {"above": 400_000, "below": 800_000, "area": 120_000, "area_missing": 130_000, "volume_error": 0}
    assert {key: rows("v.gpkg")[0][key] for key in expected} == pytest.approx(expected, rel=1e-9)
    run("volumes", pyramid(), BASE_POINTS=top, VOLUMES="v.gpkg")
    assert rows("v.gpkg")[0]["volume"] == pytest.approx(0.75 * 400**2 * 10 + 400_000, rel=1e-9)
    assert "KERNEL has no effect" in error_of("volumes", top, LEVELS="100", KERNEL=3, VOLUMES="v.gpkg")


@pytest.mark.parametrize("key", ["BARRIERS", "CHANNELS", "STREAMS", "TRANSFORM", "COVARIATES", "SIGMA_FIELD"])
def test_the_same_survey_as_top_and_base_has_no_volume(key):
    points = scatter(100)
    points[:, 2] += np.random.default_rng(1).normal(0, 1, 100)
    survey = write_points(points, sigma=np.linspace(0.1, 3, 100).tolist())
    line = write_features([f"LINESTRING({WEST + 480} {SOUTH - 50},{WEST + 520} {SOUTH + 1050})"])
    value = {"TRANSFORM": 2, "COVARIATES": write_raster(hills(X, Y), CELLS), "SIGMA_FIELD": "sigma"}.get(key, line)
    run("volumes", survey, FIELD="z", BASE_POINTS=survey, BASE_FIELD="z", VOLUMES="v.gpkg", **{key: value})
    assert rows("v.gpkg")[0]["above"] == rows("v.gpkg")[0]["below"] == 0


def test_rasters_keep_to_the_valid_range_and_refuse_the_keys_of_points():
    keys = {"TOP_RASTER": write_raster(np.where(X < WEST + 600, 105.0, -9999), CELLS), "LEVELS": "100"}
    run("volumes", None, VALID_MIN=0, VOLUMES="v.gpkg", **keys)
    assert rows("v.gpkg")[0]["volume"] == pytest.approx(5 * 600_000, rel=0.01)
    for key, value in {"KERNEL": 3, "FIELD": "z", "DUPLICATES": 1}.items():
        assert f"{key} has no effect" in error_of("volumes", None, VOLUMES="v.gpkg", **keys, **{key: value})


def test_longitudes_east_and_west_of_greenwich_meet():
    at = (scatter(200)[:, :2] - [WEST, SOUTH]) / 1e5
    survey = write_points(np.c_[at + [250, 40], np.full(200, 7.0)], 4326)
    zone = write_features([f"POLYGON({rectangle(-109.998, 40.002, -109.992, 40.008)})"], 4326)
    older = write_raster(np.full((60, 60), 5.0), (-110.01, 0.0005, 0, 40.02, 0, -0.0005), 4326)
    run("volumes", survey, FIELD="z", BASE_RASTER=older, ZONES=zone, VOLUMES="v.gpkg")
    assert [rows("v.gpkg")[0][key] for key in ("mean", "area_missing")] == pytest.approx([2, 0])
    assert read(run("updateraster", older, POINTS=survey, FIELD="z")["OUTPUT"])[30, 30] == pytest.approx(7)


def test_a_design_keeps_its_faces_and_gives_a_stage_table_and_a_report():
    result = run("surface", pyramid(), **GRID)
    x, y = centres(result["OUTPUT"])
    expected = 130 - 0.15 * np.maximum(abs(x - WEST - 500), abs(y - SOUTH - 500))
    assert read(result["OUTPUT"]) == pytest.approx(np.where(expected > 100, expected, np.nan), nan_ok=True)
    assert "only their corners" in run("surface", pyramid(), KERNEL=3)["warnings"]
    run("surface", pyramid(), ZONES=square(300, 300, 400), BASE_LEVEL=100, VOLUMES="s.gpkg", REPORT="s.html")
    assert rows("s.gpkg")[0]["volume"] == pytest.approx(400**2 * 10, rel=1e-9)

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


def test_a_survey_leaves_what_it_surrounds_and_a_concave_tin_no_step():
    radius = np.hypot(X - WEST - 500, Y - SOUTH - 500)
    older = write_raster(100 + 30 * np.exp(-((radius / 80) ** 2)), CELLS)
    points = scatter(20_000, lambda x, y: 0 * x + 101)
    ring = write_points(points[abs(np.hypot(points[:, 0] - WEST - 500, points[:, 1] - SOUTH - 500) - 350) < 20])
    change = read(run("updateraster", older, POINTS=ring, FIELD="z", BLEND_DISTANCE=50)["OUTPUT"]) - read(older)
    assert not change[radius < 270].any() and change[abs(radius - 350) < 15] == pytest.approx(1, abs=1e-4)

    level = write_raster(np.full((100, 100), 100.0), CELLS)
    merged = read(run("updateraster", level, POINTS=l_shaped_tin(lambda x, y: 102), BLEND_DISTANCE=100)["OUTPUT"])
    assert merged.max() == pytest.approx(102) and max(abs(np.diff(merged, axis=k)).max() for k in (0, 1)) < 0.4


def test_packed_heights_survive_any_format_and_any_survey():
    stored = np.where(X < WEST + 50, -32768, (100 * (hills(X, Y) - 50)).round())
    whole = write_raster(stored, CELLS, kind=gdal.GDT_Int16, no_data=-32768)
    gdal.Translate("dem.tif", whole, options="-a_scale 0.01 -a_offset 50")
    heights = np.where(stored < 0, np.nan, stored / 100 + 50)
    for name in ("a.gpkg", "a.asc", "a.grd", "a.img"):
        assert read(run("updateraster", "dem.tif", OUTPUT=name)["OUTPUT"]) == pytest.approx(heights, 1e-6, nan_ok=True)
    merged = read(run("updateraster", "dem.tif", POINTS=l_shaped_tin(lambda x, y: 500))["OUTPUT"])
    assert merged[60, 40] == 500 and merged[0] == pytest.approx(heights[0], 1e-6, nan_ok=True)


def test_the_updated_raster_has_the_crs_of_the_layer():
    layer = QgsRasterLayer(write_raster(hills(X, Y), CELLS))
    layer.setCrs(QgsCoordinateReferenceSystem("EPSG:32633"))
    assert QgsRasterLayer(run("updateraster", layer)["OUTPUT"]).crs().authid() == "EPSG:32633"


def test_the_top_contour_of_a_survey_holds_its_inside():
    turn = np.linspace(0, 2 * np.pi, 60)
    rings = [(WEST + 500 + size * np.cos(turn), SOUTH + 500 + size * np.sin(turn)) for size in range(300, 190, -20)]
    contours = write_features([f"LINESTRING({','.join(f'{x} {y}' for x, y in zip(*ring))})" for ring in rings],
                              z=[101.0 + k for k in range(6)])
    result = run("updateraster", write_raster(np.full((100, 100), 100.0), CELLS), POINTS=contours, FIELD="z")
    assert 105.9 < read(result["OUTPUT"])[50, 50] < 107.1
