"""Writes small LAS files."""

import struct
from pathlib import Path

import numpy as np
from driver import SOUTH, WEST, scatter

POINTS = scatter().round(2)


def write_las(name, records=(), classes=None, compressed=False, points=POINTS, returns=None):
    """LAS 1.2 with points of format 0."""
    head = b"".join(struct.pack("<H16sHH32x", 0, b"LASF_Projection", key, len(data)) + data for key, data in records)
    header = struct.pack(
        "<4s20xBB68xHIIBHI20x6d48x",
        *(b"LASF", 1, 2, 227, 227 + len(head), len(records), 128 * compressed, 20, len(points)),
        *(0.01, 0.01, 0.01, WEST, SOUTH, 0),
    )
    counts = ((points - [WEST, SOUTH, 0]) * 100).round().astype(int)
    records = zip(counts, returns or [0] * len(points), classes or [2] * len(points))
    body = b"".join(struct.pack("<3i2xBB4x", *xyz, pulse, kind) for xyz, pulse, kind in records)
    Path(name).write_bytes(header + head + body)
    return str(Path(name).resolve())


def geo_keys(*keys):
    return 34735, np.array([(1, 1, 0, len(keys)), *keys], "<u2").tobytes()
