#!/usr/bin/env bash
# Kills one share in the middle of its work, then runs it again.
# Usage: killed_share.sh PWPOLY
set -euo pipefail

pwpoly=$1
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
set -x

"$pwpoly" gen hyperbolic --degree 300000 >f.pol
flags=(--isolate --threads 1)
"$pwpoly" roots f.pol "${flags[@]}" --share 1/3 --output 1.share
"$pwpoly" roots f.pol "${flags[@]}" --share 3/3 --output 3.share

# The pipe tells when it has started, and so many bits keep it busy for minutes.
mkfifo pipe
"$pwpoly" roots pipe "${flags[@]}" --bits 5000 --share 2/3 --output 2.share &
cat f.pol >pipe
kill -KILL $!
wait $! || (($? == 128 + 9))

"$pwpoly" merge ./*.share 2>message && exit 1
[[ $(<message) == "pwpoly: share 2/3 is missing" ]]

"$pwpoly" roots f.pol "${flags[@]}" --share 2/3 --output 2.share
"$pwpoly" merge ./*.share >merged
"$pwpoly" roots f.pol --isolate | cmp - merged
(($(wc -l <merged) == 300000))
