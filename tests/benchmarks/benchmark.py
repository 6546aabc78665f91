"""Times the real qgis_process beside its peers, file to file, and prints the tables of docs/performance.md.

Arguments: the names of the sections to run; all by default. A net time leaves out the start of QGIS.
"""

import os
import re
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import whole_jobs
from jobs import DEFLATE, creation_words, logged_seconds, measure, row, run_tool, save, save_shapes, voronoi, wkt
from osgeo import gdal
from scipy.interpolate import RBFInterpolator
from scipy.ndimage import gaussian_filter, map_coordinates
from terrain import RANDOM, SIDE, SOUTH, WEST, loft, rough_ground, rough_points, terrain, uniform, write_raster


def error_of(path):
    rows, columns = np.random.default_rng(4).integers(20, 2028, (2, 50_000))
    truth = terrain(np.c_[columns + 0.5, 2047.5 - rows] / 2048)[:, 2]
    return np.sqrt(np.mean((gdal.Open(path).ReadAsArray()[rows, columns] - truth) ** 2))


def saga_command(shapefile, west, south, east, north, pixel):
    """SAGA's multilevel B-spline. It takes the centres of the outer cells."""
    half = pixel / 2
    edges = {"XMIN": west + half, "XMAX": east - half, "YMIN": south + half, "YMAX": north - half, "SIZE": pixel}
    grid = " ".join(f"-TARGET_USER_{key} {value}" for key, value in edges.items())
    return f"saga_cmd grid_spline 4 -SHAPES {shapefile} -FIELD z -TARGET_OUT_GRID peer.sgrd {grid}"


def peers(start, idle):
    points = uniform(1_000_000)
    source = save(points, "points.gpkg")
    np.savetxt("points.xyz", points, fmt="%.3f")
    row("1,000,000 points", "Whole, s", "Net, s", "RMSE", "Phases")
    for tool in ("puspline", "surface", "thinplatespline"):
        seconds, _, log = loft(tool, source)
        row(tool, seconds, seconds - start, error_of("out.tif"), re.search("Time: (.*)", log)[1])
    east, north = WEST + SIDE, SOUTH + SIDE
    gdal_grid = f"gdal_grid -a linear -zfield z -txe {WEST} {east} -tye {north} {SOUTH} -outsize 2048 2048 {source}"
    gdal.VectorTranslate("points.shp", source)
    for name, command, output, runs in (
        ("GMT surface", f"gmt surface points.xyz -r -I10 -R{WEST}/{east}/{SOUTH}/{north} -Gpeer.nc", "peer.nc", 2),
        ("SAGA", saga_command("points.shp", WEST, SOUTH, east, north, 10), "peer.sdat", 1),
        ("gdal_grid linear", f"{gdal_grid} peer.tif", "peer.tif", 1),
    ):
        seconds = measure(command.split(), runs)[0]
        row(name, seconds, seconds, error_of(output), "")
    scan = ["ogrinfo", source, "-sql", "SELECT sum(z), sum(length(geom)) FROM points"]
    row("SQLite scans the points", "", measure(scan)[0] - measure(["ogrinfo", "-so", source])[0], "", "")
    copy = ["gdal_translate", *creation_words(DEFLATE), "peer.nc", "copy.tif"]
    row("GDAL compresses the raster", "", measure(copy)[0] - measure(["gdalinfo", "peer.nc"])[0], "", "")


def real(start, idle):
    """Each NAME_train.csv in the folder LOFT_DATA that has 5,000 rows of x, y, z, at 1,024 pixels a side."""
    row("Set", "Points", "Loft, logged s", "whole, s", "GMT, s", "SAGA, s", "Phases")
    for path in sorted(Path(os.environ["LOFT_DATA"]).glob("*_train.csv")):
        points = np.loadtxt(path, delimiter=",", skiprows=1, usecols=(0, 1, 2))
        if len(points) < 5000:
            continue
        pixel = np.ptp(points[:, :2], axis=0).max() / 1024
        west, south = points[:, :2].min(0)
        east, north = [west, south] + np.ceil(np.ptp(points[:, :2], axis=0) / pixel) * pixel
        gdal.VectorTranslate("points.shp", save(points, "points.gpkg"))
        grid = {"EXTENT": f"{west},{east},{south},{north}", "PIXEL_SIZE": pixel}
        runs = [run_tool("surface", "points.gpkg", **grid) for _ in range(3)]
        log = min((log for _, _, log in runs), key=logged_seconds)
        region = f"-R{west}/{east}/{south}/{north} -I{pixel} -r"
        gmt = ["sh", "-c", f'gmt blockmean "$0" -h1 {region} | gmt surface {region} -Gpeer.nc', path]
        saga = saga_command("points.shp", west, south, east, north, pixel).split()
        times = logged_seconds(log), min(runs)[0], measure(gmt, 1)[0], measure(saga)[0]
        row(path.name.removesuffix("_train.csv"), len(points), *times, re.search("Time: (.*)", log)[1])


