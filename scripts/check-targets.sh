#!/usr/bin/env bash
# Checks that emulated AArch64 gives this machine's bits, and that the libraries build with no
# operating system.
set -euo pipefail
cd "$(dirname "$0")/.."
. scripts/aarch64.sh
scripts/require.sh rust-web-src

# A release build here against one with debug assertions there, which also compiles sooner.
examples=(--locked -p scs-elementary --example digest --example tour)
cargo build -q --release "${examples[@]}"
cross_cargo build -q --profile test --target $triple "${examples[@]}"
here=${CARGO_TARGET_DIR:-target}/release/examples
there=$cross_target/$triple/debug/examples
digest=$("$here/digest")
echo "$digest"
[ "$("${emulator[@]}" "$there/digest")" = "$digest" ]
# From Ramanujan's constant on, the tour shows the platform's own library and back end.
tour=$("$here/tour" | sed '/Ramanujan/,$d')
[ "$("${emulator[@]}" "$there/tour" | sed '/Ramanujan/,$d')" = "$tour" ]
cross_cargo test -q --locked --target $triple -p scs-float --features ifma-model --lib --test vectors -- --skip digits:: --skip functions::

RUSTC_BOOTSTRAP=1 cross_cargo check -q --locked -Zbuild-std=core,alloc \
    --target wasm32-unknown-unknown --target thumbv7em-none-eabihf \
    -p scs-float -p scs-elementary --no-default-features --features scs-float/alloc
