"""Copies the built plugin into a QGIS profile and enables it. Arguments: its folder, the profile's name."""

import os
import shutil
import sys
from pathlib import Path

from qgis.core import Qgis
from qgis.PyQt.QtCore import QSettings, QStandardPaths


def user_data_folder() -> Path:
    if sys.platform == "win32":
        return Path(os.environ["APPDATA"])
    return Path(QStandardPaths.writableLocation(QStandardPaths.StandardLocation.GenericDataLocation))


def main(source: Path, profile_name: str) -> None:
    series = f"QGIS{Qgis.QGIS_VERSION_INT // 10000}"
    data = user_data_folder()
    profile = Path(os.environ.get("QGIS_CUSTOM_CONFIG_PATH") or data / "QGIS" / series) / "profiles" / profile_name
    target = profile / "python/plugins/loft"

    # A running QGIS has the old library mapped, so that is unlinked, not written over.
    if target.is_symlink():
        target.unlink()
    shutil.rmtree(target, ignore_errors=True)
    shutil.copytree(source, target, ignore=shutil.ignore_patterns("__pycache__"))

    # On macOS, Qt names an organisation by its domain.
    organisation = "qgis.org" if sys.platform == "darwin" else "QGIS"
    settings = QSettings(str(profile / organisation / f"{series}.ini"), QSettings.Format.IniFormat)
    settings.setValue("PythonPlugins/loft", True)
    settings.sync()
    if settings.status() != QSettings.Status.NoError:
        sys.exit(f"Cannot write {settings.fileName()}. Enable Loft in the plugin manager of QGIS.")
    print(f"Installed Loft in {target}")


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2])
