#!/usr/bin/env bash
# Checks that other targets give this machine's bits, and that the libraries compile for a Cortex-M.
set -euo pipefail
cd "$(dirname "$0")/.."
. .ci/aarch64.sh
.ci/require.sh rust-web-src node=nodejs

# A release build here against one with debug assertions there, which also compiles sooner.
example=(-q --locked -p scs-elementary --example digest)
digest=$(cargo run --release "${example[@]}")
echo "$digest"
# A build for this processor inlines other code for sums and products.
[ "$(RUSTFLAGS="-C target-cpu=native" cargo run --release --target-dir "$cross_target/native" "${example[@]}")" = "$digest" ]
[ "$(cross_cargo run --profile test --target $triple "${example[@]}")" = "$digest" ]
cross_cargo test -q --locked --target $triple -p scs-float --features ifma-model,num-traits,rayon \
    --lib --test vectors --test lanes -- --skip digits:: --skip functions::
cross_cargo test -q --locked --target $triple -p scs-elementary --features scs-testing/doubles,scs-testing/full --test doubles

# With no standard library: wasm32, a kernel's target with no vector registers, and the x87.
export RUSTC_BOOTSTRAP=1
PATH=$PATH:$(rustc --print target-libdir)/../bin
bare() {
    (cd scs/testing/bare && RUSTC=/usr/bin/rustc CARGO_TARGET_DIR=$cross_target cargo "$@" -q --locked)
}
for bare_target in wasm32-unknown-unknown x86_64-unknown-none i586-unknown-linux-gnu; do
    echo "$bare_target"
    result=$(bare run --target $bare_target) || { echo "$result"; exit 1; }
    # The x87 quiets the signalling NaNs of the last line, so the program checks those functions itself.
    [ $bare_target != i586-unknown-linux-gnu ] || result=${result%$'\n'*}$'\n'${digest##*$'\n'}
    [ "$result" = "$digest" ]
done
# Only an unoptimised build keeps the vector code that such a target cannot compile.
CARGO_PROFILE_DEV_OPT_LEVEL=0 bare build --target x86_64-unknown-none

# The smaller Cortex-M has no atomic arithmetic.
for small_target in thumbv7em-none-eabihf thumbv6m-none-eabi; do
    cross_cargo check -q --locked -Zbuild-std=core,alloc --target $small_target \
        -p scs-float -p scs-elementary --no-default-features --features scs-float/alloc,scs-elementary/formula
done
