"""loft:uncertainty, and the errors of volumes."""

import numpy as np
import pytest
from driver import (
    GRID, SOUTH, WEST, band_names, centres, error_of, hills, read, rectangle, rows, run, run_process, scatter,
    write_features, write_points,
)


def noisy(count=400):
    points = scatter(count)
    points[:, 2] += np.random.default_rng(3).normal(0, 2, count)
    return write_points(points)


def site():
    return write_features([f"POLYGON({rectangle(WEST, SOUTH, WEST + 1000, SOUTH + 1000)})"], name=["site"])


def test_all_outputs_agree_and_hold_new_measurements():
    outputs = {"QUANTILE_MAPS": "q.tif", "EXCEEDANCE": "p.tif", "SIMULATIONS": "s.tif", "ZONE_RISK": "risk.gpkg"}
    run_process(
        "loft:uncertainty", INPUT=noisy(), FIELD="z", THRESHOLDS="110,120", QUANTILES="2.5,50,97.5", ZONES=site(),
        **outputs, **GRID,
    )
    assert band_names("q.tif") == ["2.5% quantile", "50% quantile", "97.5% quantile"]
    assert band_names("p.tif") == ["Chance above 110", "Chance above 120"] and len(band_names("s.tif")) == 20
    low, median, high = read("q.tif")
    fresh = hills(*centres("q.tif")) + np.random.default_rng(4).normal(0, 2, low.shape)
    assert np.mean((low < fresh) & (fresh < high)) == pytest.approx(0.95, abs=0.03)
    assert np.array_equal(read("p.tif")[0] > 0.5, median > 110)
    for risk, chance in zip(rows("risk.gpkg"), read("p.tif")):
        assert risk["name"] == "site" and risk["area_2_5"] < risk["area_50"] < risk["area_97_5"]
        assert risk["area_mean"] == pytest.approx(chance.mean() * 1e6, rel=0.03)
        assert risk["volume_mean"] == pytest.approx(np.maximum(read("s.tif") - risk["threshold"], 0).mean() * 1e6, 0.03)


def test_a_simulation_depends_on_its_seed_alone():
    layer = noisy(150)

    def simulated(**changes):
        keys = {"FIELD": "z", "SIMULATIONS": "s.tif", **GRID, **changes}
        return read(run("uncertainty", layer, **keys)["SIMULATIONS"])

    whole = simulated(SIMULATION_COUNT=70)
    tile = simulated(SIMULATION_COUNT=66, EXTENT=f"{WEST},{WEST + 250},{SOUTH + 750},{SOUTH + 1000}")
    assert tile == pytest.approx(whole[:66, :10, :10], abs=1e-7)
    assert abs(simulated(SEED=1, SIMULATION_COUNT=2) - whole[:2]).mean() > 1


def test_it_works_round_the_globe_and_says_when_points_are_few():
    random = np.random.default_rng(1)
    points = np.c_[random.uniform(-180, 180, 40), random.uniform(-80, 80, 40), random.lognormal(size=40)]
    result = run(
        "uncertainty", write_points(points, 4326), FIELD="z", TRANSFORM=2, PIXEL_SIZE=10, EXTENT="0,360,-90,90",
        QUANTILE_MAPS="q.tif", SIMULATIONS="s.tif",
    )
    assert "normal curve" in result["warnings"]
    assert read("s.tif").min() >= 0 and np.diff(read("q.tif"), axis=0).min() >= 0


@pytest.mark.parametrize(
    "parameters, words",
    [
        ({}, "No output"),
        ({"EXCEEDANCE": "p.tif"}, "THRESHOLDS"),
        ({"QUANTILE_MAPS": "q.tif", "QUANTILES": "0, 50"}, "between 0 and 100"),
        ({"QUANTILE_MAPS": "q.tif", "QUANTILES": "half"}, "in QUANTILES is not a number"),
        ({"QUANTILE_MAPS": "q.tif", "TRANSFORM": 3}, "Directions"),
        ({"ZONE_RISK": "r.gpkg", "THRESHOLDS": "1"}, "needs the input ZONES"),
        ({"SIMULATIONS": "s.tif", "SIMULATION_COUNT": 10000, "PIXEL_SIZE": 0.02}, "disk space"),
    ],
)
def test_a_bad_request_is_refused(parameters, words):
    assert words in error_of("uncertainty", write_points(scatter(30)), FIELD="z", **parameters)


def test_volumes_have_areas_and_an_error_and_a_far_base_is_named():
    layer = noisy()
    result = run("surface", layer, FIELD="z", ZONES=site(), VOLUMES="v.gpkg", **GRID)
    assert "loft:volumes" in result["warnings"]
    run("surface", layer, FIELD="z", ZONES=site(), VOLUMES="v.gpkg", BASE_LEVEL=100, REPORT="r.html", **GRID)
    row = rows("v.gpkg")[0]
    # The mean of 400 points with a noise of 2 errs by 0.1.
    assert row["volume_error"] == pytest.approx(0.11e6, rel=0.35)
    assert row["area_above"] + row["area_below"] == pytest.approx(1e6, rel=1e-4)
    assert row["area_above"] == pytest.approx((read(result["OUTPUT"]) > 100).mean() * 1e6, rel=0.03)
    assert "Observed coverage" in open("r.html", encoding="utf-8").read()


def test_a_constant_never_exceeds_itself():
    zone = write_features([f"POLYGON({rectangle(WEST + 100, SOUTH + 100, WEST + 900, SOUTH + 900)})"])
    keys = {"FIELD": "z", "ZONES": zone, **GRID}
    layer = write_points(scatter(200, lambda x, y: 0 * x + 5))
    run("uncertainty", layer, THRESHOLDS="4.99, 5", EXCEEDANCE="e.tif", ZONE_RISK="r.gpkg", **keys)
    assert read("e.tif")[0].min() == 1 and read("e.tif")[1].max() == 0
    assert [row["area_95"] for row in rows("r.gpkg")] == pytest.approx([640_000, 0])
    run("surface", layer, BASE_LEVEL=5, VOLUMES="v.gpkg", **keys)
    assert rows("v.gpkg")[0]["area_above"] == rows("v.gpkg")[0]["area_below"] == 0
