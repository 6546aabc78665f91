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
from scipy.ndimage import map_coordinates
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
        sections = {section.__name__: section for section in (methods, covariates, lines, lidar, zones, downscaling)}
        for name in sys.argv[1:] or sections:
            sections[name]()
