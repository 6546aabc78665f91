"""Whether a run ends well or is refused, what the user had is still there."""

import shutil
from pathlib import Path

import numpy as np
import pytest
from driver import GRID, error_of, read, rows, run, scatter, write_features, write_points
from osgeo import gdal, ogr
from qgis.core import (
    QgsField,
    QgsFields,
    QgsProcessingOutputLayerDefinition,
    QgsProperty,
    QgsRemappingSinkDefinition,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QVariant

POINTS = scatter(30)


def site(suffix):
    gdal.VectorTranslate(f"site.{suffix}", write_points(POINTS))
    return f"site.{suffix}"


def tables(path):
    return sorted(layer.GetName() for layer in ogr.Open(path))


def contents():
    return {path.name: path.read_bytes() for path in Path.cwd().glob("site.*") if "-" not in path.suffix}


@pytest.mark.parametrize(
    "suffix, key, destination",
    [
        ("gpkg", "RESIDUALS", "site"),
        ("gpkg", "RESIDUALS", "ogr:dbname='site.gpkg' table=\"LAYER\" (geom)"),
        ("gpkg", "RESIDUALS", "site.gpkg|layername=layer"),
        ("shp", "RESIDUALS", "site.dbf"),
        ("shp", "OUTPUT", "site.asc"),
    ],
)
def test_an_input_is_never_replaced(suffix, key, destination):
    source = site(suffix)
    before = contents()
    assert "would overwrite" in error_of("puspline", source, FIELD="z", **{key: destination})
    assert contents() == before


def test_side_files_of_other_data_sets_and_outputs_are_kept():
    source = write_points(POINTS)
    assert "belongs to" in error_of("puspline", source, FIELD="z", OUTPUT="both.asc", RESIDUALS="both.shp")
    site("shp")
    assert "belongs to" in error_of("puspline", source, FIELD="z", OUTPUT="site.asc")
    run("puspline", source, FIELD="z", OUTPUT="site.tif", RESIDUALS="site.shp")
    assert "residual" in rows("site.shp")[0]


def test_tables_and_rasters_are_added_beside_the_input():
    source, options = site("gpkg"), "APPEND_SUBDATASET=YES|RASTER_TABLE=dem"
    run("puspline", source, FIELD="z", OUTPUT=source, CREATION_OPTIONS=options, RESIDUALS=f"{source}|layername=misses")
    assert tables(source) == ["layer", "misses"]
    run("puspline", source, FIELD="z", RESIDUALS=f"ogr:dbname='{source}' table=\"misses\" (geom)")
    assert tables(source) == ["layer", "misses"]
    older = read(f"GPKG:{source}:dem")
    assert "Cannot add" in error_of("puspline", source, FIELD="z", OUTPUT=source, CREATION_OPTIONS=options, MINIMUM=999)
    assert (read(f"GPKG:{source}:dem") == older).all() and len(rows(source)) == len(POINTS)
    assert "only to a GeoPackage" in error_of("puspline", source, FIELD="z", CREATION_OPTIONS=options)


def test_a_raster_is_not_added_over_a_table_or_another_output():
    source, options = site("gpkg"), "APPEND_SUBDATASET=YES|RASTER_TABLE="
    assert "Cannot add" in error_of("puspline", source, FIELD="z", OUTPUT=source, CREATION_OPTIONS=options + "layer")
    both = {"OUTPUT": source, "ERROR": source, "CREATION_OPTIONS": options + "dem"}
    assert "both the table dem" in error_of("puspline", source, FIELD="z", **both)
    assert len(rows(source)) == len(POINTS) and gdal.OpenEx(source).RasterCount == 0


def test_an_input_is_not_replaced_through_a_database_provider():
    gdal.VectorTranslate(
        "site.sqlite", write_points(POINTS), format="SQLite", datasetCreationOptions=["SPATIALITE=YES"]
    )
    table = f"dbname='{Path.cwd()}/site.sqlite' table=\"layer\" (geom)"
    for source in ("site.sqlite", QgsVectorLayer(table, "site", "spatialite")):
        assert "would overwrite" in error_of("puspline", source, FIELD="z", RESIDUALS="spatialite:" + table)


def test_a_raster_and_a_table_share_a_new_geopackage():
    table = "ogr:dbname='all.gpkg' table=\"misses\" (geom)"
    result = run("puspline", write_points(POINTS), FIELD="z", OUTPUT="all.gpkg", RESIDUALS=table, PIXEL_SIZE=50)
    assert tables("all.gpkg") == ["misses"] and read("all.gpkg").size > 100
    assert result["RESIDUALS"] == "all.gpkg|layername=misses"


def test_an_output_set_to_append_appends():
    source = write_points(POINTS)
    run("puspline", source, FIELD="z", RESIDUALS="log.gpkg")
    fields, remap = QgsFields(), QgsRemappingSinkDefinition()
    for name in ("fid", "observed"):
        fields.append(QgsField(name, QVariant.Double))
    remap.setDestinationFields(fields)
    remap.setDestinationWkbType(QgsWkbTypes.Point)
    remap.addMappedField("observed", QgsProperty.fromField("observed"))
    sink = QgsProcessingOutputLayerDefinition("log.gpkg")
    sink.setRemappingDefinition(remap)
    run("puspline", source, FIELD="z", RESIDUALS=sink)
    assert sorted(row["observed"] for row in rows("log.gpkg")) == sorted(2 * POINTS[:, 2].tolist())
    failing = {"SAMPLE_POINTS": write_features(["MULTIPOINT(0 0,1 1)"]), "SAMPLES": "s.csv"}
    assert "several points" in error_of("puspline", source, FIELD="z", RESIDUALS=sink, **failing)
    assert len(rows("log.gpkg")) == 2 * len(POINTS)


@pytest.mark.parametrize("suffix", ["gpkg", "sqlite"])
def test_a_table_keeps_the_other_layers_of_its_file(suffix):
    project = Path(site(suffix)).rename(f"My-Project.{suffix}").name
    for count in (20, 25):
        result = run("puspline", write_points(POINTS[:count]), FIELD="z", RESIDUALS=project)
        assert tables(project) == ["My-Project", "layer"] and len(rows(project)) == len(POINTS)
        assert QgsVectorLayer(result["RESIDUALS"]).featureCount() == count


def test_a_raster_keeps_the_other_layers_of_its_file_and_replaces_its_own():
    project, source = Path(site("gpkg")).rename("project.gpkg").name, write_points(POINTS)
    for least in (0, 500):
        run("puspline", source, FIELD="z", OUTPUT=project, MINIMUM=least, PIXEL_SIZE=50)
        assert tables(project) == ["layer"] and len(rows(project)) == len(POINTS)
    assert np.nanmin(read(project)) == 500
    assert "would replace the raster" in error_of("puspline", source, FIELD="z", RESIDUALS=project)


def test_the_encoding_is_the_sinks_and_no_older_one_stays():
    places = write_points(POINTS[:2], name=["Zürich", "Genève"])
    sink = QgsProcessingOutputLayerDefinition("names.csv")
    sink.createOptions = {"fileEncoding": "ISO-8859-1"}
    run("puspline", write_points(POINTS), FIELD="z", SAMPLE_POINTS=places, SAMPLES=sink)
    assert "Zürich" in Path("names.csv").read_text(encoding="latin-1")
    Path("names.cpg").write_text("CP1251")
    run("puspline", write_points(POINTS), FIELD="z", SAMPLE_POINTS=places, SAMPLES="names.shp")
    assert not Path("names.cpg").exists() or "1251" not in Path("names.cpg").read_text()


def test_old_pyramids_go_but_not_those_of_another_raster():
    source = write_points(POINTS)
    run("puspline", source, FIELD="z", OUTPUT="a.tif", **GRID)
    gdal.SetConfigOption("USE_RRD", "YES")
    gdal.Open("a.tif").BuildOverviews("NEAREST", [2])
    gdal.SetConfigOption("USE_RRD", None)
    shutil.copy("a.aux", "kept.aux")
    run("puspline", source, FIELD="z", OUTPUT="a.img", **GRID)
    assert Path("a.aux").exists()
    run("puspline", source, FIELD="z", OUTPUT="a.tif", **GRID)
    assert not Path("a.aux").exists() and Path("kept.aux").exists()


def test_the_files_behind_a_virtual_input_are_inputs():
    tile = run("puspline", write_points(POINTS), FIELD="z", **GRID)["OUTPUT"]
    gdal.BuildVRT("inner.vrt", [tile]).FlushCache()
    gdal.BuildVRT("outer.vrt", ["inner.vrt"]).FlushCache()
    assert "would overwrite" in error_of("resample", "outer.vrt", OUTPUT=tile)
    layer = f"<OGRVRTLayer name='site'><SrcDataSource>{site('shp')}</SrcDataSource></OGRVRTLayer>"
    Path("points.vrt").write_text(f"<OGRVRTDataSource>{layer}</OGRVRTDataSource>")
    assert "would overwrite" in error_of("puspline", "points.vrt", FIELD="z", RESIDUALS="site.shp")
