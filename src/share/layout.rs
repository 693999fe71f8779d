//! The bytes of a share. `docs/large.md` describes them. Every version must stay readable.

use twox_hash::XxHash3_128;

use super::polynomial;
use crate::arith::wire::{Wire, take_length};
use crate::roots::{Gathered, Portion};
use crate::{Cause, Disc, Options, Poly, Root};

/// A transfer as text would change it.
const MAGIC: &[u8] = b"\x89pwshare\r\n\x1a\n";
const VERSION: u32 = 1;
const HEADER_BYTES: usize = MAGIC.len() + 4 + 5 * 8 + 16 + 8 + 2;
const CHECKSUM_BYTES: usize = 16;
/// The causes of a stop, by their numbers.
const STOPS: [Option<Cause>; 3] = [None, Some(Cause::TimeLimit), Some(Cause::Cancelled)];

/// What the shares of one answer have in common.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Job {
    pub count: usize,
    pub degree: usize,
    pub fingerprint: u128,
    /// 0 if no accuracy is asked for.
    pub bits: u64,
    pub isolate: bool,
}

#[derive(Debug, Clone, Copy)]
pub struct Header {
    /// From 1.
    pub index: usize,
    pub job: Job,
    pub plan: u64,
    pub stop: Option<Cause>,
}

/// The first share carries the polynomial, for the work that is left to the merge.
pub fn encode(
    f: &Poly,
    index: usize,
    count: usize,
    options: &Options,
    portion: Portion,
) -> Vec<u8> {
    let mut out = vec![0; HEADER_BYTES];
    let fingerprint = polynomial::fingerprint(f, (index == 1).then_some(&mut out));
    for lists in &portion.passes {
        lists.iter().map(Vec::len).sum::<usize>().encode(&mut out);
    }
    for root in portion.passes.into_iter().flatten().flatten() {
        debug_assert_eq!(root.count, 1);
        root.disc.encode(&mut out);
    }
    portion.unsettled.len().encode(&mut out);
    for (ring, sector) in portion.unsettled {
        ring.encode(&mut out);
        sector.encode(&mut out);
    }

    let mut header = [MAGIC, &VERSION.to_le_bytes()].concat();
    let counts = [
        out.len() + CHECKSUM_BYTES,
        index,
        count,
        f.degree().unwrap_or(0),
    ];
    let words = counts.map(|n| n as u64).into_iter();
    header.extend(
        words
            .chain([options.root_bits().unwrap_or(0), portion.plan])
            .flat_map(u64::to_le_bytes),
    );
    header.extend(fingerprint.to_le_bytes());
    let stop = STOPS.iter().position(|&stop| stop == portion.stop);
    header.extend([
        options.isolates().into(),
        stop.expect("nothing else stops a call") as u8,
    ]);
    out[..HEADER_BYTES].copy_from_slice(&header);
    out.extend(XxHash3_128::oneshot(&out).to_le_bytes());
    out
}

/// The header of whole and undamaged bytes. Otherwise what is wrong with them, after the number of
/// the share and of all shares if those can be read.
pub fn check(bytes: &[u8]) -> Result<Header, (Option<[usize; 2]>, String)> {
    let refuse = |complaint: &str| Err((None, complaint.into()));
    let Some(mut rest) = bytes.strip_prefix(MAGIC) else {
        return refuse(if MAGIC.starts_with(bytes) {
            "is cut short"
        } else {
            "is not a share"
        });
    };
    match take(&mut rest).map(u32::from_le_bytes) {
        None | Some(VERSION) => {}
        Some(version) => {
            return refuse(&format!(
                "has format version {version}, and this pwpoly reads only version {VERSION}"
            ));
        }
    }
    if bytes.len() < HEADER_BYTES {
        return refuse("is cut short");
    }
    let Some((length, header)) = take_header(&mut rest) else {
        return refuse("is damaged");
    };
    let complaint = match bytes.split_last_chunk() {
        _ if bytes.len() < length => {
            format!("is cut short: it has {} of {length} bytes", bytes.len())
        }
        _ if bytes.len() > length => {
            format!("is damaged: it has {} bytes, not {length}", bytes.len())
        }
        Some((content, &checksum))
            if XxHash3_128::oneshot(content) == u128::from_le_bytes(checksum) =>
        {
            return Ok(header);
        }
        _ => "is damaged: its checksum is wrong".into(),
    };
    Err((Some([header.index, header.job.count]), complaint))
}

fn take<const N: usize>(bytes: &mut &[u8]) -> Option<[u8; N]> {
    bytes.split_off(..N)?.try_into().ok()
}

/// With the length of the whole.
fn take_header(bytes: &mut &[u8]) -> Option<(usize, Header)> {
    let mut word = || take(bytes).map(u64::from_le_bytes);
    let [length, index, count, degree] = [word()?, word()?, word()?, word()?].map(|n| n as usize);
    let (bits, plan) = (word()?, word()?);
    let fingerprint = u128::from_le_bytes(take(bytes)?);
    let [isolate @ (0 | 1), stop] = take(bytes)? else {
        return None;
    };
    let is_valid = length >= HEADER_BYTES + CHECKSUM_BYTES
        && (1..=count).contains(&index)
        && count <= super::Share::MAX_COUNT
        && (u64::from(1 - isolate)..=Options::MAX_BITS).contains(&bits);
    let job = Job {
        count,
        degree,
        fingerprint,
        bits,
        isolate: isolate == 1,
    };
    let stop = *STOPS.get(usize::from(stop))?;
    is_valid.then_some((
        length,
        Header {
            index,
            job,
            plan,
            stop,
        },
    ))
}

/// What follows the header of bytes that have passed [`check`].
#[derive(Clone, Copy)]
pub struct Body<'a>(&'a [u8]);

impl<'a> Body<'a> {
    pub fn of(bytes: &'a [u8]) -> Self {
        Self(&bytes[HEADER_BYTES..bytes.len() - CHECKSUM_BYTES])
    }

    /// How much was taken from the body of these bytes.
    pub fn taken_from(self, bytes: &[u8]) -> usize {
        Body::of(bytes).0.len() - self.0.len()
    }

    pub fn after(self, taken: usize) -> Self {
        Self(&self.0[taken..])
    }

    /// Only the first share has it.
    pub fn take_polynomial(&mut self) -> Option<Poly> {
        polynomial::take(&mut self.0)
    }

    /// The number of discs of each pass.
    pub fn take_lengths(&mut self) -> Option<[usize; 2]> {
        Some([take_length(&mut self.0)?, take_length(&mut self.0)?])
    }

    /// Adds all that follows the `lengths`.
    pub fn add_to(mut self, lengths: [usize; 2], gathered: &mut Gathered) -> Option<()> {
        let bytes = &mut self.0;
        for (roots, length) in gathered.passes.iter_mut().zip(lengths) {
            for _ in 0..length {
                let disc = Disc::decode(bytes).filter(|disc| !disc.radius.is_zero())?;
                roots.push(Root::simple(disc));
            }
        }
        for _ in 0..take_length(bytes)? {
            gathered
                .unsettled
                .push((usize::decode(bytes)?, usize::decode(bytes)?));
        }
        bytes.is_empty().then_some(())
    }
}
