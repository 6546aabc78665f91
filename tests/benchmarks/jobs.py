"""What the benchmarks share: writing points, running programs, and printing rows of a table."""

import re
import shutil
import sqlite3
import subprocess
import time
from pathlib import Path
from typing import NamedTuple

import numpy as np
from osgeo import gdal, ogr, osr
from scipy.spatial import Voronoi

gdal.UseExceptions()
QGIS_PROCESS = shutil.which("qgis_process.bin") or "qgis_process"
DEFLATE = "COMPRESS=DEFLATE ZLEVEL=1 PREDICTOR=3"
CRS = osr.SpatialReference()
CRS.ImportFromEPSG(32632)


def save(points, name):
    """Straight into the GeoPackage's table, which is many times faster than feature by feature."""
    Path(name).unlink(missing_ok=True)
    file = ogr.GetDriverByName("GPKG").CreateDataSource(name)
    file.CreateLayer("points", CRS, ogr.wkbPoint, ["SPATIAL_INDEX=NO"]).CreateField(ogr.FieldDefn("z", ogr.OFTReal))
    del file
    blobs = np.zeros(len(points), [("head", "S13"), ("xy", "<f8", 2)])
    blobs["head"], blobs["xy"] = b"GP\0\1" + (32632).to_bytes(4, "little") + b"\1\1\0\0\0", points[:, :2]
    with sqlite3.connect(name) as database:
        database.executemany(
            "INSERT INTO points (geom, z) VALUES (?, ?)", zip(blobs.view("V29").tolist(), points[:, 2].tolist())
        )
        database.execute("UPDATE gpkg_ogr_contents SET feature_count = ?", [len(points)])
        database.execute(
            "UPDATE gpkg_contents SET min_x = ?, min_y = ?, max_x = ?, max_y = ?",
            [*points[:, :2].min(0), *points[:, :2].max(0)],
        )
    database.close()
    return name


def wkt(kind, vertices):
    text = ",".join(" ".join(map(repr, vertex)) for vertex in np.asarray(vertices).tolist())
    return f"{kind}(({text}))" if kind == "POLYGON" else f"{kind}({text})"


def voronoi(seeds, corner, side):
    """The polygons nearest to each seed within a square, whose sides the seeds' mirror images make."""
    local = seeds - corner
    mirrors = [np.where(np.arange(2) == axis, 2 * at - local, local) for axis in (0, 1) for at in (0, side)]
    diagram = Voronoi(np.vstack([local, *mirrors]))
    rings = [diagram.regions[region] for region in diagram.point_region[: len(seeds)]]
    return [wkt("POLYGON", diagram.vertices[ring + ring[:1]].round(6) + corner) for ring in rings]


def save_shapes(texts, name, values=None):
    Path(name).unlink(missing_ok=True)
    file = ogr.GetDriverByName("GPKG").CreateDataSource(name)
    layer = file.CreateLayer("shapes", CRS, ogr.CreateGeometryFromWkt(texts[0]).GetGeometryType())
    layer.CreateField(ogr.FieldDefn("z", ogr.OFTReal))
    layer.StartTransaction()
    for number, text in enumerate(texts):
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(ogr.CreateGeometryFromWkt(text))
        feature["z"] = None if values is None else float(values[number])
        layer.CreateFeature(feature)
    layer.CommitTransaction()
    return name


class Timing(NamedTuple):
    """The net time leaves out the start and the end of QGIS. Of another program, it is the whole time."""

    net: float
    whole: float
    megabytes: float
    said: str

    @property
    def phases(self):
        return re.search("Time: (.*)", self.said)[1]


def measure_once(words):
    """qgis_process prints a heading just before it runs a tool, and another just after."""
    command = ["/usr/bin/time", "-f", "%M", "-o", "peak.txt", "stdbuf", "-oL", *map(str, words)]
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as program:
        lines = [(line, time.perf_counter() - start) for line in program.stdout]
    whole, said, times = time.perf_counter() - start, "".join(line for line, _ in lines), dict(lines)
    assert program.returncode == 0, said
    net = times["Results\n"] - times["Inputs\n"] if words[0] == QGIS_PROCESS else whole
    return Timing(net, whole, int(Path("peak.txt").read_text()) / 1000, said)


def measure(words, runs=2):
    """The run with the least net time, but the least whole time of any."""
    timings = [measure_once(words) for _ in range(runs)]
    return min(timings)._replace(whole=min(timing.whole for timing in timings))


def creation_words(options):
    """For GDAL's programs, to write a GeoTIFF as Loft does."""
    return [word for option in f"{options} TILED=YES NUM_THREADS=ALL_CPUS".split() for word in ("-co", option)]


def row(*cells):
    texts = [format(cell, ".3g" if cell < 100 else ".0f") if isinstance(cell, float) else str(cell) for cell in cells]
    print("|", " | ".join(texts), "|", flush=True)


def timed_row(name, timing, *more):
    row(name, timing.net, timing.whole, timing.megabytes, *more)


def heading(title, *more):
    row(title, "Net, s", "Whole, s", "Peak MB", *more)


def run_tool(tool, source, runs=1, **parameters):
    output = tool not in ("uncertainty", "volumes") and "out.tif"
    parameters = {"INPUT": source, "OUTPUT": output, "FIELD": source.endswith("gpkg") and "z", **parameters}
    lists = {key: value if isinstance(value, list) else [value] for key, value in parameters.items() if value}
    words = [f"{key}={item}" for key, items in lists.items() for item in items]
    return measure([QGIS_PROCESS, "run", f"loft:{tool}", "--", *words], runs)
