# shellcheck shell=bash
# What the scripts and the benchmark share. They source it from the top of the checkout.

step() {
    printf '\n== %s\n' "$1"
}

require_rust() {
    PATH=$PATH:${CARGO_HOME:-$HOME/.cargo}/bin
    if ! command -v cargo >/dev/null; then
        echo "This needs Rust 1.89 or later, and cargo is not on the PATH." >&2
        exit 1
    fi
}

# Installs whatever is missing of the Debian packages that the build needs, and of the given ones.
install_packages() {
    set -- gcc libc6-dev make cmake libgmp-dev libmpfr-dev "$@"
    if ! command -v apt-get >/dev/null; then
        echo "This system has no apt-get. Assuming that it has the equivalents of: $*"
        return
    fi
    local package state missing=() as_root=(env)
    for package in "$@"; do
        state=$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) || true
        [[ $state == installed* ]] || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0

    step "Installing the missing packages: ${missing[*]}"
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "There is no sudo. As root, run: apt-get install ${missing[*]}" >&2
            exit 1
        fi
        as_root=(sudo env)
    fi
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq --no-install-recommends "${missing[@]}"
}

# Configures build/, sharing Cargo's work with a plain `cargo build --release`.
configure() {
    cmake -S . -B build --log-level=WARNING -DPWPOLY_BUILD_TESTS=ON \
        -DPWPOLY_CARGO_TARGET_DIR="${CARGO_TARGET_DIR:-$PWD/target}" "$@"
}
