"""Points in the formats of surveyors, receivers and laboratories."""

import struct
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from driver import (
    GRID,
    SOUTH,
    WEST,
    band_names,
    crs_of,
    error_of,
    read,
    rectangle,
    rows,
    run,
    run_process,
    surface,
    write_features,
    write_points,
)
from lidar import POINTS, geo_keys, write_las
from numpy.testing import assert_allclose, assert_array_equal
from osgeo import gdal
from qgis.core import (
    QgsApplication,
    QgsFeatureRequest,
    QgsProcessingAlgorithm,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingParameterString,
    QgsProcessingProvider,
)

OWN_UTM = [
    geo_keys(
        *[(key, 0, 1, code) for key, code in [(1024, 1), (2048, 4326), (3072, 32767), (3074, 32767), (3075, 1)]],
        (3076, 0, 1, 9001),
        *[(key, 34736, 1, i) for i, key in enumerate([3080, 3081, 3082, 3083, 3092])],
    ),
    (34736, struct.pack("<5d", 9, 0, 500_000, 0, 0.9996)),
]


@pytest.mark.parametrize(
    "records",
    [[geo_keys((1024, 0, 1, 1), (3072, 0, 1, 32632))], OWN_UTM, [(2112, crs_of(32632).ExportToWkt().encode())]],
)
def test_las_gives_its_ground_in_its_crs(records):
    source = write_las("a.las", records, [2] * 60 + [5] * 60)
    result = run("puspline", source, **GRID)
    assert gdal.Open(result["OUTPUT"]).GetSpatialRef().ExportToProj4() == crs_of(32632).ExportToProj4()
    assert_allclose(read(result["OUTPUT"]), surface(write_points(POINTS[:60])), atol=1e-6)
    assert "60 of class 5" in result["log"] and result["warnings"] == ""
    assert_allclose(surface(source, CLASSES="2,5"), surface(write_points(POINTS)), atol=1e-6)


def test_las_water_counts_as_ground():
    source = write_las("a.las", [geo_keys((1024, 0, 1, 1), (3072, 0, 1, 32632))], [2] * 60 + [9] * 20 + [5] * 40)
    assert run("puspline", source, **GRID)["POINTS_USED"] == 80
    assert run("puspline", source, CLASSES="2", **GRID)["POINTS_USED"] == 60


def test_las_heights_in_feet_are_named_and_qgis_process_takes_the_file():
    source = write_las("a.LAS", [geo_keys((1024, 0, 1, 1), (3072, 0, 1, 32632), (4096, 0, 1, 6360))])
    assert "Z_FACTOR to 0.3048006" in run("puspline", source)["warnings"]
    assert run_process("loft:surface", INPUT=source, OUTPUT="a.tif")["POINTS_USED"] == len(POINTS)


def test_laz_goes_through_the_point_cloud_tools_if_there_are_any():
    class Convert(QgsProcessingAlgorithm):
        """Stands in for the algorithm of a QGIS that has PDAL."""

        def name(self):
            return "convertformat"

        displayName = name

        def createInstance(self):
            return Convert()

        def initAlgorithm(self, configuration=None):
            for key in ("INPUT", "OUTPUT"):
                self.addParameter(QgsProcessingParameterString(key))

        def processAlgorithm(self, parameters, context, feedback):
            packed = Path(parameters["INPUT"])
            assert packed.read_bytes() == Path(source).read_bytes()
            assert not packed.with_suffix(".copc.laz").exists(), "QGIS would read the index instead"
            return {"OUTPUT": write_las(parameters["OUTPUT"])}

    class Provider(QgsProcessingProvider):
        def id(self):
            return "pdal"

        name = id

        def loadAlgorithms(self):
            self.addAlgorithm(Convert())

    source, registry = write_las("a.laz", compressed=True), QgsApplication.processingRegistry()
    if registry.providerById("pdal"):
        pytest.skip("this QGIS has the real tools")
    if "LAZ file is damaged" in error_of("puspline", source):
        pytest.skip("this build has LASzip")
    assert "Convert it to LAS" in error_of("puspline", source)
    Path("a.copc.laz").touch()
    provider = Provider()
    registry.addProvider(provider)
    try:
        assert_allclose(surface(source), surface(write_points(POINTS)), atol=1e-6)
    finally:
        registry.removeProvider(provider)


def test_laz_is_read_itself_and_an_older_index_beside_it_is_left_alone():
    if not QgsApplication.processingRegistry().providerById("pdal"):
        pytest.skip("this QGIS has no PDAL")
    source, index = Path("a.laz").resolve(), Path("a.copc.laz").resolve()
    run_process("pdal:convertformat", INPUT=write_las("new.las"), OUTPUT=source)
    run_process("pdal:convertformat", INPUT=write_las("old.las", classes=[2] * 60 + [5] * 60), OUTPUT=index)
    before = index.read_bytes()
    result = run_process("loft:puspline", INPUT=source, OUTPUT="a.tif", **GRID)
    assert result["POINTS_USED"] == len(POINTS) and index.read_bytes() == before
    assert_allclose(read("a.tif"), surface(write_points(POINTS)), atol=1e-6)


def test_a_later_sheet_is_found():
    book = openpyxl.Workbook()
    for row in (["Site report"], ["Totals", 1, 2, 3]):
        book.active.append(row)
    book.create_sheet("Empty")
    sheet = book.create_sheet("Levels")
    for row in [["x", "y", "z"], *POINTS.tolist()]:
        sheet.append(row)
    book.save("book.xlsx")
    result = run("puspline", "book.xlsx", **GRID)
    assert_allclose(read(result["OUTPUT"]), surface(write_points(POINTS)), atol=1e-6)
    assert '"Levels"' in result["log"]


