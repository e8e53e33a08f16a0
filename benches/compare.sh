#!/usr/bin/env bash
# Runs the whole comparison. It writes the records to docs/performance.tsv, and from them the tables of docs/performance.md
# and the README's chart. On two cores that takes about half an hour. Name some of `native default matrices builds page` for
# less: each part keeps its records in the target folder. Set FLINT_DIR to race FLINT too.
set -euo pipefail
cd "$(dirname "$0")/.."
repository=$PWD
target=${CARGO_TARGET_DIR:-$repository/target}
records=$target/records
measured=(native default matrices builds)

fail() {
    echo "error: $1" >&2
    exit 2
}

# All that could stop the run is checked before it starts.
check_needs() {
    local part
    for part; do
        [[ " ${measured[*]} page " == *" $part "* ]] || fail "$part is not one of: ${measured[*]} page"
    done
    if [[ " $* " == *" page "* ]]; then
        for part in "${measured[@]}"; do
            [[ " $* " == *" $part "* || -s $records/$part.tsv ]] || fail "the page needs the records of the part $part"
        done
    fi
    command -v cargo >/dev/null || fail "cargo is missing. Install Rust with rustup."
    .ci/require.sh m4=m4 make=make cc=build-essential diff=diffutils size=binutils
    if [ -z "${FLINT_DIR-}" ]; then
        echo "FLINT_DIR is not set, so FLINT's rows are left out." >&2
    else
        [ -f "$FLINT_DIR/libflint.a" ] || [ -f "$FLINT_DIR/libflint.so" ] || fail "FLINT_DIR is $FLINT_DIR, which holds no libflint"
        [ -f "$(cc -print-file-name=libgmp.so)" ] || .ci/require.sh libgmp-dev
        FLINT_DIR=$(realpath "$FLINT_DIR")
    fi
    [ -z "${SCS_TEST_DATA-}" ] || [ -d "$SCS_TEST_DATA/hard-cases" ] || fail "SCS_TEST_DATA holds no hard-cases folder"
    cargo fetch -q --locked
    cargo fetch -q --locked --manifest-path benches/inari/Cargo.toml
}

# Each set of flags has its own folder, so that a second run builds nothing.
run() {
    local build=$1 program=$2 suites=all-suites
    shift 2
    [ "$build" != native ] || suites=scalar-suites
    cargo run -q --release --locked -p scs-benches --no-default-features --features "$suites${FLINT_DIR:+,flint}" \
        --target-dir "$target/$build" --bin "$program" -- "$@"
}

# HOST_CFLAGS reaches scslib and CRlibm. GMP and CORE-MATH find the processor for themselves.
natively() {
    RUSTFLAGS="-C target-cpu=native" HOST_CFLAGS=-march=native run native compare "$@"
}

has_avx512() {
    grep -qs avx512f /proc/cpuinfo
}

native() {
    natively --records native arithmetic ordinary sums rust-peers programs functions cold-functions doubles angles text dynamic complex special series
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
    run default compare --records default intervals formulas predicates arithmetic ordinary text doubles vectors lanes dots scaling slices binary-formats search slowest
    ! has_avx512 || run default compare --records AVX2 arithmetic dots --only mul,div,dot --avx2
}

matrices() {
    run default compare --records default spectra solves matrices unusual-matrices
    # These have few rounds, so the tables take the median of three runs.
    for _ in 2 3; do
        run default compare --records default matrices unusual-matrices --only product,LU,Cholesky,QR
    done
    run default footprint
}

page() {
    local part
    for part in "${measured[@]}"; do cat "$records/$part.tsv"; done >docs/performance.tsv
    run default page docs
}

# Builds a program from nothing. Sets `seconds`, and `bytes` of code and read-only data.
build() {
    echo "fn main() { $1 }" >"$program/src/main.rs"
    rm -rf "$program/target"
    local start=$EPOCHREALTIME
    cargo build -q --release --manifest-path "$program/Cargo.toml" --target-dir "$program/target"
    seconds=$(awk "BEGIN { printf \"%.1f\", $EPOCHREALTIME - $start }")
    bytes=$(program_bytes)
}

