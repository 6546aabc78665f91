"""What instruments, agencies and other programs export."""

import gzip
from pathlib import Path

import numpy as np
import pytest
from driver import (
    GRID,
    SOUTH,
    WEST,
    error_of,
    fresh,
    hills,
    read,
    rows,
    run,
    run_process,
    scatter,
    surface,
    write_features,
    write_points,
    write_raster,
)
from lidar import POINTS, geo_keys, write_las
from numpy.testing import assert_allclose
from osgeo import gdal, osr
from qgis.core import QgsProcessingModelAlgorithm, QgsProcessingModelChildAlgorithm
from qgis.core import QgsProcessingModelChildParameterSource as Source

UTM = geo_keys((1024, 0, 1, 1), (3072, 0, 1, 32632))


def write(name, text):
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_bytes(text if isinstance(text, bytes) else text.encode())
    return str(Path(name).resolve())


def xyz(points):
    return "".join(f"{x} {y} {z}\n" for x, y, z in points)


def test_text_tiles_may_be_packed_and_are_named_by_a_folder_or_a_pattern():
    write("tiles/a.xyz", xyz(POINTS[:50]))
    write("tiles/b.xyz.gz", gzip.compress(xyz(POINTS[50:]).encode()))
    whole = surface(write_points(POINTS))
    assert_allclose(surface("tiles"), whole)
    assert run_process("loft:puspline", INPUT="tiles/*.gz", OUTPUT="a.tif")["POINTS_USED"] == 70
    write("tiles/c.xyz", xyz([(WEST + 500, SOUTH + 500, 900)]))
    assert "row 1 of c.xyz" in run("surface", "tiles")["warnings"]
    write("tiles/d.csv", "x,y,z\n" + xyz(POINTS[:1]).replace(" ", ","))
    assert "would overwrite the input" in error_of("puspline", "tiles", RESIDUALS="tiles/d.csv")
    assert "damaged" in error_of("puspline", write("cut.xyz.gz", gzip.compress(xyz(POINTS).encode())[:-200]))


def test_lidar_tiles_share_their_classes_and_their_crs():
    Path("tiles").mkdir()
    write_las("tiles/a.las", [UTM], points=POINTS[:60])
    write_las("tiles/b.las", [UTM], [5] * 60, points=POINTS[60:])
    assert_allclose(surface("tiles"), surface(write_points(POINTS[:60])), atol=1e-6)
    write_las("tiles/c.las", [geo_keys((1024, 0, 1, 1), (3072, 0, 1, 32633))], points=POINTS[60:])
    assert "c.las: It is in EPSG:32633" in error_of("puspline", "tiles")
    corrected = run("puspline", "tiles", SOURCE_CRS="EPSG:25832", **GRID)
    assert gdal.Open(corrected["OUTPUT"]).GetSpatialRef().GetAuthorityCode(None) == "25832"


def test_unclassified_returns_are_warned_of_and_can_be_chosen():
    source = write_las("a.las", classes=[1] * 120, returns=[17, 18] * 60)
    assert "(RETURNS)" in run("puspline", source, **GRID)["warnings"]
    for returns in 1, 2:
        assert_allclose(surface(source, RETURNS=returns), surface(write_points(POINTS[returns - 1 :: 2])), atol=1e-6)


def test_the_units_in_a_las_files_keys_count():
    feet = write_las("a.las", [geo_keys((1024, 0, 1, 1), (3072, 0, 1, 26995), (3076, 0, 1, 9003))])
    assert gdal.Open(run("puspline", feet)["OUTPUT"]).GetSpatialRef().GetLinearUnits() == pytest.approx(0.3048006)
    keys = geo_keys((1024, 0, 1, 1), (3072, 0, 1, 32632), (4096, 0, 1, 5703), (4099, 0, 1, 9002))
    assert "Z_FACTOR to 0.3048" in run("puspline", write_las("b.las", [keys]))["warnings"]


