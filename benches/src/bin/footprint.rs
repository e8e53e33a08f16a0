//! Prints the time and the peak memory of large matrix work, at 209 bits on one thread, as records for the manual.
#![allow(unsafe_code, reason = "an allocator that counts")]

use scs::ScsMatrix;
use scs_benches::operands::random;
use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Instant;

static HELD: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

struct Counting;

// SAFETY: it hands every request on unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        PEAK.fetch_max(HELD.fetch_add(layout.size(), Relaxed) + layout.size(), Relaxed);
        // SAFETY: the caller's promises are the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        HELD.fetch_sub(layout.size(), Relaxed);
        // SAFETY: likewise.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// The memory is what `work` takes beside its operand and its result.
fn measure<R>(name: &str, a: &ScsMatrix<5, 52>, work: impl Fn(&ScsMatrix<5, 52>) -> R) {
    PEAK.store(HELD.load(Relaxed), Relaxed);
    let (start, _result) = (Instant::now(), work(a));
    let (seconds, bytes) = (start.elapsed().as_secs_f64(), PEAK.load(Relaxed) - HELD.load(Relaxed));
    for (unit, value) in [("seconds", seconds), ("MiB", bytes as f64 / f64::from(1 << 20))] {
        println!("footprint\t{name}, {unit}\t{}\tOrder\t{value}", a.shape().0);
    }
}

fn main() {
    rayon::ThreadPoolBuilder::new().num_threads(1).build_global().expect("the first pool");
    for order in [512, 1024, 2048] {
        let a = ScsMatrix::from_row_slice(order, order, &random(1, order * order, -10..=10));
        measure("product", &a, |a| a * a);
        if order < 2048 {
            measure("symmetric_eigen", &a.symmetrize(), |a| {
                a.symmetric_eigen().expect("it is symmetric")
            });
            measure("svd", &a, |a| a.svd().expect("it is finite"));
        }
    }
}
