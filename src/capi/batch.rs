//! The roots of many polynomials in one call.

use std::ops::Range;

use super::guard::guard;
use super::input::array;
use super::options::{or_default, pw_options};
use super::status::{Notice, Outcome, pw_status};
use crate::Error;
use crate::roots::{Batch, Flaw, Slots};

/// The memory of the caller's arrays so far.
#[derive(Default)]
struct Extents(Vec<(Range<usize>, &'static str)>);

impl Extents {
    unsafe fn input<'a, T>(
        &mut self,
        at: *const T,
        len: usize,
        name: &'static str,
    ) -> Outcome<&'a [T]> {
        let entries = array(at, len, name)?;
        self.0
            .push((at.addr()..at.addr() + size_of_val(entries), name));
        Ok(entries)
    }

    /// Members are written while others are still to be read, so an output may overlap nothing.
    unsafe fn output<'a, T>(
        &mut self,
        at: *mut T,
        len: usize,
        name: &'static str,
    ) -> Outcome<&'a mut [T]> {
        if len == 0 {
            return Ok(&mut []);
        }
        self.input(at, len, name)?;
        let ((own, _), earlier) = self.0.split_last().expect("it was just added");
        let meets = |other: &Range<usize>| own.start.max(other.start) < own.end.min(other.end);
        if let Some((_, other)) = earlier.iter().find(|(extent, _)| meets(extent)) {
            return Err(Error::Argument(format!("{other} and {name} overlap")).into());
        }
        Ok(std::slice::from_raw_parts_mut(at, len))
    }
}

fn notice_of(flaw: Flaw) -> Notice {
    match flaw {
        Flaw::Partial(shortfall) => Notice::new(pw_status::PW_PARTIAL, shortfall),
        Flaw::Failed(error) => error.into(),
    }
}

/// Finds the roots of `members` polynomials with `len` coefficients each, side by side in SIMD
/// lanes and on the threads that `options` allow. The coefficient of z^j in member m is
/// `re[m * len + j] + i im[m * len + j]`. `im` may be NULL if all are real. `len` is at least 1.
///
/// Member m has the `len - 1` slots from `m * (len - 1)` on in `root_re`, `root_im`, `radius` and
/// `count`. They get its discs in order, with the guarantees of `pw_poly_find_roots` and
/// `pw_roots_get_d`. A disc with a count of k fills k slots. Slots that are left over, as after a
/// leading coefficient of zero, get NaN and the count 0.
///
/// `statuses[m]` is the status of member m alone. After an error there, all its slots are left
/// over. The call gives `PW_OK` if every member does, and otherwise `PW_PARTIAL`, with a message
/// about the first that does not. A member's answer never depends on the others, or on its place.
/// No output may overlap an input.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pw_batch_find_roots_d(
    re: *const f64,
    im: *const f64,
    len: usize,
    members: usize,
    options: Option<&pw_options>,
    root_re: *mut f64,
    root_im: *mut f64,
    radius: *mut f64,
    count: *mut usize,
    statuses: *mut pw_status,
) -> pw_status {
    guard(|| {
        let too_many = || Error::Range(format!("re cannot have {members} times {len} entries"));
        let entries = members.checked_mul(len).ok_or_else(too_many)?;
        let mut extents = Extents::default();
        let re = extents.input(re, entries, "re")?;
        let im = extents.input(im, if im.is_null() { 0 } else { entries }, "im")?;
        let batch = Batch::new(re, im, len)?;
        let slots = Slots {
            re: extents.output(root_re, entries - members, "root_re")?,
            im: extents.output(root_im, entries - members, "root_im")?,
            radius: extents.output(radius, entries - members, "radius")?,
            count: extents.output(count, entries - members, "count")?,
        };
        // As integers, since what is there now need not be a status.
        let statuses = extents.output(statuses.cast::<i32>(), members, "statuses")?;

        let flaws = batch.solve(slots, &or_default(options));
        statuses.fill(pw_status::PW_OK as i32);
        let (flawed, mut first) = (flaws.len(), None);
        for (member, flaw) in flaws {
            let notice = notice_of(flaw);
            statuses[member] = notice.status() as i32;
            first.get_or_insert((member, notice));
        }
        first.map_or(Ok(()), |(member, notice)| {
            let place = format!("{flawed} of {members} members fall short, first member {member}");
            Err(notice.at(place).with_status(pw_status::PW_PARTIAL))
        })
    })
}
