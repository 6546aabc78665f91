"""loft:series, and the radial spline of loft:layeredspline."""

from datetime import date, timedelta
from pathlib import Path

import numpy as np
import pytest
from driver import (
    GRID, SOUTH, WEST, band_names, centres, error_of, hills, plane, read, rectangle, rows, run, run_process, scatter,
    write_features, write_points, write_raster,
)
from qgis.core import QgsMeshDatasetIndex, QgsMeshLayer

STATIONS = scatter(60)[:, :2]
DATES = [date(2024, 2, 26) + timedelta(k) for k in range(8)]
LONG = {"FIELD": "rain", "TIME_FIELD": "day", "TARGET_CRS": "EPSG:32632", **GRID}


def rain(k, x, y):
    return np.maximum(0, hills(x + 60 * k, y) - 95) * (k != 2)


def long_table(value=rain, spelling="%d.%m.%Y", stations=STATIONS):
    """The third date is dry, the fifth has two stations, the sixth none, and the first station lacks the second."""
    lines = ["name,x,y,day,rain"]
    for k, day in enumerate(DATES):
        for i, (x, y) in enumerate(stations):
            cell = "" if k == 5 or (k == 4 and i > 1) or (k, i) == (1, 0) else f"{value(k, x, y):.4f}"
            lines.append(f"gauge {i},{x},{y},{day:{spelling}},{cell}")
    Path("long.csv").write_text("\n".join(lines))
    return str(Path("long.csv").resolve())


def test_every_date_gets_a_band_and_every_gap_a_value():
    zone = write_features([f"POLYGON({rectangle(WEST + 200, SOUTH + 200, WEST + 800, SOUTH + 800)})"], name=["basin"])
    outputs = {"ERROR": "e.tif", "FILLED": "f.gpkg", "ZONE_SERIES": "z.gpkg", "SAMPLES": "s.gpkg", "SCORES": "c.csv"}
    place = write_points(np.array([[WEST + 512.5, SOUTH + 487.5, 0]]))
    result = run("series", long_table(), ZONES=zone, SAMPLE_POINTS=place, **outputs, **LONG)
    bands, (x, y) = read(result["OUTPUT"]), centres(result["OUTPUT"])
    assert band_names(result["OUTPUT"]) == [day.isoformat() for day in DATES]
    assert np.nanmin(bands) == 0 and bands[2].max() == 0 and np.isfinite(bands[4]).all() and np.isnan(bands[5]).all()
    assert np.abs(bands - [rain(k, x, y) for k in range(8)])[[0, 1, 3, 6, 7], 8:32, 8:32].mean() < 1
    assert "2024-03-02" in result["warnings"] and "Skipped" not in result["warnings"]
    assert [row["mean"] for row in rows("z.gpkg")][:4] == pytest.approx(bands[:4, 8:32, 8:32].mean((1, 2)), rel=0.01)
    assert [row["value"] for row in rows("s.gpkg")][:5] == pytest.approx(bands[:5, 20, 20])
    assert [row["error"] for row in rows("s.gpkg")][:5] == pytest.approx(read("e.tif")[:5, 20, 20])
    assert [row["stations"] for row in rows("c.csv")] == ["60", "59", "60", "60", "2", "0", "60", "60"]
    filled = rows("f.gpkg")
    assert len(filled) == 480 and sum(row["filled"] for row in filled) == 119
    assert None not in [row["value"] for row in filled]
    (gap,) = (row for row in filled if row["name"] == "gauge 0" and row["time"] == "2024/02/27")
    assert abs(gap["value"] - rain(1, *STATIONS[0])) < 3 * gap["error"]


def test_a_netcdf_has_the_dates_that_qgis_animates():
    run_process("loft:series", INPUT=long_table(), TIMES="2024-02-27:2024-02-29:1", OUTPUT="rain.nc", **LONG)
    layer = QgsMeshLayer("rain.nc", "rain", "mdal")
    times = layer.dataProvider().temporalCapabilities().timeExtent()
    assert [time.date().toPyDate() for time in (times.begin(), times.end())] == [DATES[1], DATES[3]]


