"""Reads the commands of docs/recipes.md, and makes up a site with every file that they name."""

import re
import shlex
from pathlib import Path

import numpy as np
from driver import ROOT, SOUTH, WEST, hills, rectangle, scatter, write_features, write_points, write_raster
from lidar import geo_keys, write_las

MIDDLE = np.array([WEST + 500, SOUTH + 500])
ALONG = np.linspace(WEST, WEST + 1000, 41)
# A cone from a radius of 300 to one of 100, and 20 high.
PILE_VOLUME = np.pi * 20 / 3 * (300**2 + 300 * 100 + 100**2)


def recipes():
    """The command of each recipe, by its heading."""
    return dict(re.findall(r"^## (.*?)\n.*?```sh\n(.*?)```", (ROOT / "docs/recipes.md").read_text(), re.S | re.M))


def parts_of(command):
    """The tool's id, and its parameters."""
    _, _, tool, _, *words = shlex.split(command.replace("\\\n", ""))
    return tool, dict(word.split("=", 1) for word in words)


def radius(x, y):
    return np.hypot(x - MIDDLE[0], y - MIDDLE[1])


def pile(x, y):
    return 100 + np.interp(radius(x, y), [100, 300], [20, 0])


def course(x):
    return SOUTH + 500 + 150 * np.sin((x - WEST) / 200)


def circle(size):
    turn = np.linspace(0, 2 * np.pi, 91)[np.r_[:90, 0]]
    return MIDDLE + size * np.c_[np.cos(turn), np.sin(turn)]


def listed(vertices):
    return "(" + ",".join(" ".join(map(repr, vertex)) for vertex in vertices.tolist()) + ")"


def spots(surface, count=300, seed=1):
    return write_features([f"POINT Z{listed(point[None])}" for point in scatter(count, surface, seed)])


def measured(field, surface, count=100):
    points = scatter(count, surface)
    return write_points(points, **{field: points[:, 2].tolist()})


def table(name, header, rows):
    Path(name).write_text("\n".join([header, *(",".join(map(str, row)) for row in rows)]))


def write_site():
    x, y = np.meshgrid(WEST + np.arange(5, 1000, 10), SOUTH + np.arange(995, 0, -10))
    cells = (WEST, 10, 0, SOUTH + 1000, 0, -10)
    centreline = [f"LINESTRING{listed(np.c_[ALONG, course(ALONG)])}"]
    sections = np.array([(a, course(a) + d, 50 + d * d / 500) for a in ALONG[::4] for d in range(-50, 51, 5)])
    contours = [f"LINESTRING{listed(np.c_[ALONG, 100 * k + course(ALONG) - 500])}" for k in range(2, 9)]
    squares = [(WEST + 250 * i, SOUTH + 250 * j) for i, j in np.ndindex(4, 4)]
    tracts = [f"POLYGON({rectangle(west, south, west + 250, south + 250)})" for west, south in squares]
    files = {
        "spots": spots(pile),
        "strings": write_features([f"LINESTRING Z{listed(np.c_[r, pile(*r.T)])}" for r in (circle(100), circle(300))]),
        "june": spots(lambda *at: hills(*at) + 2, seed=2),
        "may": spots(hills),
        "bed": spots(lambda *at: 90 + (radius(*at) / 100) ** 2),
        "sections": write_features([f"POINT Z{listed(point[None])}" for point in sections]),
        "contours": write_features(contours, elev=[10.0 * k for k in range(2, 9)]),
        "streams": write_features([f"LINESTRING({WEST + 400} {SOUTH + 350},{WEST + 450} {SOUTH + 900})"]),
        "soundings": measured("depth", lambda *at: np.maximum(0, 9 - (radius(*at) / 100) ** 2), 300),
        "gauges": measured("rain", lambda *at: 500 + 2 * hills(*at), 40),
        "samples": measured("lead", lambda *at: 2 * np.exp(hills(*at) / 20)),
        "picks": measured("depth", lambda x, y: hills(x, y) + 20 * (y > course(x))),
        "tracts": write_features(tracts, people=list(range(100, 1700, 100))),
        "catchments": write_features(tracts[5:7]),
    }
    files |= {name: write_features(centreline) for name in ("centreline", "faults")}
    files |= {name: write_features([f"POLYGON({listed(circle(300))})"]) for name in ("toe", "basin", "shore", "site")}
    for name, path in files.items():
        Path(path).rename(f"{name}.gpkg")
    Path(write_raster(hills(x, y), cells)).rename("dem.tif")
    Path(write_raster(1.0 + (radius(x, y) < 300), cells)).rename("buildings.tif")
    ground = scatter(2000).round(2)
    write_las("tile.las", [geo_keys((3072, 0, 1, 32632))], points=ground[radius(*ground.T[:2]) < 200])
    days = [(x, y, f"2024-06-0{k}", round(k * z / 100, 2)) for x, y, z in scatter(25) for k in range(1, 6)]
    table("daily.csv", "x,y,date,rain", days[1:])
    assays = [(x, y, depth, round(2 + np.sin((depth + z) / 15), 3)) for x, y, z in scatter(20) for depth in range(60)]
    table("assays.csv", "x,y,depth,grade", assays[::3])
