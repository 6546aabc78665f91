"""Prints the hold-out errors of docs/accuracy.md.

Argument: a folder of pairs NAME_train.csv and NAME_test.csv, each with the columns x, y, z under a header.
"""

import os
import sys
import tempfile
from pathlib import Path

import numpy as np
from jobs import row, run_tool, save
from osgeo import gdal
from scipy.ndimage import map_coordinates


def read_at(path, points):
    raster = gdal.Open(path)
    west, width, _, north, _, height = raster.GetGeoTransform()
    pixels = [(points[:, 1] - north) / height - 0.5, (points[:, 0] - west) / width - 0.5]
    return map_coordinates(raster.ReadAsArray().astype(float), pixels, order=1, mode="nearest")


def main(folder):
    row("Set", "surface", "covered, %", "thin plate, cross-validated", "covered, %", "puspline")
    for path in sorted(folder.glob("*_train.csv")):
        known, unknown = (
            np.loadtxt(str(path).replace("_train.", f"_{part}."), delimiter=",", skiprows=1)
            for part in ("train", "test")
        )
        source, figures = save(known, "points.gpkg"), []
        for tool in ("surface", "thinplatespline", "puspline"):
            smooth = {} if tool == "puspline" else {"SMOOTHING": 1, "ERROR": "error.tif"}
            run_tool(tool, source, PIXEL_SIZE=np.ptp(known[:, :2], axis=0).max() / 1024, **smooth)
            errors = read_at("out.tif", unknown) - unknown[:, 2]
            figures.append(f"{np.sqrt(np.mean(errors ** 2)):.4g}")
            if smooth:
                figures.append(100 * np.mean(abs(errors) <= 1.96 * read_at("error.tif", unknown)))
        row(path.name.removesuffix("_train.csv"), *figures)


if __name__ == "__main__":
    data = Path(sys.argv[1]).resolve()
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        main(data)