def test_a_compound_crs_keeps_its_vertical_part():
    compound = osr.SpatialReference()
    compound.SetFromUserInput("EPSG:32632+6360")
    gdal.VectorTranslate("feet.gpkg", write_points(POINTS), dstSRS="EPSG:32632+6360", reproject=False)
    first = run("puspline", "feet.gpkg", FIELD="z", **GRID)
    lidar = run("puspline", write_las("a.las", [(2112, compound.ExportToWkt().encode())]), **GRID)
    for result in first, lidar, run("resample", first["OUTPUT"]):
        assert gdal.Open(result["OUTPUT"]).GetSpatialRef().GetAuthorityCode("VERT_CS") == "6360"
        assert "Z_FACTOR to 0.3048006" in result["warnings"]


def test_a_model_with_a_las_file_is_valid():
    step = QgsProcessingModelChildAlgorithm("loft:surface")
    step.addParameterSources("INPUT", [Source.fromStaticValue(write_las("a.las"))])
    model = QgsProcessingModelAlgorithm()
    assert not [issue for issue in model.validateChildAlgorithm(model.addChildAlgorithm(step))[1] if "INPUT" in issue]


def test_landxml_gives_points_breaklines_and_a_mask():
    corners = [(0, 0), (1000, 0), (0, 1000), (1000, 1000)]
    points = "".join(f'<P id="{i}">{SOUTH + y} {WEST + x} {x / 100}</P>' for i, (x, y) in enumerate(corners))
    source = write(
        "a.xml",
        f"""<LandXML><CoordinateSystem epsgCode="32632"/><Surfaces><Surface name="EG"><SourceData><Breaklines>
        <Breakline><PntList3D>{SOUTH} {WEST + 512.5} 77 {SOUTH + 1000} {WEST + 512.5} 77</PntList3D></Breakline>
        </Breaklines></SourceData><Definition><Pnts>{points}</Pnts><Faces><F>0 1 2</F><F i="1">1 3 2</F></Faces>
        </Definition></Surface></Surfaces></LandXML>""",
    )
    assert_allclose(read(run("thinplatespline", source, **GRID)["OUTPUT"])[20], np.arange(40) / 4 + 0.125)
    found = surface(write_points(POINTS), "surface", BREAKLINES=source, MASK=source)
    assert_allclose(found[25:, 20], 77, atol=0.05)
    assert np.isnan(found[0, 39])


@pytest.mark.parametrize("flag, kept", [(0, 400), (1, 1200)])
def test_a_blanking_file_masks_and_a_surfer_grid_holds_the_result(flag, kept):
    ring = "".join(f"{WEST + x},{SOUTH + y}\n" for x, y in [(0, 0), (500, 0), (500, 500), (0, 500), (0, 0)])
    source, mask = write_points(POINTS), write("a.bln", f"5,{flag}\n{ring}")
    found = surface(source, MASK=mask, OUTPUT=fresh("grd"))
    assert np.isfinite(found).sum() == kept
    assert_allclose(found, surface(source, MASK=mask))


def test_a_plotters_depths_are_read_from_the_extensions():
    track = "".join(
        f'<trkpt lon="{9 + i % 5 / 1e3}" lat="{45 + i // 5 / 1e3}"><ele>112</ele><extensions><g:TrackPointExtension>'
        f"<g:depth>{i % 5 + 1}</g:depth></g:TrackPointExtension></extensions></trkpt>"
        for i in range(25)
    )
    source = write("a.gpx", f'<gpx version="1.1" xmlns:g="urn:g"><trk><trkseg>{track}</trkseg></trk></gpx>')
    assert read(run("thinplatespline", source, FIELD="depth")["OUTPUT"]).mean() == pytest.approx(3, abs=0.05)
    assert "set FIELD to depth" in run("thinplatespline", source)["warnings"]
    assert "They have: ele, depth" in error_of("thinplatespline", source, FIELD="speed")


def test_the_attributes_of_a_layer_explain_its_stacked_values():
    points = np.r_[POINTS, POINTS * [1, 1, 30]]
    source = write_points(points, analyte=["iron"] * 120 + ["salt"] * 120, unit=["mg/l"] * 120 + ["g/l"] * 120)
    warnings = run("puspline", source, FIELD="z", **GRID)["warnings"]
    assert '"analyte" tells them apart' in warnings and '"unit" mixes units' in warnings


