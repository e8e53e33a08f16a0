#!/usr/bin/env bash
# Tests the published crates' interfaces on a sample of the formats and inputs. With `--full` it takes them all,
# and tests the internals, whole programs, other crates, the workbench, the benchmarks and the docs' examples too.
# Other arguments go to `cargo test`.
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
# All but the features whose tests are in `scs/interop`, since their crates are slow to build, and `ifma-model`.
scope=(--features approx,dynamic,formula,port,quickcheck,rand,rayon,rug,serde,series,simba,special)
is_full=false
if [ "${1-}" = --full ]; then
    shift
    is_full=true
    # The workspace includes `scs-testing`, whose feature `full` this turns on.
    scope=(--workspace --all-features)
fi
[ $# -eq 0 ] || exec cargo test "${scope[@]}" --locked "$@" -- $ignored
if $is_full; then
    # Two commands, since one would build every example too.
    cargo test "${scope[@]}" --locked --tests -- $ignored
    exec cargo test "${scope[@]}" --locked --doc
fi
# Unit tests would compile each library a second time. Of those left out here, one builds MPC, two run the compiler
# themselves, and two are slow to compile.
for path in {scs,elementary}/tests/*; do
    name=$(basename "$path" .rs)
    [[ $name =~ ^(complex|layers|programs|hard_matrices|formula_methods)$ ]] || scope+=(--test "$name")
done
cargo test "${scope[@]}" --locked -- $ignored
