//! Runs an outside program on a script.

use anyhow::{Context, Result, ensure};
use std::io::Write;
use std::process::{Command, Stdio};

/// What `program`, which is also its Debian package's name, prints.
pub(crate) fn run(program: &str, arguments: &[&str], script: &str) -> Result<String> {
    let mut command = Command::new(program);
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command
        .spawn()
        .with_context(|| format!("cannot run {program}; install the package `{program}`"))?;
    child.stdin.take().expect("it was piped").write_all(script.as_bytes())?;
    let output = child.wait_with_output()?;
    let text = String::from_utf8_lossy(&output.stdout) + String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{program} failed:\n{text}\non this script:\n{script}");
    Ok(text.into())
}
