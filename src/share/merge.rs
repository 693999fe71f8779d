//! Checks that shares make up one search, and joins them.

use std::borrow::Borrow;
use std::collections::{BTreeMap, HashMap};
use std::path::Path;

use super::layout::{Body, Job};
use super::{Fault, Share};
use crate::roots::{Gathered, join_portions};
use crate::{Error, Options, Roots, memory};

/// The roots, from every share of a search in any order. The goal is that of the shares, and all else
/// comes from `options`. The roots that no share could find are found here.
///
/// The error names each share that is missing, repeated or from another search. Shares that are passed
/// by value are freed as soon as they are read.
pub fn merge_shares(shares: Vec<impl Borrow<Share>>, options: &Options) -> Result<Roots, Error> {
    merge(shares, Vec::new(), options)
}

/// Like [`merge_shares`], where the error also names each file that is cut short or damaged.
pub fn merge_share_files(paths: &[impl AsRef<Path>], options: &Options) -> Result<Roots, Error> {
    let (mut shares, mut faults) = (Vec::new(), Vec::new());
    for path in paths {
        match Share::read(path.as_ref()) {
            Ok(share) => shares.push(share),
            Err(fault) => faults.push(fault),
        }
    }
    merge(shares, faults, options)
}

fn merge(
    mut shares: Vec<impl Borrow<Share>>,
    faults: Vec<Fault>,
    options: &Options,
) -> Result<Roots, Error> {
    let job = one_job(&Vec::from_iter(shares.iter().map(Borrow::borrow)), faults)?;
    shares.sort_by_key(|share| share.borrow().index());
    let options = &options.with_goal((job.bits > 0).then_some(job.bits), job.isolate);
    options.run(|| {
        let first: &Share = shares[0].borrow();
        let most = (job.degree as f64 + 1.0).min(first.bytes.len() as f64) * 24.0;
        memory::require(most, || format!("a polynomial of degree {}", job.degree))?;
        let mut body = Body::of(&first.bytes);
        let f = body
            .take_polynomial()
            .filter(|f| f.degree() == Some(job.degree));
        let (f, skipped) = (
            f.ok_or_else(|| damaged(first))?,
            body.taken_from(&first.bytes),
        );
        join_portions(&f, || gather(shares, skipped), options)
    })
}

/// For whole shares in order, where the polynomial takes the first `skipped` bytes of the first body.
fn gather(shares: Vec<impl Borrow<Share>>, skipped: usize) -> Result<Gathered, Error> {
    let open = |share: &'_ Share| {
        let mut body = Body::of(&share.bytes).after(if share.index() == 1 { skipped } else { 0 });
        let lengths = body.take_lengths().ok_or_else(|| damaged(share))?;
        Ok::<_, Error>((body.taken_from(&share.bytes), lengths))
    };
    let all: Vec<&Share> = shares.iter().map(Borrow::borrow).collect();
    let starts: Vec<_> = all
        .iter()
        .map(|share| open(share))
        .collect::<Result<_, _>>()?;
    let [first, repaired] =
        [0, 1].map(|pass| starts.iter().map(|start| start.1[pass]).sum::<usize>());
    let plan = all[0].header.plan;
    let mut gathered = Gathered {
        shares: all.len(),
        plan: all
            .iter()
            .all(|share| share.header.plan == plan)
            .then_some(plan),
        passes: [
            Vec::with_capacity(first + repaired),
            Vec::with_capacity(repaired),
        ],
        unsettled: Vec::new(),
        stop: all
            .iter()
            .find_map(|share| share.header.stop.zip(share.shortfall())),
    };
    for (share, (start, lengths)) in shares.into_iter().zip(starts) {
        let share = share.borrow();
        let body = Body::of(&share.bytes).after(start);
        body.add_to(lengths, &mut gathered)
            .ok_or_else(|| damaged(share))?;
    }
    Ok(gathered)
}

fn damaged(share: &Share) -> Error {
    Error::Shares(format!(
        "{} is damaged: it does not follow its format",
        share.name()
    ))
}

/// The job that most of the shares have, if they all have it and each is there once.
fn one_job(shares: &[&Share], faults: Vec<Fault>) -> Result<Job, Error> {
    let mut votes = HashMap::<Job, usize>::new();
    shares
        .iter()
        .for_each(|share| *votes.entry(share.header.job).or_default() += 1);
    // The first of them wins a tie.
    let leader = shares
        .iter()
        .rev()
        .max_by_key(|share| votes[&share.header.job]);
    let mut complaints: Vec<String> = faults.iter().map(|fault| fault.error.to_string()).collect();
    let Some(leader) = leader else {
        complaints.extend(
            faults
                .is_empty()
                .then(|| "there are no shares to merge".into()),
        );
        return Err(Error::Shares(complaints.join("\n")));
    };

    let job = leader.header.job;
    let mut present = BTreeMap::<usize, Option<&Share>>::new();
    for &share in shares {
        if let Some(difference) = difference(share.header.job, job) {
            complaints.push(format!("{} {difference} {}", share.name(), leader.name()));
        } else if let Some(earlier) = *present.entry(share.index()).or_default() {
            let also = earlier
                .source
                .as_ref()
                .map(|source| format!(": it is also in {source}"));
            complaints.push(format!(
                "{} is repeated{}",
                share.name(),
                also.unwrap_or_default()
            ));
        } else {
            present.insert(share.index(), Some(share));
        }
    }
    // A damaged share has its complaint already.
    for [index, _] in faults
        .iter()
        .filter_map(|fault| fault.numbers)
        .filter(|n| n[1] == job.count)
    {
        present.entry(index).or_default();
    }
    complaints.extend(missing(present.into_keys(), job.count));
    match complaints.is_empty() {
        true => Ok(job),
        false => Err(Error::Shares(complaints.join("\n"))),
    }
}

fn difference(job: Job, usual: Job) -> Option<&'static str> {
    if job.fingerprint != usual.fingerprint || job.degree != usual.degree {
        Some("is from another polynomial than")
    } else if job.count != usual.count {
        Some("is from a search with another number of shares than")
    } else {
        (job != usual).then_some("has another goal than")
    }
}

/// A complaint for each run of shares that are not `present`. Those are in order.
fn missing(present: impl Iterator<Item = usize>, count: usize) -> impl Iterator<Item = String> {
    let mut next = 1;
    present.chain([count + 1]).flat_map(move |index| {
        let gap = std::mem::replace(&mut next, index + 1)..index;
        match gap.len() {
            ..=8 => Vec::from_iter(gap.map(|index| format!("share {index}/{count} is missing"))),
            _ => vec![format!(
                "shares {}/{count} to {}/{count} are missing",
                gap.start,
                index - 1
            )],
        }
    })
}
