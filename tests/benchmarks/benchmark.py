"""Times the real qgis_process beside its peers, file to file, and prints the tables of docs/performance.md.

Arguments: the names of the sections to run; all by default.
"""

import itertools
import os
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import whole_jobs
from jobs import DEFLATE, creation_words, heading, measure, row, run_tool, save, save_shapes, timed_row, voronoi, wkt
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


def peers():
    points = uniform(1_000_000)
    source = save(points, "points.gpkg")
    np.savetxt("points.xyz", points, fmt="%.3f")
    heading("1,000,000 points", "RMSE", "Phases")
    for tool in ("puspline", "surface", "thinplatespline"):
        timing = loft(tool, source, 3)
        timed_row(tool, timing, error_of("out.tif"), timing.phases)
    east, north = WEST + SIDE, SOUTH + SIDE
    gdal_grid = f"gdal_grid -a linear -zfield z -txe {WEST} {east} -tye {north} {SOUTH} -outsize 2048 2048 {source}"
    gdal.VectorTranslate("points.shp", source)
    for name, command, output, runs in (
        ("GMT surface", f"gmt surface points.xyz -r -I10 -R{WEST}/{east}/{SOUTH}/{north} -Gpeer.nc", "peer.nc", 2),
        ("SAGA", saga_command("points.shp", WEST, SOUTH, east, north, 10), "peer.sdat", 1),
        ("gdal_grid linear", f"{gdal_grid} peer.tif", "peer.tif", 1),
    ):
        timed_row(name, measure(command.split(), runs), error_of(output), "")
    scan = ["ogrinfo", source, "-sql", "SELECT sum(z), sum(length(geom)) FROM points"]
    row("SQLite scans the points", measure(scan).net - measure(["ogrinfo", "-so", source]).net)
    copy = ["gdal_translate", *creation_words(DEFLATE), "peer.nc", "copy.tif"]
    row("GDAL compresses the raster", measure(copy).net - measure(["gdalinfo", "peer.nc"]).net)


def real():
    """Each NAME_train.csv in the folder LOFT_DATA that has 5,000 rows of x, y, z, at 1,024 pixels a side."""
    heading("Set", "Points", "GMT, s", "SAGA, s", "Phases")
    for path in sorted(Path(os.environ["LOFT_DATA"]).glob("*_train.csv")):
        points = np.loadtxt(path, delimiter=",", skiprows=1, usecols=(0, 1, 2))
        if len(points) < 5000:
            continue
        pixel = np.ptp(points[:, :2], axis=0).max() / 1024
        west, south = points[:, :2].min(0)
        east, north = [west, south] + np.ceil(np.ptp(points[:, :2], axis=0) / pixel) * pixel
        gdal.VectorTranslate("points.shp", save(points, "points.gpkg"))
        grid = {"EXTENT": f"{west},{east},{south},{north}", "PIXEL_SIZE": pixel}
        timing = run_tool("surface", "points.gpkg", 3, **grid)
        region = f"-R{west}/{east}/{south}/{north} -I{pixel} -r"
        gmt = ["sh", "-c", f'gmt blockmean "$0" -h1 {region} | gmt surface {region} -Gpeer.nc', path]
        saga = saga_command("points.shp", west, south, east, north, pixel).split()
        others = measure(gmt).whole, measure(saga).whole
        timed_row(path.name.removesuffix("_train.csv"), timing, len(points), *others, timing.phases)


def sizes():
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
        row(name, *(figure for timing in results for figure in (timing.net, timing.megabytes)))


def rough():
    """The raster grows with the points, as it does in practice: about nine pixels to each, up to 4096 x 4096."""
    heading("Points on rough ground", "Pixels a side", "RMSE")
    for count in 1000, 10_000, 30_000, 50_000, 100_000, 199_000, 201_000, 400_000, 1_000_000, 10_000_000:
        side = min(4096, round(3 * count**0.5))
        source = save(rough_points(count), "points.gpkg")
        timing = loft("surface", source, PIXEL_SIZE=SIDE / side)
        rows, columns = np.random.default_rng(4).integers(0, side, (2, 50_000))
        truth = rough_ground()(np.c_[columns + 0.5, side - 0.5 - rows] / side)
        error = np.sqrt(np.mean((gdal.Open("out.tif").ReadAsArray()[rows, columns] - truth) ** 2))
        timed_row(count, timing, side, error)


