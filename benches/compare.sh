#!/usr/bin/env bash
# Prints every timed table of docs/performance.md, each from a build with its own flags. On two cores
# the builds take half an hour, and the races a quarter.
# Name some of `native default builds chart` for less. Set FLINT_DIR to race FLINT too.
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

# inari needs FMA at least. With AVX-512 it has quicker instructions, so both builds race.
build_inari() {
    local cpu
    for cpu in haswell native; do
        RUSTFLAGS="-C target-cpu=$cpu" cargo build -q --release --locked --manifest-path benches/inari/Cargo.toml --target-dir "$target/inari"
        cp "$target/inari/release/libscs_inari.so" "$target/inari/inari-$cpu.so"
    done
    export INARI_LIBRARIES=$target/inari/inari-haswell.so:$target/inari/inari-native.so
}

default() {
    [ "$(uname -m)" != x86_64 ] || build_inari
    compare default intervals formulas arithmetic ordinary vectors lanes dots scaling matrices unusual-matrices slices search slowest
    ! has_avx512 || compare default arithmetic dots --only mul,div,dot --avx2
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
    formula_builds
}

# A rebuild, with the libraries built already, of a program with that many different formulas.
formula_builds() {
    local count k methods=(exp ln sin cos tan atan sqrt cbrt sinh tanh) functions calls start
    echo "scs-elementary = { path = '$repository/elementary', features = ['formula'] }" >>"$program/Cargo.toml"
    build ''
    printf '\n| Formulas in a crate | Seconds to rebuild |\n|---|--:|\n'
    for count in 0 1 50; do
        functions='' calls=''
        for ((k = 0; k < count; k++)); do
            functions+="#[scs_elementary::correctly_rounded] fn f$k(x: f64) -> f64 {"
            functions+=" ((x + $k.1).${methods[k % 10]}() - x.${methods[k / 5]}()) / (x * x + 2.0) }"
            calls+="+ f$k(x)"
        done
        echo "$functions fn main() { let x = std::env::args().count() as f64; println!(\"{}\", x $calls); }" >"$program/src/main.rs"
        start=$EPOCHREALTIME
        cargo build -q --release --manifest-path "$program/Cargo.toml" --target-dir "$program/target"
        echo "| $count | $(awk "BEGIN { printf \"%.1f\", $EPOCHREALTIME - $start }") |"
    done
}

[ $# -gt 0 ] || set -- native default builds chart
for part; do
    case $part in
        native | default | builds | chart) "$part" ;;
        *) echo "error: $part is not one of: native default builds chart" >&2 && exit 2 ;;
    esac
done
