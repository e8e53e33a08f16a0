#!/usr/bin/env bash
# Estimates NEON's speed as a multiple of the scalar code's, for `scs/src/lanes/choice.rs` and
# `scs/src/across/mod.rs`.
#
# The emulator lists the instructions that each operation runs, and llvm-mca counts their cycles on
# models of real cores. Those know nothing of caches or mispredicted branches.
set -euo pipefail
cd "$(dirname "$0")/.."
. .ci/aarch64.sh
.ci/require.sh llvm-mca-22=llvm-22 python3=python3

cross_cargo rustc -q --locked --release --target $triple -p scs-testing --features scs-float/std \
    --example kernel_trace -- -C relocation-model=static -C target-feature=+crt-static
python3 benches/count_cycles.py "$cross_target/$triple/release/examples/kernel_trace" \
    neoverse-n1 neoverse-v1 neoverse-v2