def test_gpx_tracks_give_their_points_and_heights():
    degrees = (POINTS - [WEST, SOUTH, 0]) / [1e5, 1e5, 1] + [9, 45, 0]
    track = "".join(f'<trkpt lon="{x!r}" lat="{y!r}"><ele>{z}</ele></trkpt>' for x, y, z in degrees.tolist())
    Path("a.gpx").write_text(f'<?xml version="1.0"?><gpx version="1.1"><trk><trkseg>{track}</trkseg></trk></gpx>')
    expected = read(run("puspline", write_points(degrees, 4326), FIELD="z")["OUTPUT"])
    for source in ("a.gpx", "a.gpx|layername=tracks"):
        assert_allclose(read(run("puspline", source)["OUTPUT"]), expected, atol=1e-4)


def test_3d_polygons_give_their_vertices():
    vertices = [f"{x!r} {y!r} {z!r}" for x, y, z in POINTS.tolist()]
    faces = [f"POLYGON Z(({','.join(vertices[i:i + 3] + [vertices[i]])}))" for i in range(len(POINTS) - 2)]
    source = write_features(faces, z=[1.0] * len(faces))
    assert_array_equal(surface(source, FIELD=None), surface(write_points(POINTS)))
    assert "centroids" in error_of("puspline", source, FIELD="z")


def test_a_contour_holds_between_its_corners():
    rings = [f"LINESTRING{rectangle(-60 - 4 * k, -30 - 4 * k, 60 + 4 * k, 30 + 4 * k)}" for k in range(4)]
    source = write_features(rings, None, z=[0, 1, 2, 3])
    for tool in ("surface", "thinplatespline"):
        assert_allclose(surface(source, tool, EXTENT="-50,50,33.5,34.5", PIXEL_SIZE=1), 1, atol=0.03)


def test_a_field_may_be_called_like_the_feature_ids():
    source = write_points(POINTS, suffix="shp", OGC_FID=POINTS[:, 2].tolist())
    assert_array_equal(surface(source, FIELD="OGC_FID"), surface(source))


@pytest.mark.parametrize("name", ["a.csv", "a.asc", "a.dat"])
def test_the_feature_limit_counts_the_rows_of_text(name):
    np.savetxt(name, POINTS, header="x y z")
    limited = QgsProcessingFeatureSourceDefinition(str(Path(name).resolve()), False, 60)
    assert_array_equal(surface(limited), surface(write_points(POINTS[:60])))


def test_invalid_masks_and_zones_are_skipped_on_request():
    bow = (
        f"POLYGON(({WEST} {SOUTH},{WEST + 900} {SOUTH + 900},{WEST + 900} {SOUTH},{WEST} {SOUTH + 900},{WEST} {SOUTH}))"
    )
    shapes = write_features([f"POLYGON({rectangle(WEST, SOUTH, WEST + 100, SOUTH + 100)})", bow])
    skipping = QgsProcessingFeatureSourceDefinition(
        shapes,
        flags=QgsProcessingFeatureSourceDefinition.FlagOverrideDefaultGeometryCheck,
        geometryCheck=QgsFeatureRequest.GeometrySkipInvalid,
    )
    for given, zones in ((shapes, 2), (skipping, 1)):
        kept = np.isfinite(surface(write_points(POINTS), MASK=given, ZONES=given, VOLUMES=f"{zones}.gpkg")).sum()
        assert len(rows(f"{zones}.gpkg")) == zones and (kept == 16) == (zones == 1)


def test_values_outside_the_valid_range_are_skipped_and_counted():
    source = write_points(np.vstack([POINTS, [WEST, SOUTH, -9999], [WEST + 1, SOUTH, 1e4]]))
    result = run("puspline", source, FIELD="z", VALID_MIN=0, VALID_MAX=1000, **GRID)
    assert (result["POINTS_SKIPPED"], result["warnings"]) == (2, "")
    assert_array_equal(read(result["OUTPUT"]), surface(write_points(POINTS)))
    assert "outside the valid range" in error_of("puspline", source, FIELD="z", VALID_MIN=1e5)


def test_a_z_of_zero_everywhere_is_named():
    source = write_features([f"POINT Z({x} {y} 0)" for x, y, _ in POINTS], depth=POINTS[:, 2].tolist())
    assert "depth" in run("puspline", source)["warnings"]


def test_bands_are_named_by_their_dates():
    lines = [f"{x};{y};{day}/02/2023;{z + day}\n" for x, y, z in POINTS[:20] for day in (1, 20)]
    Path("heads.csv").write_text("x;y;day;z\n" + "".join(lines))
    output = run("layeredspline", "heads.csv", LEVEL_FIELD="day", **GRID)["OUTPUT"]
    assert band_names(output) == ["day = 2023-02-01", "day = 2023-02-20"]
    assert_allclose(read(output)[1] - read(output)[0], 19, atol=1e-4)


def test_layers_that_are_not_used_are_named():
    marks = "".join(
        f"<Placemark><Point><coordinates>{x % 9},{y % 9},{z}</coordinates></Point></Placemark>" for x, y, z in POINTS
    )
    folders = "".join(f"<Folder><name>{day}</name>{marks}</Folder>" for day in ("monday", "tuesday"))
    Path("days.kml").write_text(f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{folders}</Document></kml>')
    assert "monday, tuesday" in run("puspline", "days.kml")["warnings"]
