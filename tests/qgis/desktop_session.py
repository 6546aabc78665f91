"""Runs inside the QGIS desktop: calls the function that asked.json names, and writes its result to seen.json."""

import json
import os
import time
import traceback
from pathlib import Path

import processing
import qgis.utils
from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog
from processing.modeler.ModelerParametersDialog import ModelerParametersDialog
from qgis.core import QgsApplication, QgsProcessingModelAlgorithm, QgsProject
from qgis.gui import QgsProcessingToolboxTreeView
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QDockWidget, QLineEdit, QTextEdit

iface = qgis.utils.iface
PICTURES = Path(os.environ["LOFT_SCREENSHOTS"])
FOLDER = Path.cwd()


def wait(until=lambda: False, seconds=0.3):
    deadline = time.monotonic() + seconds
    while not until() and time.monotonic() < deadline:
        QgsApplication.processEvents()
        time.sleep(0.01)


def photograph(widget, name):
    wait()
    widget.grab().save(str(PICTURES / f"{name}.png"))


def tools():
    return [tool for tool in QgsApplication.processingRegistry().algorithms() if tool.id().startswith("loft:")]


def search_the_toolbox():
    dock = iface.mainWindow().findChild(QDockWidget, "ProcessingToolbox")
    dock.show()
    dock.findChild(QLineEdit).setText("loft")
    wait()
    tree = dock.findChild(QgsProcessingToolboxTreeView)
    index = tree.model().index(0, 0)
    while tree.algorithmForIndex(index) is None:
        index = tree.indexBelow(index)
    return tree.algorithmForIndex(index).id()


def open_dialog(tool, parameters, picture=""):
    dialog = processing.createAlgorithmDialog(tool, parameters)
    dialog.resize(900, 640)
    dialog.show()
    photograph(dialog, picture or tool.split(":")[1])
    return dialog


def run_dialog(tool, points):
    before = set(QgsProject.instance().mapLayers())
    dialog = open_dialog(tool, {"INPUT": points, "FIELD": "elevation"})
    dialog.runButton().click()
    wait(lambda: set(QgsProject.instance().mapLayers()) != before, 100)
    photograph(dialog, tool.split(":")[1] + "-log")
    dialog.close()
    (added,) = set(QgsProject.instance().mapLayers()) - before
    return QgsProject.instance().mapLayer(added).renderer().type()


def press_run(dialog):
    """Returns the log, once the run has ended."""
    dialog.runButton().click()
    log = dialog.findChild(QTextEdit, "txtLog")
    wait(lambda: "' finished" in log.toPlainText(), 100)
    wait()
    return log.toPlainText()


def log_of(parameters):
    dialog = open_dialog("loft:surface", parameters, "advice")
    text = press_run(dialog)
    decimals = dialog.mainWidget().wrappers["PIXEL_SIZE"].wrappedWidget().decimals()
    dialog.close()
    return text[text.index("Reading the points") if "Reading the points" in text else text.index("no Z") :], decimals


def heed_the_log(points):
    failed, decimals = log_of({"INPUT": points})
    given = {"INPUT": points, "FIELD": "elevation", "PIXEL_SIZE": 200}
    logs = [log_of({**given, **more})[0] for more in ({}, {"REPORT": str(PICTURES / "report.html")})]
    return {
        "names the label": 'in "Value"' in failed,
        "names the key": "FIELD" in failed,
        "says what is hidden": '"Kernel" under Advanced' in log_of({**given, "KERNEL_RANGE": 5})[0],
        "announces a report": ["HTML output" in log for log in logs],
        "decimals": decimals,
    }


def run_the_model(points):
    (model,) = QgsApplication.processingRegistry().providerById("examples_of_loft").algorithms()
    before = len(QgsProject.instance().mapLayers())
    dialog = open_dialog(model.id(), {"points": points, "field": "elevation"})
    dialog.runButton().click()
    wait(lambda: len(QgsProject.instance().mapLayers()) == before + 3, 60)
    dialog.close()
    return len(QgsProject.instance().mapLayers()) == before + 3


def run_batch(points):
    dialog = BatchAlgorithmDialog(
        QgsApplication.processingRegistry().createAlgorithmById("loft:thinplatespline"), iface.mainWindow()
    )
    panel = dialog.mainWidget()
    panel.addRow()
    sources = [(points.id(), "elevation"), (str(FOLDER / "a.las"), None)]
    files = [FOLDER / f"batch{row}.tif" for row in range(2)]
    for row, file in enumerate(files):
        values = {"INPUT": sources[row][0], "FIELD": sources[row][1], "PIXEL_SIZE": 200}
        for wrapper in panel.wrappers[row]:
            if wrapper and wrapper.parameterDefinition().name() in values:
                wrapper.setParameterValue(
                    values[wrapper.parameterDefinition().name()], processing.tools.dataobjects.createContext()
                )
        panel.tblParameters.cellWidget(row + 1, panel.parameter_to_column["OUTPUT"]).setValue(str(file))
    dialog.show()
    dialog.runButton().click()
    wait(lambda: all(file.exists() for file in files), 20)
    photograph(dialog, "batch")
    dialog.close()
    return [file.exists() for file in files]


