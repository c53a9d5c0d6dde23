//! How much memory this process may use, for the default memory limit.

use std::fs::read_to_string;

/// The limit where the system tells nothing.
const FALLBACK: u64 = 16 << 30;

/// The least of the machine's memory, the control group's limit and the address space left under `ulimit -v`.
pub fn allowed() -> u64 {
    let physical = number_after("/proc/meminfo", "MemTotal:").map(|kib| kib << 10);
    let group = number_after("/sys/fs/cgroup/memory.max", "")
        .or_else(|| number_after("/sys/fs/cgroup/memory/memory.limit_in_bytes", ""));
    let mapped = number_after("/proc/self/status", "VmSize:").unwrap_or(0) << 10;
    let address_space = number_after("/proc/self/limits", "Max address space").map(|all| all.saturating_sub(mapped));
    [physical, group, address_space].into_iter().flatten().min().unwrap_or(FALLBACK)
}

fn number_after(path: &str, label: &str) -> Option<u64> {
    let text = read_to_string(path).ok()?;
    text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
}
