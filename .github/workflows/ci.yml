# This workflow has not been run on GitHub. The Linux job's two commands are run on Debian 12; no step of the
# Windows job has been run anywhere.
name: CI
on: [push, pull_request]

jobs:
  linux:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - run: .ci/run
      - run: scripts/package
      - uses: actions/upload-artifact@v4
        with:
          name: linux
          path: build/packages

  windows:
    runs-on: windows-latest
    continue-on-error: true
    timeout-minutes: 90
    env:
      OSGEO4W_ROOT: C:\OSGeo4W
    defaults:
      run:
        shell: cmd
    steps:
      - uses: actions/checkout@v4
      - name: Install QGIS and its headers
        run: |
          curl -fsSLO https://download.osgeo.org/osgeo4w/v2/osgeo4w-setup.exe
          start /wait osgeo4w-setup.exe --quiet-mode --advanced --autoaccept --only-site ^
            --site https://download.osgeo.org/osgeo4w/v2 --root %OSGEO4W_ROOT% --packages qgis,qgis-devel,qgis-deps
      - name: Install the other libraries
        run: vcpkg install --triplet x64-windows-static-md eigen3 highway nlohmann-json boost-multiprecision
      - name: Build
        run: |
          for /f "delims=" %%i in ('vswhere -latest -property installationPath') do call "%%i\VC\Auxiliary\Build\vcvars64.bat"
          cmake -S . -B build -G Ninja -DVCPKG_TARGET_TRIPLET=x64-windows-static-md ^
            -DCMAKE_TOOLCHAIN_FILE=%VCPKG_INSTALLATION_ROOT%/scripts/buildsystems/vcpkg.cmake ^
            -DCMAKE_PREFIX_PATH=%OSGEO4W_ROOT%;%OSGEO4W_ROOT%/apps/qgis;%OSGEO4W_ROOT%/apps/Qt5;%OSGEO4W_ROOT%/apps/Qt6
          cmake --build build
      - uses: actions/upload-artifact@v4
        with:
          name: windows
          path: build/plugins