def sizes(start, idle):
    count = 1_000_000
    clouds = {
        "1,000": lambda: uniform(1000),
        "1,000,000": lambda: uniform(count),
        "on 200 survey lines": lambda: terrain(
            np.c_[RANDOM.random(count), RANDOM.integers(0, 200, count) / 200 + RANDOM.normal(0, 2e-5, count)]
        ),
        "in 50 tight clusters": lambda: terrain(
            RANDOM.random((50, 2))[RANDOM.integers(0, 50, count)] + RANDOM.normal(0, 0.002, (count, 2))
        ),
        "with a far outlier": lambda: np.vstack([uniform(count), [WEST * 100, SOUTH, 500]]),
        "10,000,000": lambda: uniform(10 * count),
    }
    row("Points", "puspline, net s", "peak MB", "surface, net s", "peak MB")
    for name, make in clouds.items():
        source, default_grid = save(make(), "points.gpkg"), {"PIXEL_SIZE": None} if name == "1,000" else {}
        results = [
            loft(tool, source, 1 if name == "10,000,000" else 2, **default_grid) for tool in ("puspline", "surface")
        ]
        row(name, *(figure for seconds, peak, _ in results for figure in (seconds - start, peak)))


def rough(start, idle):
    """The raster grows with the points, as it does in practice: about nine pixels to each, up to 4096 x 4096."""
    row("Points on rough ground", "Pixels a side", "Logged time, s", "Peak MB", "RMSE")
    for count in 1000, 10_000, 30_000, 50_000, 100_000, 199_000, 201_000, 400_000, 1_000_000, 10_000_000:
        side = min(4096, round(3 * count**0.5))
        source = save(rough_points(count), "points.gpkg")
        _, peak, log = loft("surface", source, 1, PIXEL_SIZE=SIDE / side)
        rows, columns = np.random.default_rng(4).integers(0, side, (2, 50_000))
        truth = rough_ground()(np.c_[columns + 0.5, side - 0.5 - rows] / side)
        error = np.sqrt(np.mean((gdal.Open("out.tif").ReadAsArray()[rows, columns] - truth) ** 2))
        row(count, side, logged_seconds(log), peak, error)


def outputs(start, idle):
    row("1,000,000 points", "OUTPUT, net s", "with ERROR and DERIVATIVES", "with RESIDUALS", "ogr2ogr copying those")
    for name, points in ("smooth", uniform(1_000_000)), ("rough", rough_points(1_000_000)):
        source = save(points, "points.gpkg")
        extras = {}, {"ERROR": "error.tif", "DERIVATIVES": "slopes.tif"}, {"RESIDUALS": "residuals.gpkg"}
        times = [loft("surface", source, 1 if "RESIDUALS" in more else 2, **more)[0] - start for more in extras]
        row(name, *times, measure(["ogr2ogr", "copy.gpkg", "residuals.gpkg"], 1)[0])
        os.remove("copy.gpkg")


def huge(start, idle):
    row("puspline on 100,000 points to", "Net, s", "Peak MB", "File MB")
    source = save(uniform(100_000), "points.gpkg")
    for pixels in (2048, 30_000):
        seconds, peak, _ = loft("puspline", source, 1, PIXEL_SIZE=SIDE / pixels)
        row(f"{pixels} x {pixels}", seconds - start, peak, os.path.getsize("out.tif") / 1e6)


