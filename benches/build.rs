//! Records the compiler and its flags. With the feature `flint`, links the `libflint.a` or `libflint.so` in the folder that `FLINT_DIR` names.

use std::process::Command;

fn main() {
    let variable = |name| std::env::var(name).unwrap_or_default();
    let version = Command::new(variable("RUSTC"))
        .arg("--version")
        .output()
        .expect("Cargo names the compiler")
        .stdout;
    println!("cargo::rustc-env=COMPILER={}", String::from_utf8_lossy(&version).trim());
    println!("cargo::rustc-env=FLAGS={}", variable("CARGO_ENCODED_RUSTFLAGS").replace('\x1f', " "));
    println!("cargo::rustc-check-cfg=cfg(has_flint)");
    println!("cargo::rerun-if-env-changed=FLINT_DIR");
    if !cfg!(feature = "flint") {
        return;
    }
    let Ok(folder) = std::env::var("FLINT_DIR") else {
        return println!(
            "cargo::warning=FLINT_DIR is not set, so FLINT is left out of the comparison"
        );
    };
    println!("cargo::rustc-cfg=has_flint");
    println!("cargo::rustc-link-search=native={folder}");
    if !std::path::Path::new(&folder).join("libflint.a").exists() {
        println!("cargo::rustc-link-arg=-Wl,-rpath,{folder}");
        return println!("cargo::rustc-link-lib=dylib=flint");
    }
    println!("cargo::rustc-link-lib=static:-bundle=flint");
    // FLINT calls internals of the GMP that it was configured with. Our own build may lack some.
    println!("cargo::rustc-link-lib=dylib:+verbatim=libgmp.so");
}
