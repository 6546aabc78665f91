"""Points as people have them."""

from pathlib import Path

import numpy as np
import pytest
from driver import (
    GRID,
    SOUTH,
    WEST,
    centres,
    crs_of,
    error_of,
    fresh,
    plane,
    read,
    run,
    scatter,
    surface,
    write_features,
    write_points,
)
from numpy.testing import assert_allclose, assert_array_equal
from osgeo import gdal, osr
from qgis.core import QgsField, QgsProcessingFeatureSourceDefinition, QgsProject, QgsVectorLayer, QgsVectorLayerJoinInfo
from qgis.PyQt.QtCore import QVariant

POINTS = scatter()


@pytest.fixture
def clean():
    return surface(write_points(POINTS))


@pytest.fixture
def layer():
    made = QgsProject.instance().addMapLayer(QgsVectorLayer(write_points(POINTS), "points"))
    yield made
    QgsProject.instance().clear()


def test_z_multipoints_and_shapefiles_give_one_surface(clean):
    vertices = [f"{x!r} {y!r} {z!r}" for x, y, z in POINTS.tolist()]
    for wkts in (
        [f"POINT Z({v})" for v in vertices],
        [f"POINT ZM({v} 7)" for v in vertices],
        [f"MULTIPOINT Z({','.join(vertices)})"],
    ):
        assert_array_equal(surface(write_features(wkts), FIELD=None), clean)
    assert_allclose(surface(write_points(POINTS, suffix="shp")), clean, atol=1e-9)


def test_contours_take_their_field():
    wkts = [
        f"LINESTRING({','.join(f'{WEST + x} {SOUTH + y}' for y in range(0, 1001, 20))})" for x in range(0, 1001, 200)
    ]
    result = run("surface", write_features(wkts, z=list(range(0, 60, 10))), FIELD="z", **GRID)
    assert_allclose(read(result["OUTPUT"]), (centres(result["OUTPUT"])[0] - WEST) / 20, atol=1e-5)


@pytest.mark.parametrize("spell", [float, lambda z: str(z).replace(".", ",")])
def test_what_is_missing_is_skipped_and_counted(clean, spell):
    wkts = [f"POINT({x!r} {y!r})" for x, y, _ in POINTS.tolist()] + ["POINT(1 1)", "POINT(2 2)", "POINT EMPTY", None]
    values = [spell(z) for z in POINTS[:, 2].tolist()] + [None, spell(float("inf")), spell(1.0), spell(2.0)]
    result = run("puspline", write_features(wkts, z=values), FIELD="z", **GRID)
    assert (result["POINTS_USED"], result["POINTS_SKIPPED"]) == (120, 4)
    assert_array_equal(read(result["OUTPUT"]), clean)


def test_many_features_are_read_in_columns_as_qgis_reads_them():
    path = write_points(scatter(70_000), z=[i % 50 if i % 7 else None for i in range(1, 70_001)])
    gdal.OpenEx(path, gdal.OF_UPDATE).ExecuteSQL("DELETE FROM layer WHERE fid % 1000 = 3")
    assert_array_equal(surface(path), surface(path + "|subset=fid > 0"))


def test_selection_filter_and_limit_count(layer):
    half = surface(write_points(POINTS[:60]))
    layer.selectByIds(list(range(1, 61)))
    assert_array_equal(surface(QgsProcessingFeatureSourceDefinition(layer.id(), True)), half)
    assert_array_equal(surface(QgsProcessingFeatureSourceDefinition(layer.id(), False, 60)), half)
    layer.setSubsetString("fid <= 60")
    assert_array_equal(surface(layer), half)


def test_unsaved_edits_formulas_and_joins_count(layer, clean):
    layer.addExpressionField("z * 2", QgsField("twice", QVariant.Double))
    assert_allclose(surface(layer, FIELD="twice"), 2 * clean)

    other = QgsProject.instance().addMapLayer(QgsVectorLayer(write_points(POINTS + 5), "other"))
    join = QgsVectorLayerJoinInfo()
    join.setJoinLayer(other)
    join.setJoinFieldName("fid")
    join.setTargetFieldName("fid")
    layer.addJoin(join)
    assert_allclose(surface(layer, FIELD="other_z"), clean + 5)

    layer.startEditing()
    layer.deleteFeatures(list(range(61, 121)))
    assert_array_equal(surface(layer), surface(write_points(POINTS[:60])))
    layer.rollBack()


@pytest.mark.parametrize(
    "suffix, encoding, head, delimiter, mark",
    [
        ("csv", "utf-8", "x,y,z\n", ",", "."),
        ("csv", "utf-16", "Survey 2024\n\nEasting;NORTHING;Z\n", ";", ","),
        ("csv", "cp1252", "Höhen\nX;Y;z\n;;\n1;2;NA\n", ";", ","),
        ("txt", "utf-8-sig", "X\tY\tz\n", "\t", "."),
        ("xyz", "ascii", "", " ", "."),
        ("csv", "ascii", "", ",", "."),
    ],
)
def test_text_tables_give_the_clean_surface(clean, suffix, encoding, head, delimiter, mark):
    body = "".join(delimiter.join(repr(v).replace(".", mark) for v in row) + "\r\n" for row in POINTS.tolist())
    path = Path(f"høyde ü.{suffix}").resolve()
    path.write_bytes((head + body).encode(encoding))
    result = run("puspline", str(path), TARGET_CRS="EPSG:32632", **GRID)
    assert_array_equal(read(result["OUTPUT"]), clean)
    assert gdal.Open(result["OUTPUT"]).GetSpatialRef().GetAuthorityCode(None) == "32632"


