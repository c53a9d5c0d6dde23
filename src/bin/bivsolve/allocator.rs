//! Where memory runs out although the library expected it to last, the program ends with a message and status 3.
//! Rust and GMP would both abort. A library may do neither, and so cannot have this last resort.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::ffi::c_void;

use crate::failure::LIMIT;

struct Checked;

#[global_allocator]
static ALLOCATOR: Checked = Checked;

fn checked<T>(block: *mut T) -> *mut T {
    const MESSAGE: &str = "bivsolve: the memory limit was reached: the system has no more for this process\n";
    if block.is_null() {
        // SAFETY: the pointer and the length are those of one string. Neither call allocates.
        unsafe {
            libc::write(libc::STDERR_FILENO, MESSAGE.as_ptr().cast(), MESSAGE.len());
            libc::_exit(LIMIT.into());
        }
    }
    block
}

// SAFETY: each call goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Checked {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        checked(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        checked(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        checked(unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

/// The C library sets aside 64 MB of address space for each thread's heap, unless they share one.
#[cfg(target_env = "gnu")]
fn share_heap_if_space_is_short() {
    const SHORT: libc::rlim_t = 2 << 30;
    let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
    // SAFETY: the pointer is that of a local value, and no other thread runs yet.
    unsafe {
        if libc::getrlimit(libc::RLIMIT_AS, &mut limit) == 0 && limit.rlim_cur < SHORT {
            libc::mallopt(libc::M_ARENA_MAX, 1);
        }
    }
}

/// Does the same for GMP. It must come before any other thread starts.
pub fn install() {
    extern "C" fn allocate(size: usize) -> *mut c_void {
        checked(unsafe { libc::malloc(size) })
    }
    unsafe extern "C" fn reallocate(block: *mut c_void, _old: usize, size: usize) -> *mut c_void {
        checked(unsafe { libc::realloc(block, size) })
    }
    // SAFETY: these use the heap that GMP's own functions use, so that its `free` still serves.
    unsafe { gmp_mpfr_sys::gmp::set_memory_functions(Some(allocate), Some(reallocate), None) };
    #[cfg(target_env = "gnu")]
    share_heap_if_space_is_short();
}
