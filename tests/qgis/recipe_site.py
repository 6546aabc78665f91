"""Reads the commands of docs/recipes.md, and makes up a site with every file that they name."""

import re
import shlex
from pathlib import Path

import numpy as np
from driver import ROOT, SOUTH, WEST, hills, plane, rectangle, scatter, write_features, write_points, write_raster
from lidar import geo_keys, write_las

MIDDLE = np.array([WEST + 500, SOUTH + 500])
ALONG = np.linspace(WEST, WEST + 1000, 41)
DAYS = {day: f"2024-06-0{day}" for day in range(1, 6)}
# The tracts are squares of 250. These are their south-west corners.
TRACTS = [(WEST + 250 * i, SOUTH + 250 * j) for i, j in np.ndindex(4, 4)]
CATCHMENTS = TRACTS[5:7]
# The grid of the rasters.
CELLS = (WEST, 10, 0, SOUTH + 1000, 0, -10)
X, Y = np.meshgrid(WEST + np.arange(5, 1000, 10), SOUTH + np.arange(995, 0, -10))
HOLE = np.hypot(X - WEST - 100, Y - SOUTH - 100) < 30


def recipes():
    """The command of each recipe, by its heading."""
    return dict(re.findall(r"^## (.*?)\n.*?```sh\n(.*?)```", (ROOT / "docs/recipes.md").read_text(), re.S | re.M))


def parts_of(command):
    """The tool's id, and its parameters."""
    _, _, tool, _, *words = shlex.split(command.replace("\\\n", ""))
    return tool, dict(word.split("=", 1) for word in words)


def radius(x, y):
    return np.hypot(x - MIDDLE[0], y - MIDDLE[1])


def course(x):
    """The line of the river, of the valley and of the fault."""
    return SOUTH + 500 + 150 * np.sin((x - WEST) / 200)


def in_square(corner, x, y):
    west, south = corner
    return (west <= x) & (x < west + 250) & (south <= y) & (y < south + 250)


def pile(x, y):
    """A cone from a radius of 300 to one of 100, and 20 high."""
    return 100 + np.interp(radius(x, y), [100, 300], [20, 0])


def reservoir(x, y):
    return 90 + (radius(x, y) / 100) ** 2


def river_bed(x, y):
    return 50 + (y - course(x)) ** 2 / 500


def valley(x, y):
    """Its floor winds, and falls to the west."""
    return (x - WEST) / 50 + abs(y - course(x)) / 10


def stream(x):
    """It meanders into the valley's sides, in a cut too narrow for the contours to show."""
    return np.interp(x, ALONG, course(ALONG) + 30 * np.sin((ALONG - WEST) / 40))


def terrain(x, y):
    """Hills, with ridges too fine for the gauges to show."""
    return hills(x, y) + 8 * np.sin((x - WEST) / 40) * np.sin((y - SOUTH) / 50)


def lake(x, y):
    """The depth. The bed is flat, and rises to the shore only beyond the soundings."""
    return np.interp(radius(x, y), [240, 300], [9, 0]) * hills(x, y) / 100


def yearly_rain(x, y):
    return 500 + 2 * terrain(x, y) + (x - WEST) / 20


def daily_rain(day, x, y):
    return day * hills(x, y) / 10


def grade(depth, x, y):
    """Beds that dip."""
    return 2 + np.sin((depth + plane(x, y)) / 10)


def lead(x, y):
    return 2 * np.exp(hills(x, y) / 20)


def horizon(x, y):
    return hills(x, y) + 20 * (y > course(x))


def buildings(x, y):
    """A town's centre, its suburbs, and an empty park between them."""
    return np.select([radius(x, y) < 200, radius(x, y) < 300], [4.0, 0.0], 1.0)


def people(x, y):
    """In a cell of 10 by 10. Buildings are fuller in the east."""
    return buildings(x, y) * (1 + (x - WEST) / 1000)


def census():
    return [round(people(X, Y)[in_square(tract, X, Y)].sum()) for tract in TRACTS]


def gauges():
    """The positions of the daily gauges, from the middle outwards. The first has no row for the third day."""
    return sorted(scatter(25)[:, :2].tolist(), key=lambda at: radius(*at))


