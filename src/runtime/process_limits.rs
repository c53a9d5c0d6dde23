//! The operating system's limits on this process's memory, and its current usage, read from `/proc` and the control
//! groups.

use std::fs::read_to_string;
use std::path::Path;

use super::error::{Error, Result};

/// The limit on resident memory when the system reports none.
const DEFAULT_RESIDENT_LIMIT: u64 = 16 << 30;
/// Headroom for allocations between two measurements: `HEADROOM_BYTES`, plus the memory that is free when the limits
/// are read, divided by `HEADROOM_DIVISOR`.
const HEADROOM_BYTES: u64 = 12 << 20;
const HEADROOM_DIVISOR: u64 = 16;
/// The address space to allow for each thread: its stack, its allocator arena and its working memory.
const THREAD_BYTES: u64 = 256 << 20;

/// The limits in bytes on address space, data segment and resident memory, each less its headroom.
pub struct ProcessLimits([u64; 3]);

/// The bytes in use, in the order of [`ProcessLimits`].
fn usage() -> [u64; 3] {
    let status = read("/proc/self/status");
    ["VmSize:", "VmData:", "VmRSS:"].map(|label| number_after(&status, label).unwrap_or(0) << 10)
}

impl ProcessLimits {
    pub fn read() -> Self {
        let limits = read("/proc/self/limits");
        let [mapped, data] = ["Max address space", "Max data size"].map(|label| number_after(&limits, label));
        let used = usage();
        let physical = number_after(&read("/proc/meminfo"), "MemAvailable:").map(|kib| (kib << 10) + used[2]);
        let resident =
            physical.into_iter().chain(cgroup_limit(&read("/proc/self/cgroup"), Path::new("/sys/fs/cgroup")));
        let hard_limits =
            [mapped.unwrap_or(u64::MAX), data.unwrap_or(u64::MAX), resident.min().unwrap_or(DEFAULT_RESIDENT_LIMIT)];
        Self(std::array::from_fn(|i| {
            hard_limits[i].saturating_sub(HEADROOM_BYTES + hard_limits[i].saturating_sub(used[i]) / HEADROOM_DIVISOR)
        }))
    }

    /// The usage and the limit of the resource with the fewest bytes left.
    fn tightest(&self) -> (u64, u64) {
        usage()
            .into_iter()
            .zip(self.0)
            .min_by_key(|&(used, limit)| i128::from(limit) - i128::from(used))
            .unwrap_or_default()
    }

    /// The bytes that the process can still allocate.
    pub fn available_bytes(&self) -> u64 {
        let (used, limit) = self.tightest();
        limit.saturating_sub(used)
    }

    /// Fails with [`Error::MemoryLimit`] unless the process can allocate `bytes` more.
    pub fn check_allocation(&self, bytes: u64) -> Result<()> {
        let (used, limit) = self.tightest();
        let needed = used.saturating_add(bytes);
        if needed > limit { Err(Error::MemoryLimit { needed, limit }) } else { Ok(()) }
    }

    /// The number of threads, this one included, that fit in the address space.
    pub fn max_threads(&self) -> usize {
        1 + (self.0[0].saturating_sub(usage()[0]) / THREAD_BYTES) as usize
    }
}

/// The least memory limit of the process's control group and its ancestors, under cgroup v1 or v2. `memberships` is the
/// text of `/proc/self/cgroup`.
fn cgroup_limit(memberships: &str, root: &Path) -> Option<u64> {
    let limit = |line: &str| {
        let (controllers, group) = line.split_once(':')?.1.split_once(":/")?;
        let (folder, file) = match controllers {
            "" => (root.to_owned(), "memory.max"),
            "memory" => (root.join("memory"), "memory.limit_in_bytes"),
            _ => return None,
        };
        Path::new(group).ancestors().filter_map(|group| number_after(&read(folder.join(group).join(file)), "")).min()
    };
    memberships.lines().filter_map(limit).min()
}

fn read(path: impl AsRef<Path>) -> String {
    read_to_string(path).unwrap_or_default()
}

fn number_after(text: &str, label: &str) -> Option<u64> {
    text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_control_group_is_bounded_by_those_above_it() {
        let root = std::env::temp_dir().join(format!("bivsolve-groups-{}", std::process::id()));
        for (file, limit) in
            [("a/b/memory.max", "max"), ("a/memory.max", "5000"), ("memory/memory.limit_in_bytes", "70")]
        {
            std::fs::create_dir_all(root.join(file).parent().unwrap()).unwrap();
            std::fs::write(root.join(file), limit).unwrap();
        }
        let limits = ["0::/a/b", "0::/", "3:cpu:/a\n2:memory:/unseen"].map(|groups| cgroup_limit(groups, &root));
        std::fs::remove_dir_all(root).unwrap();
        assert_eq!(limits, [Some(5000), None, Some(70)]);
    }
}