@pytest.mark.parametrize("height, keys", [(-9999, {"VALID_MIN": 0}), (-9999, {}), (0, {})])
def test_a_lost_height_on_a_breakline_digs_no_pit(height, keys):
    x = WEST + 112.5 + 25 * np.arange(30)
    z = np.where(np.arange(30) == 15, height, hills(x, SOUTH + 512.5))
    line = write_features(["LINESTRING Z(" + ",".join(f"{a} {SOUTH + 512.5} {b}" for a, b in zip(x, z)) + ")"])
    result = run("surface", write_points(POINTS), FIELD="z", BREAKLINES=line, **GRID, **keys)
    assert_allclose(read(result["OUTPUT"])[19, 4:34], hills(x, SOUTH + 512.5), atol=0.2)
    assert "1 vertices of BREAKLINES" in result["warnings"]


def test_a_drawings_frame_among_contours_is_named():
    contours = [f"LINESTRING Z(0 {10 * k} {100 + k},100 {10 * k} {100 + k})" for k in range(8)]
    frame = "LINESTRING Z(-5 -5 0,105 -5 0,105 80 0,-5 80 0,-5 -5 0)"
    assert "The first is feature 9" in run("surface", write_features([*contours, frame], None), **GRID)["warnings"]


def test_a_cut_shapefile_stops_the_run():
    source = Path(write_points(POINTS, suffix="shp"))
    source.write_bytes(source.read_bytes()[:2000])
    assert "could not be read to its end" in error_of("puspline", str(source), FIELD="z")


@pytest.mark.parametrize("kind", [gdal.GDT_Int16, gdal.GDT_Float32])
def test_an_alpha_band_masks_and_is_no_data_itself(kind):
    half = np.repeat([[100, 0]], 5, axis=1).repeat(10, axis=0)
    source = write_raster([half, half], kind=kind)
    gdal.Translate("alpha.tif", source, options="-colorinterp gray,alpha")
    found = read(run("resample", "alpha.tif")["OUTPUT"])
    assert_allclose(found, np.repeat([[100, np.nan]], 20, axis=1).repeat(40, axis=0))


def test_a_raster_of_classes_is_warned_of_also_as_a_covariate():
    classes = write_raster(np.resize([11, 41, 82], (10, 10)), kind=gdal.GDT_Byte)
    assert "(11, 41, 82)" in run("resample", classes)["warnings"]
    coloured = write_raster(np.resize([1, 2, 3], (10, 10)), kind=gdal.GDT_Byte)
    assert run("resample", coloured)["warnings"] == ""
    raster = gdal.Open(coloured, gdal.GA_Update)
    table = gdal.ColorTable()
    table.SetColorEntry(1, (0, 90, 0))
    raster.GetRasterBand(1).SetColorTable(table)
    del raster
    assert "colour table" in run("surface", write_points(POINTS), FIELD="z", COVARIATES=[coloured])["warnings"]


def test_slopes_and_volumes_in_web_mercator_are_those_on_the_ground():
    points = scatter(surface=lambda x, y: (x - WEST) / 10) + [0, 1_650_000, 0]
    north = SOUTH + 1_650_000
    ring = ",".join(f"{WEST + x} {north + y}" for x, y in [(200, 200), (400, 200), (400, 300), (200, 300), (200, 200)])
    result = run(
        "thinplatespline",
        write_points(points),
        **{"FIELD": "z", "TARGET_CRS": "EPSG:3857", "ZONES": write_features([f"POLYGON(({ring}))"])},
        **{"VOLUMES": fresh("gpkg"), "DERIVATIVES": fresh("tif")},
    )
    assert rows(result["VOLUMES"])[0]["volume"] == pytest.approx(200 * 100 * 30, rel=2e-3)
    assert np.median(read(result["DERIVATIVES"])[5]) == pytest.approx(np.degrees(np.arctan(0.1)), rel=2e-3)
    assert "true distances on the ground" in result["log"]


def test_pixels_can_be_aligned_and_do_not_shrink_where_a_boat_stood_still():
    def transform(points, **keys):
        return gdal.Open(run("puspline", write_points(points), FIELD="z", **keys)["OUTPUT"]).GetGeoTransform()

    west, _, _, north, _, _ = transform(POINTS, PIXEL_SIZE=7, ALIGN=True)
    assert west % 7 == north % 7 == 0
    still = POINTS[0] + np.random.default_rng(1).normal(0, [0.1, 0.1, 0], (1000, 3))
    assert transform(np.r_[POINTS, still])[1] == transform(POINTS)[1]
