"""Breaklines and barriers as users draw them."""

import numpy as np
import pytest
from driver import (
    GRID,
    SOUTH,
    WEST,
    centres,
    error_of,
    hills,
    plane,
    read,
    rectangle,
    rows,
    run,
    scatter,
    surface,
    write_features,
    write_points,
)
from numpy.testing import assert_allclose
from qgis.core import QgsProcessingException


def text(vertices):
    return ",".join(" ".join(map(repr, [WEST + float(x), SOUTH + float(y), *map(float, z)])) for x, y, *z in vertices)


def lines(*paths, **fields):
    return write_features([f"LINESTRING{' Z' * (len(path[0]) - 2)}({text(path)})" for path in paths], **fields)


def test_the_volume_of_a_prismatic_embankment_equals_its_formula():
    points = scatter(200, lambda x, y: 0 * x + 100)
    points = points[abs(points[:, 1] - SOUTH - 500) > 35]
    strings = lines(*([(-50, y, z), (1050, y, z)] for y, z in [(470, 100), (492, 109), (508, 109), (530, 100)]))
    zone = write_features([f"POLYGON({rectangle(WEST + 100, SOUTH + 300, WEST + 900, SOUTH + 700)})"])
    more = {"ZONES": zone, "VOLUMES": "v.gpkg", "BASE_LEVEL": 100}
    run("surface", write_points(points), FIELD="z", BREAKLINES=strings, **GRID, **more)
    assert_allclose(rows("v.gpkg")[0]["volume"], 800 * 9 * (60 + 16) / 2, rtol=1e-3)


def test_a_shore_at_zero_closes_a_lake_and_holds_its_volume():
    angles = np.linspace(0, 2 * np.pi, 121)[np.r_[:120, 0]]
    shore = write_features([f"POLYGON(({text(500 + 400 * np.c_[np.cos(angles), np.sin(angles)])}))"])
    points = scatter(300, lambda x, y: 10 - ((x - WEST - 500) ** 2 + (y - SOUTH - 500) ** 2) / 16000)
    given = {"BREAKLINES": shore, "BREAKLINE_VALUE": 0, "BARRIERS": shore, "ZONES": shore, "VOLUMES": "v.gpkg"}
    run("surface", write_points(points[points[:, 2] > 2]), FIELD="z", **given)
    lake = rows("v.gpkg")[0]
    assert_allclose(lake["area"], 60 * 400**2 * np.sin(np.pi / 60), rtol=1e-4)
    assert_allclose(lake["volume"], np.pi * 400**2 * 10 / 2, rtol=5e-3)


def test_bank_lines_carry_a_channel_between_cross_sections():
    def middle(x):
        return 500 + 120 * np.sin(x / 160)

    def bed(x, y):
        return 100 - 3 * np.maximum(0, 1 - ((y - SOUTH - middle(x - WEST)) / 40) ** 2)

    x, offset = (grid.ravel() for grid in np.meshgrid(np.arange(0, 1001, 125), np.arange(-95, 100, 10)))
    x, y = WEST + x, SOUTH + middle(x) + offset
    along = np.arange(0, 1001, 10)
    banks = lines(*(np.c_[along, middle(along) + side, 0 * along + 100] for side in (-40, 40)))
    thalweg = write_points(np.c_[WEST + along, SOUTH + middle(along), 0 * along])
    result = run(
        "surface",
        write_points(np.c_[x, y, bed(x, y)]),
        FIELD="z",
        BREAKLINES=banks,
        SAMPLE_POINTS=thalweg,
        SAMPLES="s.gpkg",
    )
    errors = np.array([row["value"] for row in rows("s.gpkg")]) - 97
    assert np.median(abs(errors)) < 0.2 and errors.std() < 0.5
    assert np.nanmax(abs(read(result["OUTPUT"]) - 98.5)) < 6


def test_values_come_from_a_field_and_conflicts_are_named():
    crossing = lines([(100, 500), (900, 500)], [(400, 100), (400, 900)], level=[110.0, 120.0])
    result = run("surface", write_points(scatter()), FIELD="z", BREAKLINES=crossing, BREAKLINE_FIELD="level", **GRID)
    assert "110 and 120" in result["warnings"] and f"{WEST + 400}, {SOUTH + 500}" in result["warnings"]
    assert "no lines or polygons" in error_of(
        "surface", write_points(scatter()), FIELD="z", BARRIERS=write_points(scatter())
    )


def test_an_empty_compartment_is_named_and_has_no_data():
    points = scatter(200)
    points = points[np.hypot(points[:, 0] - WEST - 500, points[:, 1] - SOUTH - 500) > 110]
    island = write_features([f"CURVEPOLYGON(CIRCULARSTRING({text([(400, 500), (600, 500), (400, 500)])}))"])
    result = run("surface", write_points(points), FIELD="z", BARRIERS=island, ERROR="e.tif", **GRID)
    x, y = centres(result["OUTPUT"])
    for path in result["OUTPUT"], "e.tif":
        assert (np.isnan(read(path)) == (np.hypot(x - WEST - 500, y - SOUTH - 500) < 100)).all()
    assert "have no points" in result["warnings"]


def test_tiles_join_and_lines_may_be_in_another_crs():
    import processing

    source = write_points(scatter(400, lambda x, y: hills(x, y) + 20 * (y - SOUTH > 0.5 * (x - WEST) + 203)))
    given = {"BARRIERS": lines([(-100, 153), (1100, 753)]), "BREAKLINES": lines([(300, 100), (700, 300)])}
    whole = surface(source, "surface", SAVED_METHOD="method.json", **given)
    tiles = [
        surface(source, "surface", EXTENT=f"{WEST + x},{WEST + x + 500},{SOUTH},{SOUTH + 1000}", **given)
        for x in (0, 500)
    ]
    assert (np.hstack(tiles) == whole).all()
    processing.run("native:reprojectlayer", {"INPUT": given["BARRIERS"], "TARGET_CRS": "EPSG:4326", "OUTPUT": "d.gpkg"})
    # On exact data several methods are nearly tied, and the rounding of the line could change the choice.
    given |= {"BARRIERS": "d.gpkg", "METHOD_FILE": "method.json"}
    assert_allclose(surface(source, "surface", **given), whole, atol=0.01)


@pytest.mark.parametrize("seed", range(8))
def test_random_linework_gives_a_finite_surface_or_a_named_error(seed):
    """On a coarse lattice, so that lines cross, touch, repeat and run through points."""
    random = np.random.default_rng(seed)

    def paths(count):
        return [
            random.integers(-1, 12, (random.integers(2, 6), 2)) * 100 + random.choice([0, 1e-7]) for _ in range(count)
        ]

    points = np.r_[scatter(150, plane, seed)[:, :2], [WEST, SOUTH] + random.integers(0, 11, (30, 2)) * 100]
    valued = [np.c_[path, plane(WEST + path[:, 0], SOUTH + path[:, 1])] for path in paths(4)]
    given = {"BARRIERS": lines(*paths(seed % 4 + 1)), "BREAKLINES": lines(*valued, valued[0])}
    try:
        result = run("surface", write_points(np.c_[points, plane(*points.T)]), FIELD="z", **GRID, **given)
    except QgsProcessingException as error:
        assert "BARRIERS" in str(error) or "BREAKLINES" in str(error)
        return
    errors = abs(read(result["OUTPUT"]) - plane(*centres(result["OUTPUT"])))
    assert np.nanmax(errors) < 20 and np.nanmedian(errors) < 0.05
    assert np.isfinite(errors).all() or "have no points" in result["warnings"]
