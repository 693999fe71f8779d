//! Reading a whole file.

use std::fs::File;
use std::io::{self, Read};
use std::mem::MaybeUninit;
use std::path::Path;
use std::thread;

/// The fewest bytes that pay for a thread.
const SHARE: usize = 2 << 20;

/// Like `fs::read`. New memory costs far more than the copy into it, so threads clear it first.
pub fn read(path: &Path, threads: usize) -> io::Result<Vec<u8>> {
    let (mut file, mut bytes) = (File::open(path)?, Vec::new());
    let length = file.metadata().map_or(0, |about| about.len() as usize);
    bytes.try_reserve_exact(length)?;
    if let threads @ 2.. = threads.min(length / SHARE) {
        let clear = |share: &mut [MaybeUninit<u8>]| share.fill(MaybeUninit::new(0));
        let (own, others) = bytes.spare_capacity_mut().split_at_mut(length / threads);
        thread::scope(|scope| {
            for share in others.chunks_mut(others.len().div_ceil(threads - 1)) {
                // The reading needs none of this, so a thread may be refused.
                let _ = thread::Builder::new().spawn_scoped(scope, move || clear(share));
            }
            clear(own);
        });
    }
    file.read_to_end(&mut bytes)?;
    Ok(bytes)
}
