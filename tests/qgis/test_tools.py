"""What each tool's own keys do, checked against SciPy and closed forms."""

import shlex
from html.parser import HTMLParser
from pathlib import Path

import numpy as np
import pytest
from driver import (
    EXAMPLE,
    GRID,
    SOUTH,
    WEST,
    band_names,
    centres,
    error_of,
    hills,
    plane,
    read,
    rectangle,
    rows,
    run,
    scatter,
    surface,
    write_features,
    write_points,
    write_raster,
)
from numpy.testing import assert_allclose, assert_array_equal
from osgeo import gdal
from scipy.interpolate import CubicSpline, RBFInterpolator, make_interp_spline

POINTS = scatter()
CELLS = np.random.default_rng(1).gamma(0.6, 50, (10, 12))


def natural(knots, values, at, order):
    """SciPy's natural spline of degree 2 * order - 1 along the first axis."""
    ends = [(k, np.zeros(values.shape[1:])) for k in range(order, 2 * order - 1)]
    return make_interp_spline(knots, values, 2 * order - 1, bc_type=(ends, ends) if ends else None)(at)


def blocks(values, side):
    return values.reshape(len(values) // side, side, -1, side).swapaxes(1, 2)


def test_thin_plate_equals_scipy():
    output = run("thinplatespline", write_points(POINTS), FIELD="z", SOLVER=1, **GRID)["OUTPUT"]
    pixels = np.stack(centres(output), -1).reshape(-1, 2)
    assert_allclose(read(output).ravel(), RBFInterpolator(POINTS[:, :2], POINTS[:, 2])(pixels), atol=1e-7)


def test_li_and_guans_example_through_the_tool():
    found = surface(
        write_points(np.array([[1.0, 1, 1], [1, 2, 2], [2, 1, 2]])),
        "naturalspline",
        ORDER_X=1,
        ORDER_Y=1,
        LENGTH_SCALE=1,
        DOMAIN="0,3,0,3",
        EXTENT="0,3,0,3",
        PIXEL_SIZE=1,
    )
    assert_allclose(found, [[1.75, 2.5, 3], [1.375, 2, 2.5], [1, 1.375, 1.75]], atol=1e-12)


def test_slopes_and_null_as_not_measured():
    source = write_points(
        POINTS[:3], z=[float(plane(*POINTS[0, :2])), None, None], sx=[0.03, 0.03, None], sy=[-0.04, None, -0.04]
    )
    result = run("naturalspline", source, FIELD="z", DX_FIELD="sx", DY_FIELD="sy", **GRID)
    assert_allclose(read(result["OUTPUT"]), plane(*centres(result["OUTPUT"])), atol=1e-7)
    assert "poised" in error_of("naturalspline", source, FIELD="z", DX_FIELD="sx")


@pytest.mark.parametrize(
    "tool, key, values",
    [
        ("puspline", "ELEMENT", range(5)),
        ("puspline", "LAYOUT", (0, 1)),
        ("puspline", "PATCH_POINTS", (16, 64)),
        ("puspline", "OVERLAP", (0.1, 0.5)),
        ("bicubicspline", "BOUNDARY", range(4)),
        ("naturalspline", "ANCHOR", range(3)),
        ("kernelspline", "TREND", (0, 1)),
        ("kernelspline", "LENGTH_SCALE", (100, 500)),
        ("thinplatespline", "SOLVER", (1, 2)),
        ("thinplatespline", "SMOOTHING", (0, 2)),
    ],
)
def test_each_setting_gives_its_own_surface(tool, key, values):
    source = write_points(POINTS)
    assert len({surface(source, tool, **{key: value}).tobytes() for value in values}) == len(values)


def test_sigma_lets_smoothing_pass_a_doubtful_point():
    points = POINTS + ([[0, 0, 50]] + [[0, 0, 0]] * 119)
    source = write_points(points, s=[100.0] + [0.1] * 119)
    found = surface(source, "thinplatespline", SMOOTHING=2, SMOOTHING_WEIGHT=0.01, SIGMA_FIELD="s")
    assert_allclose(found, surface(write_points(POINTS[1:]), "thinplatespline"), atol=0.3)


def test_layers_by_depth_and_by_date():
    points = np.repeat(scatter(20, plane), 4, axis=0)
    depth = np.tile([0.0, 2, 5, 9], 20)
    source = write_points(
        points,
        z=(points[:, 2] - 3 * depth).tolist(),
        depth=depth.tolist(),
        day=[f"2024-06-{1 + d:02.0f}" for d in depth],
    )
    output = run("layeredspline", source, FIELD="z", LEVEL_FIELD="depth", LEVELS="1, 4:8:4", ERROR="e.tif", **GRID)[
        "OUTPUT"
    ]
    assert band_names(output) == ["depth = 1", "depth = 4", "depth = 8"] == band_names("e.tif")
    assert_allclose(read(output), [plane(*centres(output)) - 3 * level for level in (1, 4, 8)], atol=1e-6)
    assert_allclose(
        surface(source, "layeredspline", LEVEL_FIELD="day", LEVELS="2024-06-05"), read(output)[1], atol=1e-6
    )
    assert len(surface(source, "layeredspline", LEVEL_FIELD="depth")) == 4


@pytest.mark.parametrize("order_x, order_y", [(1, 2), (2, 2), (3, 4), (4, 1)])
def test_lattice_and_raster_splines_equal_scipy(order_x, order_y):
    xs, ys = WEST + np.array([0, 80, 210, 300, 480, 700, 1000.0]), SOUTH + np.array([0, 150, 400, 650, 720, 1000.0])
    x, y = np.meshgrid(xs, ys)
    shuffled = np.random.default_rng(1).permutation(np.c_[x.ravel(), y.ravel(), hills(x, y).ravel()])
    output = run("gridspline", write_points(shuffled), FIELD="z", ORDER_X=order_x, ORDER_Y=order_y, **GRID)["OUTPUT"]
    at_x, at_y = centres(output)
    assert_allclose(
        read(output), natural(ys, natural(xs, hills(x, y).T, at_x[0], order_x).T, at_y[:, 0], order_y), atol=1e-7
    )

    found = read(run("resample", write_raster(CELLS), ORDER_X=order_x, ORDER_Y=order_y, DATA_TYPE=1)["OUTPUT"])
    fine = np.arange(2, 46) / 4 - 0.375
    expected = natural(np.arange(10), natural(np.arange(12), CELLS.T, fine, order_x).T, fine[:36], order_y)
    assert_allclose(found[2:-2, 2:-2], expected, atol=1e-8)


def test_the_natural_mean_preserving_spline_is_the_derivative_of_a_natural_cubic():
    def refined(means):
        running = np.vstack([np.zeros(means.shape[1]), means.cumsum(0)])
        return 4 * np.diff(
            CubicSpline(np.arange(len(running)), running, bc_type="natural")(np.arange(4 * len(means) + 1) / 4), axis=0
        )

    assert_allclose(
        read(run("meanpreserving", write_raster(CELLS), DATA_TYPE=1)["OUTPUT"]), refined(refined(CELLS).T).T, atol=1e-10
    )


def test_totals_stay_positive_beside_no_data_and_zones_add_up():
    counts = np.where(np.eye(10, 12) == 1, -1, CELLS.round())
    zones = write_features([f"POLYGON({rectangle(WEST, SOUTH + 700, WEST + 400, SOUTH + 1000)})"])
    result = run(
        "meanpreserving",
        write_raster(counts, kind=gdal.GDT_Int16, no_data=-1),
        QUANTITY=1,
        NON_NEGATIVE=True,
        PIXEL_SIZE=20,
        DATA_TYPE=1,
        ZONES=zones,
        VOLUMES="v.gpkg",
        DERIVATIVES="d.tif",
    )
    assert np.nanmin(read(result["OUTPUT"])) >= 0
    assert_allclose(blocks(read(result["OUTPUT"]), 5).sum((2, 3)), np.where(counts < 0, np.nan, counts), rtol=1e-12)
    assert rows("v.gpkg")[0]["volume"] == pytest.approx(counts[:3, :4].clip(0).sum())
    assert_array_equal(np.isnan(read("d.tif")[0]), np.isnan(read(result["OUTPUT"])))


@pytest.mark.parametrize("tool", ["resample", "meanpreserving"])
def test_rasters_as_they_come(tool):
    def refine(source, **parameters):
        return read(run(tool, source, DATA_TYPE=1, **parameters)["OUTPUT"])

    expected = refine(write_raster(CELLS))
    assert_allclose(refine(write_raster(CELLS[::-1], (WEST, 100, 0, SOUTH, 0, 100))), expected)
    assert refine(write_raster(CELLS, (WEST, 100, 0, SOUTH, 0, -300))).shape == (120, 48)
    assert np.ptp(refine(write_raster(CELLS[:1])), axis=0).max() < 1e-10
    assert "rotated" in error_of(tool, write_raster(CELLS, (WEST, 100, 10, SOUTH, 10, -100)))
    assert "reproject" in error_of(tool, write_raster(CELLS), TARGET_CRS="EPSG:4326")

    source = write_raster([CELLS, CELLS])
    raster = gdal.Open(source, gdal.GA_Update)
    band = raster.GetRasterBand(2)
    band.SetScale(0.1), band.SetOffset(5), band.SetDescription("rain")
    del band, raster
    result = run(tool, source, DATA_TYPE=1, SAMPLE_POINTS=write_points(POINTS[:1]), SAMPLES="s.gpkg")
    assert_allclose(read(result["OUTPUT"]), [expected, 0.1 * expected + 5], atol=1e-10)
    assert band_names(result["OUTPUT"]) == ["Band 1", "rain"]
    assert rows("s.gpkg")[0]["value_2"] == pytest.approx(0.1 * rows("s.gpkg")[0]["value"] + 5)
    assert "overwrite the input" in error_of(tool, source, OUTPUT=source)


def test_a_netcdf_variable_in_degrees_keeps_its_means_by_area():
    gdal.Translate("in.nc", write_raster(CELLS, (350, 2, 0, 80, 0, -2), 4326))
    output = run("meanpreserving", f'NETCDF:"{Path("in.nc").resolve()}":Band1', DATA_TYPE=1)["OUTPUT"]
    area = np.cos(np.radians(centres(output)[1]))
    assert_allclose(blocks(read(output) * area, 4).sum((2, 3)) / blocks(area, 4).sum((2, 3)), CELLS, atol=1e-10)


def test_a_file_of_several_rasters_lists_them():
    gdal.Translate("in.nc", write_raster([CELLS, CELLS]))
    assert '":Band2' in error_of("resample", "in.nc")


@pytest.mark.parametrize("boundary", [1, 2, 3])
def test_a_boundary_raster_carries_a_plane_to_the_edge(boundary):
    source = write_raster(plane(*centres(write_raster(CELLS))))
    output = run("meanpreserving", source, BOUNDARY=boundary, BOUNDARY_RASTER=source, DATA_TYPE=1)["OUTPUT"]
    assert_allclose(read(output), plane(*centres(output)), atol=1e-9)


def test_unequal_cells_as_polygons_or_centres_keep_their_means():
    xs, ys = [0, 2, 3, 4, 6, 9], [0, 1, 2, 4]
    boxes = [(xs[i], ys[j], xs[i + 1], ys[j + 1]) for j in range(3) for i in range(5)]
    means = CELLS.ravel()[:15]
    polygons = write_features([f"POLYGON({rectangle(*box)})" for box in boxes], z=means.tolist())
    found = read(run("meanpreservingcells", polygons, FIELD="z", DATA_TYPE=1)["OUTPUT"])
    assert_allclose([found[::-1][4 * s : 4 * n, 4 * w : 4 * e].mean() for w, s, e, n in boxes], means, rtol=1e-11)
    points = write_points(np.array([((w + e) / 2, (s + n) / 2, z) for (w, s, e, n), z in zip(boxes, means)]))
    assert_allclose(read(run("meanpreservingcells", points, FIELD="z", DATA_TYPE=1)["OUTPUT"]), found)
    assert "not a rectangle" in error_of(
        "meanpreservingcells", write_features(["POLYGON((0 0,1 0,0 1,0 0))"], z=[1]), FIELD="z"
    )


def test_on_real_terrain_the_surface_wins_and_its_error_band_holds():
    points = np.random.default_rng(1).permutation(np.loadtxt(EXAMPLE / "jacksboro.csv", delimiter=",", skiprows=1))
    known, unknown = write_points(points[:3000]), points[3000:]
    errors = {}
    for tool in ("surface", "thinplatespline"):
        result = run(
            tool, known, FIELD="z", PIXEL_SIZE=40, ERROR="e.tif", SAMPLE_POINTS=write_points(unknown), SAMPLES="s.gpkg"
        )
        errors[tool] = np.array([row["value"] - row["z"] for row in rows("s.gpkg")])
        x, y = centres("e.tif")
        expected = read("e.tif")[abs(y[:, :1] - unknown[:, 1]).argmin(0), abs(x[:1].T - unknown[:, 0]).argmin(0)]
        assert 0.92 < np.mean(abs(errors[tool]) <= 1.96 * expected) < 0.98
        # Two samples of 2,000 and 3,000 errors differ by about 2.3% in their RMSE; this is 2.5 times that.
        assert np.sqrt(np.mean(errors[tool] ** 2)) == pytest.approx(result["CV_RMSE"], rel=0.058)
    assert errors["surface"].std() < 0.98 * errors["thinplatespline"].std()


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.sources, self.texts = [], [], []
        self.feed(Path(path).read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.sources += [value for name, value in attributes if name in ("src", "href")]

    def handle_data(self, data):
        self.texts += [data] if data.strip() else []


def test_the_report_stands_alone_keeps_names_as_text_and_repeats_the_winner():
    name = "<script>alert('%1 $(x)')</script>"
    source = write_points(POINTS, **{name: POINTS[:, 2].tolist()})
    run("compare", source, FIELD=name, SCORES="scores.csv", REPORT="report.html")
    scores, page = rows("scores.csv"), Page("report.html")
    assert (len(scores), page.tags.count("img"), page.tags.count("svg")) == (11, 8, 6)
    assert page.texts[3].startswith("This map is typically off by")
    assert [float(row["rmse"]) for row in scores] == sorted(float(row["rmse"]) for row in scores)
    assert "script" not in page.tags and all(link.startswith("data:") for link in page.sources)

    _, _, tool, _, *words = shlex.split(page.texts[-1])
    parameters = dict(word.split("=", 1) for word in words)
    assert (tool, parameters["FIELD"]) == (scores[0]["tool"], name)
    assert run(tool[5:], parameters.pop("INPUT"), **parameters)["CV_RMSE"] == pytest.approx(
        float(scores[0]["loo_rmse"])
    )

    result = run("surface", source, FIELD="z", REPORT="own.html")
    words = " ".join(Page("own.html").texts)
    assert result["METHOD"].split("; ", 1)[1].rsplit("; ", 1)[0] in words and "Made with Loft 1." in words
    assert "Methods, best first" not in words


def test_the_reports_figures_are_those_of_the_residuals_and_volumes():
    points = scatter(1000) + np.random.default_rng(1).normal(0, [0, 0, 1], (1000, 3))
    zone = write_features([f"POLYGON({rectangle(WEST, SOUTH, WEST + 500, SOUTH + 500)})"], name=["pad"])
    outputs = {"RESIDUALS": "r.gpkg", "ZONES": zone, "VOLUMES": "v.gpkg"}
    run("surface", write_points(points), FIELD="z", REPORT="report.html", **outputs)
    texts, errors = Page("report.html").texts, np.array([row["residual"] for row in rows("r.gpkg")])
    found = [float(texts[texts.index(name) + 1]) for name in ("Mean error", "MAE", "RMSE", "Coverage, %")]
    assert found[:3] == pytest.approx([errors.mean(), abs(errors).mean(), np.sqrt(np.mean(errors**2))], rel=5e-3)
    assert 93 < found[3] < 97
    assert float(texts[texts.index("pad") + 4]) == pytest.approx(rows("v.gpkg")[0]["volume"], rel=1e-4)


def test_dips_are_taken_as_geologists_record_them():
    """One height, and beds that dip 30 degrees to the south-east."""
    points = scatter(6)
    fields = {"z": [100.0] + [None] * 5, "dip": [30.0] * 6, "towards": [135.0] * 6, "steep": [90.0] * 6}
    source = write_points(points, **fields)
    given = {"FIELD": "z", "DIP_FIELD": "dip", "DIP_DIRECTION_FIELD": "towards", "DERIVATIVES": "d.tif", **GRID}
    for factor in 1, -0.3048:
        run("naturalspline", source, Z_FACTOR=factor, **given)
        assert read("d.tif")[5] == pytest.approx(30) and read("d.tif")[6] == pytest.approx(135)
    assert "under 90" in error_of("naturalspline", source, **{**given, "DIP_FIELD": "steep"})
    assert "needs its direction" in error_of("naturalspline", source, FIELD="z", DIP_FIELD="dip")
