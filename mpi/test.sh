#!/usr/bin/env bash
# Runs pwpoly-mpi from a moved installation, on this machine alone, against one process.
# Usage: test.sh BUILD_DIR MPIEXEC
set -euo pipefail

build=$1
mpiexec=$2
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

cmake --install "$build" --prefix "$work/first" >/dev/null
mv first moved
PATH=$work/moved/bin:$PATH

# Open MPI's settings: more ranks than cores, shared memory and loopback, and none of its own messages.
export OMPI_MCA_rmaps_base_oversubscribe=1 PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe
export OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader OMPI_MCA_oob_tcp_if_include=lo
export OMPI_MCA_btl_vader_single_copy_mechanism=none OMPI_MCA_odls_base_sigkill_timeout=0
((EUID != 0)) || export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
set -x

# Usage: agrees RANKS FILE FLAGS...
agrees() {
    "$mpiexec" -n "$1" pwpoly-mpi "${@:2}" >found </dev/null
    pwpoly roots "${@:2}" | cmp - found
}

# Usage: ends CODE WORDS FLAGS...
ends() {
    local code=0
    "$mpiexec" -n 3 pwpoly-mpi "${@:3}" >found 2>message </dev/null || code=$?
    ((code == $1 && $(grep -c "^pwpoly:\|^error:" message) == 1))
    grep -q "$2" message
}

pwpoly gen hyperbolic --degree 50000 >hyperbolic.pol
pwpoly gen elliptic --degree 5000 --complex >elliptic.pol
pwpoly gen resultant --degree 1600 >resultant.pol
pwpoly gen wilkinson --degree 100 >wilkinson.pol
for ranks in 1 2 3; do
    agrees "$ranks" hyperbolic.pol --isolate --format csv
    (($(wc -l <found) == 50001))
    agrees "$ranks" elliptic.pol --format json
done
agrees 3 resultant.pol --condition
agrees 2 wilkinson.pol --digits 40
agrees 2 hyperbolic.pol --real --count
agrees 2 elliptic.pol --basins 20
# Open MPI 4.1's mpiexec can crash while it forwards a long input, so these coefficients are short.
pwpoly gen hyperbolic --degree 5000 --complex >short.pol
"$mpiexec" -n 2 pwpoly-mpi --output piped <short.pol
pwpoly roots short.pol | cmp - piped

echo 'Degree=2; Real; 1 x 3' >bad.pol
ends 1 "bad.pol: line 1: 'x'" bad.pol
ends 1 'is zero' -e 0
ends 1 'a budget of 2 MB' hyperbolic.pol --memory 2M
ends 2 'unexpected argument' hyperbolic.pol --no-such-flag
ends 3 'at the time limit' hyperbolic.pol --bits 5000 --time-limit 0.3
