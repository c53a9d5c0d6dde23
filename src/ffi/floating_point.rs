//! Shields the library from the host's floating-point settings.

use std::ffi::c_int;

/// The kernels need rounding to nearest and no traps, which a host doing interval arithmetic changes.
/// This holds the host's `fenv_t`, and puts it back when dropped.
pub struct DefaultFloatingPoint([u64; 16]);

unsafe extern "C" {
    fn feholdexcept(environment: *mut [u64; 16]) -> c_int;
    fn fesetenv(environment: *const [u64; 16]) -> c_int;
    safe fn fesetround(mode: c_int) -> c_int;
}

impl DefaultFloatingPoint {
    /// Saves the host's settings, turns traps off and rounds to nearest.
    pub fn enter() -> Self {
        let mut saved = Self([0; 16]);
        // SAFETY: the buffer is larger than `fenv_t`, and as aligned, on every platform.
        unsafe { feholdexcept(&mut saved.0) };
        fesetround(0);
        saved
    }
}

impl Drop for DefaultFloatingPoint {
    fn drop(&mut self) {
        // SAFETY: the buffer holds what `feholdexcept` stored.
        unsafe { fesetenv(&self.0) };
    }
}
