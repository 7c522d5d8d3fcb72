//! The default algorithm: find the densest set, grow, and prove.
//!
//! A pool keeps the k best sets seen; let t be the k-th density in it. The pool is *grown* when
//! it has been offered every set one vertex away from a set of its own above t, but for steps
//! that the argument below does not need.
//!
//! Take any set above t. While a member brings t or less, drop it; while another vertex would
//! bring more than t, add it; always take the highest such vertex. No step lowers w(S) − t·|S|, so
//! every set on the way is above t, and the way ends at a *stable* set. A grown pool that holds all
//! the stable sets above t therefore holds every set above t, and is the answer, even if growing left
//! out steps that are on no such way. Stable sets are few and lie in the t-core, where one max flow
//! lists them.

mod fill;
mod listing;
mod part;
mod prove;
pub(crate) mod reach;

use std::rc::Rc;

use kdensest_graph::Graph;

use self::fill::fill;
pub(crate) use self::listing::immovable;
use self::part::Part;
use self::prove::prove;
use crate::base::cut::WarmStart;
use crate::base::{Candidate, Degrees, Halt, Pool, Role, Run};
use crate::densest::{improve, peeled_start};

pub(crate) fn top(
    run: &mut Run<'_>,
    graph: &Graph,
    roles: &[Role],
    pool: &mut Pool,
) -> Result<(), Halt> {
    run.progress("peeling", 0);
    let degrees = Degrees::new(run, graph, roles)?;
    let start = degrees.hubs(run)?.peel(run)?;
    top_from(run, &degrees, start, pool)
}

/// Like [`top`], given some set to start from. The denser it is, the less there is to do.
pub(crate) fn top_from(
    run: &mut Run<'_>,
    degrees: &Degrees<'_>,
    mut best: Candidate,
    pool: &mut Pool,
) -> Result<(), Halt> {
    let found = find_densest(run, degrees, pool.k, &mut best);
    pool.offer(best.clone());
    match found? {
        _ if pool.k == 1 => Ok(()),
        (part, warm_start) => complete(run, part, &best, warm_start, pool),
    }
}

/// Stage 1. Raises `best` to the largest densest set, and returns its part and its flow.
fn find_densest<'a>(
    run: &mut Run<'_>,
    degrees: &'a Degrees<'a>,
    k: usize,
    best: &mut Candidate,
) -> Result<(Part<'a>, WarmStart), Halt> {
    let part = Part::first(run, degrees, k, best.ratio)?;
    let (peeled, mut warm_start) = peeled_start(run, &part.instance)?;
    if peeled.ratio.gain_over(best.ratio) > 0 {
        *best = peeled;
    }
    run.progress("finding the densest", 1);
    improve(run, &part.instance, best, &mut warm_start)?;
    Ok((part, warm_start))
}

/// Stages 2 to 4. Fills `pool`, which holds the largest `densest` set, with the k best sets.
fn complete(
    run: &mut Run<'_>,
    mut part: Part<'_>,
    densest: &Candidate,
    warm_start: WarmStart,
    pool: &mut Pool,
) -> Result<(), Halt> {
    let (first_part, first_floor) = (Rc::clone(&part.instance), part.floor);

    // Stage 2: fill the pool by growing. That only makes t high, so that the proof has little to do.
    if part.is_too_small_for(pool.k) {
        part.widen(run, pool)?;
    }
    let mut grower = part.start_growing(run, pool);
    fill(run, &mut grower, pool, densest)?;
    while !part.suffices(pool) {
        part.widen(run, pool)?;
        grower = part.start_growing(run, pool);
        grower.grow_nearby(run, pool)?;
    }

    // Stage 3: bring in every stable set above t. They lie in the t-core, which a part that
    // suffices holds, and often the first part does too.
    debug_assert!(part.holds_core(part.floor, pool));
    let core = match part.holds_core(first_floor, pool) {
        true => &first_part,
        false => &part.instance,
    };
    prove(run, core, densest, warm_start, &mut grower, pool)?;

    // Stage 4: grow to the end. The pool now has the set of greatest gain, so `suffices` no longer
    // guesses: a part that passes it has every vertex that growing could add.
    grower.grow(run, pool)?;
    while !part.suffices(pool) {
        part.widen(run, pool)?;
        part.start_growing(run, pool).grow(run, pool)?;
    }
    Ok(())
}
