#!/usr/bin/env bash
# Checks that the published libraries build with no feature, and with each alone, and give no warning.
set -euo pipefail
cd "$(dirname "$0")/.."

for crate in scs elementary; do
    package=$(sed -n '0,/^name = /s/^name = "\(.*\)"/\1/p' "$crate/Cargo.toml")
    for feature in "" $(sed -n '/^default = /d; /^\[features\]/,/^$/s/^\([a-z0-9-]*\) = .*/\1/p' "$crate/Cargo.toml"); do
        echo "$crate: ${feature:-none}"
        # Selecting the test crate too keeps GMP from running its own tests. It adds `rayon` to `std`.
        also=()
        [ "$feature" != rug ] || also=(-p scs-testing --features scs-testing/rug)
        if ! said=$(cargo check -q --locked -p "$package" --lib "${also[@]}" --no-default-features \
            --features "${feature:+$package/$feature}" 2>&1) || [ -n "$said" ]; then
            echo "$said" >&2
            exit 1
        fi
    done
done
