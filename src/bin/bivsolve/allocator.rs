//! Ends the program with a message and status 3 when an allocation fails, where Rust and GMP would both abort.
//!
//! This happens only if the library's estimate of its memory was too low. The library itself cannot have this last
//! resort, since it may neither exit nor abort.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::ffi::c_void;

use crate::failure::EXIT_LIMIT;

struct ExitOnFailure;

#[global_allocator]
static ALLOCATOR: ExitOnFailure = ExitOnFailure;

fn exit_if_null<T>(block: *mut T) -> *mut T {
    const MESSAGE: &str = "bivsolve: the memory limit was reached: the system has no more for this process\n";
    if block.is_null() {
        // SAFETY: the pointer and the length are those of one string. Neither call allocates.
        unsafe {
            libc::write(libc::STDERR_FILENO, MESSAGE.as_ptr().cast(), MESSAGE.len());
            libc::_exit(EXIT_LIMIT.into());
        }
    }
    block
}

// SAFETY: each call goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for ExitOnFailure {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        exit_if_null(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        exit_if_null(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        exit_if_null(unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

/// glibc reserves 64 MB of address space for each thread's arena, unless all threads share one.
#[cfg(target_env = "gnu")]
fn use_one_arena_if_address_space_is_small() {
    const SMALL_ADDRESS_SPACE: libc::rlim_t = 2 << 30;
    let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
    // SAFETY: the pointer is that of a local value, and no other thread runs yet.
    unsafe {
        if libc::getrlimit(libc::RLIMIT_AS, &mut limit) == 0 && limit.rlim_cur < SMALL_ADDRESS_SPACE {
            libc::mallopt(libc::M_ARENA_MAX, 1);
        }
    }
}

/// Checks GMP's allocations too. Call it before any other thread starts.
pub fn install() {
    extern "C" fn allocate(size: usize) -> *mut c_void {
        exit_if_null(unsafe { libc::malloc(size) })
    }
    unsafe extern "C" fn reallocate(block: *mut c_void, _old: usize, size: usize) -> *mut c_void {
        exit_if_null(unsafe { libc::realloc(block, size) })
    }
    // SAFETY: these use the heap that GMP's own functions use, so its own `free` can stay.
    unsafe { gmp_mpfr_sys::gmp::set_memory_functions(Some(allocate), Some(reallocate), None) };
    #[cfg(target_env = "gnu")]
    use_one_arena_if_address_space_is_small();
}
