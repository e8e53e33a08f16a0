//! A larger stack, for a formula on the longest formats in a debug build.
//!
//! Unoptimised, each operation and each use of a variable keeps a pack in the formula's own frame. A
//! pack takes up to 64 KiB, so a dozen operations fill a default thread, and no library code can
//! shrink that frame. Nor can another thread run the formula, which need not be `Send`.
#![allow(unsafe_code, reason = "Rust cannot change stacks, and the crates that can bring in libc")]

use std::alloc::{Layout, alloc, dealloc, handle_alloc_error};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

/// Smaller packs leave a 2 MiB thread room for a dozen operations and the kernels under them.
pub(super) const LARGEST_MODEST_PACK: usize = 24 << 10;
/// About 500 of the largest packs. Pages that are never reached cost nothing.
const STACK_BYTES: usize = 32 << 20;
/// Whole pages on any of these systems. Overflowing into them stops the program, as on a thread.
const GUARD_BYTES: usize = 64 << 10;
const NO_ACCESS: i32 = 0;
const READ_AND_WRITE: i32 = 3;

unsafe extern "C" {
    fn mprotect(start: *mut u8, length: usize, access: i32) -> i32;
}

struct Call<'a>(&'a mut dyn FnMut());

pub(super) fn on_own_stack(work: &mut dyn FnMut()) {
    extern "C" fn enter(call: &mut Call<'_>) {
        call.0();
    }
    let layout = Layout::from_size_align(STACK_BYTES, GUARD_BYTES).expect("both are modest");
    // A panic must not unwind through `call_on`.
    let mut outcome = Ok(());
    let mut caught = || outcome = catch_unwind(AssertUnwindSafe(&mut *work));
    // SAFETY: the stack is ours until it is freed, its top is aligned, and its guard is whole pages.
    unsafe {
        let bottom = alloc(layout);
        if bottom.is_null() || mprotect(bottom, GUARD_BYTES, NO_ACCESS) != 0 {
            handle_alloc_error(layout);
        }
        call_on(&mut Call(&mut caught), enter, bottom.add(STACK_BYTES));
        if mprotect(bottom, GUARD_BYTES, READ_AND_WRITE) == 0 {
            dealloc(bottom, layout);
        }
    }
    outcome.unwrap_or_else(|panic| resume_unwind(panic));
}

/// Calls `function(call)` with the stack at `top`. The frame pointer keeps the way back, and the
/// directives let a backtrace follow it.
#[unsafe(naked)]
unsafe extern "C" fn call_on(
    call: &mut Call<'_>,
    function: extern "C" fn(&mut Call<'_>),
    top: *mut u8,
) {
    #[cfg(target_arch = "x86_64")]
    core::arch::naked_asm!(
        ".cfi_startproc",
        "push rbp",
        "mov rbp, rsp",
        ".cfi_def_cfa rbp, 16",
        ".cfi_offset rbp, -16",
        "mov rsp, rdx",
        "call rsi",
        "leave",
        "ret",
        ".cfi_endproc",
    );
    #[cfg(target_arch = "aarch64")]
    core::arch::naked_asm!(
        ".cfi_startproc",
        "stp x29, x30, [sp, #-16]!",
        "mov x29, sp",
        ".cfi_def_cfa x29, 16",
        ".cfi_offset x30, -8",
        ".cfi_offset x29, -16",
        "mov sp, x2",
        "blr x1",
        "mov sp, x29",
        "ldp x29, x30, [sp], #16",
        "ret",
        ".cfi_endproc",
    );
}
