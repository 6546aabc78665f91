"""Surfaces that keep the values of polygons, and the rasters that guide the mean-preserving tools."""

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
    write_features,
    write_points,
    write_raster,
)
from numpy.testing import assert_allclose
from osgeo import ogr

TOOL = "meanpreservingzones"
PEOPLE = {"QUANTITY": 1, "NON_NEGATIVE": True}
FINE = (WEST, 25, 0, SOUTH + 1000, 0, -25)
X, Y = np.meshgrid(WEST + 12.5 + 25 * np.arange(40), SOUTH + 987.5 - 25 * np.arange(40))


def ring(*vertices):
    return "(" + ",".join(f"{WEST + x} {SOUTH + y}" for x, y in [*vertices, vertices[0]]) + ")"


def squares(count):
    side = 1000 / count
    corners = [(WEST + i * side, SOUTH + 1000 - (j + 1) * side) for j in range(count) for i in range(count)]
    return [f"POLYGON({rectangle(x, y, x + side, y + side)})" for x, y in corners]


def overlay(path, wkt):
    """The share of each pixel that a polygon covers, by GEOS."""
    x, y = centres(path)
    half, shape = (x[0, 1] - x[0, 0]) / 2, ogr.CreateGeometryFromWkt(wkt)
    boxes = (f"POLYGON({rectangle(u - half, v - half, u + half, v + half)})" for u, v in zip(x.ravel(), y.ravel()))
    return (
        np.reshape([shape.Intersection(ogr.CreateGeometryFromWkt(box)).Area() for box in boxes], x.shape)
        / (2 * half) ** 2
    )


def test_an_overlay_of_the_raster_gives_each_zones_mean():
    hub, rim = (430, 570), [(0, 0), (610, 0), (1000, 0), (1000, 1000), (333, 1000), (0, 1000), (0, 410)]
    zones = [f"POLYGON({ring(hub, a, b)})" for a, b in zip(rim, rim[1:] + rim[:1])]
    means = [10.0, 14.0, 9.0, 20.0, 17.0, 12.0, 8.0]
    result = run(TOOL, write_features(zones, z=means), FIELD="z", **GRID)
    found = [np.average(read(result["OUTPUT"]), weights=overlay(result["OUTPUT"], zone)) for zone in zones]
    assert_allclose(found, means, atol=0.02)
    assert "Largest miss" in result["log"] and result["warnings"] == ""


def test_holes_islands_slivers_and_invalid_polygons_keep_their_mass():
    hole = ring((203, 203), (407, 203), (407, 407), (203, 407))
    islets = [ring((x, 803), (x + 1, 803), (x + 1, 804)) for x in (803, 903)]
    zones = {
        f"MULTIPOLYGON(({ring((3, 3), (611, 3), (611, 611), (3, 611))},{hole}))": 5000.0,
        f"MULTIPOLYGON(({hole}))": 0.0,
        f"MULTIPOLYGON(({islets[0]}),({islets[1]}))": 70.0,
        f"MULTIPOLYGON(({ring((700, 10), (700.01, 10), (733, 600))}))": 30.0,
        f"MULTIPOLYGON(({ring((50, 700), (450, 950), (450, 700), (50, 950))}))": 900.0,
        f"MULTIPOLYGON(({ring((800, 100), (990, 100), (990, 400))}))": None,
    }
    source = write_features(list(zones), z=list(zones.values()))
    more = {"ZONES": source, "VOLUMES": "v.gpkg", "DERIVATIVES": "d.tif"}
    result = run(TOOL, source, FIELD="z", **PEOPLE, **GRID, **more)
    values = read(result["OUTPUT"])
    shares = [overlay(result["OUTPUT"], list(zones)[k]) for k in (1, 2, 3, 5)]
    assert_allclose([np.nansum(values), values[shares[1] > 0].sum(), values[shares[2] > 0].sum()], [6000, 70, 30], 1e-6)
    assert (
        (values[shares[0] > 1 - 1e-9] == 0).all() and np.isnan(values[shares[3] > 0]).all() and np.nanmin(values) == 0
    )
    assert_allclose([row["volume"] for row in rows("v.gpkg")[:5]], list(zones.values())[:5], 1e-6)
    assert (np.isnan(read("d.tif")[0]) == np.isnan(values)).all()
    assert "Repaired 1" in result["warnings"] and (result["POINTS_USED"], result["POINTS_SKIPPED"]) == (5, 1)


def test_rectangles_come_close_to_the_raster_tool_and_tiles_join():
    means = hills(X, Y).reshape(10, 4, 10, 4).mean((1, 3))
    source = write_features(squares(10), z=means.ravel().tolist())
    whole = read(run(TOOL, source, FIELD="z", **GRID)["OUTPUT"])
    cells = read(run("meanpreserving", write_raster(means), **GRID)["OUTPUT"])
    assert np.std(whole - cells) < 0.03 * np.std(cells)
    part = run(TOOL, source, FIELD="z", **{**GRID, "EXTENT": f"{WEST + 325},{WEST + 700},{SOUTH},{SOUTH + 525}"})
    assert_allclose(read(part["OUTPUT"]), whole[19:, 13:28], rtol=1e-12)
    assert_allclose(read(run(TOOL, source, FIELD="z", NON_NEGATIVE=True, **GRID)["OUTPUT"]), whole, rtol=1e-5)


