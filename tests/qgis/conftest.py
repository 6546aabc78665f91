"""Starts one QGIS, in a throwaway profile that has the built plugin."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("LOFT_BUILD_DIR", ROOT / "build/release"))
HOME = tempfile.TemporaryDirectory(prefix="loft-home-")
os.environ.pop("QGIS_CUSTOM_CONFIG_PATH", None)
os.environ.update(QT_QPA_PLATFORM="offscreen", PYTHONDONTWRITEBYTECODE="1", LOFT_BUILD_DIR=str(BUILD))
# conda-forge lets PROJ download datum grids, and the tests must not depend on a network.
os.environ["PROJ_NETWORK"] = "OFF"
for name in ("HOME", "XDG_DATA_HOME", "XDG_CONFIG_HOME", "XDG_CACHE_HOME", "XDG_RUNTIME_DIR"):
    os.environ[name] = HOME.name
subprocess.run([sys.executable, ROOT / "scripts/lib/install_plugin.py", BUILD / "plugins/loft", "default"], check=True)
sys.path += [str(BUILD / "plugins"), "/usr/share/qgis/python/plugins"]


@pytest.fixture(scope="session", autouse=True)
def plugin():
    from qgis.testing import start_app

    start_app()
    del os.environ["QGIS_CUSTOM_CONFIG_PATH"]
    import loft
    from processing.core.Processing import Processing

    Processing.initialize()
    loaded = loft.classFactory(None)
    loaded.initProcessing()
    return loaded


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
