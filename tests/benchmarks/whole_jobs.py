"""The sections of benchmark.py for risk, earthworks, dates and boreholes."""

from datetime import date, timedelta
from pathlib import Path

import numpy as np
from jobs import DEFLATE, creation_words, heading, measure, row, run_tool, save, timed_row
from osgeo import gdal
from terrain import RANDOM, SIDE, SOUTH, WEST, loft, rough_points, terrain, uniform, write_raster

# Sequential simulation shares its kriging weights among realisations. The variogram is given, not fitted.
GSTAT = f"""
library(gstat); p <- read.table("points.xyz", col.names = c("x", "y", "z"))
g <- expand.grid(x = {WEST} + 40 * (0:511) + 20, y = {SOUTH} + 40 * (0:511) + 20)
cat(system.time(krige(z ~ 1, ~x + y, p, g, vgm(var(p$z), "Exp", 5000, 1), nmax = 32, nsim = 50, debug.level = 0))[3])
"""


def risk():
    points = rough_points(10_000)
    source = save(points, "points.gpkg")
    heading("10,000 points to 512 x 512")
    for name, tool, keys in (
        ("surface with ERROR", "surface", {"ERROR": "error.tif"}),
        ("7 quantiles", "uncertainty", {"QUANTILES": "5,10,25,50,75,90,95", "QUANTILE_MAPS": "q.tif"}),
        ("50 simulations", "uncertainty", {"SIMULATION_COUNT": 50, "SIMULATIONS": "s.tif"}),
        ("500 simulations", "uncertainty", {"SIMULATION_COUNT": 500, "SIMULATIONS": "s.tif"}),
    ):
        timed_row(name, loft(tool, source, 1 if "500" in name else 2, PIXEL_SIZE=40, **keys))
    np.savetxt("points.xyz", points, fmt="%.3f")
    gstat = measure(["Rscript", "-e", GSTAT.strip().replace("\n", "; ")], 1)
    row("gstat, 50 simulations", float(gstat.said.split()[-1]), gstat.whole, gstat.megabytes)


def earthworks():
    top, base = save(rough_points(1_000_000), "top.gpkg"), save(rough_points(1_000_000), "base.gpkg")
    heading("Surveys of 1,000,000 points")
    volumes = {"BASE_POINTS": base, "BASE_FIELD": "z", "VOLUMES": "volumes.csv", "DIFFERENCE": "difference.tif"}
    for name, tool, keys in ("one surface", "surface", {}), ("VOLUMES and DIFFERENCE of two", "volumes", volumes):
        timed_row(name, loft(tool, top, 2, **keys))


def holes():
    coarse = terrain(np.indices((1000, 1000)).reshape(2, -1).T / 1000)[:, 2].reshape(1000, 1000)
    cells = gdal.Open(write_raster("coarse.tif", coarse)).ReadAsArray(
        buf_xsize=10_000, buf_ysize=10_000, resample_alg=gdal.GRIORA_Cubic
    )
    for (i, j), radius in zip(RANDOM.integers(100, 9900, (1000, 2)), RANDOM.uniform(3, 30, 1000)):
        cells[i - 30:i + 30, j - 30:j + 30][np.hypot(*np.indices((60, 60)) - 30) < radius] = -9999
    gdal.Translate("holes.tif", write_raster("whole.tif", cells), noData=-9999)
    heading("1,000 holes in 10,000 x 10,000 cells")
    timed_row("updateraster", run_tool("updateraster", "holes.tif", 2, CREATION_OPTIONS="COMPRESS=NONE"))
    timed_row("gdal_fillnodata", measure(["gdal_fillnodata.py", "-q", "holes.tif", "peer.tif"]))


def dates():
    """A twentieth of the readings is missing, so hardly any two dates have the same stations."""
    stations = RANDOM.random((200, 2))
    keys = {"FIELD": "z", "TIME_FIELD": "day", "TARGET_CRS": "EPSG:32632", "PIXEL_SIZE": 40}
    heading("200 stations to 512 x 512")
    for count in 3650, 365:
        lines = ["x,y,day,z"]
        for k in range(count):
            values = terrain(stations / 4 + k / 50)[:, 2] + RANDOM.normal(0, 1, 200)
            for (x, y), z in zip([WEST, SOUTH] + stations * SIDE, values):
                lines += [f"{x:.1f},{y:.1f},{date(2010, 1, 1) + timedelta(k)},{z:.2f}"] * (RANDOM.random() > 0.05)
        Path("long.csv").write_text("\n".join(lines))
        timed_row(f"{count} dates", loft("series", "long.csv", 1, **keys))
    copy = creation_words(f"{DEFLATE} INTERLEAVE=BAND")
    gdal.Translate("plain.tif", "out.tif", creationOptions=["INTERLEAVE=BAND"])
    timed_row("GDAL compressing those 365", measure(["gdal_translate", *copy, "plain.tif", "copy.tif"], 1))
    source = save(np.c_[[WEST, SOUTH] + stations * SIDE, values], "points.gpkg")
    row("365 runs of surface", 365 * loft("surface", source, PIXEL_SIZE=40).net)


def boreholes():
    collars, depths = np.repeat(uniform(2000), 100, axis=0), np.tile(np.arange(100.0), 2000)
    grades = np.sin((depths + collars[:, 2] / 10) / 5) + RANDOM.normal(0, 0.1, len(depths))
    np.savetxt("holes.csv", np.c_[collars[:, :2], depths, grades], "%.3f", ",", header="x,y,depth,z", comments="")
    keys = {"FIELD": "z", "LEVEL_FIELD": "depth", "LEVELS": "2:97:5", "TARGET_CRS": "EPSG:32632", "PIXEL_SIZE": 80}
    timed_row("200,000 assays to 256 x 256 x 20", loft("layeredspline", "holes.csv", 1, METHOD=1, **keys))


SECTIONS = risk, earthworks, holes, dates, boreholes