def solves(start, idle):
    row("Global tool", "5,000 points, net s", "15,000 points, net s", "peak MB")
    points = uniform(15_000)
    few, many = save(points[:5000], "few.gpkg"), save(points, "points.gpkg")
    for tool, own in (
        ("bicubicspline", {}),
        ("naturalspline", {}),
        ("kernelspline", {}),
        ("thinplatespline", {"SOLVER": 1}),
    ):
        seconds, peak, _ = loft(tool, many, 1, PIXEL_SIZE=80, **own)
        row(tool, loft(tool, few, 1, **own)[0] - start, seconds - start, peak)
    # SciPy's time is in proportion to the pixels, and all of them take minutes.
    began = time.perf_counter()
    spline = RBFInterpolator(points[:5000, :2], points[:5000, 2])
    solved = time.perf_counter()
    spline([WEST, SOUTH] + RANDOM.random((2048 * 2048 // 64, 2)) * SIDE)
    row(
        "SciPy RBFInterpolator (1/64 of the pixels, scaled)",
        solved - began + 64 * (time.perf_counter() - solved),
        "",
        "",
    )


def covariates(start, idle):
    points, names = uniform(100_000), []
    cells = ((points[:, :2] - [WEST, SOUTH + SIDE]) / [10, -10] - 0.5).T[::-1]
    for name, width in ("a.tif", 3), ("b.tif", 10):
        values = gaussian_filter(RANDOM.normal(size=(2048, 2048)), width) * width
        points[:, 2] += 10 * map_coordinates(values, cells, mode="nearest")
        names.append(write_raster(name, values))
    source = save(points, "points.gpkg")
    row("100,000 points", "Net, s", "Peak MB")
    for name, given in ("alone", None), ("with two covariates of 2048 x 2048", names):
        seconds, peak, _ = loft("surface", source, COVARIATES=given)
        row(name, seconds - start, peak)


def lines(start, idle):
    source = save(uniform(200_000), "points.gpkg")
    row("200,000 points", "Net, s", "Peak MB")
    for key, count in (None, 0), ("BREAKLINES", 2000), ("BARRIERS", 2000), ("BREAKLINES", 20_000):
        turns = RANDOM.uniform(0, 2 * np.pi, (count, 1)) + RANDOM.normal(0, 0.1, (count, 50)).cumsum(1)
        paths = RANDOM.random((count, 1, 2)) + 4e-4 * np.dstack([np.cos(turns), np.sin(turns)]).cumsum(1)
        given = {key: save_shapes([wkt("LINESTRING Z", terrain(path)) for path in paths], "lines.gpkg")} if key else {}
        seconds, peak, _ = loft("surface", source, 1 if count > 2000 else 2, **given)
        row(f"{key}: {count} of 50 vertices" if key else "alone", seconds - start, peak)


def zones(start, idle):
    row("Zones to 2048 x 2048", "Quantity", "Net, s", "Peak MB")
    for count in 5000, 50_000:
        seeds = uniform(count)
        source = save_shapes(voronoi(seeds[:, :2], [WEST, SOUTH], SIDE), "zones.gpkg", seeds[:, 2])
        for name, given in ("means", {}), ("totals, not negative", {"QUANTITY": 1, "NON_NEGATIVE": "true"}):
            seconds, peak, _ = loft("meanpreservingzones", source, 1, **given)
            row(count, name, seconds - start, peak)


def rasters(start, idle):
    write_raster("in.tif", terrain(np.indices((2048, 2048)).reshape(2, -1).T / 2048)[:, 2].reshape(2048, 2048))
    row("2048 x 2048 to 8192 x 8192", "Creation options", "Whole, s", "Net, s", "MB above idle QGIS")
    for options in (DEFLATE, "COMPRESS=NONE"):
        for tool in ("resample", "meanpreserving"):
            seconds, peak, _ = loft(tool, "in.tif", PIXEL_SIZE=2.5, CREATION_OPTIONS=options)
            row(tool, options, seconds, seconds - start, peak - idle)
        warp = "gdalwarp -overwrite -r cubic -tr 2.5 2.5 -multi -wo NUM_THREADS=ALL_CPUS".split()
        seconds = measure([*warp, *creation_words(options), "in.tif", "peer.tif"])[0]
        row("gdalwarp -r cubic", options, seconds, seconds, "")


def main():
    sections = {
        section.__name__: section
        for section in (real, peers, sizes, rough, outputs, huge, solves, covariates, lines, zones, rasters)
        + whole_jobs.SECTIONS
    }
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        start, idle, _ = loft("puspline", save(uniform(100), "points.gpkg"), 5, PIXEL_SIZE=2000)
        print(f"QGIS starts in {start:.2f} s and takes {idle:.0f} MB.")
        for name in sys.argv[1:] or sections:
            print()
            sections[name](start, idle)


if __name__ == "__main__":
    main()
