#!/usr/bin/env bash
# Prints every timed table of docs/performance.md, each from a build with its own flags. On two cores
# the builds take half an hour, and the races a quarter.
# Name some of `native default avx2 builds chart` for less. Set FLINT_DIR to race FLINT too.
set -euo pipefail
cd "$(dirname "$0")/.."
repository=$PWD
target=${CARGO_TARGET_DIR:-$repository/target}

# Each set of flags has its own folder, so that a second run builds nothing.
compare() {
    local build=$1
    shift
    echo "## $build: $*"
    cargo run -q --release --locked -p scs-benches ${FLINT_DIR:+--features flint} --target-dir "$target/$build" -- "$@"
}

# HOST_CFLAGS reaches scslib and CRlibm. GMP and CORE-MATH find the processor for themselves.
natively() {
    RUSTFLAGS="-C target-cpu=native" HOST_CFLAGS=-march=native compare native "$@"
}

has_avx512() {
    grep -qs avx512f /proc/cpuinfo
}

native() {
    natively arithmetic ordinary sums rust-peers programs functions cold-functions doubles angles text series
    ! has_avx512 || natively arithmetic functions --only mul,sin --avx2
}

default() {
    compare default arithmetic ordinary vectors lanes dots scaling matrices unusual-matrices slices search slowest
    ! has_avx512 || compare default arithmetic dots --only mul,div,dot --avx2
}

# matrixmultiply would otherwise take its AVX-512 kernel in the rows for AVX2.
avx2() {
    ! has_avx512 || MMTEST_FEATURE=avx2,fma compare avx2 matrices
}

chart() {
    natively --chart docs/speed.svg
}

# Builds a program from nothing. Sets `seconds`, and `bytes` of code and read-only data.
build() {
    echo "fn main() { $1 }" >"$program/src/main.rs"
    rm -rf "$program/target"
    local start=$EPOCHREALTIME
    cargo build -q --release --manifest-path "$program/Cargo.toml" --target-dir "$program/target"
    seconds=$(awk "BEGIN { printf \"%.1f\", $EPOCHREALTIME - $start }")
    bytes=$(size "$program/target/release/program" | awk 'NR == 2 { print $1 }')
}

builds() {
    program=$(mktemp -d)
    trap 'rm -rf "$program"' EXIT
    mkdir "$program/src"
    printf "[package]\nname = 'program'\nedition = '2024'\n[dependencies]\nscs-float.path = '%s/scs'\n" "$repository" >"$program/Cargo.toml"
    build 'println!("{}", std::env::args().count());'
    local empty=$bytes
    printf '## builds\n| Program | Seconds | KiB |\n|---|--:|--:|\n'
    while IFS=: read -r name digits expression; do
        build "let x = scs::Scs::<$digits, 52>::from(std::env::args().count()); println!(\"{}\", $expression);"
        echo "| $name | $seconds | $(((bytes - empty) / 1024)) |"
    done <<'END'
Arithmetic and printing, 209 bits:5:(x * x + x).sqrt() / (x - 0.5)
The same, 989 bits:20:(x * x + x).sqrt() / (x - 0.5)
The same, 2,029 bits:40:(x * x + x).sqrt() / (x - 0.5)
With `exp`, `ln`, `sin` and `atan`, 209 bits:5:(x.exp() * x.ln() + x.sin()).sqrt() / x.atan()
The same, 2,029 bits:40:(x.exp() * x.ln() + x.sin()).sqrt() / x.atan()
END
}

[ $# -gt 0 ] || set -- native default avx2 builds chart
for part; do
    case $part in
        native | default | avx2 | builds | chart) "$part" ;;
        *) echo "error: $part is not one of: native default avx2 builds chart" >&2 && exit 2 ;;
    esac
done
