#!/usr/bin/env bash
# Tests the arithmetic, the functions, text, lanes and formulas on a sample of the formats and inputs. With `--full` it
# runs every test there is, on them all. Other arguments go to `cargo test`.
set -euo pipefail
cd "$(dirname "$0")"

if ! command -v cargo >/dev/null; then
    echo "error: cargo is missing. Install Rust with rustup." >&2
    exit 1
fi
# The oracle is MPFR, which is built from source with GMP.
.ci/require.sh m4=m4 make=make cc=build-essential diff=diffutils
# Their builds start libtool a thousand times, which takes longer in bash.
export CONFIG_SHELL=${CONFIG_SHELL:-/bin/sh}

# The ignored tests read other people's data from the folder that SCS_TEST_DATA names.
ignored=${SCS_TEST_DATA:+--include-ignored}
if [ "${1-}" = --full ]; then
    shift
    # The workspace includes `scs-testing`, whose feature `full` this turns on.
    scope=(--workspace --all-features --locked)
    [ $# -eq 0 ] || exec cargo test "${scope[@]}" "$@" -- $ignored
    # Two commands, since one would build every example too.
    cargo test "${scope[@]}" --tests -- $ignored
    exec cargo test "${scope[@]}" --doc
fi
# All but the features whose tests are in `scs/interop`, since their crates are slow to build.
features=approx,dynamic,formula,ifma-model,port,quickcheck,rand,rayon,rug,serde,series,simba,special
[ $# -eq 0 ] || exec cargo test --features $features --locked "$@" -- $ignored
# Nearly all the time is compiling. These fit in five minutes on a new machine.
for name in bytes doubles dynamic edge_cases formulas lanes mpfr special text vectors; do
    suites+=(--test "$name")
done
cargo test --features dynamic,formula,num-traits,rayon,rug,special --locked "${suites[@]}" -- $ignored