def test_in_degrees_areas_are_true():
    zones = [f"POLYGON({rectangle(0, south, 20, south + 30)})" for south in (10, 40)]
    source = write_features(zones, 4326, z=[1.0, 3.0])
    result = run(TOOL, source, FIELD="z", PIXEL_SIZE=1, DATA_TYPE=1, ZONES=source, VOLUMES="v.gpkg")
    values, weights = read(result["OUTPUT"]), np.cos(np.radians(centres(result["OUTPUT"])[1]))
    assert_allclose(np.average(values[:30], weights=weights[:30]), 3, rtol=3e-4)
    assert_allclose(
        rows("v.gpkg")[0]["area"], 6371e3**2 * np.radians(20) * np.diff(np.sin(np.radians([10, 40]))), 3e-3
    )


def test_overlaps_negative_values_and_limits_are_named():
    zones = [f"POLYGON({rectangle(WEST + x, SOUTH, WEST + x + 500, SOUTH + 500)})" for x in (0, 400)]
    source = write_features(zones, z=[100.0, 200.0], signed=[1.0, -1.0])
    result = run(TOOL, source, FIELD="z", **PEOPLE, **GRID)
    assert "feature 1 and feature 2 share 20%" in result["warnings"]
    assert_allclose(np.nansum(read(result["OUTPUT"])), 300)
    assert "feature 2 is negative" in error_of(TOOL, source, FIELD="signed", NON_NEGATIVE=True)
    tiny = {"PIXEL_SIZE": 0.001, "EXTENT": f"{WEST},{WEST + 1},{SOUTH},{SOUTH + 1}"}
    assert "4.5e+11 pixels, and the limit is 1e+09" in error_of(TOOL, source, FIELD="z", **tiny)
    assert "polygons" in error_of(TOOL, write_points(np.ones((3, 3))), FIELD="z")


def coarse_input(tool, values):
    if tool == "meanpreserving":
        return write_raster(values, (WEST, 1000 / len(values), 0, SOUTH + 1000, 0, -1000 / len(values))), {}
    return write_features(squares(len(values)), z=values.ravel().tolist()), {"FIELD": "z"}


@pytest.mark.parametrize("tool", ["meanpreserving", "meanpreservingcells", TOOL])
def test_people_go_where_the_buildings_are(tool):
    random = np.random.default_rng(1)
    buildings, people = random.integers(0, 3, (40, 40)).astype(float), random.uniform(10, 900, (5, 5))
    buildings[:8, :8] = 0
    source, field = coarse_input(tool, people)
    given = {"QUANTITY": 1, "WEIGHTS": write_raster(buildings, FINE), "DATA_TYPE": 1, **field}
    result = run(tool, source, ZONES=write_features(squares(5)), VOLUMES="v.gpkg", **given)
    values = read(result["OUTPUT"])
    assert_allclose(values.reshape(5, 8, 5, 8).sum((1, 3)), people, rtol=1e-12)
    assert_allclose([row["volume"] for row in rows("v.gpkg")], people.ravel(), rtol=1e-12)
    assert ((values == 0) == (buildings == 0))[8:].all() and values.min() == 0
    assert_allclose(values[:8, :8], people[0, 0] / 64)
    assert "all 0 in 1 cell" in result["warnings"]
    assert_allclose(np.nansum(read(run(tool, source, PIXEL_SIZE=137, **given)["OUTPUT"])), people.sum(), rtol=1e-9)
    assert "must be 0 or more" in error_of(tool, source, **{**given, "WEIGHTS": write_raster(buildings - 1, FINE)})
    assert "no data within" in error_of(tool, source, **{**given, "WEIGHTS": write_raster(buildings, FINE, 32633)})


@pytest.mark.parametrize("tool", ["meanpreserving", "meanpreservingcells", TOOL])
def test_temperature_takes_its_detail_from_elevation_and_none_from_noise(tool):
    heights = 1500 + 600 * np.sin((X - WEST) / 43) * np.cos((Y - SOUTH) / 51)
    truth = hills(X, Y) / 100 - 0.0065 * heights
    means = truth.reshape(10, 4, 10, 4).mean((1, 3))
    source, field = coarse_input(tool, means)
    noise = write_raster(np.random.default_rng(1).random(X.shape), FINE)

    def guided(*rasters):
        return read(run(tool, source, COVARIATES=list(rasters), **field, **GRID)["OUTPUT"])

    values = guided(noise, write_raster(heights, FINE))
    assert_allclose(values.reshape(10, 4, 10, 4).mean((1, 3)), means, atol=1e-12)
    assert np.std(values - truth) < 0.05
    assert_allclose(guided(noise), guided(), atol=1e-9)
    holed = guided(write_raster(np.where(X < WEST + 160, -1, heights), FINE, no_data=-1))
    assert_allclose(holed.reshape(10, 4, 10, 4).mean((1, 3)), means, atol=1e-12)


def test_qgis_process_spreads_zones():
    source = write_features(squares(2), z=[1.0, 2.0, 3.0, 4.0])
    run_process(f"loft:{TOOL}", INPUT=source, FIELD="z", QUANTITY=1, OUTPUT="a.tif")
    assert_allclose(np.nansum(read("a.tif")), 10, rtol=1e-6)
