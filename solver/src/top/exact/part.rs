//! How much of the graph the pool is grown on. It starts small and widens only if it must.

use std::rc::Rc;

use super::reach::Reach;
use crate::base::{Degrees, Floor, Halt, Instance, Pool, Ratio, Run};
use crate::top::grow::Grower;

/// The surroundings of a part are tried only if it has at most this fraction of the vertices.
const SMALL_PART: usize = 16;
/// Fewer sets than this are quick to grow twice.
const MANY_SETS: usize = 4096;
/// Growing one set takes about as long as linking this many edges.
const EDGES_PER_SET: usize = 128;

pub(super) struct Part<'a> {
    degrees: &'a Degrees<'a>,
    pub instance: Rc<Instance>,
    /// The part holds every set whose members all bring this much.
    pub floor: Floor,
    surroundings: Option<Surroundings>,
}

/// What a part holds besides a core, when it takes in the vertices around that core.
struct Surroundings {
    /// Marks the vertices whose neighbours are in the part, apart from those of a degree below `floor`.
    interior: Vec<bool>,
    floor: Floor,
}

impl<'a> Part<'a> {
    /// The part to start on, given that some set has the density `bound`.
    pub fn first(
        run: &mut Run<'_>,
        degrees: &'a Degrees<'a>,
        k: usize,
        bound: Ratio,
    ) -> Result<Self, Halt> {
        let floor = first_floor(degrees, k, bound);
        Ok(Self {
            degrees,
            instance: degrees.dense_part(run, floor, None)?.localized(run)?.into(),
            floor,
            surroundings: None,
        })
    }

    /// Whether a part with this `floor` holds every set that is stable at the pool's threshold.
    pub fn holds_core(&self, floor: Floor, pool: &Pool) -> bool {
        pool.threshold().is_some_and(|threshold| {
            self.degrees
                .is_at_most(floor, Reach::stable_member(threshold))
        })
    }

    /// Whether growing `k` sets in vain would cost more than linking the rest of the graph.
    pub fn is_too_small_for(&self, k: usize) -> bool {
        !self.floor.is_none() && k > MANY_SETS.max(self.degrees.graph.edge_count() / EDGES_PER_SET)
    }

    /// A grower on this part, which has yet to grow any set of `pool`.
    pub fn start_growing(&self, run: &Run<'_>, pool: &mut Pool) -> Grower {
        run.progress("growing", pool.len());
        pool.unexpanded = pool.entries().collect();
        let highest = pool.entries().next().map(|best| best.ratio);
        Grower::new(Rc::clone(&self.instance), highest)
    }

    /// Whether it holds the core, and no vertex outside it could join a set of `pool` and leave
    /// that set above the threshold.
    pub fn suffices(&self, pool: &Pool) -> bool {
        let weakest = weakest_member(pool);
        let is_enough = |around: &Surroundings| {
            // A set leaves the core only by growing, so only its flips can lie outside the interior.
            let sets = pool.entries().filter_map(|entry| pool.get(entry));
            self.degrees.is_at_most(around.floor, weakest)
                && !self.degrees.any_reaches_alone(weakest)
                && sets
                    .flat_map(|set| &set.members.flips)
                    .all(|vertex| around.interior[vertex.index()])
        };
        self.degrees.is_at_most(self.floor, weakest)
            || self.surroundings.as_ref().is_some_and(is_enough)
    }

    /// Takes in more: first the surroundings of a small part, and then all that degrees allow.
    pub fn widen(&mut self, run: &mut Run<'_>, pool: &Pool) -> Result<(), Halt> {
        let (degrees, floor) = (self.degrees, weakest_member(pool));
        let is_small = self.instance.len() <= degrees.graph.vertex_count() / SMALL_PART;
        if self.surroundings.take().is_none() && is_small && self.holds_core(self.floor, pool) {
            let (instance, interior) = degrees.surroundings(run, floor, &self.instance)?;
            self.instance = instance.into();
            self.surroundings = Some(Surroundings { interior, floor });
        } else {
            self.instance = degrees.dense_part(run, floor, Some(&self.instance))?.into();
            self.floor = floor;
        }
        Ok(())
    }
}

/// Any floor up to `bound` is correct. A good one saves growing the pool again on a wider part.
fn first_floor(degrees: &Degrees<'_>, k: usize, bound: Ratio) -> Floor {
    let floor = match degrees.has_costs() {
        true => Floor::at_least(Ratio::new(
            bound.weight - bound.weight.abs() / 16,
            bound.cost,
        )),
        false => Floor::whole(bound.ceil() - bound.floor().abs() / 16),
    };
    match k {
        1 => Floor::at_least(bound),
        _ if degrees.nearly_all_reach(floor) => Floor::NONE,
        _ => floor,
    }
}

/// The least that a member can bring to a set above the pool's threshold.
fn weakest_member(pool: &Pool) -> Floor {
    Reach::of(pool).map_or(Floor::NONE, Reach::weakest_member)
}