def test_spreadsheets_with_and_without_a_title_give_the_clean_surface(clean):
    import openpyxl

    for head in ([["X", "Y", "z"]], [["Survey"], [], ["X", "Y", "z"], ["1", "2", "NA"]]):
        book, path = openpyxl.Workbook(), fresh("xlsx")
        for row in head + POINTS[:60].tolist() + POINTS[60:].astype(str).tolist():
            book.active.append(row)
        book.save(path)
        assert_allclose(surface(path), clean, atol=1e-6)


@pytest.mark.parametrize(
    "row, expected",
    [
        ([WEST + 1, SOUTH + 1, -9999], "-9999, which looks like a no-data code"),
        ([WEST + 500, 50_000, 100], "(500500, 50000)"),
        (POINTS[0] + [1e-3, 0, 20], "nearly coincide"),
        (POINTS[0] + [0.3, 0, 20], "swings far outside"),
    ],
)
def test_suspect_points_are_named(row, expected):
    assert expected in run("puspline", write_points(np.vstack([POINTS, row])), FIELD="z", **GRID)["warnings"]


def test_clean_points_get_no_warning_and_an_error_figure():
    result = run("puspline", write_points(POINTS), FIELD="z")
    assert result["warnings"] == ""
    assert f"{result['CV_RMSE']:.6g}" in result["log"]


@pytest.mark.parametrize(
    "points, parameters, expected",
    [
        (POINTS[:3], {}, "Too few points"),
        (POINTS[:1], {}, "Too few points"),
        (POINTS[:, [0, 0, 2]], {}, "collinear"),
        (POINTS, {"PIXEL_SIZE": 1e-4}, "too large"),
        (POINTS, {"PIXEL_SIZE": 0}, "above 0"),
        (POINTS, {"PIXEL_SIZE": -1}, "not negative"),
        (POINTS, {"FIELD": "height"}, 'no field "height"'),
        (POINTS, {"FIELD": None}, "no Z"),
        (POINTS, {"TARGET_CRS": "EPSG:999999"}, "not a known CRS"),
        (POINTS, {"MINIMUM": 2, "MAXIMUM": 1}, "MINIMUM"),
        (POINTS, {"SAMPLES": "TEMPORARY_OUTPUT"}, "SAMPLE_POINTS"),
        (POINTS, {"LAYOUT": 1, "DOMAIN": "0,1,0,1"}, "must hold all points"),
        (POINTS * [1, 1, 1e38], {}, "Float64"),
        (np.vstack([POINTS, POINTS[:1]]), {"DUPLICATES": 4}, "duplicate"),
        (np.vstack([POINTS, [5e7, 5e7, 1]]), {"PIXEL_SIZE": 5}, "mistyped"),
    ],
)
def test_bad_input_is_told_its_cause(points, parameters, expected):
    assert expected in error_of("puspline", write_points(points), **{"FIELD": "z", **parameters})


def test_points_are_transformed_to_the_target_crs():
    points = scatter(surface=plane)
    degrees = np.array(osr.CoordinateTransformation(crs_of(32632), crs_of(4326)).TransformPoints(points))
    output = run("puspline", write_points(degrees, 4326), FIELD="z", TARGET_CRS="EPSG:32632", **GRID)["OUTPUT"]
    assert_allclose(read(output), plane(*centres(output)), atol=1e-5)


def test_degrees_give_true_distances_and_slopes_across_the_antimeridian():
    metres = POINTS - [WEST + 500, SOUTH + 500, 0]
    expected = surface(
        write_points(metres), "thinplatespline", EXTENT="-1,1,-1,1", PIXEL_SIZE=2, DERIVATIVES="flat.tif"
    )
    # At 60 degrees, a degree is 55,800 m by 111,412 m.
    degrees = metres / [55_800, 111_412, 1] + [180, 60, 0]
    for longitudes in (degrees[:, 0], (degrees[:, 0] + 180) % 360 - 180):
        source = write_points(np.c_[longitudes, degrees[:, 1:]], 4326)
        assert read(run("thinplatespline", source, FIELD="z")["OUTPUT"]).size < 5e6
        for extent in ("179.5,180.5,59.5,60.5", "-180.5,-179.5,59.5,60.5"):
            found = surface(source, "thinplatespline", EXTENT=extent, PIXEL_SIZE=1, DERIVATIVES="globe.tif")
            assert_allclose(found, expected, atol=1e-4)
            assert_allclose(read("globe.tif"), read("flat.tif"), rtol=1e-3)
