"""The real desktop, under Xvfb. LOFT_SCREENSHOTS names a folder that keeps its pictures."""

import json
import os
import subprocess
from pathlib import Path

from driver import EXAMPLE, program
from lidar import write_las


def in_desktop(session, *arguments):
    """Runs a function of desktop_session.py in a new desktop, and returns its result."""
    folder = os.environ.get("LOFT_SCREENSHOTS", str(Path.cwd()))
    Path("asked.json").write_text(json.dumps([session, *arguments]))
    screen = ["xvfb-run", "-a", "-s", "-screen 0 1400x900x24"]
    qgis = [program("qgis"), "--nologo", "--noversioncheck"]
    done = subprocess.run(
        [*screen, *qgis, "--code", Path(__file__).with_name("desktop_session.py")],
        capture_output=True,
        text=True,
        timeout=600,
        env={**os.environ, "QT_QPA_PLATFORM": "xcb", "LOFT_EXAMPLE": str(EXAMPLE), "LOFT_SCREENSHOTS": folder},
    )
    assert Path("seen.json").exists(), done.stderr
    return json.loads(Path("seen.json").read_text())


def test_dialogs_run_style_batch_and_survive_reloading():
    write_las("a.las")
    assert in_desktop("tour") == {
        "first": "loft:surface",
        "dialogs": 17,
        "renderers": ["singlebandpseudocolor"] * 2,
        "advice": {
            "names the label": True,
            "names the key": False,
            "says what is hidden": True,
            "announces a report": [False, True],
            "decimals": 12,
        },
        "model": True,
        "lidar": True,
        "batch": [True, True],
        "fields": [True, False, True],
        "designer": "field",
        "tools when disabled": 0,
        "tools when enabled": 17,
        "points after reloading": 5000,
    }
