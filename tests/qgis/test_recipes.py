"""Follows each recipe of the manual word for word, on the command line and in the desktop's dialogs."""

import subprocess
from pathlib import Path

import numpy as np
import pytest
from driver import QGIS_PROCESS, read, rows
from qgis.core import QgsApplication, QgsMeshDatasetIndex, QgsMeshLayer
from recipe_site import PILE_VOLUME, parts_of, recipes, write_site
from test_desktop import in_desktop


def outputs_of(command):
    tool, parameters = parts_of(command)
    outputs = QgsApplication.processingRegistry().algorithmById(tool).destinationParameterDefinitions()
    return [Path(parameters[output.name()]) for output in outputs if output.name() in parameters]


def check_results(folder, heading):
    for path in outputs_of(recipes()[heading]):
        if path.suffix in (".tif", ".nc"):
            assert np.nanmax(read(folder / path)) > 0, (heading, path)
        else:
            assert "<table" in (folder / path).read_text() if path.suffix == ".html" else rows(folder / path)
    if heading == "A stockpile":
        assert rows(folder / "pile.gpkg")[0]["volume"] == pytest.approx(PILE_VOLUME, rel=0.01)
    if heading.startswith("Daily gauges"):
        assert QgsMeshLayer(str(folder / "rain.nc"), "rain", "mdal").datasetCount(QgsMeshDatasetIndex(0, 0)) == 5


@pytest.mark.parametrize("heading", recipes())
def test_a_recipe_runs_on_the_command_line(heading):
    write_site()
    for path in outputs_of(recipes()[heading]):
        path.unlink(missing_ok=True)
    command = recipes()[heading].replace("qgis_process", QGIS_PROCESS)
    done = subprocess.run(["bash", "-e", "-c", command], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    check_results(Path.cwd(), heading)


def test_every_recipe_runs_in_its_dialog():
    write_site()
    jobs = []
    for number, command in enumerate(recipes().values()):
        tool, parameters = parts_of(command)
        Path(str(number)).mkdir()
        for key, value in parameters.items():
            if Path(value) in outputs_of(command):
                parameters[key] = str(Path(str(number), value).resolve())
            elif Path(value).is_file():
                parameters[key] = str(Path(value).resolve())
        jobs.append((tool, parameters))
    logs = in_desktop("recipes", jobs)
    for number, (heading, log) in enumerate(zip(recipes(), logs, strict=True)):
        assert "Execution completed" in log, log
        check_results(Path(str(number)), heading)
