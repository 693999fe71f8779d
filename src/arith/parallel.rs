//! Independent tasks on several threads.
//!
//! Threads live for one call, so nothing outlasts it to break `fork` or `dlclose`, and they take
//! tasks strictly in order, so a caller can put the long ones first.

use std::mem::MaybeUninit;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use super::environment::{free_thread_caches, with_standard_environment};

/// The results of `work` on each task, in order. Each thread has one `Scratch`, on which results
/// must not depend.
pub fn map<Task: Sync, Scratch: Default, Out: Send>(
    threads: usize,
    tasks: &[Task],
    work: impl Fn(&mut Scratch, &Task) -> Out + Sync,
) -> Vec<Out> {
    let next = AtomicUsize::new(0);
    let take_tasks = || {
        let (mut scratch, mut done) = (Scratch::default(), Vec::new());
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(task) = tasks.get(index) else {
                return done;
            };
            done.push((index, work(&mut scratch, task)));
        }
    };
    let worker = || {
        let done = with_standard_environment(take_tasks);
        free_thread_caches();
        done
    };
    let mut done = thread::scope(|scope| {
        // If the system refuses a thread, the others do its share.
        let workers: Vec<_> = (1..threads.min(tasks.len()))
            .map_while(|_| thread::Builder::new().spawn_scoped(scope, worker).ok())
            .collect();
        let mut done = take_tasks();
        for worker in workers {
            done.extend(
                worker
                    .join()
                    .unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            );
        }
        done
    });
    done.sort_unstable_by_key(|(index, _)| *index);
    done.into_iter().map(|(_, out)| out).collect()
}

/// `entry(i)` for each `i < length`. Threads take `batch` entries at a time.
pub fn tabulate<Out: Send>(
    threads: usize,
    length: usize,
    batch: usize,
    entry: impl Fn(usize) -> Out + Sync,
) -> Vec<Out> {
    if threads == 1 || length <= batch {
        return (0..length).map(entry).collect();
    }
    let starts: Vec<usize> = (0..length).step_by(batch).collect();
    concat_with(
        threads,
        map(threads, &starts, |(), &start| {
            (start..length.min(start + batch)).map(&entry).collect()
        }),
    )
}

/// Joins lists, freeing each as it is copied.
pub fn concat<T: Send>(lists: Vec<Vec<T>>) -> Vec<T> {
    concat_with(1, lists)
}

/// Like [`concat`], where threads share the cost of the new memory.
pub fn concat_with<T: Send>(threads: usize, lists: Vec<Vec<T>>) -> Vec<T> {
    let mut all = Vec::with_capacity(lists.iter().map(Vec::len).sum());
    touch_spare(threads, &mut all);
    lists.into_iter().for_each(|list| all.extend(list));
    all
}

/// Writes to each page of the spare capacity of a long list. The system supplies a page at its first
/// write, which costs many times more than filling it. After this, one thread can fill the list.
pub fn touch_spare<T: Send>(threads: usize, list: &mut Vec<T>) {
    const PAGE: usize = 4 << 10;
    const HUGE_PAGE: usize = 2 << 20;
    let spare = list.spare_capacity_mut();
    if threads == 1 || size_of_val(spare) < 2 * HUGE_PAGE {
        return;
    }
    let entries = |bytes: usize| (bytes / size_of::<T>()).max(1);
    // Few and long parts, so that threads seldom meet in a huge page.
    let length = entries(HUGE_PAGE).max(spare.len() / threads / 4);
    let parts: Vec<_> = spare.chunks_mut(length).map(Mutex::new).collect();
    map(threads, &parts, |(), part| {
        let mut part = part.lock().expect("a part is taken once");
        for entry in part.iter_mut().step_by(entries(PAGE)) {
            *entry = MaybeUninit::zeroed();
        }
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_table_is_in_order() {
        assert!(
            tabulate(3, 700_001, 1 << 14, |i| i)
                .into_iter()
                .eq(0..700_001)
        );
    }

    #[test]
    fn touching_spares_the_entries() {
        let mut list = Vec::with_capacity(1 << 20);
        list.extend(1..5000usize);
        touch_spare(2, &mut list);
        assert!(list.into_iter().eq(1..5000));
    }
}