def outputs():
    row("1,000,000 points", "OUTPUT, net s", "with ERROR and DERIVATIVES", "with RESIDUALS", "ogr2ogr copying those")
    for name, points in ("smooth", uniform(1_000_000)), ("rough", rough_points(1_000_000)):
        source = save(points, "points.gpkg")
        extras = {}, {"ERROR": "error.tif", "DERIVATIVES": "slopes.tif"}, {"RESIDUALS": "residuals.gpkg"}
        times = [loft("surface", source, 1 if "RESIDUALS" in more else 2, **more).net for more in extras]
        row(name, *times, measure(["ogr2ogr", "copy.gpkg", "residuals.gpkg"], 1).whole)
        os.remove("copy.gpkg")


def huge():
    heading("puspline on 100,000 points to", "File MB")
    source = save(uniform(100_000), "points.gpkg")
    for pixels in (2048, 30_000):
        timing = loft("puspline", source, 1, PIXEL_SIZE=SIDE / pixels)
        timed_row(f"{pixels} x {pixels}", timing, os.path.getsize("out.tif") / 1e6)


def solves():
    row("Global tool", "5,000 points, net s", "15,000 points, net s", "peak MB")
    points = uniform(15_000)
    few, many = save(points[:5000], "few.gpkg"), save(points, "points.gpkg")
    for tool, own in (
        ("bicubicspline", {}),
        ("naturalspline", {}),
        ("kernelspline", {}),
        ("thinplatespline", {"SOLVER": 1}),
    ):
        timing = loft(tool, many, 1, PIXEL_SIZE=80, **own)
        row(tool, loft(tool, few, 1, **own).net, timing.net, timing.megabytes)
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


def covariates():
    points, names = uniform(100_000), []
    cells = ((points[:, :2] - [WEST, SOUTH + SIDE]) / [10, -10] - 0.5).T[::-1]
    for name, width in ("a.tif", 3), ("b.tif", 10):
        values = gaussian_filter(RANDOM.normal(size=(2048, 2048)), width) * width
        points[:, 2] += 10 * map_coordinates(values, cells, mode="nearest")
        names.append(write_raster(name, values))
    source = save(points, "points.gpkg")
    heading("100,000 points")
    for name, given in ("alone", None), ("with two covariates of 2048 x 2048", names):
        timed_row(name, loft("surface", source, COVARIATES=given))


def lines():
    source = save(uniform(200_000), "points.gpkg")
    heading("200,000 points")
    for key, count in (None, 0), *itertools.product(("BREAKLINES", "BARRIERS"), (2000, 20_000)):
        turns = RANDOM.uniform(0, 2 * np.pi, (count, 1)) + RANDOM.normal(0, 0.1, (count, 50)).cumsum(1)
        paths = RANDOM.random((count, 1, 2)) + 4e-4 * np.dstack([np.cos(turns), np.sin(turns)]).cumsum(1)
        given = {key: save_shapes([wkt("LINESTRING Z", terrain(path)) for path in paths], "lines.gpkg")} if key else {}
        timed_row(f"{key}: {count} of 50 vertices" if key else "alone", loft("surface", source, **given))


def zones():
    heading("Zones to 2048 x 2048", "Quantity")
    for count in 5000, 50_000:
        seeds = uniform(count)
        source = save_shapes(voronoi(seeds[:, :2], [WEST, SOUTH], SIDE), "zones.gpkg", seeds[:, 2])
        for name, given in ("means", {}), ("totals, not negative", {"QUANTITY": 1, "NON_NEGATIVE": "true"}):
            timed_row(count, loft("meanpreservingzones", source, **given), name)


def rasters():
    write_raster("in.tif", terrain(np.indices((2048, 2048)).reshape(2, -1).T / 2048)[:, 2].reshape(2048, 2048))
    heading("2048 x 2048 to 8192 x 8192", "Creation options")
    for options in (DEFLATE, "COMPRESS=NONE"):
        for tool in ("resample", "meanpreserving"):
            timed_row(tool, loft(tool, "in.tif", PIXEL_SIZE=2.5, CREATION_OPTIONS=options), options)
        warp = "gdalwarp -overwrite -r cubic -tr 2.5 2.5 -multi -wo NUM_THREADS=ALL_CPUS".split()
        timed_row("gdalwarp -r cubic", measure([*warp, *creation_words(options), "in.tif", "peer.tif"]), options)


def start():
    heading("The least job")
    timed_row("100 points", loft("puspline", save(uniform(100), "points.gpkg"), 5, PIXEL_SIZE=2000))


def main():
    sections = {
        section.__name__: section
        for section in (start, real, peers, sizes, rough, outputs, huge, solves, covariates, lines, zones, rasters)
        + whole_jobs.SECTIONS
    }
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for name in sys.argv[1:] or sections:
            print()
            sections[name]()


if __name__ == "__main__":
    main()
