"""Follows each recipe of the manual word for word, on the command line and in the desktop's dialogs."""

import subprocess
from pathlib import Path

import pytest
from driver import QGIS_PROCESS
from qgis.core import QgsApplication
from recipe_answers import ANSWERS
from recipe_site import parts_of, recipes, write_site
from test_desktop import in_desktop


def outputs_of(command):
    tool, parameters = parts_of(command)
    outputs = QgsApplication.processingRegistry().algorithmById(tool).destinationParameterDefinitions()
    return [Path(parameters[output.name()]) for output in outputs if output.name() in parameters]


@pytest.mark.parametrize("heading", recipes())
def test_a_recipe_runs_on_the_command_line(heading):
    write_site()
    for path in outputs_of(recipes()[heading]):
        path.unlink(missing_ok=True)
    command = recipes()[heading].replace("qgis_process", QGIS_PROCESS)
    done = subprocess.run(["bash", "-e", "-c", command], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    ANSWERS[heading]()


def test_every_recipe_runs_in_its_dialog(tmp_path, monkeypatch):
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
        monkeypatch.chdir(tmp_path / str(number))
        ANSWERS[heading]()
