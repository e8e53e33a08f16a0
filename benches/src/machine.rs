//! What a figure depends on, apart from the code.

use gmp_mpfr_sys::{gmp, mpfr};
use std::process::Command;

fn output(program: &str, arguments: &[&str]) -> Option<String> {
    let done =
        Command::new(program).args(arguments).output().ok().filter(|done| done.status.success())?;
    Some(String::from_utf8_lossy(&done.stdout).trim().into())
}

/// A cloud's name for its processor says little, so the family and the model follow it.
fn processor() -> Option<String> {
    let Ok(text) = std::fs::read_to_string("/proc/cpuinfo") else {
        return output("sysctl", &["-n", "machdep.cpu.brand_string"]);
    };
    let field = |name| {
        let mut pairs = text.lines().filter_map(|line| line.split_once(':'));
        pairs.find(|(key, _)| key.trim() == name).map(|(_, value)| value.trim())
    };
    Some(format!(
        "{}, family {}, model {}",
        field("model name")?,
        field("cpu family")?,
        field("model")?
    ))
}

/// A line each for the processor, the flags and the versions.
pub fn description() -> String {
    let processor = processor().unwrap_or_else(|| std::env::consts::ARCH.into());
    let flags = if env!("FLAGS").is_empty() { "Cargo's own, for release" } else { env!("FLAGS") };
    let commit =
        output("git", &["describe", "--always", "--dirty"]).unwrap_or_else(|| "no commit".into());
    let gmp =
        [gmp::VERSION, gmp::VERSION_MINOR, gmp::VERSION_PATCHLEVEL].map(|part| part.to_string());
    let mpfr = [mpfr::VERSION_MAJOR, mpfr::VERSION_MINOR, mpfr::VERSION_PATCHLEVEL]
        .map(|part| part.to_string());
    format!(
        "Processor: {processor}; widest back end {}\nFlags: {flags}\nVersions: scs {} ({commit}), MPFR {}, GMP {}, {}\n",
        scs::Backend::widest::<52>(),
        env!("CARGO_PKG_VERSION"),
        mpfr.join("."),
        gmp.join("."),
        env!("COMPILER"),
    )
}
