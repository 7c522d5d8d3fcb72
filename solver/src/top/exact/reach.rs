//! Which vertices a set above a threshold can have. This rule decides whether a part of a graph
//! suffices, both for [`Part`](super::part::Part) and for a graph that stays on a cluster.

use crate::base::api::Subgraph;
use crate::base::{Density, Floor, Pool, Ratio};

/// A threshold t, and the greatest gain Δ = w(S) − t·|S| of the sets that are known.
///
/// The stable sets above t lie in the t-core, and one of them has the greatest gain of all. So Δ is an
/// estimate until that core has been searched.
#[derive(Clone, Copy)]
pub(super) struct Reach {
    threshold: Ratio,
    /// As [`Ratio::gain_over`] counts it.
    gain: i128,
}

impl Reach {
    /// That of a pool which is full.
    pub fn of(pool: &Pool) -> Option<Self> {
        Some(Self::over(
            pool.threshold()?,
            pool.entries().map(|entry| entry.ratio),
        ))
    }

    fn over(threshold: Ratio, known: impl Iterator<Item = Ratio>) -> Self {
        let gain = known
            .map(|ratio| ratio.gain_over(threshold))
            .max()
            .unwrap_or(0);
        Self { threshold, gain }
    }

    /// What a member brings to a stable set above t.
    pub fn stable_member(threshold: Ratio) -> Floor {
        Floor::above(threshold)
    }

    /// What a member brings to any set above t: more than t − Δ, or the rest would gain more than Δ.
    pub fn weakest_member(self) -> Floor {
        i64::try_from(self.gain).map_or(Floor::NONE, |gain| {
            Floor::losing_less_than(gain, self.threshold)
        })
    }
}

/// The weight that a vertex must bring.
#[derive(Clone, Copy, Debug)]
pub struct Least {
    /// The border.
    pub weight: Density,
    /// Whether the border itself is enough.
    pub is_inclusive: bool,
}

/// What makes the best sets of an induced subgraph the best of the whole graph.
#[derive(Clone, Copy, Debug)]
pub struct Suffices {
    /// The subgraph must hold every set whose members all bring this much.
    pub core: Least,
    /// No vertex outside it may bring this much to the union of the leaders. `None` is any vertex.
    pub joining: Option<Least>,
    /// The number of sets that are denser than the last.
    pub leaders: usize,
}

/// The rule for the densest `sets` of a subgraph without costs, if there are any. They are as many
/// as are wanted, in rank order.
pub fn suffices(sets: &[Subgraph]) -> Option<Suffices> {
    let Subgraph { set: last, scale } = sets.last()?;
    let threshold = last.ratio;
    let leaders = sets.partition_point(|it| it.set.ratio > threshold);
    let reach = Reach::over(threshold, sets.iter().map(|it| it.set.ratio));
    let least = |floor: Floor, is_inclusive| {
        let weight = Density::of(floor.border()?, *scale);
        Some(Least {
            weight,
            is_inclusive,
        })
    };
    Some(Suffices {
        // Rank 1 is the largest densest set, so with no leaders the ties count too.
        core: least(Reach::stable_member(threshold), leaders == 0)?,
        joining: least(reach.weakest_member(), false),
        leaders,
    })
}
