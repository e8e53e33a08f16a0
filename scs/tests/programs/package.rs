//! A user's package, in a folder of its own.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

pub struct Package(PathBuf);

/// What a program that succeeded printed. The errors include the compiler's warnings.
#[derive(Debug, PartialEq)]
pub struct Printed {
    pub output: String,
    pub errors: String,
}

fn root() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("programs")
}

impl Package {
    pub fn new(name: &str, edition: &str, features: &[&str]) -> Self {
        let (folder, library) = (root().join(name), env!("CARGO_MANIFEST_DIR"));
        fs::create_dir_all(folder.join("src")).unwrap();
        let manifest = format!(
            "[package]\nname = '{name}'\nedition = '{edition}'\n[workspace]\n\
             [dependencies]\nscs-float = {{ path = '{library}', default-features = false, features = {features:?} }}\n"
        );
        fs::write(folder.join("Cargo.toml"), manifest).unwrap();
        Self(folder)
    }

    /// Adds a library to the workspace, on which the package depends. It has the package's other dependencies.
    pub fn member(self, name: &str, library: &str) -> Self {
        let (folder, manifest) = (self.0.join(name), self.0.join("Cargo.toml"));
        let own = fs::read_to_string(&manifest).unwrap();
        let dependencies = &own[own.find("[dependencies]").unwrap()..];
        fs::create_dir_all(folder.join("src")).unwrap();
        fs::write(
            folder.join("Cargo.toml"),
            format!("[package]\nname = '{name}'\nedition = '2024'\n{dependencies}"),
        )
        .unwrap();
        fs::write(folder.join("src/lib.rs"), library).unwrap();
        fs::write(manifest, format!("{own}{name}.path = '{name}'\n")).unwrap();
        self
    }

    pub fn file(self, name: &str, text: &str) -> Self {
        fs::write(self.0.join("src").join(name), text).unwrap();
        self
    }

    /// The error is all that Cargo and the program said.
    pub fn run(&self, options: &[&str]) -> Result<Printed, String> {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["run", "--quiet", "--offline", "--color=never"]).args(options);
        cargo.arg("--target-dir").arg(root().join("target"));
        // A user's debug build has line numbers, whatever ours does.
        let done =
            cargo.env_remove("CARGO_PROFILE_DEV_DEBUG").current_dir(&self.0).output().unwrap();
        let [output, errors] =
            [done.stdout, done.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into());
        if done.status.success() { Ok(Printed { output, errors }) } else { Err(errors) }
    }
}
