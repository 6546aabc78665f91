# shellcheck shell=bash
# What the scripts share. Source it; do not run it.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
build=${LOFT_BUILD_DIR:-$root/build/release}

# QGIS embeds the system's Python, and finds the wrong library if another one comes first.
export PATH=/usr/bin:$PATH

fail() {
  echo "$*" >&2
  exit 1
}

# Installs those of the named Debian packages that are missing.
install_packages() {
  command -v dpkg-query >/dev/null || {
    echo "Not a Debian system: make sure that these, or their equivalents, are installed: $*" >&2
    return
  }
  local missing=() package as_root=()
  for package; do
    [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  if [ "$(id -u)" != 0 ]; then
    command -v sudo >/dev/null || fail "As root, run: apt-get install ${missing[*]}"
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}"
  "${as_root[@]}" apt-get update -qq || echo "Some package lists were not updated; trying those at hand." >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# What the core alone is built with.
core_packages=(g++ cmake ninja-build libboost-dev libeigen3-dev libhwy-dev nlohmann-json3-dev)

install_build_packages() {
  install_packages "${core_packages[@]}" libgdal-dev libqgis-dev qgis qgis-providers python3-qgis gdal-bin cmark-gfm
  # For LAZ. Debian 12 has no such package.
  if apt-cache show liblaszip-dev >/dev/null 2>&1; then install_packages liblaszip-dev; fi
}

# Prints the address of the Debian mirror that apt uses.
debian_mirror() {
  apt-get update -qq >&2
  # shellcheck disable=SC2016
  apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | head -n 1 | grep . ||
    fail "apt has no Debian mirror configured."
}

# Builds in $build, with the options that it was last configured with. Arguments go to cmake --build.
build_loft() {
  cmake -S "$root" -B "$build" -G Ninja >/dev/null
  cmake --build "$build" --parallel "$(nproc)" "$@"
}

# Debian 12's wrapper script passes an option that the program rejects.
qgis_process_program() {
  command -v qgis_process.bin || command -v qgis_process
}

install_test_packages() {
  install_build_packages
  install_packages libgtest-dev libgmock-dev libbenchmark-dev python3-pytest python3-pytest-xdist \
    python3-pytest-timeout python3-scipy python3-gdal python3-openpyxl xvfb xauth fonts-dejavu-core parallel dpkg-dev file zip
}

build_with_tests() {
  cmake -S "$root" -B "$build" -G Ninja -DLOFT_TESTS=ON -DLOFT_WERROR=ON >/dev/null
  build_loft --target all
}

# Prints a GTEST_FILTER for slow ways of running the core. It leaves out the tests that repeat a fit many times for its
# statistics, and take no path that the others do not.
without_repetitive_tests() {
  local repetitive=('Censored.BoundsBeat*' 'Covariates.LeaveErrors*' 'Covariates.OfNoise*' 'GroupOffsets.AreNotGiven*'
    'Lines.AConstant*' 'Lines.BetweenBank*' 'Lines.Smoothing*' 'Lines.TwoPlanesThatMeet*'
    'OptionPairs.ContoursAreWithheld*' 'OptionPairs.One*' 'OptionPairs.AnyTwo*'
    'Partition.Beats*' 'Partition.ThePapersLayout*'
    'Trust.APredictionOwes*' 'Trust.EveryLevel*' 'Trust.MoreNoisy*' 'Trust.TheStatedError*')
  local IFS=:
  echo "-${repetitive[*]}"
}
