#!/usr/bin/env bash
# Installs a build, moves the installation, then builds and runs a C and a C++ program against it
# from outside the checkout: with find_package and with pkg-config, shared and static.
# Usage: moved_installation.sh BUILD_DIR LIBDIR
set -euo pipefail

build=$1
libdir=$2
checkout=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

fail() {
    echo "$1" >&2
    exit 1
}

# Runs a program, and checks that it loads the moved library if it is meant to, and none if not.
run() {
    local program=$1 loaded expected=""
    "$program"
    loaded=$(ldd "$program" | awk '/libpwpoly/ { print $3 }')
    [[ $program == *_static ]] || expected=$(realpath "$prefix/$libdir/libpwpoly.so")
    [[ ${loaded:+$(realpath "$loaded")} == "$expected" ]] || fail "$program loads '$loaded'"
}

cmake --install "$build" --prefix "$work/first"
prefix=$work/moved
mv first "$prefix"
if grep -rIF -e "$work/first" -e "$checkout/" -e "$build/" "$prefix"; then
    fail "the installation holds an absolute path"
fi
"$prefix/bin/pwpoly" gen flat --degree 10 | "$prefix/bin/pwpoly" roots

cp -r "$checkout/c_tests/consumer" .
cmake -S consumer -B with_cmake -DCMAKE_PREFIX_PATH="$prefix"
cmake --build with_cmake
for program in with_cmake/{c,cpp}_{shared,static}; do
    run "$program"
done

export PKG_CONFIG_PATH=$prefix/$libdir/pkgconfig
read -ra shared <<<"$(pkg-config --cflags --libs pwpoly)"
read -ra static <<<"$(pkg-config --cflags --libs --static pwpoly)"
shared+=("-Wl,-rpath,$(pkg-config --variable=libdir pwpoly)")
# With both libraries in one folder, the linker takes the archive only if it is named.
static=("${static[@]/#-lpwpoly/-l:libpwpoly.a}")
strict=(-Wall -Wextra -Wpedantic -Werror)
cc -std=c99 "${strict[@]}" consumer/main.c "${shared[@]}" -o c_shared
cc -std=c99 "${strict[@]}" consumer/main.c "${static[@]}" -o c_static
c++ -std=c++11 "${strict[@]}" consumer/main.cpp "${shared[@]}" -o cpp_shared
c++ -std=c++11 "${strict[@]}" consumer/main.cpp "${static[@]}" -o cpp_static
c++ -std=c++17 "${strict[@]}" "$checkout/examples/from_cpp.cpp" "${shared[@]}" -o cpp_header
for program in ./{c,cpp}_{shared,static} ./cpp_header; do
    run "$program"
done
cmp "$checkout/include/pwpoly_arb.h" "$prefix/include/pwpoly_arb.h"
