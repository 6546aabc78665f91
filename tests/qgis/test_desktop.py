"""The real desktop, under Xvfb. LOFT_SCREENSHOTS names a folder that keeps its pictures."""

import json
import os
import shutil
import subprocess
from pathlib import Path

from driver import EXAMPLE
from lidar import write_las


def test_dialogs_run_style_batch_and_survive_reloading():
    folder = Path(os.environ.get("LOFT_SCREENSHOTS", Path.cwd()))
    write_las("a.las")
    done = subprocess.run(
        [
            "xvfb-run",
            "-a",
            "-s",
            "-screen 0 1400x900x24",
            shutil.which("qgis.bin") or "qgis",
            "--nologo",
            "--noversioncheck",
            "--code",
            Path(__file__).with_name("desktop_session.py"),
        ],
        capture_output=True,
        text=True,
        timeout=120,
        env={**os.environ, "QT_QPA_PLATFORM": "xcb", "LOFT_EXAMPLE": str(EXAMPLE), "LOFT_SCREENSHOTS": str(folder)},
    )
    assert Path("seen.json").exists(), done.stderr
    assert json.loads(Path("seen.json").read_text()) == {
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
        "tools when disabled": 0,
        "tools when enabled": 17,
        "points after reloading": 5000,
    }
