#!/bin/sh
# python_dir.sh PREFIX [INTERPRETER...] prints the folder under PREFIX in which the first of these that has one
# looks for modules. If none has, it prints the usual one and says so. With no Python, it prints nothing.
set -eu
prefix=$1
shift
[ $# -gt 0 ] || set -- "$prefix/bin/python3" python3 /usr/bin/python3

searched='
import os, site, sys
lib = os.path.join(os.path.realpath(sys.argv[1]), "lib")
folders = site.getsitepackages() + ([site.getusersitepackages()] if site.ENABLE_USER_SITE else [])
print(next(folder for folder in folders if os.path.realpath(folder).startswith(lib)))'
for python in "$@"; do
    "$python" -c "$searched" "$prefix" 2>/dev/null && exit
done

for python in "$@"; do
    version=$("$python" -c 'import sys; print("%d.%d" % sys.version_info[:2])' 2>/dev/null) || continue
    echo "$prefix/lib/python$version/site-packages"
    echo "Python does not look under $prefix: PYTHONPATH needs $prefix/lib/python$version/site-packages." >&2
    exit
done
echo "There is no Python, so its module is left out. PYTHONDIR names a folder for it." >&2
