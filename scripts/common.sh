# shellcheck shell=bash
# Sourced by the project's scripts. It moves to the project's root.
set -euo pipefail
caller=$PWD
cd "$(dirname "${BASH_SOURCE[0]}")/.."
root=$PWD
# nproc respects taskset and cpusets, but also OMP_NUM_THREADS, which is not meant for compilers.
jobs=${PERIASTRON_JOBS:-$(env -u OMP_NUM_THREADS nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)}
export OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 MPLBACKEND=agg

# Installs whichever of these Debian packages are missing.
need() {
  if ! command -v apt-get >/dev/null; then
    echo "There is no apt-get here; going on as if your system's equivalents of these were installed: $*" >&2
    return
  fi
  local missing=() as_root=() package
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${Status}' "$package" 2>/dev/null) == *"ok installed" ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || as_root=(sudo)
  echo "Installing ${missing[*]}"
  # Scripts may run side by side, and apt-get fails rather than waits.
  {
    flock 9
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
      "${missing[@]}" >/dev/null
  } 9<"$root/scripts/common.sh"
}

need_compiler() { need g++ cmake make pkg-config libboost-dev libeigen3-dev; }

# Sets include_flags, for calling a compiler without CMake.
find_headers() {
  read -ra include_flags <<<"$(pkg-config --cflags eigen3 | sed 's/-I/-isystem /g')"
  include_flags+=("-I$root/include")
}

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# Makes the virtual environment $1 if it is missing, and puts it first on the PATH.
use_environment() {
  need python3-venv python3-dev
  [[ -x $1/bin/pip ]] || python3 -m venv "$1"
  PATH=$(cd "$1" && pwd)/bin:$PATH
  export PIP_DISABLE_PIP_VERSION_CHECK=1
}

# Adds xsimd and pocketfft to include_flags. Call use_environment and find_headers first.
find_other_libraries() {
  # Debian has no pocketfft, and an old xsimd. This package carries the headers of both.
  pip install -q --no-deps pythran==0.19.0
  include_flags+=(-isystem "$(python -c 'import sysconfig; print(sysconfig.get_path("purelib"))')/pythran")
}

# configure_and_build FOLDER [CMAKE OPTIONS]
configure_and_build() {
  cmake -S . -B "$@" >/dev/null
  cmake --build "$1" -j "$jobs" -- --no-print-directory
}

# The environment with SEOBNRv5EHM and NRSur7dq2, which takes ten minutes to make: pyseobnr is compiled.
use_peers() {
  need_compiler
  need libgsl-dev libfftw3-dev swig
  use_environment "${PERIASTRON_PEERS:-build/peers}"
  # pygsl_lite and NRSur7dq2 do not build with a current setuptools.
  pip install -q 'setuptools<75' setuptools_scm wheel swig numpy scipy h5py lalsuite matplotlib tqdm
  pip install -q --no-build-isolation pygsl_lite==0.1.8
  pip install -q --no-build-isolation --no-deps nrsur7dq2==1.0.6
  pip install -q pyseobnr==0.3.7 gw_eccentricity
}

# Runs one of the project's Python packages from the caller's folder, so that relative paths hold.
run_module() {
  cd "$caller"
  PYTHONPATH=$root python -m "$@"
}
