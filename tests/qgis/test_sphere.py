"""Points in degrees that span a pole or the globe, alone and with lines."""

import numpy as np
import pytest
from driver import centres, error_of, read, rectangle, run, write_features, write_points
from numpy.testing import assert_allclose


def on_the_globe(count, field, seed=1):
    random = np.random.default_rng(seed)
    x, y = random.uniform(-180, 180, count), np.degrees(np.arcsin(random.uniform(-1, 1, count)))
    return write_points(np.c_[x, y, field(x, y)], 4326)


def swell(x, y):
    return 10 * np.cos(np.radians(y)) * np.sin(np.radians(x) + 1)


WORLD = {"EXTENT": "-180,180,-90,90", "PIXEL_SIZE": 2, "FIELD": "z"}


def test_the_globe_has_no_seam_and_one_value_at_a_pole():
    def field(longitude, latitude):
        longitude, latitude = np.radians(longitude), np.radians(latitude)
        return 10 * np.cos(latitude) * np.sin(longitude + 1) + 20 * np.sin(latitude) ** 2

    source = on_the_globe(600, field)
    result = run("surface", source, DERIVATIVES="d.tif", **WORLD)
    x, y = centres(result["OUTPUT"])
    assert_allclose(read(result["OUTPUT"]), field(x, y), atol=0.05)
    assert_allclose(read("d.tif")[1], (field(x, y + 0.5) - field(x, y - 0.5)) / 111_200, atol=2e-7)
    assert "on the sphere" in result["METHOD"]
    assert "loft:surface" in run("thinplatespline", source, **WORLD)["warnings"]


def test_polygons_that_the_map_cuts_open_are_whole():
    """A cap on the South Pole and a land on the antimeridian, as world maps store them, and an empty island."""

    def field(x, y):
        return swell(x, y) + 50 * (y < -60) + 30 * ((abs(x) > 140) & (abs(y) < 30))

    boxes = (-180, -90, 180, -60), (140, -30, 180, 30), (-180, -30, -140, 30), (10, 10, 12, 12)
    land = write_features([f"POLYGON({rectangle(*box)})" for box in boxes], 4326)
    result = run("surface", on_the_globe(600, field), BARRIERS=land, **WORLD)
    x, y = centres(result["OUTPUT"])
    assert_allclose(read(result["OUTPUT"]), np.where((x == 11) & (y == 11), np.nan, field(x, y)), atol=0.5)
    assert "on the sphere" in result["METHOD"]
    assert "1 compartment(s)" in result["warnings"] and "distorts" not in result["warnings"]


def test_a_breakline_runs_round_the_equator():
    def field(x, y):
        return swell(x, y) + abs(y) / 3

    x = np.arange(-180, 181, 2)
    equator = "LINESTRING Z(" + ",".join(f"{at} 0 {field(at, 0)}" for at in x) + ")"
    for line in equator, "LINESTRING(-180 0,180 0)":
        result = run("surface", on_the_globe(400, field), BREAKLINES=write_features([line], 4326), **WORLD)
        x, y = centres(result["OUTPUT"])
        assert_allclose(read(result["OUTPUT"])[abs(y) < 50], field(x, y)[abs(y) < 50], atol=0.25)


def test_lines_in_metres_without_a_crs_are_refused():
    fault = write_features(["LINESTRING(500000 5000000,500500 5009000)"], None)
    assert "cannot be latitudes" in error_of("surface", on_the_globe(100, swell), BARRIERS=fault, **WORLD)


def test_an_azimuth_counts_from_true_north():
    """Belts along the parallels, which in a chart round a pole are rings."""
    source, errors = on_the_globe(700, lambda x, y: np.sin(y / 4)), {}
    for azimuth in 90, 0:
        result = run("surface", source, ANISOTROPY_ANGLE=azimuth, ANISOTROPY_RATIO=3, **WORLD)
        y = centres(result["OUTPUT"])[1]
        errors[azimuth] = (read(result["OUTPUT"]) - np.sin(y / 4))[(abs(y) > 45) & (abs(y) < 70)].std()
        assert "on the sphere" in result["METHOD"]
    assert errors[90] < errors[0] / 2


@pytest.mark.parametrize("degrees", [3, 25, 100])
def test_the_maximum_distance_is_that_of_great_circles(degrees):
    """The points lie round the North Pole and across the antimeridian."""
    random = np.random.default_rng(2)
    points = np.c_[random.uniform(-180, 180, 150), random.uniform(50, 89, 150), random.random(150)]
    result = run("surface", write_points(points, 4326), MAX_DISTANCE=degrees, **WORLD)

    def directions(x, y):
        x, y = np.radians([x, y])
        return np.stack([np.cos(y) * np.cos(x), np.cos(y) * np.sin(x), np.sin(y)], -1)

    cosines = directions(*centres(result["OUTPUT"])) @ directions(*points.T[:2]).T
    assert np.array_equal(np.isfinite(read(result["OUTPUT"])), cosines.max(-1) >= np.cos(np.radians(degrees)))