def circle(size):
    turn = np.linspace(0, 2 * np.pi, 91)[np.r_[:90, 0]]
    return MIDDLE + size * np.c_[np.cos(turn), np.sin(turn)]


def within(size, points):
    return points[radius(*points.T[:2]) < size]


def listed(vertices):
    return "(" + ",".join(" ".join(map(repr, vertex)) for vertex in vertices.tolist()) + ")"


def spots(points):
    return write_features([f"POINT Z{listed(point[None])}" for point in points])


def measured(field, points):
    return write_points(points, **{field: points[:, 2].tolist()})


def squares(corners):
    return [f"POLYGON({rectangle(west, south, west + 250, south + 250)})" for west, south in corners]


def table(name, header, rows):
    Path(name).write_text("\n".join([header, *(",".join(map(str, row)) for row in rows)]))


def valley_contours():
    """A line on each side of the valley for each level."""
    lines, levels = [], []
    for level in np.arange(5.0, 40, 5).tolist():
        x = ALONG[valley(ALONG, course(ALONG)) <= level]
        offset = 10 * (level - valley(x, course(x)))
        lines += [f"LINESTRING{listed(np.c_[x, course(x) + side * offset])}" for side in (-1, 1)]
        levels += [level, level]
    return write_features(lines, elev=levels)


def write_lidar():
    """Noisy ground with three spikes, and a wood in the east whose returns have another class."""
    ground = within(200, scatter(2000))
    ground[:, 2] += np.random.default_rng(1).normal(0, 0.05, len(ground))
    ground[np.flatnonzero(radius(*ground.T[:2]) < 120)[:3], 2] += 10
    trees = within(200, scatter(1000, seed=2))
    trees = trees[trees[:, 0] > MIDDLE[0]] + [0, 0, 15]
    classes = [2] * len(ground) + [5] * len(trees)
    write_las("tile.las", [geo_keys((3072, 0, 1, 32632))], classes, points=np.vstack([ground, trees]))


def write_site():
    centreline = [f"LINESTRING{listed(np.c_[ALONG, course(ALONG)])}"]
    sections = np.array([(x, course(x) + offset) for x in ALONG[::4] for offset in range(-50, 51, 5)])
    files = {
        "spots": spots(within(350, scatter(300, pile))),
        "strings": write_features([f"LINESTRING Z{listed(np.c_[r, pile(*r.T)])}" for r in (circle(100), circle(300))]),
        "june": spots(scatter(300, seed=2) + [0, 0, 2]),
        "may": spots(scatter(300)),
        "bed": spots(scatter(300, reservoir)),
        "sections": spots(np.c_[sections, river_bed(*sections.T)]),
        "contours": valley_contours(),
        "streams": write_features([f"LINESTRING{listed(np.c_[ALONG, stream(ALONG)])}"]),
        "soundings": measured(
            "depth", np.r_[within(240, scatter(600, lake)), np.c_[circle(240), lake(*circle(240).T)]]
        ),
        "gauges": measured("rain", scatter(40, yearly_rain)),
        "samples": measured("lead", scatter(100, lead)),
        "picks": measured("depth", scatter(100, horizon)),
        "tracts": write_features(squares(TRACTS), people=census()),
        "catchments": write_features(squares(CATCHMENTS)),
    }
    files |= {name: write_features(centreline) for name in ("centreline", "faults")}
    files |= {name: write_features([f"POLYGON({listed(circle(300))})"]) for name in ("toe", "basin", "shore", "site")}
    for name, path in files.items():
        Path(path).rename(f"{name}.gpkg")
    Path(write_raster(np.where(HOLE, -9999, terrain(X, Y)), CELLS, no_data=-9999)).rename("dem.tif")
    Path(write_raster(buildings(X, Y), CELLS)).rename("buildings.tif")
    write_lidar()
    days = [(x, y, date, round(daily_rain(day, x, y), 2)) for x, y in gauges() for day, date in DAYS.items()]
    table("daily.csv", "x,y,date,rain", days[:2] + days[3:])
    assays = [(x, y, depth, round(grade(depth, x, y), 3)) for x, y, _ in scatter(20) for depth in range(0, 60, 3)]
    table("assays.csv", "x,y,depth,grade", assays)
