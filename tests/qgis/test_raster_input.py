"""Rasters as people have them."""

import numpy as np
import pytest
from driver import centres, error_of, fresh, read, run, write_raster
from numpy.testing import assert_allclose, assert_array_equal
from osgeo import gdal
from qgis.core import QgsRasterLayer
from scipy.interpolate import CubicSpline
from scipy.io import netcdf_file

VALUES = np.random.default_rng(1).uniform(10, 20, (10, 10))


def write_netcdf(longitudes, latitudes, values, latitude_edges=None, order=("time", "lat", "lon")):
    path = fresh("nc")
    with netcdf_file(path, "w") as file:
        axes = {
            "time": ("days since 2020-01-01", [15.5, 45]),
            "lat": ("degrees_north", latitudes),
            "lon": ("degrees_east", longitudes),
        }
        for name, (unit, steps) in axes.items():
            file.createDimension(name, len(steps))
            axis = file.createVariable(name, "d", [name])
            axis[:], axis.units = steps, unit
        file.variables["time"].calendar = "noleap"
        if latitude_edges is not None:
            file.createDimension("ends", 2)
            file.createVariable("lat_bnds", "d", ["lat", "ends"])[:] = np.c_[latitude_edges[:-1], latitude_edges[1:]]
            file.variables["lat"].bounds = "lat_bnds"
        variable = file.createVariable("tas", "d", order)
        variable[:], variable.units, variable.long_name = [values, values + 1], "K", "air"
    return path


@pytest.mark.parametrize("north_first", [1, -1])
@pytest.mark.parametrize("east_first", [1, -1])
@pytest.mark.parametrize("unevenness", [0.5, 0.03])
def test_uneven_latitudes_are_used_as_they_are(north_first, east_first, unevenness):
    latitudes, longitudes = 30 + np.cumsum(1 + unevenness * np.sin(np.arange(10))), np.arange(100.0, 110)
    values = VALUES[:, :1] + longitudes
    source = write_netcdf(longitudes[::east_first], latitudes[::north_first], values[::north_first, ::east_first])
    output = run("resample", source, EXTENT="101,108,32,39", PIXEL_SIZE=0.25, DATA_TYPE=1)["OUTPUT"]
    x, y = centres(output)
    assert_allclose(read(output)[0], CubicSpline(latitudes, VALUES[:, 0], bc_type="natural")(y) + x)


def test_uneven_cells_keep_their_means_within_the_files_bounds():
    edges = np.array([0, 1, 3, 4, 7, 8, 9, 11, 12, 13, 16.0])
    source = write_netcdf(np.arange(10) + 0.5, (edges[1:] + edges[:-1]) / 2, VALUES, edges)
    totals = read(run("meanpreserving", source, QUANTITY=1, PIXEL_SIZE=1, DATA_TYPE=1)["OUTPUT"])[0, ::-1]
    assert_allclose(np.add.reduceat(totals, edges[:-1].astype(int)), VALUES)


def test_a_variable_with_x_before_y_is_refused():
    source = write_netcdf(np.arange(10.0), np.arange(10.0), VALUES, order=("time", "lon", "lat"))
    assert "not y and x" in error_of("resample", source)


@pytest.mark.parametrize("tool", ["resample", "meanpreserving"])
@pytest.mark.parametrize("repeated", [0, 1])
def test_a_global_raster_has_no_seam(tool, repeated):
    def refined(shift):
        cells = np.roll(VALUES, -shift, axis=1)
        source = write_raster(np.c_[cells, cells[:, :repeated]], (36 * shift - 18, 36, 0, 90, 0, -18), 4326)
        return read(run(tool, source, EXTENT="-180,180,-90,90", PIXEL_SIZE=5, DATA_TYPE=1)["OUTPUT"])

    assert_allclose(refined(0), refined(-4), atol=1e-10)


