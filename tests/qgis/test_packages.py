"""The packages, installed away from the checkout."""

import os
import subprocess
import zipfile
from pathlib import Path

import numpy as np
import pytest
from driver import BUILD, QGIS_PROCESS, ROOT, read, run_process
from qgis.core import Qgis


def call(*words, **options):
    return subprocess.run([str(word) for word in words], check=True, capture_output=True, text=True, **options)


@pytest.fixture(scope="module")
def packages(tmp_path_factory):
    if not QGIS_PROCESS.startswith("/usr/bin/"):
        pytest.skip("The packages are made for Debian's QGIS.")
    folder = tmp_path_factory.mktemp("packages")
    call(ROOT / "scripts/package", folder)
    return {path.suffix: path for path in folder.iterdir()}


@pytest.fixture
def plugins():
    """The plugin folder of an empty profile, and the environment that selects it."""
    series = f"QGIS{Qgis.QGIS_VERSION_INT // 10000}"
    profile = Path.cwd() / "data/QGIS" / series / "profiles/default"
    (profile / "QGIS").mkdir(parents=True)
    (profile / f"QGIS/{series}.ini").write_text("[PythonPlugins]\nloft=true\n")
    return profile / "python/plugins", {"XDG_DATA_HOME": str(Path.cwd() / "data")}


def expect_the_main_job_to_run(folder, environment):
    run_process(
        "loft:surface", environment, INPUT=folder / "loft/example/jacksboro.csv", FIELD="elevation", OUTPUT="dem.tif"
    )
    assert 200 < np.nanmin(read("dem.tif")) < np.nanmax(read("dem.tif")) < 1150


def test_the_zip_is_named_for_its_qgis_and_runs(packages, plugins):
    assert "qgis" + ".".join(Qgis.QGIS_VERSION.split(".")[:2]) in packages[".zip"].name
    zipfile.ZipFile(packages[".zip"]).extractall(plugins[0])
    assert str(plugins[0] / "loft/libhwy") in call("ldd", plugins[0] / "loft/libloft_qgis.so").stdout
    expect_the_main_job_to_run(*plugins)


def test_the_deb_runs(packages, plugins):
    assert "libqgis-core" in call("dpkg-deb", "--field", packages[".deb"], "Depends").stdout
    call("dpkg-deb", "--extract", packages[".deb"], "root")
    plugins[0].parent.mkdir()
    plugins[0].symlink_to(Path.cwd() / "root/usr/share/qgis/python/plugins")
    expect_the_main_job_to_run(*plugins)


def test_another_qgis_is_told_so_and_keeps_running(packages, plugins):
    zipfile.ZipFile(packages[".zip"]).extractall(plugins[0])
    metadata = plugins[0] / "loft/metadata.txt"
    metadata.write_text(metadata.read_text().split("builtFor=")[0] + "builtFor=QGIS 3.10 on Qt 5\n")
    done = call(QGIS_PROCESS, "list", env={**os.environ, **plugins[1]})
    assert "built for QGIS 3.10" in done.stderr
    assert "native:hillshade" in done.stdout and "loft:" not in done.stdout


def test_find_package_gives_the_core_alone():
    call("cmake", "--install", BUILD, "--component", "core", "--prefix", Path.cwd() / "prefix")
    call(
        "cmake",
        "-S",
        ROOT / "tests/consumer",
        "-B",
        "out",
        "-G",
        "Ninja",
        f"-DCMAKE_PREFIX_PATH={Path.cwd() / 'prefix'}",
    )
    call("cmake", "--build", "out")
    assert call("out/consumer").stdout == "2.500000\n2.500\n"
    assert not any(name in call("ldd", "out/consumer").stdout for name in ("Qt", "qgis", "gdal"))
