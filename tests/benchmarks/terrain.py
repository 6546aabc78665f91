"""The made-up ground that the benchmarks sample, and its grid."""

import numpy as np
from jobs import CRS, run_tool
from osgeo import gdal
from scipy.ndimage import map_coordinates

SIDE, WEST, SOUTH = 20480, 500_000, 5_000_000
EXTENT = f"{WEST},{WEST + SIDE},{SOUTH},{SOUTH + SIDE}"
RANDOM = np.random.default_rng(2)


def terrain(unit):
    """Rows of x, y, z for positions in the unit square: 24 plane waves over six octaves."""
    waves, height = np.random.default_rng(3).random((24, 2)) * 2 * np.pi, 500
    for number, (angle, phase) in enumerate(waves):
        frequency = 10 * 2 ** (number / 4)
        height = height + 500 / frequency * np.sin(frequency * (unit @ [np.cos(angle), np.sin(angle)]) + phase)
    return np.c_[[WEST, SOUTH] + unit * SIDE, height].round(3)


def uniform(count):
    return terrain(RANDOM.random((count, 2)))


def loft(tool, source, runs=2, **parameters):
    return run_tool(tool, source, runs, **{"EXTENT": EXTENT, "PIXEL_SIZE": 10, **parameters})


def rough_ground():
    """A function of places in the unit square: a field with the spectrum of real terrain, down to single pixels."""
    waves = np.hypot(*np.meshgrid(np.fft.rfftfreq(2048), np.fft.fftfreq(2048))) + 1 / 2048
    heights = np.fft.irfft2(np.fft.rfft2(np.random.default_rng(5).normal(size=(2048, 2048))) * waves**-1.9)
    heights *= 100 / heights.std()
    return lambda unit: map_coordinates(heights, unit.T[::-1] * 2048 - 0.5, order=1, mode="nearest")


def rough_points(count):
    unit = RANDOM.random((count, 2))
    return np.c_[[WEST, SOUTH] + unit * SIDE, rough_ground()(unit) + RANDOM.normal(0, 0.5, count)]


def write_raster(name, values):
    raster = gdal.GetDriverByName("GTiff").Create(name, *values.shape[::-1], 1, gdal.GDT_Float32)
    raster.SetGeoTransform((WEST, SIDE / values.shape[1], 0, SOUTH + SIDE, 0, -SIDE / values.shape[0]))
    raster.SetSpatialRef(CRS)
    raster.WriteArray(values)
    return name
