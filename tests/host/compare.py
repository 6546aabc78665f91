"""Compares what two builds made of the jobs of make_jobs.py, and fails if a job failed or they differ.

Usage: compare.py FOLDER FOLDER
"""

import json
import sys
from pathlib import Path

import numpy as np
from osgeo import gdal, ogr

gdal.UseExceptions()
# As a share of the largest value. Two compilers round differently, and rasters have seven digits.
TOLERANCE = 1e-5


def columns(path):
    """A raster's pixels, or the fields of a table."""
    if path.suffix in (".tif", ".nc"):
        raster = gdal.Open(str(path))
        pixels = raster.ReadAsArray().astype(float)
        return [np.where(pixels == raster.GetRasterBand(1).GetNoDataValue(), np.nan, pixels), raster.GetGeoTransform()]
    file = gdal.OpenEx(str(path), gdal.OF_VECTOR, open_options=["AUTODETECT_TYPE=YES"] * (path.suffix == ".csv"))
    layer = file.GetLayer()
    rows = [feature.items() for feature in layer]
    return [
        np.array([row[field.name] for row in rows], float if field.type == ogr.OFTReal else str)
        for field in layer.schema
    ]


def difference(first, second):
    first, second = np.asarray(first), np.asarray(second)
    if first.shape != second.shape or first.dtype.kind != "f" or second.dtype.kind != "f":
        return 0 if np.array_equal(first, second) else np.inf
    if not np.array_equal(np.isnan(first), np.isnan(second)):
        return np.inf
    first, second = np.nan_to_num(first), np.nan_to_num(second)
    return np.abs(first - second).max(initial=0) / (np.abs(first).max(initial=0) or 1)


def differences(folders):
    """The name of each warning list and output, with how much the builds differ in it."""
    jobs, *answers = (
        [json.loads(line) for line in file.read_text().splitlines()]
        for file in (folders[0] / "jobs.jsonl", *(folder / "answers.jsonl" for folder in folders))
    )
    for job, *both in zip(jobs, *answers, strict=True):
        for answer in both:
            assert "error" not in answer, (job, answer)
        yield f"{job['tool']}: warnings", difference(*(answer["warnings"] for answer in both))
        for key, result in both[0]["results"].items():
            if isinstance(result, float):
                yield f"{job['tool']}: {key}", difference(result, float(both[1]["results"][key]))
            elif isinstance(result, str) and Path(result).suffix in (".tif", ".nc", ".csv", ".gpkg"):
                pairs = zip(*(columns(folder / Path(result).name) for folder in folders), strict=True)
                yield f"{job['tool']}: {key}", max(difference(*pair) for pair in pairs)


if __name__ == "__main__":
    found = list(differences([Path(name) for name in sys.argv[1:]]))
    for name, amount in found:
        if amount > TOLERANCE:
            print(f"{name} differs by {amount:.2g}")
    largest = max(amount for _, amount in found)
    print(f"The largest difference in {len(found)} results is {largest:.2g} of the values.")
    sys.exit(int(largest > TOLERANCE))