def test_years_are_a_time_axis_with_a_name():
    layer = write_points(scatter(20), **{str(year): [float(year)] * 20 for year in (2019, 2020, 2023)})
    mesh = QgsMeshLayer(run("series", layer, FIELDS="2019..2023", OUTPUT="years.nc", **GRID)["OUTPUT"], "years", "mdal")
    times = mesh.dataProvider().temporalCapabilities().timeExtent()
    assert [time.date().toPyDate() for time in (times.begin(), times.end())] == [date(2019, 1, 1), date(2023, 1, 1)]
    assert mesh.datasetGroupMetadata(QgsMeshDatasetIndex(0, 0)).name() == "surface"


@pytest.mark.parametrize(
    "stamps, names",
    [
        (["202401011210", "202401011220"], ["2024-01-01T12:10:00", "2024-01-01T12:20:00"]),
        (["2023013122", "2023013123"], ["2023-01-31T22:00:00", "2023-01-31T23:00:00"]),
        (["1704111000001", "1704111000002"], ["1704111000001", "1704111000002"]),
        (["Octane 95", "Octane 98"], ["Octane 95", "Octane 98"]),
    ],
)
def test_each_stamp_gets_its_band(stamps, names):
    layer = write_points(np.vstack([scatter(20), scatter(20) + [0, 0, 1]]), when=np.repeat(stamps, 20).tolist())
    keys = {"FIELD": "z", "TIME_FIELD": "when", **GRID}
    assert band_names(run("series", layer, **keys)["OUTPUT"]) == names
    assert band_names(run("series", layer, TIMES=stamps[1], **keys)["OUTPUT"]) == names[1:]


def test_filled_keeps_names_as_people_type_them():
    table = Path(long_table())
    table.write_text(table.read_text().replace("gauge 3,", "Gauge 3,", 1).replace("gauge 4,", '"the ""old"" mill",'))
    run("series", str(table), FILLED="f.gpkg", **LONG)
    assert {"Gauge 3", 'the "old" mill', "gauge 5"} < {row["name"] for row in rows("f.gpkg")}


def test_the_columns_of_tiles_are_read_by_their_names():
    Path("tiles").mkdir()
    points = np.c_[scatter(40, plane), np.full(40, 7)]
    np.savetxt("tiles/a.csv", points[:20], delimiter=",", header="x,y,lead,zinc", comments="")
    np.savetxt("tiles/b.csv", points[20:, [3, 0, 1, 2]], delimiter=",", header="Zinc,x,y,lead", comments="")
    result = run("series", "tiles", FIELDS=["lead", "zinc"], **GRID)
    lead, zinc = read(result["OUTPUT"])
    assert lead == pytest.approx(plane(*centres(result["OUTPUT"]))) and zinc == pytest.approx(7)


def test_a_saved_method_repeats_the_bands_and_barriers_part_them():
    def stepped(k, x, y):
        return plane(x, y) + k * (x > WEST + 500) * 10

    fault = write_features([f"LINESTRING({WEST + 500} {SOUTH - 500},{WEST + 500} {SOUTH + 1500})"])
    keys = {**LONG, "BARRIERS": fault, "TRANSFORM": 2, "TIMES": "2024-03-04"}
    first = run("series", long_table(stepped), SAVED_METHOD="m.json", **keys)["OUTPUT"]
    assert np.abs(read(first) - stepped(7, *centres(first)))[4:-4, 4:-4].max() < 3
    assert np.array_equal(read(first), read(run("series", long_table(stepped), METHOD_FILE="m.json", **keys)["OUTPUT"]))


def test_directions_turn_the_short_way_and_the_globe_has_no_seam():
    table = long_table(lambda k, x, y: (340 + (x - WEST) / 25) % 360)
    bands = read(run("series", table, TRANSFORM=3, **LONG)["OUTPUT"])
    assert np.abs((bands[0] + 180) % 360 - 180).max() < 25
    world = (STATIONS - [WEST + 500, SOUTH + 500]) * [0.36, 0.16]
    table = long_table(lambda k, x, y: k + np.sin(np.radians(x)) * np.cos(np.radians(y)), stations=world)
    keys = {**LONG, "TARGET_CRS": "EPSG:4326", "EXTENT": "-180,180,-90,90", "PIXEL_SIZE": 2}
    bands = read(run("series", table, **keys)["OUTPUT"])
    assert np.abs(bands[7, :, 0] - bands[7, :, -1]).max() < 0.06 and bands[7, 45, 135] == pytest.approx(8, abs=0.1)


