#!/usr/bin/env bash
# Runs every test. Arguments go to `cargo test`.
set -euo pipefail
cd "$(dirname "$0")"

if ! command -v cargo >/dev/null; then
    echo "error: cargo is missing. Install Rust with rustup." >&2
    exit 1
fi
# The oracle is MPFR, which is built from source with GMP.
scripts/require.sh m4:m4 make:make cc:build-essential diff:diffutils

# The ignored tests read other people's data from the folder that SCS_TEST_DATA names.
# With the whole workspace selected, GMP's build skips its own test suite.
exec cargo test --workspace --all-features --locked "$@" -- ${SCS_TEST_DATA:+--include-ignored}
