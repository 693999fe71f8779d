#!/usr/bin/env bash
# Gets pwpoly by one route, then builds and runs C and C++ programs outside the checkout.
# Usage: package.sh binary BUILD_DIR | source BUILD_DIR | subdirectory CARGO_TARGET_DIR | git | cargo
set -euo pipefail

checkout=$(cd "$(dirname "$0")/.." && pwd)
route=$1
folder=${2:+$(realpath "$2")}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

build_and_run() {
    cp -r "$checkout/c_tests/consumer" .
    cmake -S consumer -B programs "$@"
    cmake --build programs
    for program in programs/{c,cpp}_{shared,static}; do
        "$program"
    done
}

check_command() {
    [[ $("$1" roots --expression 'x^2 - 2' --real --count) == 2 ]]
}

unpack() {
    cpack --config "$folder/$1" -G TGZ -B packages
    mkdir unpacked
    tar -xf packages/*.tar.gz -C unpacked --strip-components 1
}

case $route in
binary)
    unpack CPackConfig.cmake
    check_command unpacked/bin/pwpoly
    ls unpacked/share/{man/man1/pwpoly{,-roots}.1,bash-completion/completions/pwpoly}
    build_and_run -DCMAKE_PREFIX_PATH="$work/unpacked"
    ;;
source)
    unpack CPackSourceConfig.cmake
    [[ ! -e unpacked/target && ! -e unpacked/build && ! -e unpacked/.git ]]
    # The commands are those of the README, with another prefix.
    sed -n '/^cmake /s|~/.local|../prefix|; /^cmake /p' unpacked/README.md | (cd unpacked && bash -e)
    check_command prefix/bin/pwpoly
    build_and_run -DCMAKE_PREFIX_PATH="$work/prefix"
    ;;
subdirectory)
    build_and_run -DPWPOLY_FOLDER="$checkout" -DPWPOLY_CARGO_TARGET_DIR="$folder"
    ;;
git)
    build_and_run -DPWPOLY_GIT_URL="file://$checkout" -DPWPOLY_GIT_TAG="$(git -C "$checkout" rev-parse HEAD)"
    ;;
cargo)
    cargo install --locked --git "file://$checkout" --root prefix pwpoly
    check_command prefix/bin/pwpoly
    ;;
*)
    echo "There is no route '$route'." >&2
    exit 2
    ;;
esac
