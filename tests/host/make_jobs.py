"""Writes jobs.jsonl, which runs every tool in qgis_host, and its inputs. All are made from the bundled example.

Usage: make_jobs.py FOLDER
"""

import json
import os
import shutil
import sys
from pathlib import Path

import numpy as np

EXAMPLE = Path(__file__).resolve().parents[2] / "metadata/example"
CRS = "EPSG:32616"
POINTS = np.loadtxt(EXAMPLE / "jacksboro.csv", delimiter=",", skiprows=1)
MIDDLE = POINTS[:, :2].mean(axis=0)


def table(name, header, rows):
    Path(name).write_text("\n".join([header, *(",".join(map(str, row)) for row in rows)]), encoding="utf-8")
    return {"INPUT": name, "FIELD": "z", "SOURCE_CRS": CRS, "PIXEL_SIZE": 200}


def layer(name, kind, shapes):
    """Each shape is in kilometres from the middle of the example, and its field z is its number."""
    features = [
        {
            "type": "Feature",
            "properties": {"z": z, "name": f"Zürich {z}"},
            "geometry": {"type": kind, "coordinates": (MIDDLE + 1000 * np.array(shape)).tolist()},
        }
        for z, shape in enumerate(shapes, 1)
    ]
    crs = {"type": "name", "properties": {"name": CRS}}
    Path(name).write_text(json.dumps({"type": "FeatureCollection", "crs": crs, "features": features}))
    return name


def jobs():
    """Each tool with its parameters. Later jobs read dem.tif and method.json, which the first one writes."""
    for file in EXAMPLE.glob("jacksboro.*"):
        shutil.copy(file, ".")
    example = {"INPUT": "jacksboro.csv", "FIELD": "elevation", "PIXEL_SIZE": 200}
    few = table("few.txt", "x,y,z", POINTS[::25])
    squares = [[[(x, y), (x + 2, y), (x + 2, y + 2), (x, y + 2), (x, y)]] for x in (-3, -1, 1) for y in (-3, -1, 1)]
    zones = layer("zones.geojson", "Polygon", squares)
    line = layer("line.geojson", "LineString", [[(-4, -3), (0, 1), (4, 2)]])
    measures = {"ZONES": zones, "VOLUMES": "volumes.gpkg", "RESIDUALS": "residuals.csv", "REPORT": "report.html"}

    yield "surface", {**example, **measures, "OUTPUT": "dem.tif", "ERROR": "error.tif", "SAVED_METHOD": "method.json"}
    yield "surface", {**example, "METHOD_FILE": "method.json", "BARRIERS": line, "DERIVATIVES": "slopes.tif"}
    yield "surface", {**few, "COVARIATES": ["dem.tif"], "BREAKLINES": line, "MASK": zones, "TARGET_CRS": "EPSG:4326",
                      "PIXEL_SIZE": 0.002}
    yield "compare", {**few, "SCORES": "scores.csv", "REPORT": "comparison.html"}
    for tool in "puspline", "thinplatespline", "bicubicspline", "naturalspline", "kernelspline":
        yield tool, few
    yield "uncertainty", {**few, "THRESHOLDS": "600", "SIMULATION_COUNT": 10, "ZONES": zones, "ZONE_RISK": "risk.csv",
                          "QUANTILE_MAPS": "quantiles.tif", "EXCEEDANCE": "chance.tif", "SIMULATIONS": "draws.tif"}
    yield "volumes", {**few, "BASE_RASTER": "dem.tif", "ZONES": zones, "VOLUMES": "change.csv",
                      "DIFFERENCE": "change.tif", "REPORT": "change.html"}
    spots = layer("spots.geojson", "Point", (POINTS[::80, :2] - MIDDLE) / 5000)
    yield "updateraster", {"INPUT": "dem.tif", "POINTS": spots, "FIELD": "z"}

    repeats = [(x, y, k, z + 9 * k) for x, y, z in POINTS[::125] for k in range(1, 7)]
    days = table("days.csv", "x,y,day,z", [(x, y, f"{k:02}.06.2024", z) for x, y, k, z in repeats])
    yield "series", {**days, "TIME_FIELD": "day", "OUTPUT": "days.nc", "FILLED": "filled.csv"}
    holes = table("holes.csv", "x,y,depth,z", repeats)
    for method in "0", "1":
        yield "layeredspline", {**holes, "LEVEL_FIELD": "depth", "LEVELS": "2,4.5", "METHOD": method}

    lattice = [(*(MIDDLE + 1000 * np.array(at)), z) for at, z in zip(np.ndindex(8, 6), POINTS[:, 2])]
    yield "gridspline", table("lattice.csv", "x,y,z", lattice)
    for tool in "resample", "meanpreserving":
        yield tool, {"INPUT": "dem.tif", "PIXEL_SIZE": 100}
    for tool in "meanpreservingcells", "meanpreservingzones":
        yield tool, {"INPUT": zones, "FIELD": "z", "PIXEL_SIZE": 100}


if __name__ == "__main__":
    os.makedirs(sys.argv[1])
    os.chdir(sys.argv[1])
    with open("jobs.jsonl", "w") as file:
        for number, (tool, parameters) in enumerate(jobs()):
            if tool not in ("compare", "uncertainty", "volumes"):
                parameters = {"OUTPUT": f"{number}_{tool}.tif", **parameters}
            print(json.dumps({"tool": tool, "parameters": parameters}), file=file)
