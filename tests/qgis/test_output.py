"""The outputs that all tools share."""

import os
import re
import resource
import signal
import subprocess
import time
from pathlib import Path

import numpy as np
import pytest
from driver import (
    GRID,
    SOUTH,
    WEST,
    Log,
    band_names,
    centres,
    command,
    crs_of,
    error_of,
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
from numpy.testing import assert_allclose, assert_array_equal
from osgeo import gdal, ogr, osr
from scipy.spatial import Delaunay, cKDTree

POINTS = scatter()
SCATTERED = ["surface", "puspline", "bicubicspline", "naturalspline", "kernelspline", "thinplatespline"]


def in_degrees(wkt):
    shape = ogr.CreateGeometryFromWkt(wkt)
    shape.Transform(osr.CoordinateTransformation(crs_of(32632), crs_of(4326)))
    return shape.ExportToWkt()


@pytest.mark.parametrize(
    "suffix, driver", [("tif", "GTiff"), ("gpkg", "GPKG"), ("asc", "AAIGrid"), ("nc", "netCDF"), ("img", "HFA")]
)
def test_each_format_is_real_and_keeps_its_grid_and_record(suffix, driver):
    source = write_points(POINTS)
    settings = {
        "FIELD": "z",
        "PIXEL_SIZE": 0.1,
        "MAX_DISTANCE": 55,
        "EXTENT": f"{WEST + 30},{WEST + 90.05},{SOUTH + 30},{SOUTH + 70}",
    }
    path = run("puspline", source, OUTPUT=str(Path.cwd() / f"høyde 高.{suffix}"), **settings)["OUTPUT"]
    raster = gdal.Open(path)
    assert raster.GetDriver().ShortName == driver
    assert (raster.RasterXSize, raster.RasterYSize) == (601, 400)
    # netCDF holds the pixels' centres, from which a reader works out their size.
    assert raster.GetGeoTransform() == pytest.approx(
        (WEST + 30, 0.1, 0, SOUTH + 70, 0, -0.1), rel=0, abs=1e-9 if suffix == "nc" else 0
    )
    assert raster.GetSpatialRef().IsSame(crs_of(32632))
    record = {key.split("#")[-1]: value for key, value in raster.GetMetadata().items()}
    assert "bicubic" in record["LOFT_METHOD"] and re.search("PIXEL_SIZE.0.1; ", record["LOFT_PARAMETERS"])
    assert 0 < np.isnan(read(path)).mean() < 1
    assert_array_equal(read(path).astype(np.float32), read(run("puspline", source, **settings)["OUTPUT"]))
    assert not list(Path.cwd().glob(".loft*"))


def test_formats_say_what_they_cannot_hold():
    source = write_points(POINTS)
    assert "Float64" in error_of("puspline", source, FIELD="z", DATA_TYPE=1, OUTPUT="a.gpkg")
    assert "9 bands" in error_of("puspline", source, FIELD="z", DERIVATIVES="a.asc")
    assert "tif, tiff" in error_of("puspline", source, FIELD="z", OUTPUT="a.png")
    surface(source, DERIVATIVES="a.nc")
    assert read("a.nc").shape == (9, 40, 40)


@pytest.mark.parametrize("tool", SCATTERED)
def test_every_tool_writes_every_optional_output(tool):
    points = scatter(200, plane)
    outer, hole = rectangle(WEST + 200, SOUTH + 200, WEST + 800, SOUTH + 700), rectangle(
        WEST + 450, SOUTH + 400, WEST + 550, SOUTH + 500
    )
    zones = write_features([in_degrees(f"POLYGON({outer},{hole})")], 4326, area=[7])
    places = write_features([in_degrees(f"POINT({WEST + 333} {SOUTH + 444})"), None], 4326, name=["a", "b"])
    result = run(
        tool,
        write_points(points),
        FIELD="z",
        DERIVATIVES="d.tif",
        ERROR="e.tif",
        RESIDUALS="r.gpkg",
        SAMPLE_POINTS=places,
        SAMPLES="TEMPORARY_OUTPUT",
        ZONES=zones,
        BASE_LEVEL=90,
        VOLUMES="v.gpkg",
        **GRID,
    )
    slack = 3e4 if tool == "kernelspline" else 1

    assert band_names("d.tif") == [
        "dx",
        "dy",
        "dxx",
        "dxy",
        "dyy",
        "slope",
        "aspect",
        "profile curvature",
        "plan curvature",
    ]
    assert_allclose(
        read("d.tif")[[0, 1, 5, 6], 20, 20], [0.03, -0.04, np.degrees(np.arctan(0.05)), 323.1301], rtol=1e-6 * slack
    )
    assert (read("e.tif") >= 0).all()
    residuals = rows("r.gpkg")
    assert_allclose(sorted(row["fitted"] for row in residuals), sorted(points[:, 2]))
    assert np.sqrt(np.mean([(row["observed"] - row["predicted"]) ** 2 for row in residuals])) == pytest.approx(
        result["CV_RMSE"], abs=1e-9
    )
    first, second = result["SAMPLES"].getFeatures()
    assert first["name"] == "a" and first["value"] == pytest.approx(plane(WEST + 333, SOUTH + 444), abs=1e-6 * slack)
    assert not second["value"]
    (zone,) = rows("v.gpkg")
    assert [zone[key] for key in ("area_in", "area", "mean", "volume")] == pytest.approx(
        [7, 290_000, 97, 7 * 290_000], rel=1e-7 * slack
    )
    assert zone["above"] - zone["below"] == pytest.approx(zone["volume"]) and zone["below"] > 0


def test_slope_and_aspect_agree_with_qgis():
    import processing

    output = run("bicubicspline", write_points(POINTS), FIELD="z", DERIVATIVES="d.tif", **{**GRID, "PIXEL_SIZE": 4})[
        "OUTPUT"
    ]
    for band, name in ((5, "slope"), (6, "aspect")):
        theirs = read(
            processing.run(f"native:{name}", {"INPUT": output, "Z_FACTOR": 1, "OUTPUT": f"{name}.tif"})["OUTPUT"]
        )
        assert np.nanquantile(abs(read("d.tif")[band] - theirs), 0.9) < 0.3


def test_mask_clip_distance_and_bounds():
    source = write_points(POINTS)
    output = run("puspline", source, FIELD="z", **GRID)["OUTPUT"]
    whole, (x, y) = read(output), centres(output)
    pixels = np.stack([x, y], -1)
    mask = write_features([in_degrees(f"POLYGON({rectangle(WEST, SOUTH, WEST + 500, SOUTH + 300)})")], 4326)
    for parameters, kept in (
        ({"MASK": mask}, (x < WEST + 500) & (y < SOUTH + 300)),
        ({"CLIP": 1}, Delaunay(POINTS[:, :2]).find_simplex(pixels) >= 0),
        ({"MAX_DISTANCE": 40}, cKDTree(POINTS[:, :2]).query(pixels)[0] <= 40),
    ):
        assert_array_equal(surface(source, **parameters), np.where(kept, whole, np.nan))
    assert_array_equal(surface(source, MINIMUM=90, MAXIMUM=110), whole.clip(90, 110))


def test_an_extent_in_another_crs_is_transformed():
    x, y = centres(
        run("puspline", write_points(POINTS), FIELD="z", EXTENT="9,9.01,45.154,45.16 [EPSG:4326]", PIXEL_SIZE=10)[
            "OUTPUT"
        ]
    )
    assert x.min() == pytest.approx(WEST + 5) and SOUTH < y.min() < y.max() < SOUTH + 1000


@pytest.fixture
def older():
    """A file that a failed run must leave as it is, with nothing beside it."""
    path = Path.cwd() / "out" / "surface.tif"
    path.parent.mkdir()
    path.write_text("older")
    yield str(path)
    assert path.read_text() == "older"
    assert os.listdir(path.parent) == ["surface.tif"]


@pytest.mark.parametrize("share", [0, 16, 45, 95])
def test_cancel_leaves_the_older_file(older, share):
    log = Log()
    log.progressChanged.connect(lambda done: done >= share and log.cancel())
    assert "Cancelled" in error_of(
        "surface", write_points(POINTS), feedback=log, FIELD="z", OUTPUT=older, RESIDUALS=older.replace(".tif", ".shp")
    )


def test_a_late_failure_leaves_the_older_file(older):
    places = write_features(["MULTIPOINT(1 1,2 2)"])
    assert "single parts" in error_of(
        "puspline", write_points(POINTS), FIELD="z", OUTPUT=older, SAMPLE_POINTS=places, SAMPLES="s.gpkg"
    )
    assert not Path("s.gpkg").exists()


@pytest.mark.parametrize("suffix", ["tif", "asc", "nc", "gpkg"])
def test_a_full_disk_leaves_the_older_file(older, suffix):
    def limit_file_size():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (2_000_000, 2_000_000))

    # The larger GeoTIFF does not fit; the smaller does, but not the file that is made from it.
    words = command(
        "loft:puspline",
        INPUT=write_points(scatter(surface=plane)),
        FIELD="z",
        OUTPUT=older.replace("tif", suffix),
        PIXEL_SIZE=0.2 if suffix == "tif" else 1,
        CREATION_OPTIONS="COMPRESS=NONE" if suffix == "tif" else "",
        DERIVATIVES="d.tif" if suffix == "gpkg" else "",
    )
    done = subprocess.run(words, preexec_fn=limit_file_size, restore_signals=False, capture_output=True, text=True)
    assert done.returncode == 1 and "Cannot write" in done.stderr


