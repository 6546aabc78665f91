"""Draws the hillshades in docs/images, from the elevation model that the bundled example was sampled from.

Arguments: the names of the sections to draw; all by default. It needs Loft installed, and Debian's python3-matplotlib.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import matplotlib.pyplot as plot
import numpy as np
from contourpy import contour_generator
from jobs import CRS, QGIS_PROCESS, run_tool, save, save_shapes, voronoi, wkt
from matplotlib.cbook import get_sample_data
from osgeo import gdal
from scipy.interpolate import LinearNDInterpolator
from scipy.ndimage import gaussian_filter, map_coordinates
from scipy.spatial import cKDTree

IMAGES = Path(__file__).resolve().parents[2] / "docs/images"
DEM = get_sample_data("jacksboro_fault_dem.npz", np_load=True)["elevation"][299:99:-1, 100:300].astype(float)
CELL, PIXEL = 80, 40
GRID = {"EXTENT": f"0,{199 * CELL},0,{199 * CELL}", "PIXEL_SIZE": PIXEL}


def sampled(cells):
    return np.c_[cells * CELL, map_coordinates(DEM, cells.T[::-1], mode="nearest")]


def write_raster(name, values, cell, west, north):
    raster = gdal.GetDriverByName("GTiff").Create(name, *values.shape[::-1], 1, gdal.GDT_Float32)
    raster.SetGeoTransform((west, cell, 0, north, 0, -cell))
    raster.SetSpatialRef(CRS)
    raster.WriteArray(values)
    return name


def pixels(name):
    values = gdal.Open(name).ReadAsArray()
    return np.where(values < -1e38, np.nan, values)


def loft(tool, points, **more):
    run_tool(tool, save(points, "points.gpkg"), **GRID, **more)
    return pixels("out.tif")


def qgis(tool, points):
    words = [f"{key}={value}" for key, value in GRID.items()]
    data = f"INTERPOLATION_DATA={Path(save(points, 'points.gpkg')).resolve()}::~::0::~::1::~::0"
    subprocess.run(
        [QGIS_PROCESS, "run", f"qgis:{tool}interpolation", "--", data, "OUTPUT=qgis.asc", *words],
        check=True,
        capture_output=True,
    )
    values = gdal.Open("qgis.asc").ReadAsArray()
    return np.where(values == -9999, np.nan, values)


def draw(name, columns, panels, shade=True, limits=(DEM.min(), DEM.max())):
    rows = len(panels) // columns
    figure, axes = plot.subplots(rows, columns, figsize=(3.6 * columns, 3.95 * rows), layout="constrained")
    for axis, (title, values) in zip(axes.ravel(), panels.items()):
        if shade:
            down, east = np.gradient(1.5 * values, PIXEL)
            axis.imshow((2**0.5 + east + down) / 2 / np.sqrt(1 + east**2 + down**2), cmap="gray", vmin=0, vmax=1)
        else:
            axis.imshow(values, vmin=limits[0], vmax=limits[1], interpolation="nearest")
        axis.set_title(title)
        axis.axis("off")
    figure.savefig(IMAGES / f"{name}.jpg", dpi=90, pil_kwargs={"quality": 85})


def covariates():
    def temperature(x, height):
        return 22 + np.sin(x / 5000) - 0.0065 * height

    random = np.random.default_rng(1)
    stations = sampled(random.random((40, 2)) * 199)
    stations[:, 2] = temperature(stations[:, 0], stations[:, 2]) + random.normal(0, 0.1, 40)
    dem = write_raster("dem.tif", DEM[::-1], CELL, -CELL / 2, 199.5 * CELL)
    truth = temperature(np.arange(200) * CELL, DEM[::-1])
    panels = {
        "40 stations alone": loft("surface", stations),
        "With elevation": loft("surface", stations, COVARIATES=dem),
    }
    draw("covariates", 3, {**panels, "The made-up truth": truth}, False, (truth.min(), truth.max()))


def lines():
    random = np.random.default_rng(1)
    middle, side = 99.5 * CELL, 199 * CELL
    along, turn = np.linspace(0, side, 60), np.linspace(0, 2 * np.pi, 121)[np.r_[:120, 0]]

    def rolling(x, y):
        return 600 + 120 * np.sin(x / 2100) * np.cos(y / 2600)

    def course(x):
        return middle + 2000 * np.sin(x / 3000)

    def embankment(x, y):
        return rolling(x, y) + np.interp(y - course(x), [-700, -250, 250, 700], [0, 200, 200, 0])

    def horizon(x, y):
        return rolling(x, y) + np.sign(y - course(x)) * 150 * np.cos(np.clip((x - middle) / 4200, -1.57, 1.57)) ** 2

    def shore(angle):
        return 5600 + 1200 * np.sin(3 * angle) + 700 * np.cos(5 * angle)

    x, y = random.random((2, 400)) * side
    strings = [np.c_[along, course(along) + d, embankment(along, course(along) + d)] for d in (-700, -250, 250, 700)]
    fault = np.c_[along, course(along)][5:-5]
    ring = middle + shore(turn)[:, None] * np.c_[np.cos(turn), np.sin(turn)]
    inshore = np.hypot(x - middle, y - middle) / shore(np.arctan2(y - middle, x - middle))
    lake = save_shapes([wkt("POLYGON", ring)], "lake.gpkg")
    jobs = {
        "breaklines": (
            np.c_[x, y, embankment(x, y)],
            {},
            {"BREAKLINES": save_shapes([wkt("LINESTRING Z", s) for s in strings], "strings.gpkg")},
        ),
        "fault": (np.c_[x, y, horizon(x, y)], {}, {"BARRIERS": save_shapes([wkt("LINESTRING", fault)], "fault.gpkg")}),
        "lake": (
            np.c_[x, y, 1.5 * rolling(x, y) * (inshore**4 - 1)][inshore < 0.75],
            {"MASK": lake},
            {"BREAKLINES": lake, "BREAKLINE_VALUE": "0"},
        ),
    }
    for name, (points, always, given) in jobs.items():
        panels = {"The points alone": always, "With " + next(iter(given)): {**always, **given}}
        draw(name, 2, {title: loft("surface", points, **keys) for title, keys in panels.items()})


def zones():
    seeds = np.random.default_rng(1).random((120, 2)) * 199 * CELL
    rows, columns = np.indices((398, 398))
    cells = np.dstack([columns + 0.5, 397.5 - rows]) * PIXEL
    zone = cKDTree(seeds).query(cells)[1]
    heights = sampled(cells.reshape(-1, 2) / CELL)[:, 2]
    means = np.bincount(zone.ravel(), heights) / np.bincount(zone.ravel())
    run_tool("meanpreservingzones", save_shapes(voronoi(seeds, [0, 0], 199 * CELL), "zones.gpkg", means), **GRID)
    draw("zones", 2, {"The means of 120 zones": means[zone], "meanpreservingzones": pixels("out.tif")}, shade=False)


def lidar():
    random = np.random.default_rng(1)
    points = sampled(random.random((100_000, 2)) * 199)
    points[:, 2] += random.normal(0, 4, len(points)) + 150 * (random.random(len(points)) < 0.003)
    rows, columns = np.indices((398, 398))
    tin = LinearNDInterpolator(points[:, :2], points[:, 2])((columns + 0.5) * PIXEL, (397.5 - rows) * PIXEL)
    draw("lidar", 2, {"A TIN": tin, "Loft with OUTLIERS=1": loft("surface", points, OUTLIERS=1)})


def methods():
    points = sampled(np.random.default_rng(1).random((5000, 2)) * 199)
    contours = contour_generator(z=DEM)
    inputs = {
        "5,000 points": points,
        "Contours": np.vstack(
            [np.c_[line * CELL, [z] * len(line)] for z in np.arange(300.5, 1100, 80) for line in contours.lines(z)]
        ),
        "Survey lines": sampled(
            np.array([(x, y + 0.3 * np.sin(x / 9 + y)) for y in range(1, 199, 7) for x in range(200)])
        ),
    }
    panels = {}
    for name, known in inputs.items():
        panels |= {
            f"{name}: Loft": loft("surface", known),
            f"{name}: QGIS TIN": qgis("tin", known),
            f"{name}: QGIS IDW": qgis("idw", known),
        }
    draw("headline", 3, dict(list(panels.items())[:3]))
    draw("lines", 3, dict(list(panels.items())[3:]))
    tools = ("surface", "thinplatespline", "puspline", "bicubicspline", "naturalspline", "kernelspline")
    draw("methods", 3, {tool: loft(tool, points[:1000]) for tool in tools})


def risk():
    random = np.random.default_rng(3)
    ground = gaussian_filter(random.normal(size=(398, 398)), 25, mode="wrap")
    detail = gaussian_filter(random.normal(size=(398, 398)), 5)
    truth = 150 * np.exp(0.7 * ground / ground.std() + 0.5 * detail / detail.std())
    rows, columns = random.integers(0, 398, (2, 250))
    samples = np.c_[(columns + 0.5) * PIXEL, (397.5 - rows) * PIXEL, truth[rows, columns]]
    smooth = loft("surface", samples, TRANSFORM=2)
    outputs = {"SIMULATION_COUNT": 1, "SIMULATIONS": "one.tif", "THRESHOLDS": 300, "EXCEEDANCE": "chance.tif"}
    run_tool("uncertainty", "points.gpkg", TRANSFORM=2, **outputs, **GRID)
    panels = {"The made-up truth, 0 to 600": truth, "The smooth map of 250 samples": smooth}
    panels |= {"One simulation": pixels("one.tif"), "Chance above 300, 0 to 1": 600 * pixels("chance.tif")}
    draw("risk", 4, panels, False, (0, 600))


def earthworks():
    random, middle = np.random.default_rng(1), 99.5 * CELL
    turn = np.linspace(0, 2 * np.pi, 61)[np.r_[:60, 0]]

    def pile(x, y):
        reach = np.hypot(x - middle, y - middle) / (1 + 0.15 * np.sin(3 * np.arctan2(y - middle, x - middle)))
        return 500 + x / 100 + np.interp(reach, [2500, 5500], [900, 0])

    outline = ((1 + 0.15 * np.sin(3 * turn)) * [np.cos(turn), np.sin(turn)]).T
    rings = [middle + radius * outline for radius in (2500, 5500)]
    strings = save_shapes([wkt("LINESTRING Z", np.c_[ring, pile(*ring.T)]) for ring in rings], "strings.gpkg")
    x, y = random.random((2, 150)) * 2 * middle
    spots = np.c_[x, y, pile(x, y)]
    keys = {"150 spot heights": {}, "With toe and crest": {"BREAKLINES": strings}}
    draw("pile", 2, {title: loft("surface", spots, **given) for title, given in keys.items()})

    along = np.linspace(0, 2 * middle, 400)
    centre = np.c_[along, middle + 3500 * np.sin(along / 1900)]
    normals = np.gradient(centre, axis=0)[:, ::-1] * [-1, 1]
    normals /= np.hypot(*normals.T)[:, None]
    offsets = np.linspace(-1100, 1100, 31)
    sections = np.vstack([centre[k] + offsets[:, None] * normals[k] for k in range(0, 400, 21)])
    points = np.c_[sections, np.tile(600 - 300 * np.exp(-((offsets / 450) ** 2)), len(sections) // 31)]
    line = save_shapes([wkt("LINESTRING", centre)], "centre.gpkg")
    keys = {"19 cross-sections": {}, "With CHANNELS": {"CHANNELS": line}}
    draw("river", 2, {title: loft("surface", points, **given) for title, given in keys.items()})


def boreholes():
    def grade(x, y, depth):
        return np.sin((depth - x / 500 + 6 * np.sin(y / 2500)) / 5)

    x, y = np.repeat(np.random.default_rng(1).random((60, 2)) * 199 * CELL, 30, axis=0).T
    depth = np.tile(np.arange(0.0, 60, 2), 60)
    np.savetxt("holes.csv", np.c_[x, y, depth, grade(x, y, depth)], "%.3f", ",", header="x,y,depth,z", comments="")
    panels = {}
    for title, method in ("The papers' spline", 0), ("METHOD=1", 1):
        run_tool("layeredspline", "holes.csv", FIELD="z", LEVEL_FIELD="depth", LEVELS="30", METHOD=method, **GRID)
        panels[title] = pixels("out.tif")
    rows, columns = np.indices((398, 398))
    truth = grade((columns + 0.5) * PIXEL, (397.5 - rows) * PIXEL, 30)
    draw("boreholes", 3, {**panels, "The made-up truth": truth}, False, (-1, 1))


def downscaling():
    means = DEM[::-1].reshape(20, 10, 20, 10).mean((1, 3))
    write_raster("cells.tif", means, 10 * CELL, 0, 0)
    run_tool("meanpreserving", "cells.tif", PIXEL_SIZE=CELL)
    draw(
        "downscaling",
        3,
        {"Cell means": means, "meanpreserving": gdal.Open("out.tif").ReadAsArray(), "The true ground": DEM[::-1]},
        shade=False,
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        every = methods, covariates, lines, lidar, zones, risk, earthworks, boreholes, downscaling
        sections = {section.__name__: section for section in every}
        for name in sys.argv[1:] or sections:
            sections[name]()
