"""Ground that was shot at its breaks of slope, against its true shape. With -s, it prints docs/accuracy.md's table."""

from typing import Callable, NamedTuple

import numpy as np
import pytest
from driver import SOUTH, WEST, centres, read, rows, run, write_features, write_points
from numpy.testing import assert_allclose
from scipy.spatial import Delaunay

TIN, THIN_PLATE = 7, 3


class Site(NamedTuple):
    height: Callable
    spots: np.ndarray
    strings: list = []

    def shots(self, seed):
        """The spots and each string, with 1 cm of noise."""
        random = np.random.default_rng(seed)
        return [
            np.c_[at + [WEST, SOUTH], 100 + self.height(*at.T) + random.normal(0, 0.01, len(at))]
            for at in (self.spots, *self.strings)
        ]


def ring(radius, count):
    turn = np.linspace(0, 2 * np.pi, count, endpoint=False)
    return radius * np.c_[np.cos(turn), np.sin(turn)]


def row(y, step=10, half=30):
    x = np.arange(-half, half + 1, step)
    return np.c_[x, np.full(len(x), y)]


def yard(clear):
    at = np.vstack([row(y, half=45) for y in range(-45, 46, 10)]) + np.random.default_rng(1).normal(0, 1, (100, 2))
    return at[clear(*at.T)]


def cone(x, y):
    return np.maximum(7 - 0.7 * np.hypot(x, y), 0)


def pile(x, y):
    return np.interp(np.hypot(x, y), [8, 17], [6, 0]) + x / 100


def profile(across, heights):
    return lambda x, y: np.interp(y, across, heights) + x / 100


def step(height, width):
    sides = np.vstack([row(y) for y in (-25, -15, -5, 5, 15, 25)])
    return Site(profile([0, width], [0, height]), sides, [row(0), row(width)])


BREAKS, DITCH = [-25, -12, -7, 2, 7, 20], [-15, -4, -1, 1, 4, 15]
SITES = {
    "cone": Site(cone, np.r_[ring(10, 12), [[0, 0]]]),
    "cone with flank shots": Site(cone, np.r_[ring(10, 12), [[0, 0], [4, 1], [-3, -4]], ring(16, 10)]),
    "pile": Site(pile, np.r_[ring(17, 14), ring(8, 9), [[1, 0]]]),
    "pile with strings": Site(pile, np.array([[1, 0]]), [ring(17, 14), ring(8, 9)]),
    "pile in a yard": Site(pile, np.r_[ring(17, 14), ring(8, 9), yard(lambda x, y: np.hypot(x, y) > 20)]),
    "benches": Site(profile(BREAKS, [0, 0, 5, 5, 10, 10]), np.vstack([row(y) for y in BREAKS])),
    "ditch": Site(profile(DITCH, [0, 0, -1.5, -1.5, 0, 0]), np.vstack([row(y, 20, 50) for y in DITCH])),
    "wall": step(2, 0.1),
    "kerb": step(0.12, 0.03),
    "mound": Site(lambda x, y: 8 * np.exp(-(x * x + y * y) / 300), np.random.default_rng(2).uniform(-30, 30, (40, 2))),
}


def strings_of(strings, closed=False):
    paths = [np.r_[string, string[:1]] if closed else string for string in strings]
    return write_features(["LINESTRING Z(" + ",".join("%r %r %r" % tuple(v) for v in p.tolist()) + ")" for p in paths])


def errors_of(name, seed, **keys):
    """The root mean square error within the hull, and how far the surface leaves the range of the shots."""
    site = SITES[name]
    spots, *strings = site.shots(seed)
    shots = np.vstack([spots, *strings])
    if strings:
        keys["BREAKLINES"] = strings_of(strings, closed="pile" in name)
    output = run("surface", write_points(shots), FIELD="z", PIXEL_SIZE=0.37, **keys)["OUTPUT"]
    (x, y), heights = centres(output), read(output)
    inside = Delaunay(shots[:, :2]).find_simplex(np.dstack([x, y])) >= 0
    errors = (heights - 100 - site.height(x - WEST, y - SOUTH))[inside]
    overshoot = max(np.nanmax(heights) - shots[:, 2].max(), shots[:, 2].min() - np.nanmin(heights))
    return np.sqrt(np.mean(errors**2)), overshoot


@pytest.mark.parametrize("name", SITES)
def test_it_is_never_worse_than_a_tin(name):
    own, tin, spline = (
        np.array([errors_of(name, seed, **keys) for seed in (1, 2)])
        for keys in ({}, {"KERNEL": TIN}, {"KERNEL": THIN_PLATE})
    )
    print(f"\n| {name} |", " | ".join(f"{errors[:, 0].mean():.3f}" for errors in (own, tin, spline)), "|")
    assert own[:, 0].mean() < (0.5 if name in ("mound", "pile with strings") else 1.1) * tin[:, 0].mean() + 0.002
    assert name == "mound" or own[:, 1].max() < 0.1


def test_an_apex_is_no_outlier_and_the_error_of_a_volume_covers_the_truth():
    (shots,) = SITES["cone"].shots(1)
    toe = write_features(["POLYGON((" + ",".join("%r %r" % tuple(v) for v in shots[np.r_[:12, 0], :2].tolist()) + "))"])
    result = run("surface", write_points(shots), FIELD="z")
    assert result["OUTLIERS_FOUND"] == 0 and "linear between the points on 100%" in result["METHOD"]
    run("volumes", write_points(shots), FIELD="z", ZONES=toe, VOLUMES="v.gpkg")
    (zone,) = rows("v.gpkg")
    assert zone["volume"] == pytest.approx(300 * 7 / 3, rel=0.01)
    assert abs(zone["volume"] - 100 * np.pi * 7 / 3) < 2 * zone["volume_error"]


def test_a_tin_keeps_a_string_that_delaunay_would_cross():
    string = np.array([[WEST - 50, SOUTH, 10], [WEST + 50, SOUTH, 20]])
    spots = np.r_[string, [[WEST, SOUTH - 5, 0], [WEST, SOUTH + 5, 0]]]
    keys = {"KERNEL": TIN, "BREAKLINES": strings_of([string]), "PIXEL_SIZE": 0.5, "DATA_TYPE": 1}
    output = run("surface", write_points(spots), FIELD="z", **keys)["OUTPUT"]
    x, y = centres(output)
    inside = abs(x - WEST) / 50 + abs(y - SOUTH) / 5 < 1
    assert_allclose(read(output)[inside], (15 + (x - WEST) / 10 - 3 * abs(y - SOUTH))[inside], atol=1e-4)


def test_pixels_far_from_a_strip_have_no_data_unless_they_are_asked_for():
    along, across = np.random.default_rng(1).uniform([0, -10], [1000, 10], (400, 2)).T
    source = write_points(np.c_[WEST + along, SOUTH + along + across, np.sin(along / 100)])
    output = run("surface", source, FIELD="z", PIXEL_SIZE=5)["OUTPUT"]
    x, y = centres(output)
    off = abs(x - WEST - y + SOUTH)
    assert np.isnan(read(output)[off > 60]).all() and np.isfinite(read(output)[off < 8]).all()
    for keys in ({"CLIP": 0}, {"EXTENT": f"{WEST},{WEST + 1000},{SOUTH},{SOUTH + 1000}"}):
        assert np.isfinite(read(run("surface", source, FIELD="z", PIXEL_SIZE=5, **keys)["OUTPUT"])).all()
