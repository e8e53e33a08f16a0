#!/usr/bin/env bash
# Races one operation against MPFR and GMP, as in `benches/race.sh mul 256`. It builds no other peer.
# The flags are `-C target-cpu=native`, unless RUSTFLAGS is set. Set it empty for Cargo's own.
set -euo pipefail
cd "$(dirname "$0")/.."

if [ $# -ne 2 ] || ! [[ $2 =~ ^[1-9][0-9]{1,3}$ ]] || (($2 < 53 || $2 > 8113)); then
    echo "usage: benches/race.sh OPERATION BITS, with 53 to 8113 bits. The operation \`all\` runs each in turn." >&2
    exit 2
fi
.ci/require.sh m4=m4 make=make cc=build-essential diff=diffutils
# A format is a type, so its size is a part of the build.
SCS_RACE_BITS=$2 RUSTFLAGS=${RUSTFLAGS--C target-cpu=native} exec cargo run --release --locked -p scs-benches \
    --no-default-features --target-dir "${CARGO_TARGET_DIR:-target}/race" --bin race -- "$1"
