//! Text that several threads spell and one writes, in order and in bounded memory.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

/// Enough that no thread waits while the writer spells a piece of its own.
const BUFFERS_PER_THREAD: usize = 4;

/// Writes the pieces that `spell` appends for each index below `count`. The calling thread writes
/// while the others spell, and spells too when the next piece is not ready.
pub fn write_in_order(
    out: &mut dyn Write,
    threads: usize,
    count: usize,
    spell: &(dyn Fn(usize, &mut Vec<u8>) + Sync),
) -> io::Result<()> {
    let threads = threads.min(count.div_ceil(BUFFERS_PER_THREAD));
    let stream = Stream {
        queue: Mutex::new(Queue {
            unclaimed: 0..count,
            spare: vec![Vec::new(); threads * BUFFERS_PER_THREAD],
            ready: BTreeMap::new(),
        }),
        changed: Condvar::new(),
        spell,
    };
    thread::scope(|scope| {
        let _release = Release(&stream);
        for _ in 1..threads {
            let help = || stream.spell_until(|queue| queue.unclaimed.is_empty().then_some(()));
            // If the system refuses a thread, the others do its share.
            if thread::Builder::new().spawn_scoped(scope, help).is_err() {
                break;
            }
        }
        for index in 0..count {
            let piece = stream.spell_until(|queue| queue.ready.remove(&index));
            let mut text = piece.unwrap_or_else(|panic| resume_unwind(panic));
            out.write_all(&text)?;
            text.clear();
            stream.change(|queue| queue.spare.push(text));
        }
        Ok(())
    })
}

struct Stream<'a> {
    queue: Mutex<Queue>,
    changed: Condvar,
    spell: &'a (dyn Fn(usize, &mut Vec<u8>) + Sync),
}

/// Pieces are claimed in order, each with a buffer, so the next to be written never lacks one.
struct Queue {
    unclaimed: std::ops::Range<usize>,
    spare: Vec<Vec<u8>>,
    ready: BTreeMap<usize, thread::Result<Vec<u8>>>,
}

impl Stream<'_> {
    /// Spells pieces, or waits for the others, until `find` succeeds.
    fn spell_until<T>(&self, find: impl Fn(&mut Queue) -> Option<T>) -> T {
        let mut queue = self.lock();
        loop {
            if let Some(found) = find(&mut queue) {
                return found;
            }
            let Some((index, mut text)) = queue.claim() else {
                queue = self
                    .changed
                    .wait(queue)
                    .unwrap_or_else(PoisonError::into_inner);
                continue;
            };
            drop(queue);
            // A panic goes to the writer, which would otherwise wait for ever.
            let outcome = catch_unwind(AssertUnwindSafe(|| (self.spell)(index, &mut text)));
            self.change(|queue| drop(queue.ready.insert(index, outcome.map(|()| text))));
            queue = self.lock();
        }
    }

    fn change(&self, change: impl FnOnce(&mut Queue)) {
        change(&mut self.lock());
        self.changed.notify_all();
    }

    fn lock(&self) -> MutexGuard<'_, Queue> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Queue {
    fn claim(&mut self) -> Option<(usize, Vec<u8>)> {
        self.spare.last()?;
        Some((self.unclaimed.next()?, self.spare.pop()?))
    }
}

/// Lets the helpers go, however the writer ends.
struct Release<'a>(&'a Stream<'a>);

impl Drop for Release<'_> {
    fn drop(&mut self) {
        self.0.change(|queue| queue.unclaimed = 0..0);
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering};

    use super::*;

    #[test]
    fn pieces_come_in_order() {
        for (threads, count) in [(1, 0), (3, 0), (3, 1), (1, 50), (2, 999), (7, 999)] {
            let mut text = Vec::new();
            let spell = |index: usize, out: &mut Vec<u8>| out.extend(index.to_le_bytes());
            write_in_order(&mut text, threads, count, &spell).unwrap();
            assert!(text.into_iter().eq((0..count).flat_map(usize::to_le_bytes)));
        }
    }

    #[test]
    fn helpers_stay_close_to_a_writer_that_fails() {
        let (spelt, mut room) = (AtomicUsize::new(0), [0; 100]);
        let spell = |_, out: &mut Vec<u8>| {
            spelt.fetch_add(1, Ordering::Relaxed);
            out.push(1);
        };
        let error = write_in_order(&mut &mut room[..], 3, 10_000, &spell).unwrap_err();
        assert_eq!(error.kind(), io::ErrorKind::WriteZero);
        assert!(spelt.into_inner() <= room.len() + 3 * BUFFERS_PER_THREAD);
    }

    #[test]
    #[should_panic(expected = "piece 77")]
    fn a_panic_reaches_the_caller() {
        let spell = |index, _: &mut Vec<u8>| assert!(index != 77, "piece {index}");
        write_in_order(&mut io::sink(), 3, 1000, &spell).unwrap();
    }
}
