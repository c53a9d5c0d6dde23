//! How much memory this process may use, and how much it does.

use std::fs::read_to_string;
use std::path::Path;

use super::error::{Error, Result};

/// The resident memory that is allowed where the system tells nothing.
const FALLBACK: u64 = 16 << 30;
/// Kept free for what is allocated between two measurements: these bytes, and this part of the room at first.
const SPARE_BYTES: u64 = 12 << 20;
const SPARE_PART: u64 = 16;
/// The address space that a thread takes for its stack and its part of the heap, with room to work in.
const THREAD_BYTES: u64 = 256 << 20;

/// The most address space, data and resident memory that the process may have, less what is kept free.
pub struct Ceilings([u64; 3]);

/// What it has now, in the same order.
fn usage() -> [u64; 3] {
    let status = read("/proc/self/status");
    ["VmSize:", "VmData:", "VmRSS:"].map(|label| number_after(&status, label).unwrap_or(0) << 10)
}

impl Ceilings {
    pub fn read() -> Self {
        let limits = read("/proc/self/limits");
        let [mapped, data] = ["Max address space", "Max data size"].map(|label| number_after(&limits, label));
        let used = usage();
        let machine = number_after(&read("/proc/meminfo"), "MemAvailable:").map(|kib| (kib << 10) + used[2]);
        let resident = machine.into_iter().chain(group_limit(&read("/proc/self/cgroup"), Path::new("/sys/fs/cgroup")));
        let all = [mapped.unwrap_or(u64::MAX), data.unwrap_or(u64::MAX), resident.min().unwrap_or(FALLBACK)];
        Self(std::array::from_fn(|i| all[i].saturating_sub(SPARE_BYTES + all[i].saturating_sub(used[i]) / SPARE_PART)))
    }

    /// The usage that is nearest to its ceiling, and that ceiling.
    fn tightest(&self) -> (u64, u64) {
        usage()
            .into_iter()
            .zip(self.0)
            .min_by_key(|&(used, limit)| i128::from(limit) - i128::from(used))
            .unwrap_or_default()
    }

    /// The bytes that the process can still take.
    pub fn room(&self) -> u64 {
        let (used, limit) = self.tightest();
        limit.saturating_sub(used)
    }

    /// Fails unless it can take this many.
    pub fn admit(&self, bytes: u64) -> Result<()> {
        let (used, limit) = self.tightest();
        let needed = used.saturating_add(bytes);
        if needed > limit { Err(Error::MemoryLimit { needed, limit }) } else { Ok(()) }
    }

    /// The most threads that the address space has room for.
    pub fn threads(&self) -> usize {
        1 + (self.0[0].saturating_sub(usage()[0]) / THREAD_BYTES) as usize
    }
}

/// The least limit of the process's control group and those above it, in either version of the interface.
fn group_limit(memberships: &str, root: &Path) -> Option<u64> {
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
        let limits = ["0::/a/b", "0::/", "3:cpu:/a\n2:memory:/unseen"].map(|groups| group_limit(groups, &root));
        std::fs::remove_dir_all(root).unwrap();
        assert_eq!(limits, [Some(5000), None, Some(70)]);
    }
}
