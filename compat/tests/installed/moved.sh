#!/usr/bin/env bash
# Installs a build, moves the installation, then switches an MPSolve program to it in every way.
# Usage: moved.sh BUILD_DIR LIBDIR
set -euo pipefail

build=$1
libdir=$2
here=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

fail() {
    echo "$1" >&2
    exit 1
}

# Runs the example, and checks its real root and that it loads the moved library.
run() {
    local loaded
    [[ $("$1") == *+2.094551481542* ]] || fail "$1 misses the real root"
    loaded=$(ldd "$1" | awk '/libmps/ { print $3 }')
    [[ $loaded -ef $mps/lib/libmps.so.3 ]] || fail "$1 loads '$loaded'"
}

# Builds the example in a folder, and checks that it includes the moved header.
build_with_cmake() {
    cmake -S consumer -B "$@"
    cmake --build "$1"
    grep -rqF "$mps/include/mps/mps.h" --include='*.d' "$1" || fail "$1 has another mps.h"
}

cmake --install "$build" --prefix "$work/first"
prefix=$work/moved
mps=$prefix/$libdir/pwpoly/mpsolve
mv first "$prefix"
if find "$prefix" -path "$mps" -prune -o -name '*mps*' -print | grep .; then
    fail "this would shadow MPSolve unasked"
fi

(
    PATH=$mps/bin:$PATH
    [[ $(command -v mpsolve) == "$mps/bin/mpsolve" ]] || fail "the command is not installed"
    [[ $(mpsolve -p 'x^3-2*x-5') == *0.2094551481542* ]] || fail "mpsolve misses the real root"
)

mkdir consumer
cp "$here/CMakeLists.txt" "$here/../../examples/relinked.c" consumer
build_with_cmake with_target -DASK_FOR_PWPOLY=ON -DCMAKE_PREFIX_PATH="$prefix"
run with_target/relinked
build_with_cmake with_prefix -DCMAKE_PREFIX_PATH="$mps"
run with_prefix/relinked

cc -Wall -Wextra -Werror consumer/relinked.c -I"$mps/include" -L"$mps/lib" -lmps -o by_soname
LD_LIBRARY_PATH=$mps/lib run ./by_soname
