#!/usr/bin/env bash
# Checks that the published libraries build with no feature, and with each alone, and give no warning.
# It does so as a user would, from another project and with a fresh lock file. Inside the workspace, the
# tests' own dependencies turn on more features.
set -euo pipefail
cd "$(dirname "$0")/.."
repository=$PWD
target=$(realpath -m "${CARGO_TARGET_DIR:-target}")
outside=$(mktemp -d)
trap 'rm -rf "$outside"' EXIT
mkdir "$outside/src"
touch "$outside/src/lib.rs"

for crate in scs elementary; do
    package=$(sed -n '0,/^name = /s/^name = "\(.*\)"/\1/p' "$crate/Cargo.toml")
    for feature in "" $(sed -n '/^default = /d; /^\[features\]/,/^$/s/^\([a-z0-9-]*\) = .*/\1/p' "$crate/Cargo.toml"); do
        echo "$crate: ${feature:-none}"
        cat >"$outside/Cargo.toml" <<END
[package]
name = 'user'
edition = '2024'

[dependencies]
$package = { path = '$repository/$crate', default-features = false, features = [${feature:+"'$feature'"}] }
END
        # This keeps GMP from running its own tests.
        [ "$feature" != rug ] || grep '^gmp-mpfr-sys = ' Cargo.toml >>"$outside/Cargo.toml"
        if ! said=$(cargo check -q --manifest-path "$outside/Cargo.toml" --target-dir "$target" 2>&1) || [ -n "$said" ]; then
            echo "$said" >&2
            exit 1
        fi
    done
done
