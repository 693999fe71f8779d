//! Refuses work that is beyond the caller's budget, or that the system has no memory for, since GMP
//! and Rust abort when it runs out.

use std::fs;
use std::hint::black_box;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::{Error, watch};

/// Less than this is not worth asking about.
const LEAST_BYTES: f64 = (2 << 20) as f64;
/// For the small allocations that follow, about which nobody asks.
const SPARE_BYTES: f64 = (8 << 20) as f64;
/// What a budget sets aside for the program itself, its threads and the gaps in its heap.
const UNCOUNTED_BYTES: u64 = 24_000_000;
/// The files that say what memory is free take longer to read than this takes to fill.
const LEAST_FOR_FILES: f64 = (64 << 20) as f64;

/// The memory that a call may use, and how much of that its lasting data take.
#[derive(Debug)]
pub struct Budget {
    limit: u64,
    occupied: AtomicU64,
}

impl Budget {
    pub fn new(limit: u64) -> Self {
        Self {
            limit,
            occupied: AtomicU64::new(UNCOUNTED_BYTES),
        }
    }

    fn room(&self) -> f64 {
        self.limit as f64 - self.occupied.load(Ordering::Relaxed) as f64
    }
}

/// Bytes that count against the budget of a call until this is dropped.
pub struct Occupied(Option<(Arc<Budget>, u64)>);

impl Drop for Occupied {
    fn drop(&mut self) {
        if let Some((budget, bytes)) = &self.0 {
            budget.occupied.fetch_sub(*bytes, Ordering::Relaxed);
        }
    }
}

/// Counts memory that is in use, or soon will be. It is measured only if there is a budget.
pub fn occupy(bytes: impl FnOnce() -> f64) -> Occupied {
    Occupied(watch::budget().map(|budget| {
        let bytes = bytes() as u64;
        budget.occupied.fetch_add(bytes, Ordering::Relaxed);
        (budget, bytes)
    }))
}

/// The bytes that the budget has left. Unlike free memory, they may shape a result.
pub fn room() -> f64 {
    watch::budget().map_or(f64::INFINITY, |budget| budget.room())
}

/// How many of the `threads` can each have so many bytes at once. At least one.
pub fn threads_for(bytes: f64, threads: usize) -> usize {
    let mut threads = threads.min((room() / bytes) as usize).max(1);
    while threads > 1 && require(threads as f64 * bytes, String::new).is_err() {
        threads = threads * 3 / 4;
    }
    threads
}

/// Checks that about so many more bytes can be had for `what`.
#[inline]
pub fn require(bytes: f64, what: impl FnOnce() -> String) -> Result<(), Error> {
    if bytes < LEAST_BYTES {
        return Ok(());
    }
    let megabytes = |bytes: f64| (bytes / 1e6).ceil();
    let message = match watch::budget().filter(|budget| bytes > budget.room()) {
        Some(budget) => format!(
            "a budget of {} MB is too small for {}: that needs {} MB or more",
            megabytes(budget.limit as f64),
            what(),
            megabytes(budget.limit as f64 - budget.room() + bytes)
        ),
        None if is_available(bytes + SPARE_BYTES) => return Ok(()),
        None => format!(
            "no memory for {}: it needs about {} MB",
            what(),
            megabytes(bytes)
        ),
    };
    Err(Error::Memory(message))
}

/// Like [`require`], for a step deep inside a watched call. A refusal ends that call.
#[inline]
pub fn claim(bytes: f64) {
    if let Err(error) = require(bytes, || "the next step at this precision".into()) {
        watch::fail(error);
    }
}

/// The bytes of `count` complex numbers of so many bits.
pub fn numbers(count: usize, bits: u64) -> f64 {
    count as f64 * (bits as f64 / 4.0 + 112.0)
}

/// Makes room for `extra` entries, of which `what` consists.
#[inline]
pub fn reserve<T>(list: &mut Vec<T>, extra: usize, what: &str) -> Result<(), Error> {
    if extra > list.capacity() - list.len() {
        let length = (list.len() + extra).max(2 * list.capacity());
        require(length as f64 * size_of::<T>() as f64, || what.into())?;
        list.reserve(extra);
    }
    Ok(())
}

fn is_available(bytes: f64) -> bool {
    // An allocation meets the limits of the process, but the system promises more than it has.
    let mut probe = Vec::<u8>::new();
    let is_granted = probe.try_reserve_exact(bytes as usize).is_ok();
    drop(black_box(probe));
    let free = || [free_in_system(), free_in_groups()].into_iter().flatten();
    is_granted && (bytes < LEAST_FOR_FILES || free().all(|free| bytes <= free))
}

fn free_in_system() -> Option<f64> {
    let table = fs::read_to_string("/proc/meminfo").ok()?;
    Some(1024.0 * (entry(&table, "MemAvailable:")? + entry(&table, "SwapFree:")?))
}

/// Containers and job schedulers limit memory through Linux's control groups.
fn free_in_groups() -> Option<f64> {
    let groups = fs::read_to_string("/proc/self/cgroup").ok()?;
    let own = groups.lines().find_map(|line| line.strip_prefix("0::/"))?;
    let folder = |group| Path::new("/sys/fs/cgroup").join(group);
    let groups = Path::new(own).ancestors();
    groups
        .filter_map(|group| free_in_group(&folder(group)))
        .reduce(f64::min)
}

fn free_in_group(folder: &Path) -> Option<f64> {
    let read = |name| fs::read_to_string(folder.join(name)).ok();
    let limit: f64 = read("memory.max")?.trim().parse().ok()?;
    // Cached files count as used, but give way.
    Some(limit - entry(&read("memory.stat")?, "anon")?)
}

/// The number after `name`, where that starts a line.
fn entry(table: &str, name: &str) -> Option<f64> {
    let mut lines = table.lines().map(str::split_whitespace);
    let mut words = lines.find_map(|mut words| (words.next()? == name).then_some(words))?;
    words.next()?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn more_than_the_system_has_is_refused() {
        assert_eq!(require(1e8, String::new), Ok(()));
        let error = require(2.0 * free_in_system().unwrap(), || "this".into()).unwrap_err();
        assert!(
            error
                .to_string()
                .starts_with("no memory for this: it needs"),
            "{error}"
        );
    }

    #[test]
    fn a_group_has_its_limit_less_what_is_not_cache() {
        let folder = std::env::temp_dir().join(format!("pwpoly-group-{}", std::process::id()));
        fs::create_dir_all(&folder).unwrap();
        fs::write(
            folder.join("memory.stat"),
            "anon_thp 5\nanon 300\nfile 600\n",
        )
        .unwrap();
        for (limit, free) in [("1000\n", Some(700.0)), ("max\n", None)] {
            fs::write(folder.join("memory.max"), limit).unwrap();
            assert_eq!(free_in_group(&folder), free);
        }
        fs::remove_dir_all(folder).unwrap();
    }
}
