#!/usr/bin/env bash
# Packages the published crates, and uses them from outside the checkout: from those packages and
# from a git URL, with and without default features, and with the README's features and examples.
# The git URL sees only what is committed.
set -euo pipefail
cd "$(dirname "$0")/.."
repository=$PWD
outside=$(mktemp -d)
trap 'rm -rf "$outside"' EXIT

cargo package -q --locked --allow-dirty --no-verify --target-dir "$outside/packed" -p scs-macros -p scs-float -p scs-elementary
patches=
for archive in "$outside"/packed/package/*.crate; do
    tar -xf "$archive" -C "$outside"
    folder=$(basename "$archive" .crate)
    ls "$outside/$folder"/{README.md,LICENSE-MIT,LICENSE-APACHE} >/dev/null
    [ ! -e "$outside/$folder/tests" ]
    patches+="${folder%-*} = { path = '../$folder' }"$'\n'
done

ls "$outside"/scs-float-*/docs/porting.md >/dev/null

mkdir -p "$outside/user/src"
cd "$outside/user"
cat >src/main.rs <<'END'
use scs::{Scs209, scs};

fn main() {
    let two: Scs209 = scs!(2);
    assert_eq!(format!("{:.30}", two.sqrt()), "1.414213562373095048801688724210");
    assert_eq!(two * &2.0, [1.0, 3.0].iter().sum::<Scs209>());
    assert_eq!(two.ln(), Scs209::LN_2);
    assert_eq!(scs_elementary::log(2.0), std::f64::consts::LN_2);
    assert_eq!(scs_elementary::hypot(1.0, 1.0), std::f64::consts::SQRT_2);
}
END
mkdir examples
{
    echo 'fn main() {'
    sed -n '/^```rust$/,/^```$/{s/^```rust$/{/;s/^```$/}/;p}' "$repository/README.md"
    echo '}'
} >examples/readme.rs
[ "$(grep -c assert examples/readme.rs)" -ge 3 ]
cat >examples/refused.rs <<'END'
#[scs_elementary::correctly_rounded]
fn formula(x: f64) -> f64 {
    1.0 + ordinary(x)
}
fn ordinary(x: f64) -> f64 { x }
fn main() {}
END
sed 's/ordinary(x)$/x.next_up()/' examples/refused.rs >examples/unknown.rs
sed 's/ordinary(x)$/x * TENTH/; $a const TENTH: f64 = 0.1;' examples/refused.rs >examples/rounded.rs
sed '2s/f64)/Vec<f64>)/; s/ordinary(x)$/x[0]/' examples/refused.rs >examples/vector.rs
readme_command=$(sed -n 's/^\(cargo add --git URL .*[^ ]\) *#.*/\1/p' "$repository/README.md")
features=${readme_command##* }

for source in "version = '*'" "git = 'file://$repository'"; do
    for defaults in false true; do
        echo "$source, default features $defaults"
        cat >Cargo.toml <<END
[package]
name = 'user'
edition = '2024'

[dependencies]
scs-float = { $source, default-features = $defaults }
scs-elementary = { $source, default-features = $defaults }
END
        [[ $source == git* ]] || printf '[patch.crates-io]\n%s' "$patches" >>Cargo.toml
        cargo run -q --target-dir "$outside/built"
    done
    # Formulas climb another ladder with no heap.
    [[ $source == git* ]] && chosen=scs-elementary/formula || chosen=$features
    cargo run -q --target-dir "$outside/built" --features "$chosen" --example readme
done

# The README's own command, in a project with no dependencies.
sed -i '/^\[dependencies\]/,$d' Cargo.toml
${readme_command/URL/file://$repository} -q
cargo run -q --target-dir "$outside/built" --example readme

# Only the compiler knows what a formula may call, name and hold, so the macro's own tests cannot see these messages.
for expected in 'refused.rs:3:11: error.*a formula may call only' "unknown.rs:3:13: error.*a formula's methods are exp" \
    'rounded.rs:3:15: error.*has been rounded already' 'vector.rs:2:15: error.*a formula cannot hold a `Vec<f64>`'; do
    messages=$(cargo build -q --message-format short --target-dir "$outside/built" --features "$features" --example "${expected%%.*}" 2>&1 || true)
    grep -q "$expected" <<<"$messages" || { echo "$messages" && false; }
done