def pick_a_las_file():
    """QGIS cannot open it as a vector layer, and would call it an incorrect value."""
    dialog = open_dialog("loft:surface", {"INPUT": str(FOLDER / "a.las")}, "lidar")
    log = press_run(dialog)
    offered = "*.las" in dialog.algorithm().parameterDefinition("INPUT").clone().createFileFilter()
    dialog.close()
    return offered and "LAS points read" in log


def follow_the_input(points):
    """Whether the field is listed for a layer, a raster and the layer again. QGIS's own list crashes on a raster."""
    dialog = open_dialog("loft:surface", {}, "fields")
    listed = []
    for source in points.id(), str(FOLDER / "batch0.tif"), points.source():
        dialog.setParameters({"INPUT": source})
        listed.append(dialog.mainWidget().wrappers["FIELD"].wrappedWidget().findText("elevation") >= 0)
    dialog.close()
    return listed


def edit_in_the_designer():
    """The field that a step of the example model keeps when its dialog is opened and accepted."""
    model = QgsProcessingModelAlgorithm()
    model.fromFile(str(next(Path(os.environ["LOFT_EXAMPLE"]).glob("*.model3"))))
    (step,) = (child for child in model.childAlgorithms().values() if child.algorithmId() == "loft:surface")
    dialog = ModelerParametersDialog(step.algorithm(), model, step.childId())
    return dialog.createAlgorithm().parameterSources()["FIELD"][0].parameterName()


def recipes(jobs):
    """Loads each job's layers, fills in its dialog and presses Run. Returns the logs."""
    logs = []
    for number, (tool, parameters) in enumerate(jobs):
        QgsProject.instance().clear()
        definitions = QgsApplication.processingRegistry().algorithmById(tool)
        for key, value in parameters.items():
            definition = definitions.parameterDefinition(key)
            if definition.type() == "enum":
                parameters[key] = int(value)
            elif not definition.isDestination() and value.endswith((".gpkg", ".csv", ".tif")):
                is_raster = value.endswith(".tif")
                layer = iface.addRasterLayer(value) if is_raster else iface.addVectorLayer(value, "", "ogr")
                parameters[key] = layer.id()
        dialog = open_dialog(tool, parameters, f"recipe{number}")
        logs.append(press_run(dialog))
        photograph(dialog, f"recipe{number}-log")
        dialog.close()
    return logs


def tour():
    iface.mainWindow().resize(1400, 900)
    points = iface.addVectorLayer(os.environ["LOFT_EXAMPLE"] + "/jacksboro.csv", "", "ogr")
    seen = {
        "first": search_the_toolbox(),
        "renderers": [run_dialog(tool, points) for tool in ("loft:puspline", "loft:surface")],
    }
    iface.mapCanvas().zoomToFullExtent()
    wait(seconds=1)
    photograph(iface.mainWindow(), "map")
    seen["advice"], seen["model"] = heed_the_log(points), run_the_model(points)
    seen["dialogs"] = sum(open_dialog(tool.id(), {}).close() for tool in tools() if tool.id() != "loft:surface") + 1
    seen["lidar"] = pick_a_las_file()
    seen["batch"] = run_batch(points)
    seen["fields"], seen["designer"] = follow_the_input(points), edit_in_the_designer()

    qgis.utils.unloadPlugin("loft")
    wait()
    seen["tools when disabled"] = len(tools())
    qgis.utils.loadPlugin("loft")
    qgis.utils.startPlugin("loft")
    wait()
    seen["tools when enabled"] = len(tools())
    seen["points after reloading"] = processing.run(
        "loft:puspline", {"INPUT": points, "FIELD": "elevation", "OUTPUT": "TEMPORARY_OUTPUT"}
    )["POINTS_USED"]
    return seen


def main():
    try:
        session, *arguments = json.loads((FOLDER / "asked.json").read_text())
        seen = {"tour": tour, "recipes": recipes}[session](*arguments)
        (FOLDER / "seen.json").write_text(json.dumps(seen))
    except Exception:
        os.write(2, traceback.format_exc().encode())
    os._exit(0)


QTimer.singleShot(0, main)
