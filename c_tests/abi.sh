#!/usr/bin/env bash
# Compares the ABI of each library with its description in abi/. With --write, it records additions.
# Usage: abi.sh LIBRARY_DIR [--write]
#
# Rust's libraries say nothing of C's types. So each exported name becomes a pointer to the type that
# the header gives it, in a small C library which abidiff can read.
set -euo pipefail

checkout=$(cd "$(dirname "$0")/.." && pwd)
libraries=$(realpath "$1")
mode=${2:-}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

fail() {
    echo "$1" >&2
    exit 1
}

# describe LIBRARY INCLUDE_DIR HEADER PREFIXES writes now.abi.
describe() {
    {
        printf '#include <%s>\n' gmp.h mpfr.h "$3"
        nm -D --defined-only --just-symbols "$1" | grep -E "^($4)" | sed 's/.*/__typeof__(&) *abi_&;/'
        # Functions take these as plain integers.
        sed -n 's/^enum \(pw_[a-z_]*\).*/enum \1 abi_\1;/p' "$2/$3"
    } >abi.c
    gcc -g -shared -fPIC -I "$2" abi.c -o abi.so
    abidw --no-show-locs --no-corpus-path --no-comp-dir-path --no-elf-needed --type-id-style hash abi.so >now.abi
}

check() {
    local name=$1 kept=$checkout/abi/$1.abi
    shift
    describe "$@"
    abidiff --no-added-syms "$kept" now.abi || fail "This change to $name would break its programs."
    if [[ $mode == --write ]]; then
        cp now.abi "$kept"
    elif ! abidiff --harmless "$kept" now.abi; then
        fail "$name has grown. To record that, run: c_tests/abi.sh build/lib --write"
    fi
}

check libpwpoly "$libraries/libpwpoly.so" "$checkout/include" pwpoly.h pw_
check libmps "$libraries/pwpoly/mpsolve/lib/libmps.so" "$checkout/compat/include" mps/mps.h '[a-z]'

# The comparison must notice another argument, another field and another constant.
for change in 's/size_t i,/int i,/' 's/int64_t exponent;/int exponent;/' 's/PW_PARTIAL = 1,/PW_PARTIAL = 99,/'; do
    sed "$change" "$checkout/include/pwpoly.h" >pwpoly.h
    describe "$libraries/libpwpoly.so" . pwpoly.h pw_
    if abidiff --no-added-syms "$checkout/abi/libpwpoly.abi" now.abi >/dev/null; then
        fail "abidiff misses the change $change"
    fi
done
