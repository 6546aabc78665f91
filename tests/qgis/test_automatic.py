"""What loft:surface and loft:compare say of outliers, floors, transforms and their own error."""

from pathlib import Path

import numpy as np
import pytest
from driver import (
    GRID,
    SOUTH,
    WEST,
    centres,
    error_of,
    hills,
    read,
    rectangle,
    rows,
    run,
    run_process,
    scatter,
    write_features,
    write_points,
)
from osgeo import gdal


def with_blunder():
    points = scatter(150)
    points[41, 2] = 0
    return points


@pytest.mark.parametrize("kind, name", [("gpkg", "feature 42"), ("shp", "feature 41"), ("csv", "row 43")])
def test_an_outlier_is_named_as_the_user_knows_it(kind, name):
    points = with_blunder()
    np.savetxt("points.csv", points, fmt="%.4f", delimiter=",", header="x,y,z", comments="")
    source = "points.csv" if kind == "csv" else write_points(points, suffix=kind)
    result = run("surface", source, FIELD="z", RESIDUALS="residuals.gpkg", **GRID)
    assert (result["OUTLIERS_FOUND"], result["POINTS_USED"]) == (1, 150)
    assert f"{name} at ({points[41, 0]:.12g}, {points[41, 1]:.12g}) is 0" in result["warnings"]
    assert [row["observed"] for row in rows("residuals.gpkg") if row["outlier"]] == [0]


def test_outliers_that_are_left_out_shape_neither_the_surface_nor_its_extent():
    points = np.r_[with_blunder(), [[50, 500, 100]]]
    result = run_process("loft:surface", INPUT=write_points(points), FIELD="z", OUTLIERS=1, OUTPUT="a.tif")
    assert (result["OUTLIERS_FOUND"], result["POINTS_USED"]) == (2, 149)
    assert abs(read("a.tif") - hills(*centres("a.tif"))).max() < 2
    assert gdal.Open("a.tif").GetGeoTransform()[0] >= WEST
    assert result["METHOD"].startswith(f"expected map RMSE {result['MAP_RMSE']:.4g}; ")


def test_the_comparison_does_not_score_outliers_and_lists_them():
    source = write_points(with_blunder())
    result = run("compare", source, FIELD="z", OUTLIERS=1, SCORES="scores.csv", REPORT="report.html")
    assert result["OUTLIERS_FOUND"] == 1 and 0 < result["MAP_RMSE"] < 0.3
    assert all(float(row["loo_rmse"]) < 5 for row in rows("scores.csv"))
    assert "feature 42" in Path("report.html").read_text(encoding="utf-8")


def test_rain_is_not_negative_unless_a_minimum_allows_it():
    source = write_points(scatter(150, lambda x, y: np.maximum(0, hills(x, y) - 105)))
    result = run("surface", source, FIELD="z", **GRID)
    assert read(result["OUTPUT"]).min() == 0 and "non-negative" in result["log"]
    assert read(run("surface", source, FIELD="z", MINIMUM=-100, **GRID)["OUTPUT"]).min() < 0


def test_logarithms_are_suggested_and_give_results_in_the_values_units():
    source = write_points(scatter(80, lambda x, y: np.exp((x - WEST) / 100)))
    assert "logarithms (TRANSFORM)" in run("surface", source, FIELD="z", **GRID)["warnings"]
    zones = write_features([f"POLYGON({rectangle(WEST, SOUTH, WEST + 500, SOUTH + 10)})"])
    result = run("surface", source, FIELD="z", TRANSFORM=2, ZONES=zones, VOLUMES="v.gpkg", DERIVATIVES="d.tif", **GRID)
    truth = np.exp((centres("d.tif")[0] - WEST) / 100)
    assert read(result["OUTPUT"]) == pytest.approx(truth, rel=1e-6)
    assert read("d.tif")[0] == pytest.approx(truth / 100, rel=1e-5)
    assert rows("v.gpkg")[0]["volume"] == pytest.approx(1000 * np.expm1(5), rel=1e-5)
    assert "no volume" in error_of("surface", source, FIELD="z", TRANSFORM=3, ZONES=zones, VOLUMES="v.gpkg")


def test_directions_have_residuals_the_short_way_round():
    source = write_points(scatter(100, lambda x, y: (hills(x, y) - 100) % 360))
    result = run("surface", source, FIELD="z", TRANSFORM=3, RESIDUALS="r.gpkg", REPORT="r.html", **GRID)
    assert max(abs(row["residual"]) for row in rows("r.gpkg")) < 10 and result["warnings"] == ""


def test_smoothing_that_erases_detail_is_warned_of():
    warnings = run("surface", write_points(scatter(300)), FIELD="z", SMOOTHING=2, SMOOTHING_WEIGHT=1e15)["warnings"]
    assert "misses its points" in warnings and "loft:surface" not in warnings


@pytest.mark.parametrize("degrees", [False, True])
def test_the_outline_follows_a_corridor_and_joins_the_mask(degrees):
    points = scatter(6000)
    points = points[(points[:, 0] < WEST + 150) | (points[:, 1] < SOUTH + 150)]
    # In degrees, it lies across the antimeridian.
    scale, corner = (1e-3, [179.5, 0]) if degrees else (1, [WEST, SOUTH])
    points[:, :2] = (points[:, :2] - [WEST, SOUTH]) * scale + corner
    if degrees:
        points[:, 0] = (points[:, 0] + 180) % 360 - 180
    epsg = 4326 if degrees else 32632
    top = corner[1] + 800 * scale
    mask = write_features([f"POLYGON({rectangle(corner[0] - 9, corner[1] - 9, corner[0] + 1e3 * scale, top)})"], epsg)
    result = run("thinplatespline", write_points(points, epsg), FIELD="z", CLIP=2, MASK=mask, PIXEL_SIZE=10 * scale)
    turn = 360 if degrees else 1e9
    x, y = ((axis - start) % turn / scale for axis, start in zip(centres(result["OUTPUT"]), corner))
    kept = np.isfinite(read(result["OUTPUT"]))
    assert not kept[(np.minimum(x, y) > 190) | (y > 800)].any()
    assert kept[(np.minimum(x, y) > 25) & (np.minimum(x, y) < 125) & (np.maximum(x, y) < 780)].all()


def test_an_anisotropy_is_an_azimuth_and_what_is_not_given_is_found():
    def ridges(x, y):
        return np.sin(((x - WEST) * np.cos(np.radians(30)) - (y - SOUTH) * np.sin(np.radians(30))) / 25)

    source = write_points(scatter(200, ridges))

    def error(**keys):
        return run("surface", source, FIELD="z", KERNEL=3, **GRID, **keys)["CV_RMSE"]

    along, none, across = (error(ANISOTROPY_ANGLE=a, ANISOTROPY_RATIO=r) for a, r in [(30, 6), (30, 1), (120, 6)])
    assert 2 * along < none < across
    assert "along azimuth 30" in run("surface", source, FIELD="z", ANISOTROPY_RATIO=6)["METHOD"]
    found = run("surface", source, FIELD="z", ANISOTROPY_ANGLE=30)["METHOD"]
    assert float(found.split("of ratio ")[1].split()[0]) >= 5
    assert "from 1 to 100" in error_of("surface", source, FIELD="z", ANISOTROPY_RATIO=0.5)
    assert "(KERNEL)" in error_of("surface", source, FIELD="z", KERNEL_RANGE=100)


def test_a_smoothing_weight_that_has_no_effect_is_warned_of():
    assert "no effect" in run("surface", write_points(scatter()), FIELD="z", SMOOTHING_WEIGHT=5, **GRID)["warnings"]
