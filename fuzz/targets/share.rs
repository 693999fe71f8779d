#![no_main]

use std::time::Duration;

use pwpoly::{Options, Share, merge_shares};
use twox_hash::XxHash3_128;

const LENGTH: std::ops::Range<usize> = 16..24;

// With a true length and checksum, so that the body is reached.
libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let mut bytes = input.to_vec();
    if let Some((content, checksum)) = bytes.split_last_chunk_mut::<16>()
        && content.len() >= LENGTH.end
    {
        content[LENGTH].copy_from_slice(&(input.len() as u64).to_le_bytes());
        *checksum = XxHash3_128::oneshot(content).to_le_bytes();
    }
    // The reader is under test, and not the solver.
    let mut options = Options::default();
    options.set_time_limit(Some(Duration::ZERO));
    for bytes in [input.to_vec(), bytes] {
        let merged = Share::from_bytes(bytes).and_then(|share| merge_shares(vec![share], &options));
        merged
            .err()
            .inspect(|error| assert!(error.to_string().len() < 1000));
    }
});
