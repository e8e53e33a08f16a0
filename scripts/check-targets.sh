#!/usr/bin/env bash
# Checks that emulated AArch64 gives this machine's bits, and that the libraries compile with no
# operating system.
set -euo pipefail
cd "$(dirname "$0")/.."
. scripts/aarch64.sh
scripts/require.sh rust-web-src

# A release build here against one with debug assertions there, which also compiles sooner.
example=(-q --locked -p scs-elementary --example digest)
digest=$(cargo run --release "${example[@]}")
echo "$digest"
[ "$(cross_cargo run --profile test --target $triple "${example[@]}")" = "$digest" ]
cross_cargo test -q --locked --target $triple -p scs-float --features ifma-model --lib --test vectors -- --skip digits:: --skip functions::

RUSTC_BOOTSTRAP=1 cross_cargo check -q --locked -Zbuild-std=core,alloc \
    --target wasm32-unknown-unknown --target thumbv7em-none-eabihf \
    -p scs-float -p scs-elementary --no-default-features --features scs-float/alloc
