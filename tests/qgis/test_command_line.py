"""The real qgis_process."""

import os
import re
import resource
import subprocess
from pathlib import Path

import numpy as np
import pytest
from driver import (
    EXAMPLE,
    GRID,
    QGIS_PROCESS,
    ROOT,
    command,
    read,
    rows,
    run,
    run_process,
    scatter,
    surface,
    write_features,
    write_points,
)
from numpy.testing import assert_array_equal
from qgis.core import (
    QgsApplication,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelOutput,
    QgsProcessingModelChildParameterSource as Source,
    QgsSettings,
)


def test_one_thread_and_all_give_the_surface_of_the_command_line():
    points = scatter(3000)
    np.savetxt("points.xyz", points, fmt="%.4f")
    results = run_process("loft:surface", INPUT="points.xyz", OUTPUT="out.tif", **GRID)
    assert results["POINTS_USED"] == 3000 and "spline" in results["METHOD"]
    QgsSettings().setValue("qgis/max_threads", 1)
    alone = surface(write_points(points), "surface")
    QgsSettings().remove("qgis/max_threads")
    assert_array_equal(read("out.tif"), alone)


def test_a_saved_model_extracts_interpolates_and_shades():
    import processing

    points = scatter()
    model = QgsProcessingModelAlgorithm("chain", "tests")
    steps = [
        ("native:extractbyexpression", {"INPUT": write_points(points), "EXPRESSION": "fid <= 60"}),
        ("loft:puspline", {"FIELD": "z", **GRID}),
        ("native:hillshade", {}),
    ]
    for number, (algorithm, values) in enumerate(steps):
        child = QgsProcessingModelChildAlgorithm(algorithm)
        child.setChildId(f"step{number}")
        child.addParameterSources("INPUT", [Source.fromChildOutput(f"step{number - 1}", "OUTPUT")])
        for key, value in values.items():
            child.addParameterSources(key, [Source.fromStaticValue(value)])
        if number == 2:
            output = QgsProcessingModelOutput("shade")
            output.setChildId("step2")
            output.setChildOutputName("OUTPUT")
            child.setModelOutputs({"shade": output})
        model.addChildAlgorithm(child)
    model.updateDestinationParameters()
    model.toFile("chain.model3")
    run_process(Path("chain.model3").resolve(), **{model.destinationParameterDefinitions()[0].name(): "shade.tif"})
    heights = run("puspline", write_points(points[:60]), FIELD="z", **GRID)["OUTPUT"]
    processing.run("native:hillshade", {"INPUT": heights, "OUTPUT": "expected.tif"})
    assert_array_equal(read("shade.tif"), read("expected.tif"))


@pytest.mark.parametrize("path", [EXAMPLE / "points_to_contours.model3", Path(__file__).with_name("format_1.model3")])
def test_the_example_model_and_one_of_the_first_release_validate_and_run(path):
    model = QgsProcessingModelAlgorithm()
    assert model.fromFile(str(path)) and model.validate() == (True, [])
    files = {"Surface": "surface.tif", "Hillshade": "shade.tif", "Contours": "contours.gpkg"}
    outputs = {p.name(): Path(files[p.description()]).resolve() for p in model.destinationParameterDefinitions()}
    run_process(path, points=EXAMPLE / "jacksboro.csv", field="elevation", **outputs)
    assert {row["ELEV"] for row in rows("contours.gpkg")} >= {400, 450, 900}
    assert np.nanstd(read("shade.tif")) > 10


def test_the_example_model_contours_the_z_of_points_without_a_field():
    model = QgsProcessingModelAlgorithm()
    model.fromFile(str(EXAMPLE / "points_to_contours.model3"))
    files = {"Surface": "surface.tif", "Hillshade": "shade.tif", "Contours": "contours.gpkg"}
    outputs = {p.name(): Path(files[p.description()]).resolve() for p in model.destinationParameterDefinitions()}
    points = write_features([f"POINT Z({x} {y} {z})" for x, y, z in scatter()])
    run_process(EXAMPLE / "points_to_contours.model3", points=points, **outputs)
    assert {row["ELEV"] for row in rows("contours.gpkg")} >= {80, 100, 120}


def test_the_example_model_is_in_the_toolbox():
    (model,) = QgsApplication.processingRegistry().providerById("examples_of_loft").algorithms()
    assert model.canExecute()[0] and len(model.destinationParameterDefinitions()) == 3
    shown = subprocess.run([QGIS_PROCESS, "help", model.id()], capture_output=True, text=True).stdout
    assert all(output.name() in shown for output in model.destinationParameterDefinitions())


def test_the_documented_tiles_join_to_the_single_run():
    recipe = re.search(r"```sh\n(.*?)```", (ROOT / "docs/large-jobs.md").read_text(), re.S)[1]
    os.rename(write_points(scatter(2000)), "points.gpkg")
    subprocess.run(["bash", "-e", "-c", recipe.replace("qgis_process", QGIS_PROCESS)], check=True, capture_output=True)
    assert_array_equal(read("mosaic.vrt"), surface("points.gpkg", "surface", PIXEL_SIZE=2, DATA_TYPE=0))


def test_too_little_memory_is_refused_with_the_figures():
    def limit_memory():
        resource.setrlimit(resource.RLIMIT_AS, (2_300_000_000, 2_300_000_000))

    done = subprocess.run(
        command("loft:bicubicspline", INPUT=write_points(scatter(16_000)), FIELD="z", OUTPUT="a.tif"),
        preexec_fn=limit_memory,
        capture_output=True,
        text=True,
        env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},
    )
    assert done.returncode == 1 and re.search(
        r"about \d+ MB is needed and \d+ MB is available.*loft:surface", done.stderr
    )
