//! inari, from the shared libraries that `INARI_LIBRARIES` lists. `benches/inari` says why it is built apart.

use crate::race::Contender;
use std::time::Duration;

type Ends = [f64; 2];
type Timer = unsafe extern "C" fn(usize, usize, *const Ends, *const Ends, *mut Ends) -> f64;

/// In the library's order.
const OPERATIONS: [&str; 7] = ["add", "mul", "div", "sqrt", "exp", "ln", "sin"];

/// One contender for each build, named for its file. Each must give `expected`, as both sides are tightest.
pub fn contenders(name: &str, a: &[Ends], b: &[Ends], expected: &[Ends]) -> Vec<Contender> {
    let operation =
        OPERATIONS.iter().position(|known| *known == name).expect("an operation of the library");
    let Some(paths) = std::env::var_os("INARI_LIBRARIES") else { return Vec::new() };
    let load = |path: std::path::PathBuf| {
        // SAFETY: the variable names builds of `benches/inari`, whose function has this type.
        let (library, timer) = unsafe {
            let library = libloading::Library::new(&path).expect("a library in INARI_LIBRARIES");
            let timer = *library.get::<Timer>(b"time").expect("a build of benches/inari");
            (library, timer)
        };
        let (a, b, expected) = (a.to_vec(), b.to_vec(), expected.to_vec());
        let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        Contender::self_timed(name.leak(), Vec::new(), move |ends, rotation| {
            let (mut rotated, mut results, _loaded) = (b.clone(), a.clone(), &library);
            rotated.rotate_left(rotation % b.len());
            // SAFETY: the three have one length, and the library is still loaded.
            let seconds = unsafe {
                timer(operation, a.len(), a.as_ptr(), rotated.as_ptr(), results.as_mut_ptr())
            };
            assert!(rotation != 0 || results == expected, "inari computes something else");
            *ends = results.concat();
            Duration::from_secs_f64(seconds)
        })
    };
    std::env::split_paths(&paths).map(load).collect()
}