def test_a_kill_leaves_the_older_file_and_the_next_run_tidies_up(older):
    source = write_points(POINTS)
    with subprocess.Popen(
        command("loft:puspline", INPUT=source, FIELD="z", PIXEL_SIZE=0.04, OUTPUT=older), stdout=subprocess.DEVNULL
    ) as process:
        while process.poll() is None and not list(Path("out").glob(".loft-*/surface.tif")):
            time.sleep(0.02)
        process.kill()
    assert process.returncode == -signal.SIGKILL
    os.remove(run("puspline", source, FIELD="z", OUTPUT="out/next.tif")["OUTPUT"])


def test_places_that_cannot_be_written_are_refused():
    source = write_points(POINTS)
    before = Path(source).read_bytes()
    Path("link.gpkg").symlink_to(source)
    for parameters, expected in (
        ({"OUTPUT": source}, "overwrite the input"),
        ({"RESIDUALS": "link.gpkg"}, "overwrite the input"),
        ({"OUTPUT": "a.tif", "ERROR": "a.tif"}, "its own file"),
        ({"OUTPUT": "nowhere/a.tif"}, "does not exist"),
        ({"OUTPUT": "/proc/a.tif"}, "Cannot write"),
    ):
        assert expected in error_of("puspline", source, FIELD="z", **parameters)
    assert Path(source).read_bytes() == before


def test_statistics_of_a_replaced_file_do_not_outlive_it():
    source = write_points(POINTS)
    gdal.Info(run("puspline", source, FIELD="z", OUTPUT="a.tif")["OUTPUT"], stats=True)
    assert Path("a.tif.aux.xml").exists()
    run("puspline", source, FIELD="z", OUTPUT="a.tif")
    assert not Path("a.tif.aux.xml").exists()


@pytest.mark.parametrize("suffix", ["tif", "nc"])
def test_rasters_that_are_written_together_equal_those_written_alone(suffix):
    source, given = write_points(scatter(300)), {"FIELD": "z", "CLIP": 1, **GRID, "PIXEL_SIZE": 8}
    keys = "OUTPUT", "ERROR", "DERIVATIVES"
    together = run("surface", source, **given, **{key: f"all_{key}.{suffix}" for key in keys[:2]}, DERIVATIVES="d.tif")
    for key in keys:
        alone = run("surface", source, **given, **{key: f"{key}.tif"})
        assert_allclose(read(together[key]), read(alone[key]), atol=1e-7)