program_bytes() {
    size "$program/target/release/program" | awk 'NR == 2 { print $1 }'
}

builds() {
    program=$(mktemp -d)
    trap 'rm -rf "$program"' EXIT
    mkdir "$program/src"
    printf "[package]\nname = 'program'\nedition = '2024'\n[dependencies]\nscs-float.path = '%s/scs'\n" "$repository" >"$program/Cargo.toml"
    build 'println!("{}", std::env::args().count());'
    local empty=$bytes
    while IFS=: read -r name digits expression; do
        build "let x = scs::Scs::<$digits, 52>::from(std::env::args().count()); println!(\"{}\", $expression);"
        printf 'builds\t%s\t%s\tBuild\t%s\n' "$name" Seconds "$seconds" "$name" KiB $(((bytes - empty) / 1024))
    done <<'END'
Arithmetic and printing, 209 bits:5:(x * x + x).sqrt() / (x - 0.5)
The same, 989 bits:20:(x * x + x).sqrt() / (x - 0.5)
The same, 2,029 bits:40:(x * x + x).sqrt() / (x - 0.5)
With `exp`, `ln`, `sin` and `atan`, 209 bits:5:(x.exp() * x.ln() + x.sin()).sqrt() / x.atan()
With them, 2,029 bits:40:(x.exp() * x.ln() + x.sin()).sqrt() / x.atan()
With them in lanes, 209 bits:5:{ let x = scs::ScsLanes::splat(x); ((x.exp() * x.ln() + x.sin()).sqrt() / x.atan()).extract(0) }
END
    long_builds
    formula_builds
}

# Builds the program again, with the libraries built already.
rebuild() {
    local start=$EPOCHREALTIME
    cargo build -q --release --manifest-path "$program/Cargo.toml" --target-dir "$program/target"
    printf 'builds\t%s\tSeconds\tBuild\t%s\n' "$1" "$(awk "BEGIN { print $EPOCHREALTIME - $start }")"
}

# One function with that many operations, each on the last result and an earlier one.
long_builds() {
    local count k operators=(+ '*' - /) body name
    for count in 400 1600; do
        body='' name="One function of $count operations, 209 bits, in a rebuild"
        for ((k = 1; k <= count; k++)); do
            body+="let v$k = v$((k - 1)) ${operators[k % 4]} v$((k / 2));"
        done
        echo "fn main() { let v0 = scs::Scs209::from(std::env::args().count()); $body println!(\"{}\", v$count.to_f64()); }" >"$program/src/main.rs"
        rebuild "$name"
        printf 'builds\t%s\tKiB\tBuild\t%s\n' "$name" $((($(program_bytes) - empty) / 1024))
    done
}

# A rebuild, with the libraries built already, of a program with that many different formulas.
formula_builds() {
    local count k methods=(exp ln sin cos tan atan sqrt cbrt sinh tanh) functions calls
    echo "scs-elementary = { path = '$repository/elementary', features = ['formula', 'dynamic'] }" >>"$program/Cargo.toml"
    build ''
    for count in 1 50; do
        functions='' calls=''
        for ((k = 0; k < count; k++)); do
            functions+="#[scs_elementary::correctly_rounded] fn f$k(x: f64) -> f64 {"
            functions+=" ((x + $k.1).${methods[k % 10]}() - x.${methods[k / 5]}()) / (x * x + 2.0) }"
            calls+="+ f$k(x)"
        done
        echo "$functions fn main() { let x = std::env::args().count() as f64; println!(\"{}\", x $calls); }" >"$program/src/main.rs"
        rebuild "Formulas in a rebuild: $count"
    done
}

[ $# -gt 0 ] || set -- "${measured[@]}" page
check_needs "$@"
mkdir -p "$records"
for part; do
    if [ "$part" = page ]; then
        page
    else
        # A part that fails leaves its last records as they were.
        "$part" >"$records/$part.new"
        mv "$records/$part".{new,tsv}
    fi
done
