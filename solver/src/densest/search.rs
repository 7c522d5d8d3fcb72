//! One densest subgraph, by a series of minimum cuts. The two searches differ in where they cut.

use std::borrow::Cow;

use super::compare::{Verdict, compare};
use super::{dinkelbach, goldberg};
use crate::base::api::Search;
use crate::base::cut::WarmStart;
use crate::base::{Candidate, Halt, Instance, Pool, Ratio, Run};

/// The largest densest set of `instance`, which is unique. It is empty if there is no vertex.
pub(crate) fn densest(run: &mut Run<'_>, instance: &Instance) -> Result<Candidate, Halt> {
    let (mut best, mut warm_start) = peeled_start(run, instance)?;
    improve(run, instance, &mut best, &mut warm_start)?;
    Ok(best)
}

/// A dense set of `instance` and a flow, for [`improve`] to start from.
pub(crate) fn peeled_start(
    run: &mut Run<'_>,
    instance: &Instance,
) -> Result<(Candidate, WarmStart), Halt> {
    let peeled = instance.peel_in_order(run)?;
    let warm_start = WarmStart::after_peeling(instance, &peeled);
    Ok((peeled.best, warm_start))
}

/// Offers `pool` what [`densest`] returns or, if the run halts, the best set seen.
pub(crate) fn offer_densest(
    run: &mut Run<'_>,
    instance: &Instance,
    pool: &mut Pool,
) -> Result<(), Halt> {
    let (mut best, mut warm_start) = peeled_start(run, instance)?;
    let outcome = improve(run, instance, &mut best, &mut warm_start);
    pool.offer(best);
    outcome
}

/// Replaces `best` by ever denser sets, and last by the largest densest set of `instance`.
///
/// `best` must be no denser than that set.
pub(crate) fn improve(
    run: &mut Run<'_>,
    instance: &Instance,
    best: &mut Candidate,
    warm_start: &mut WarmStart,
) -> Result<(), Halt> {
    match run.search() {
        _ if best.ratio.cost == 0 => Ok(()),
        Search::Dinkelbach => dinkelbach::improve(run, instance, best, warm_start),
        Search::Goldberg => goldberg::improve(run, instance, best, warm_start),
    }
}

/// Returns a density that no set of `instance` exceeds: `cap` if one cut shows that it will do, and
/// otherwise that of `best` after [`improve`].
pub(crate) fn improve_or_cap(
    run: &mut Run<'_>,
    instance: &Instance,
    cap: Option<Ratio>,
    best: &mut Candidate,
    warm_start: &mut WarmStart,
) -> Result<Ratio, Halt> {
    let mut region = Cow::Borrowed(instance);
    if let Some(cap) = cap {
        match compare(run, &mut region, cap, warm_start)? {
            Verdict::Above(denser) | Verdict::Equal(denser) => *best = denser,
            Verdict::Below => return Ok(cap),
        }
    }
    improve(run, &region, best, warm_start)?;
    Ok(best.ratio)
}
