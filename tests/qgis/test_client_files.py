"""What goes to a client holds no folder, password or formula, and tells how to make the map again."""

import csv
import html
import re
import subprocess
from pathlib import Path

import numpy as np
from driver import (
    GRID, QGIS_PROCESS, SOUTH, WEST, hills, read, rectangle, run, scatter, write_features, write_points, write_raster,
)
from osgeo import gdal
from qgis.core import QgsVectorLayer


def command_in(page):
    return html.unescape(re.search("<pre>(.*?)</pre>", Path(page).read_text(encoding="utf-8"), re.S)[1])


def test_no_output_names_a_folder():
    folder = Path("rival_bid").resolve()
    (folder / "tiles").mkdir(parents=True)
    np.savetxt(folder / "tiles/a.csv", scatter(60), delimiter=",", header="x,y,z", comments="")
    square = f"POLYGON({rectangle(WEST, SOUTH, WEST + 900, SOUTH + 900)})"
    site = Path(write_features([square])).rename(folder / "s.gpkg")
    gdal.Translate(str(folder / "dem.nc"), write_raster(np.random.default_rng(1).random((10, 10))))
    keys = {"EXTENT": str(site), "MASK": f"{site}|layername=layer", "TARGET_CRS": str(site), "PIXEL_SIZE": 50}
    outputs = {"REPORT": "page.html", "OUTPUT": "out.tif", "SAVED_METHOD": "method.json"}
    run("surface", str(folder / "tiles"), COVARIATES=[f'NETCDF:"{folder}/dem.nc":Band1'], **keys, **outputs)
    for path in outputs.values():
        assert not re.search(b"rival_bid|tiles", Path(path).read_bytes()), path
    assert "MASK='s.gpkg|layername=layer'" in command_in("page.html")
    assert "COVARIATES='NETCDF:\"dem.nc\":Band1'" in command_in("page.html")
    assert "EXTENT=500000,500900,5000000,5000900" in gdal.Open("out.tif").GetMetadataItem("LOFT_PARAMETERS")


def test_no_output_holds_the_password_of_a_database():
    points = write_points(scatter(60))
    gdal.VectorTranslate("a.sqlite", points, format="SQLite", datasetCreationOptions=["SPATIALITE=YES"])
    source = f"dbname='{Path.cwd()}/a.sqlite' user='ann' password='made-up' table=\"layer\" (geom)"
    for given in ("spatialite://" + source, QgsVectorLayer(source, "spots", "spatialite")):
        run("surface", given, FIELD="z", REPORT="page.html", OUTPUT="out.tif", **GRID)
        assert b"made-up" not in Path("page.html").read_bytes() + Path("out.tif").read_bytes()
        assert "INPUT='a.sqlite|layername=layer'" in command_in("page.html")


def test_the_reports_command_makes_the_same_map():
    keys = {"CLIP": 1, "MINIMUM": 85, "MAXIMUM": 115.5, "PIXEL_SIZE": 40, "ALIGN": True, "KERNEL": 3, "DATA_TYPE": 1}
    first = run("surface", write_points(scatter(60)), FIELD="z", REPORT="page.html", **keys)["OUTPUT"]
    command = command_in("page.html").replace("qgis_process", QGIS_PROCESS)
    subprocess.run(["bash", "-c", command], check=True, capture_output=True)
    assert np.array_equal(read("surface.tif"), read(first), equal_nan=True)


def test_names_in_a_csv_file_stay_text():
    names = ["=1+1", "@x", "+SUM(A1)", "-cmd", "-5", 'a "b"']
    places = write_points(scatter(6), **{"=name": names})
    run("surface", write_points(scatter(60, hills)), FIELD="z", SAMPLE_POINTS=places, SAMPLES="s.csv", **GRID)
    found = [row["'=name"] for row in csv.DictReader(Path("s.csv").read_text().splitlines())]
    assert found == ["'=1+1", "'@x", "'+SUM(A1)", "'-cmd", "-5", 'a "b"']
