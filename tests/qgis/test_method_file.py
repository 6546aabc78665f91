"""SAVED_METHOD, METHOD_FILE, and the record of a run in its rasters."""

import json
from pathlib import Path

import numpy as np
import pytest
from driver import (
    GRID,
    ROOT,
    SOUTH,
    WEST,
    error_of,
    fresh,
    hills,
    read,
    run,
    scatter,
    write_features,
    write_points,
    write_raster,
)
from osgeo import gdal


def noisy(count=300, seed=1):
    return scatter(count, seed=seed) + np.random.default_rng(seed).normal(0, [0, 0, 0.5], (count, 3))


def surface_of(source, **keys):
    return run("surface", source, FIELD="z", **GRID, **keys)


def saved_method(source, **keys):
    return surface_of(source, SAVED_METHOD=fresh("json"), **keys)["SAVED_METHOD"]


def covariate():
    x, y = np.meshgrid(WEST + np.arange(100) * 10 + 5.0, SOUTH + 995.0 - np.arange(100) * 10)
    values = np.random.default_rng(3).normal(0, 1, x.shape)
    points = noisy()
    column, row = (abs(points[:, :2] - [WEST, SOUTH + 1000]) // 10).astype(int).T
    points[:, 2] += 5 * values[row, column]
    return write_points(points), write_raster(values, (WEST, 10, 0, SOUTH + 1000, 0, -10))


@pytest.mark.parametrize("keys", [{}, {"TRANSFORM": 2}, {"TRANSFORM": 3}, {"OUTLIERS": 1}, {"ANISOTROPY_RATIO": 3}])
def test_the_file_alone_repeats_the_map_and_its_errors(keys):
    points = noisy()
    points[7, 2] += 200
    source = write_points(points)
    first = surface_of(source, SAVED_METHOD=fresh("json"), ERROR=fresh("tif"), **keys)
    again = surface_of(source, METHOD_FILE=first["SAVED_METHOD"], SAVED_METHOD=fresh("json"), ERROR=fresh("tif"))
    for key in "OUTPUT", "ERROR":
        assert np.array_equal(read(again[key]), read(first[key]))
    for key in "METHOD", "POINTS_USED", "MAP_RMSE":
        assert again[key] == first[key]
    assert Path(again["SAVED_METHOD"]).read_text() == Path(first["SAVED_METHOD"]).read_text()


def test_a_raster_names_its_inputs_and_holds_its_method():
    source, raster = covariate()
    barrier = write_features([f"LINESTRING({WEST + 300} {SOUTH + 300},{WEST + 500} {SOUTH + 600})"])
    first = surface_of(source, COVARIATES=[raster], BARRIERS=barrier)
    assert "following" in first["METHOD"]
    metadata = gdal.Open(first["OUTPUT"]).GetMetadata()
    assert f"INPUT={Path(source).name} ({Path(source).stat().st_size} bytes)" in metadata["LOFT_INPUTS"]
    assert f"COVARIATES={Path(raster).name}" in metadata["LOFT_INPUTS"]
    assert str(Path.cwd()) not in str(metadata)
    again = surface_of(source, COVARIATES=[raster], BARRIERS=barrier, METHOD_FILE=first["OUTPUT"])
    assert np.array_equal(read(again["OUTPUT"]), read(first["OUTPUT"]))
    assert f'covariate "{Path(raster).stem}", which is not given' in error_of(
        "surface", source, FIELD="z", METHOD_FILE=first["OUTPUT"]
    )
    assert "holds no method" in error_of("surface", source, FIELD="z", METHOD_FILE=raster)


def test_tiles_with_one_method_agree_where_they_meet():
    points = noisy(6000)
    method = saved_method(write_points(points))
    west, east = (
        read(surface_of(write_points(points[side * (points[:, 0] - WEST - 500) > -200]), METHOD_FILE=method)["OUTPUT"])
        for side in (-1, 1)
    )
    assert np.abs(west - east)[:, 19:21].max() < 0.25


@pytest.mark.parametrize("version", [1, 2])
def test_every_format_still_opens(version):
    path = ROOT / f"tests/formats/method_{version}.json"
    result = surface_of(write_points(noisy()), METHOD_FILE=str(path))
    assert json.loads(path.read_text())["description"] in result["METHOD"]
    x, y = np.meshgrid(WEST + np.arange(40) * 25 + 12.5, SOUTH + 987.5 - np.arange(40) * 25)
    assert np.sqrt(np.mean((read(result["OUTPUT"]) - hills(x, y)) ** 2)) < 0.5


def test_a_file_that_does_not_suit_the_run_is_refused():
    source = write_points(noisy())
    method = saved_method(source, TRANSFORM=2)
    text = Path(method).read_text()

    def error(content=text, **keys):
        Path("given.json").write_text(content)
        return error_of("surface", source, FIELD="z", METHOD_FILE=str(Path("given.json").resolve()), **keys)

    assert "is damaged" in error(text[:300])
    assert "is damaged" in error("")
    assert "newer Loft" in error(text.replace('"format_version": 2', '"format_version": 3'))
    assert "another transform" in error(TRANSFORM=1)
    assert "is the metre, but that of the result's CRS is the degree" in error(TARGET_CRS="EPSG:4326")
    assert "would overwrite the input" in error(SAVED_METHOD=str(Path("given.json").resolve()))
    assert "cannot be opened" in error_of("surface", source, FIELD="z", METHOD_FILE="missing.json")
    assert "no effect: KERNEL, SMOOTHING" in surface_of(source, METHOD_FILE=method, KERNEL=1, SMOOTHING=0)["warnings"]


def test_a_covariate_that_the_method_lacks_is_said_to_be_unused():
    source = write_points(scatter())
    method = run("surface", source, FIELD="z", SAVED_METHOD=fresh("json"), **GRID)["SAVED_METHOD"]
    covariate = write_raster(np.random.default_rng(1).random((10, 10)))
    log = run("surface", source, FIELD="z", METHOD_FILE=method, COVARIATES=[covariate], **GRID)["log"]
    assert "the saved method was chosen without it" in log and " nan" not in log
