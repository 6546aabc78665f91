"""What loft:surface does for real surveys: triangles, levelling, limits, bounding rasters and stated errors."""

from pathlib import Path

import numpy as np
import pytest
from driver import (
    GRID, SOUTH, WEST, centres, error_of, hills, read, rectangle, rows, run, scatter, surface, write_features,
    write_points, write_raster,
)
from scipy.interpolate import LinearNDInterpolator


def rms(values):
    return np.sqrt(np.nanmean(np.square(values)))


def test_the_tin_is_that_of_scipy_also_at_a_spike():
    points = scatter(300)
    points[7, 2] += 200
    result = run("surface", write_points(points), FIELD="z", KERNEL=7, **GRID)
    expected = LinearNDInterpolator(points[:, :2], points[:, 2])(*centres(result["OUTPUT"]))
    assert np.nanmax(abs(read(result["OUTPUT"]) - expected)[2:-2, 2:-2]) < 1e-3
    assert "linear TIN" in result["METHOD"] and not np.isnan(read(result["OUTPUT"])).any()
    assert "no range" in error_of("surface", write_points(points), FIELD="z", KERNEL=8, KERNEL_RANGE=5)


def test_named_passes_are_levelled_and_unnamed_ones_warned_of():
    line = np.repeat(np.arange(21), 100)
    x, y = WEST + np.tile(np.linspace(0, 1000, 100), 21), SOUTH + 50 * line
    layer = write_points(np.c_[x, y, hills(x, y) + 4 * (-1.0) ** line], swath=[f"pass {k}" for k in line])
    assert "stripes" in run("surface", layer, FIELD="z", **GRID)["warnings"]
    result = run("surface", layer, FIELD="z", GROUP_FIELD="swath", **GRID)
    assert rms(read(result["OUTPUT"]) - hills(*centres(result["OUTPUT"]))) < 0.7
    assert '"pass 3" -' in result["log"] and "stripes" not in result["warnings"]


def test_a_limit_is_an_inequality_whether_in_the_value_or_in_a_qualifier():
    points = scatter(150)
    signs = np.where(np.arange(150) % 5 == 0, ">", "")
    typed = points[:, 2] - 15 * (signs == ">")
    lines = [f"{x},{y},{sign}{z}\n" for (x, y, _), sign, z in zip(points, signs, typed)]
    Path("holes.csv").write_text("x,y,z\n" + "".join(lines))
    result = run("surface", "holes.csv", TARGET_CRS="EPSG:32632", **GRID)
    assert rms(read(result["OUTPUT"]) - hills(*centres(result["OUTPUT"]))) < 0.5
    flagged = write_points(np.c_[points[:, :2], typed], flag=signs.tolist())
    assert surface(flagged, "surface", QUALIFIER_FIELD="flag") == pytest.approx(read(result["OUTPUT"]), abs=1e-6)


def test_bounding_rasters_hold_where_they_have_data():
    layer = write_points(scatter())
    ceiling = np.tile(np.linspace(90, 120, 40), (40, 1))
    ceiling[:10] = -9999
    transform = (WEST, 25, 0, SOUTH + 1000, 0, -25)
    bounds = {
        "MAXIMUM_RASTER": write_raster(ceiling, transform, no_data=-9999),
        "MINIMUM_RASTER": write_raster(np.full((40, 40), 85.0), transform),
    }
    result = run("surface", layer, FIELD="z", **bounds, **GRID)
    expected = np.clip(surface(layer, "surface"), 85, np.where(ceiling < 0, np.inf, ceiling))
    assert read(result["OUTPUT"]) == pytest.approx(expected, abs=1e-6)
    assert "lie beyond MAXIMUM_RASTER" in result["warnings"]


def test_the_map_error_is_that_of_the_error_raster_within_the_mask():
    points = scatter(600)
    points[:, 2] += np.random.default_rng(2).normal(0, 0.1 + 2 * (points[:, 0] > WEST + 500))
    layer, stated = write_points(points), []
    for west in WEST + 50, WEST + 650:
        mask = write_features([f"POLYGON({rectangle(west, SOUTH + 100, west + 300, SOUTH + 900)})"])
        result = run("surface", layer, FIELD="z", MASK=mask, ERROR="error.tif", **GRID)
        stated.append(result["MAP_RMSE"])
        assert stated[-1] == pytest.approx(rms(read("error.tif")), rel=0.05)
    assert stated[1] > 3 * stated[0]


def test_samples_have_the_error_of_the_raster():
    place = write_points(np.array([[WEST + 12.5, SOUTH + 987.5, 0]]))
    run("surface", write_points(scatter()), FIELD="z", SAMPLE_POINTS=place, SAMPLES="s.gpkg", ERROR="e.tif", **GRID)
    assert rows("s.gpkg")[0]["error"] == pytest.approx(read("e.tif")[0, 0])


def test_a_hot_spot_from_logarithms_is_warned_of():
    points = scatter(200, lambda x, y: np.exp(6 - ((x - WEST - 500) ** 2 + (y - SOUTH - 500) ** 2) / 3e4))
    ring = points[np.hypot(points[:, 0] - WEST - 500, points[:, 1] - SOUTH - 500) > 170]
    assert "hot spot" in run("surface", write_points(ring), FIELD="z", TRANSFORM=2, **GRID)["warnings"]
