#!/usr/bin/env bash
# Checks that emulated AArch64 gives this machine's bits, and that the libraries build with no
# operating system.
set -euo pipefail
cd "$(dirname "$0")/.."
. scripts/aarch64.sh
scripts/require.sh rust-web-src

examples=(--locked --release -p scs-elementary --example digest --example tour)
cargo build -q "${examples[@]}"
cross_cargo build -q --target $triple "${examples[@]}"
here=${CARGO_TARGET_DIR:-target}/release/examples
there=$cross_target/$triple/release/examples
digest=$("$here/digest")
echo "$digest"
[ "$("${emulator[@]}" "$there/digest")" = "$digest" ]
# From Ramanujan's constant on, the tour shows the platform's own library and back end.
tour=$("$here/tour" | sed '/Ramanujan/,$d')
[ "$("${emulator[@]}" "$there/tour" | sed '/Ramanujan/,$d')" = "$tour" ]
cross_cargo test -q --locked --target $triple -p scs-float --features ifma-model --lib --test vectors -- --skip digits:: --skip functions::

for target in wasm32-unknown-unknown thumbv7em-none-eabihf; do
    echo "$target"
    RUSTC_BOOTSTRAP=1 cross_cargo build -q --locked -Zbuild-std=core,alloc --target $target \
        -p scs-float -p scs-elementary --no-default-features --features scs-float/alloc
done
