//! The least that a program needs: a start, a heap, and a way to print and to stop.
//!
//! On x86 that is Linux's system calls. On wasm32 it is two functions that `host.js` provides.

use core::alloc::{GlobalAlloc, Layout};
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

const HEAP_BYTES: usize = 1 << 29;
static mut HEAP: [u8; HEAP_BYTES] = [0; HEAP_BYTES];

/// How much of the heap has been handed out. Nothing is ever freed.
struct Heap(AtomicUsize);

#[global_allocator]
static ALLOCATOR: Heap = Heap(AtomicUsize::new(0));

// SAFETY: each block is aligned, inside the heap, and apart from every other.
unsafe impl GlobalAlloc for Heap {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let room = layout.size() + layout.align();
        let start = self.0.fetch_add(room, Relaxed);
        if start + room > HEAP_BYTES {
            return core::ptr::null_mut();
        }
        let block = (&raw mut HEAP).cast::<u8>().wrapping_add(start);
        block.wrapping_add(block.align_offset(layout.align()))
    }

    unsafe fn dealloc(&self, _: *mut u8, _: Layout) {}
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo<'_>) -> ! {
    write(&alloc::format!("{info}\n"));
    exit(1)
}

extern "C" fn run() -> ! {
    super::main();
    exit(0)
}

pub fn write(text: &str) {
    // SAFETY: the text is readable.
    unsafe { calls::write(1, text.as_ptr(), text.len()) }
}

fn exit(status: usize) -> ! {
    // SAFETY: it takes any status.
    unsafe { calls::exit(status) }
}

#[cfg(not(target_arch = "wasm32"))]
mod calls {
    #[cfg(target_arch = "x86_64")]
    core::arch::global_asm!(
        ".globl _start, write, exit",
        "_start: call {run}",
        "write: mov eax, 1; syscall; ret",
        "exit: mov eax, 60; syscall",
        run = sym super::run,
    );
    #[cfg(target_arch = "x86")]
    core::arch::global_asm!(
        ".globl _start, write, exit",
        "_start: call {run}",
        "write: push ebx; mov ebx, [esp + 8]; mov ecx, [esp + 12]; mov edx, [esp + 16]",
        "mov eax, 4; int 0x80; pop ebx; ret",
        "exit: mov ebx, [esp + 4]; mov eax, 1; int 0x80",
        run = sym super::run,
    );

    unsafe extern "C" {
        pub fn write(file: usize, bytes: *const u8, length: usize);
        pub fn exit(status: usize) -> !;
    }
}

#[cfg(target_arch = "wasm32")]
mod calls {
    #[unsafe(no_mangle)]
    extern "C" fn start() {
        super::run()
    }

    #[link(wasm_import_module = "host")]
    unsafe extern "C" {
        pub fn write(file: usize, bytes: *const u8, length: usize);
        pub fn exit(status: usize) -> !;
    }
}
