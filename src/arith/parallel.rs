//! Independent tasks on several threads.
//!
//! Threads live for one call, so nothing outlasts it to break `fork` or `dlclose`, and they take
//! tasks strictly in order, so a caller can put the long ones first.

use std::mem::MaybeUninit;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread::{self, Thread};

use super::environment::{free_thread_caches, with_standard_environment};
use crate::watch::{self, Post};

/// Fewer entries of a list do not pay for a thread.
const LEAST_PART: usize = 1 << 13;

/// The results of `work` on each task, in order. Each thread has one `Scratch`, on which results
/// must not depend.
pub fn map<Task: Sync, Scratch: Default, Out: Send>(
    threads: usize,
    tasks: &[Task],
    work: impl Fn(&mut Scratch, &Task) -> Out + Sync,
) -> Vec<Out> {
    if threads == 1 || tasks.len() <= 1 {
        let mut scratch = Scratch::default();
        return tasks.iter().map(|task| work(&mut scratch, task)).collect();
    }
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
    let (post, ended) = (Post::for_workers(), AtomicUsize::new(0));
    let caller = watch::reporting_pause().map(|pause| (thread::current(), pause));
    let worker = || {
        let _farewell = Farewell(&ended, caller.as_ref().map(|(thread, _)| thread));
        post.clone().hold(|| with_standard_environment(take_tasks))
    };
    let mut done = thread::scope(|scope| {
        // If the system refuses a thread, the others do its share.
        let workers: Vec<_> = (1..threads.min(tasks.len()))
            .map_while(|_| thread::Builder::new().spawn_scoped(scope, worker).ok())
            .collect();
        let mut done = take_tasks();
        // Only this thread reports progress, so it must not sleep through the last tasks.
        while let Some((_, pause)) = caller
            && ended.load(Ordering::Acquire) < workers.len()
            && !watch::must_stop()
        {
            thread::park_timeout(pause);
        }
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

/// The end of a worker, however it comes: the count of those that have ended, and whom to wake.
struct Farewell<'a>(&'a AtomicUsize, Option<&'a Thread>);

impl Drop for Farewell<'_> {
    fn drop(&mut self) {
        free_thread_caches();
        self.0.fetch_add(1, Ordering::Release);
        self.1.inspect(|caller| caller.unpark());
    }
}

/// Like [`map`], where a task has no result if the call stops before its end.
pub fn map_until_stopped<Task: Sync, Scratch: Default, Out: Send>(
    threads: usize,
    tasks: &[Task],
    work: impl Fn(&mut Scratch, &Task) -> Out + Sync,
) -> Vec<Option<Out>> {
    map(threads, tasks, |scratch, task| {
        (!watch::must_stop()).then(|| watch::attempt(|| work(scratch, task)))?
    })
}

/// Like [`map`], where the work consumes its task.
pub fn map_owned<Task: Send, Out: Send>(
    threads: usize,
    tasks: Vec<Task>,
    work: impl Fn(Task) -> Out + Sync,
) -> Vec<Out> {
    let tasks: Vec<_> = tasks.into_iter().map(Some).map(Mutex::new).collect();
    map(threads, &tasks, |(), task| {
        let task = task.lock().ok().and_then(|mut task| task.take());
        work(task.expect("a task is taken once"))
    })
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

/// The results of `work` on consecutive parts of `list`, each given with the index of its start. The
/// parts depend on the threads.
pub fn map_parts<T: Send, Out: Send>(
    threads: usize,
    list: &mut [T],
    work: impl Fn(usize, &mut [T]) -> Out + Sync,
) -> Vec<Out> {
    let length = part_length(threads, list.len());
    let parts: Vec<_> = list
        .chunks_mut(length)
        .enumerate()
        .map(Mutex::new)
        .collect();
    map(threads, &parts, |(), part| {
        let (position, part) = &mut *part.lock().expect("a part is taken once");
        work(*position * length, part)
    })
}

/// For entries that each take little work.
fn part_length(threads: usize, length: usize) -> usize {
    match threads {
        1 => length.max(1),
        _ => (length / threads / 8).max(LEAST_PART),
    }
}

/// The sum of `term` over a list.
pub fn sum<T: Sync>(threads: usize, list: &[T], term: impl Fn(&T) -> usize + Sync) -> usize {
    let sum = |part: &[T]| part.iter().map(&term).sum();
    if threads == 1 || list.len() <= LEAST_PART {
        return sum(list);
    }
    let parts: Vec<_> = list.chunks(part_length(threads, list.len())).collect();
    map(threads, &parts, |(), part| sum(part)).into_iter().sum()
}

/// `length` copies of `blank`, for threads to fill in.
pub fn blanks<T: Send + Clone>(threads: usize, length: usize, blank: T) -> Vec<T> {
    let mut list = Vec::with_capacity(length);
    touch_spare(threads, &mut list);
    list.resize(length, blank);
    list
}

/// The order of equal keys depends on the threads.
pub fn sort_by_key<T: Send, Key: Ord>(
    threads: usize,
    list: &mut [T],
    key: &(impl Fn(&T) -> Key + Sync),
) {
    if threads == 1 || list.len() <= LEAST_PART {
        return list.sort_unstable_by_key(key);
    }
    let (low, _, high) = list.select_nth_unstable_by_key(list.len() / threads * (threads / 2), key);
    let sides = [(low, threads / 2), (high, threads - threads / 2)].map(Mutex::new);
    map(2, &sides, |(), side| {
        let (side, threads) = &mut *side.lock().expect("a side is taken once");
        sort_by_key(*threads, side, key);
    });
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
    fn long_lists_are_filled_summed_and_sorted() {
        const PRIME: usize = 100_003;
        for threads in [1, 2, 5] {
            let mut list = blanks(threads, PRIME, 0);
            map_parts(threads, &mut list, |start, part| {
                (start..).zip(part).for_each(|(i, x)| *x = i * 777 % PRIME);
            });
            assert_eq!(sum(threads, &list, |&x| x), PRIME * (PRIME - 1) / 2);
            sort_by_key(threads, &mut list, &|&x| x);
            assert!(list.into_iter().eq(0..PRIME));
        }
    }

    #[test]
    fn touching_spares_the_entries() {
        let mut list = Vec::with_capacity(1 << 20);
        list.extend(1..5000usize);
        touch_spare(2, &mut list);
        assert!(list.into_iter().eq(1..5000));
    }
}
