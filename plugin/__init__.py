"""Loads Loft's C++ library. It is Python because qgis_process loads no C++ plugins."""

import configparser
import ctypes
import sys
from pathlib import Path
from typing import Any, Optional

from qgis.core import Qgis, QgsMessageLog, QgsSettings
from qgis.PyQt.QtCore import QT_VERSION_STR, QCoreApplication, QLocale, QTranslator

FOLDER = Path(__file__).parent


def open_library() -> ctypes.CDLL:
    """Raises OSError if the library does not fit this QGIS, whose C++ interface changes with each series."""
    metadata = configparser.ConfigParser(interpolation=None)
    metadata.read(FOLDER / "metadata.txt", encoding="utf-8")
    built_for = metadata["general"]["builtFor"]
    version = Qgis.QGIS_VERSION_INT
    running = f"QGIS {version // 10000}.{version // 100 % 100} on Qt {QT_VERSION_STR[0]}"
    if built_for != running:
        raise OSError(f"this copy was built for {built_for}, but this is {running}")
    return ctypes.CDLL(str(FOLDER / metadata["general"]["library"]))


class Loft:
    def __init__(self, iface: Any) -> None:
        self.iface = iface
        self.library: Optional[ctypes.CDLL] = None
        self.translator = QTranslator()
        locale = QLocale(QgsSettings().value("locale/userLocale", QLocale().name()))
        if self.translator.load(locale, "loft", "_", str(FOLDER / "i18n")):
            QCoreApplication.installTranslator(self.translator)

    def initProcessing(self) -> None:
        try:
            self.library = open_library()
        except OSError as error:
            self.complain(f"Loft is not loaded: {error}. Install the package that is named for your QGIS, "
                          "or build Loft again with scripts/install.")
            return
        self.library.loft_load(str(FOLDER).encode())

    def initGui(self) -> None:
        self.initProcessing()

    def unload(self) -> None:
        if self.library is not None:
            self.library.loft_unload()

    def complain(self, message: str) -> None:
        QgsMessageLog.logMessage(message, "Loft")
        if self.iface is None:
            print(message, file=sys.__stderr__, flush=True)
        else:
            self.iface.messageBar().pushCritical("Loft", message)


def classFactory(iface: Any) -> Loft:
    return Loft(iface)
