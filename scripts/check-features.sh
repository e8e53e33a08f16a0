#!/usr/bin/env bash
# Checks that each feature of the published libraries builds alone.
set -euo pipefail
cd "$(dirname "$0")/.."

for crate in scs elementary; do
    for feature in $(sed -n '/^\[features\]/,/^$/s/^\([a-z0-9-]*\) = .*/\1/p' "$crate/Cargo.toml"); do
        echo "$crate: $feature"
        # Selecting the test crate too keeps GMP from running its own tests. It adds `rayon` to `std`.
        also=()
        [ "$feature" != rug ] || also=(-p scs-testing --features scs-testing/rug)
        package=$(sed -n '0,/^name = /s/^name = "\(.*\)"/\1/p' "$crate/Cargo.toml")
        cargo clippy -q --locked -p "$package" --lib "${also[@]}" --no-default-features --features "$package/$feature" -- -D warnings
    done
done
