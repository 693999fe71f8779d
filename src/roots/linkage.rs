//! Groups of points that are far nearer to each other than to the rest. It only guesses.

use crate::arith::{Wide, WideDd};
use crate::{Mag, watch};

/// The shortest link out of a group is at least this many bits longer than any link within it.
const GAP_BITS: i64 = 3;

pub fn distance(a: &WideDd, b: &WideDd) -> Mag {
    a.add(&b.neg()).mag()
}

/// The groups of at least two `points` that single linkage sets apart, by their indices. Each
/// comes before those inside it, and the first is of all the points.
pub fn groups(points: &[WideDd]) -> Vec<Vec<usize>> {
    // Prim's algorithm takes all of a group before it leaves, so in its order groups are runs.
    let mut outside: Vec<(Mag, usize)> = (0..points.len())
        .map(|index| (Mag::INFINITY, index))
        .collect();
    let mut order = Vec::with_capacity(points.len());
    while let Some(nearest) = (0..outside.len()).min_by_key(|&position| outside[position]) {
        let (link, index) = outside.swap_remove(nearest);
        order.push((link, index));
        watch::spend(16 * outside.len());
        for (link, other) in &mut outside {
            *link = distance(&points[index], &points[*other]).min(*link);
        }
    }
    let mut groups = Vec::new();
    let mut runs = vec![(&order[..], Mag::INFINITY)];
    while let Some((run, link_out)) = runs.pop() {
        let Some(cut) = (1..run.len()).max_by_key(|&position| run[position].0) else {
            continue;
        };
        let longest = run[cut].0;
        if longest.scale(GAP_BITS) <= link_out {
            groups.push(run.iter().map(|&(_, index)| index).collect());
        }
        runs.extend([(&run[..cut], longest), (&run[cut..], longest)]);
    }
    groups
}
