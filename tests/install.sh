#!/bin/sh
# Installs prk from the source archive and from a clone, removes the sources, and uses what is left.
# The argument is the folder of a build that is up to date.
set -eu

root=$(pwd)
objects=$1/src
# The copies are built as a user would build them.
unset BUILD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

expect() {
    [ "$1" = "$2" ] && return
    printf 'install: expected\n%s\nbut got\n%s\n' "$2" "$1" >&2
    exit 1
}

run_example() {
    # shellcheck disable=SC2046 # one word a flag
    ${CC:-cc} -std=c11 -Wall -Wextra -Werror "$root/docs/examples/$1.c" $(pkg-config --cflags --libs prk) -o example
    expect "$(./example)" "$2"
}

use_library() {
    run_example check_arrays "order 0
b[3] is 0.125, and 1/3 fits"
    run_example walk_terms "1/4 Z_1
1/4 Z_2"
    run_example own_problem "u(1) = 0.3679, v(1) = 0.4087"
    readelf -d example | grep -q 'NEEDED.*\[libprk\.so\.1\]'
    # shellcheck disable=SC2046
    ${CXX:-c++} -x c++ -Wall -Wextra -Werror "$root/docs/examples/walk_terms.c" -x none "$prefix/lib/libprk.a" \
        -Wl,--as-needed $(pkg-config --cflags --libs --static prk) -o example
    expect "$(LD_LIBRARY_PATH='' ./example | head -n 1)" "1/4 Z_1"
    for header in "$prefix"/include/prk/*.h; do
        ${CXX:-c++} -x c++ -Wall -Wpedantic -Werror -fsyntax-only "$header"
    done
    expect "$({ nm -D --defined-only "$prefix/lib/libprk.so" && nm -g --defined-only "$prefix/lib/libprk.a"; } |
        awk 'NF == 3 && $3 !~ /^prk_/')" ""
    expect "$(nm -u "$prefix/lib/libprk.a" | grep -Ew 'exit|_exit|printf|puts|fprintf|stdout|stderr')" ""
}

use_command() {
    expect "$(prk check tw2 | head -n 1)" "TW2: order 2, exactly; internally consistent; not conservative"
    expect "$(prk poly os1 | grep 'd_{1,1}')" "  d_{1,1} = Z/4"
    expect "$(prk wnorm os1 --m 20 --nu 1 --exact --csv | tail -n 1)" "OS1,1,20,0.25,1/4,,found,bounded"
    prk probe --to fortran | grep -q '^module prk_probe'
    grep -q '^\.SS prk check' "$prefix/share/man/man1/prk.1"
    expect "$(bash -c '. "$0"; COMP_WORDS=(prk run --sp); COMP_CWORD=2; _prk; echo "${COMPREPLY[*]}"' \
        "$prefix/share/bash-completion/completions/prk")" "--split"
}

# In a virtual environment, the module needs no PYTHONPATH and no LD_LIBRARY_PATH.
use_module() {
    expect "$("$prefix/bin/python3" -I -c 'import prk; print(prk.check([[0, 0], [1, 0]], [0.5, 0.5]).order)')" 2
    expect "$("$prefix/bin/python3" -I -c 'import prk
print(prk.check(prk.probe(lambda f, t, y, h: [x + h * k for x, k in zip(y, f(t, y))])).order)')" 1
    "$prefix/bin/python3" -I -m doctest -o ELLIPSIS "$root/docs/python.md"
}

# The same sources give the same objects. A copy that differs, or lacks a file, is compiled anew.
lend_objects() {
    for input in Makefile include src tableaux; do
        diff -r -x __pycache__ "$input" "$1/$input" >/dev/null || return 0
    done
    mkdir "$1/build"
    cp -R "$objects" "$1/build"
}

try_sources() {
    prefix=$work/$2
    lend_objects "$1"
    make -s -C "$1" install DESTDIR="$work/stage" PREFIX=/opt/prk >/dev/null 2>"$work/said"
    grep -q 'PYTHONPATH needs /opt/prk/lib/python' "$work/said"
    test -f "$work"/stage/opt/prk/lib/python*/site-packages/prk/py.typed
    test -x "$work/stage/opt/prk/bin/prk"
    make -s -C "$1" uninstall DESTDIR="$work/stage" PREFIX=/opt/prk
    expect "$(find "$work/stage" ! -type d)" ""
    python3 -m venv --without-pip "$prefix"
    make -s -C "$1" install PREFIX="$prefix" >/dev/null
    rm -rf "$1"
    (
        cd "$work"
        use_module
        export PATH="$prefix/bin:$PATH" PKG_CONFIG_PATH="$prefix/lib/pkgconfig" LD_LIBRARY_PATH="$prefix/lib"
        use_command
        use_library
    )
    echo "install: prk works from the $2"
}

make -s dist BUILD="$work"
tar -xzf "$work"/prk-*.tar.gz -C "$work"
try_sources "$(find "$work" -maxdepth 1 -type d -name 'prk-*')" archive

if [ -e .git ]; then
    git clone -q "file://$root" "$work/cloned"
    try_sources "$work/cloned" clone
fi