def test_the_stations_own_heights_replace_the_rasters():
    x, y = np.meshgrid(WEST + 50 + 100 * np.arange(10), SOUTH + 950 - 100 * np.arange(10))
    points = scatter(80)
    heights = points[:, 2] + np.random.default_rng(1).normal(0, 5, 80)
    columns = {str(2020 + k): (20 + k - (0.1 + 0.01 * k) * heights).tolist() for k in range(3)}
    layer = write_points(points, height=heights.tolist(), feet=(heights / 0.3048).tolist(), **columns)
    keys = {"FIELDS": "2020..2022", "COVARIATES": write_raster(hills(x, y)), "SCORES": "c.gpkg"}
    assert run("series", layer, COVARIATE_FIELDS="height", **keys)["CV_RMSE"] < 0.02
    assert [row["slope_1"] for row in rows("c.gpkg")] == pytest.approx([-0.1, -0.11, -0.12], abs=0.002)
    assert run("series", layer, **{**keys, "SCORES": None})["CV_RMSE"] > 0.3
    assert "same unit" in run("series", layer, COVARIATE_FIELDS="feet", **{**keys, "SCORES": None})["warnings"]


def test_each_substance_is_the_surface_that_it_would_be_alone():
    points = scatter(80)
    lead = ["<80" if z < 80 else f"{z}" for z in points[:, 2]]
    layer = write_points(points, lead=lead, zinc=plane(*points.T[:2]).tolist(), gold=[1.0] + [None] * 79)
    result = run("series", layer, FIELDS=["zinc", "lead", "gold"], FILLED="f.gpkg", **GRID)
    assert band_names(result["OUTPUT"]) == ["zinc", "lead", "gold"] and "gold gets no surface" in result["warnings"]
    for band, name in zip(read(result["OUTPUT"]), ("zinc", "lead")):
        assert band == pytest.approx(read(run("surface", layer, FIELD=name, **GRID)["OUTPUT"]))
    stacked = write_points(np.vstack([points, points * [1, 1, 2]]), what=["lead"] * 80 + ["zinc"] * 80)
    bands = read(run("series", stacked, FIELD="z", TIME_FIELD="what", **GRID)["OUTPUT"])
    assert bands[1] == pytest.approx(2 * bands[0], rel=1e-3)
    assert "loft:series" in run("surface", stacked, FIELD="z", **GRID)["warnings"]


def test_what_a_series_cannot_do_is_refused():
    table = long_table()
    assert "FIELD and TIME_FIELD" in error_of("series", table, FIELD="rain")
    assert "no TIN" in error_of("series", table, KERNEL=7, **LONG)
    assert "nothing that TIMES names" in error_of("series", table, TIMES="1999-01-01", **LONG)
    assert "one field for each" in error_of("series", table, COVARIATE_FIELDS="x", **LONG)
    Path(table).write_text(Path(table).read_text().replace("27.02.2024", "31.02.2024"))
    assert '"31.02.2024" is none' in error_of("series", table, **LONG)


def test_boreholes_are_pointed_to_the_radial_spline():
    def grade(x, y, depth):
        return np.sin((depth - 0.03 * (x - WEST) + 0.02 * (y - SOUTH)) / 4)

    x, y = np.repeat(STATIONS[:40], 20, axis=0).T
    depth = np.tile(np.arange(0.0, 40, 2), 40)
    layer = write_points(np.c_[x, y, grade(x, y, depth)], depth=depth.tolist())
    keys = {"FIELD": "z", "LEVEL_FIELD": "depth", "LEVELS": "15, 25", **GRID}
    assert "METHOD=1" in run("layeredspline", layer, **keys)["warnings"]
    result = run("layeredspline", layer, METHOD=1, ERROR="e.tif", RESIDUALS="r.gpkg", **keys)
    assert np.abs(read(result["OUTPUT"])[1] - grade(*centres("e.tif"), 25))[8:32, 8:32].mean() < 0.05
    assert read("e.tif").min() > 0 and len(rows("r.gpkg")) == 800
