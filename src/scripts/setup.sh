#!/bin/sh
# Installs the missing packages of one set: "build" (also for the tests), "lint", "bench", "fuzz",
# "test-languages", "test-latex", "test-skipped" (both of those) or "test-sundials".
set -eu

os_release=${PRK_OS_RELEASE:-/etc/os-release}

is_debian_like() {
    command -v apt-get >/dev/null 2>&1 && grep -Eqs '^ID(_LIKE)?=.*(debian|ubuntu)' "$os_release"
}

is_installed() {
    dpkg-query -W -f '${Status}' "$1" 2>/dev/null | grep -q 'ok installed'
}

missing_of() {
    for package in "$@"; do
        is_installed "$package" || printf '%s ' "$package"
    done
}

apt_get() {
    if [ "$(id -u)" = 0 ]; then
        DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=120 "$@"
    elif command -v sudo >/dev/null 2>&1; then
        sudo env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=120 "$@"
    else
        echo "setup: there is no sudo. As root, run: apt-get install $missing" >&2
        exit 1
    fi
}

update_lists() {
    [ -n "${updated:-}" ] || apt_get update
    updated=yes
}

install_missing() {
    missing=$(missing_of "$@")
    [ -n "$missing" ] || return 0
    echo "setup: installing $missing"
    update_lists
    # shellcheck disable=SC2086 # one word a package
    apt_get install -y --no-install-recommends $missing
}

install_for_build() {
    set -- gcc libc6-dev libflint-dev libmpfr-dev libjson-c-dev libopenblas0-pthread \
        libcmocka-dev python3
    command -v gnuplot >/dev/null 2>&1 || set -- "$@" gnuplot-nox
    install_missing "$@"
    # FLINT 3 has taken in Arb, Antic and Calcium.
    case $(dpkg-query -W -f '${Version}' libflint-dev) in
    2.*) install_missing libflint-arb-dev libantic-dev libcalcium-dev ;;
    esac
}

install_for_lint() {
    set -- clang-format shellcheck flake8 mypy python3-numpy python3-sympy g++ git pkg-config
    # A new system has no lists of packages yet.
    if ! is_installed clang-tidy-22 && ! is_installed clang-tidy; then
        missing=$(missing_of "$@" clang-tidy)
        update_lists
    fi
    # Version 22 takes less than half the time of 14, the default in Debian 12.
    if apt-cache show clang-tidy-22 >/dev/null 2>&1; then
        install_missing "$@" clang-tidy-22
    else
        install_missing "$@" clang-tidy
    fi
}

name_packages() {
    cat <<'END'
setup: this is not Debian or Ubuntu, so nothing was installed. prk needs a C compiler,
FLINT 3 (or 2.9 with Arb, Antic and Calcium), MPFR and json-c. Plots need gnuplot, the
stable step LAPACK, and the tests cmocka and Python 3. The packages are usually called:
  Fedora:   gcc flint-devel mpfr-devel json-c-devel openblas libcmocka-devel gnuplot python3
  Arch:     gcc flint mpfr json-c openblas cmocka gnuplot python
  Homebrew: flint mpfr json-c cmocka gnuplot python
Lint needs clang-format, clang-tidy, shellcheck, flake8 and mypy; the benchmark needs NumPy.
The tests against real languages need NumPy, SciPy, SymPy, pytest, Octave, g++, gfortran,
GSL and the headers of Boost. Those of LaTeX need pdflatex, hyperref, geometry and pict2e.
END
}

if ! is_debian_like; then
    name_packages
    exit 0
fi

languages='python3-numpy python3-sympy python3-scipy python3-pytest octave g++ gfortran libgsl-dev libboost-dev'
latex='texlive-latex-base texlive-latex-recommended texlive-pictures'

# shellcheck disable=SC2086 # one word a package
case ${1:-build} in
build) install_for_build ;;
lint) install_for_lint ;;
bench) install_missing python3-numpy python3-scipy python3-sympy python3-matplotlib ;;
fuzz) install_missing clang libclang-rt-dev ;;
test-languages) install_missing $languages ;;
test-latex) install_missing $latex ;;
test-skipped) install_missing $languages $latex ;;
test-sundials) install_missing libsundials-dev ;;
*)
    echo "usage: setup.sh [build|lint|bench|fuzz|test-languages|test-latex|test-skipped|test-sundials]" >&2
    exit 2
    ;;
esac