def test_netcdf_keeps_its_variable_and_time_axis():
    run("meanpreserving", write_netcdf(np.arange(10.0), np.arange(10.0), VALUES), OUTPUT="fine.nc")
    with netcdf_file("fine.nc", mmap=False) as file:
        tas, time = file.variables["tas"], file.variables["time"]
        assert (tas.dimensions[0], tas.units, tas.long_name) == ("time", b"K", b"air")
        assert (time[:].tolist(), time.units, time.calendar) == ([15.5, 45], b"days since 2020-01-01", b"noleap")
        assert_allclose(tas[1] - tas[0], 1, atol=1e-5)


def test_the_layers_switch_for_no_data_counts():
    layer = QgsRasterLayer(write_raster(np.where(VALUES > 19, 15, VALUES), no_data=15))
    assert np.isnan(read(run("resample", layer)["OUTPUT"])).any()
    layer.dataProvider().setUseSourceNoDataValue(1, False)
    assert np.isfinite(read(run("resample", layer)["OUTPUT"])).all()


def test_each_band_may_have_its_own_mask():
    source = write_raster([VALUES, VALUES])
    raster = gdal.Open(source)
    for band, kept in enumerate([VALUES < 19, VALUES > 11], 1):
        raster.GetRasterBand(band).CreateMaskBand(0)
        raster.GetRasterBand(band).GetMaskBand().WriteArray(255 * kept.astype("u1"))
    del raster
    assert_array_equal(np.isfinite(read(run("resample", source, PIXEL_SIZE=100)["OUTPUT"])), [VALUES < 19, VALUES > 11])


def test_open_options_count():
    source = write_raster(VALUES)
    gdal.Open(source).BuildOverviews("AVERAGE", [2])
    output = run("resample", source + "|option:OVERVIEW_LEVEL=0", PIXEL_SIZE=200)["OUTPUT"]
    assert_allclose(read(output), VALUES.reshape(5, 2, 5, 2).mean(axis=(1, 3)), rtol=1e-6)


def test_an_undeclared_code_is_named_and_can_be_excluded():
    source = write_raster(np.where(VALUES > 19, -9999.9, VALUES), kind=gdal.GDT_Float32)
    assert "-9999.9, which looks like a no-data code" in run("resample", source)["warnings"]
    result = run("meanpreserving", source, VALID_MIN=0, PIXEL_SIZE=100)
    assert_allclose(read(result["OUTPUT"]), np.where(VALUES > 19, np.nan, VALUES), rtol=1e-6)
    assert result["warnings"] == ""


@pytest.mark.parametrize("output", ["a.tif", "a.gpkg", "a.img", "a.asc"])
def test_gdals_warnings_reach_the_log(output):
    assert run("resample", write_raster(VALUES), OUTPUT=output)["warnings"] == ""
    assert (
        "COMPRESS" in run("resample", write_raster(VALUES), OUTPUT=output, CREATION_OPTIONS="COMPRESS=LZX")["warnings"]
    )


def test_an_option_that_gdal_refuses_is_blamed():
    options = {"OUTPUT": "a.nc", "CREATION_OPTIONS": "COMPRESS=LZX"}
    assert "with the creation option COMPRESS=LZX" in error_of("resample", write_raster(VALUES), **options)


@pytest.mark.parametrize("rotated", [False, True])
def test_degrees_that_gdal_gives_no_crs_are_degrees(rotated):
    source = write_netcdf(np.arange(10.0), np.arange(10.0), np.tile(1106.0 * np.arange(10)[:, None], 10))
    with netcdf_file(source, "a") as file:
        file.variables["lat"].units, file.variables["lon"].units = (
            2 * ["degrees"] if rotated else ["degree_N", "degree_E"]
        )
        if rotated:
            file.createDimension("one", 1)
            pole = file.createVariable("pole", "c", ["one"])
            pole.grid_mapping_name, file.variables["tas"].grid_mapping = "rotated_latitude_longitude", "pole"
            pole.grid_north_pole_latitude, pole.grid_north_pole_longitude = 39.25, -162.0
    run("resample", source, DERIVATIVES="d.tif", OUTPUT="fine.nc")
    assert_allclose(read("d.tif")[1], 0.01, rtol=1e-3)
    assert ("ob_tran" in gdal.Open("fine.nc").GetSpatialRef().ExportToProj4()) == rotated
