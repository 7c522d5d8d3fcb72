//! Finding the k densest pairs, as the densest sets under a few different costs.
//!
//! Each [probe](super::probe) gives a [`Bound`] on all pairs that it did not list. The search ends when
//! at every ray some bound shows that no such pair could get into the pool.

use kdensest_graph::{Graph, Vertex};

use super::bound::Bound;
use super::density::PairRatio;
use super::free_by_side;
use super::probe::{Probed, Prober};
use super::ray::{Ray, Rays};
use crate::base::api::MAX_K;
use crate::base::{Candidate, Degrees, Halt, Members, Pool, Rank, Ratio, Role, Run};

/// So many probes are made before any is looked at, so that they can run at once. The number does
/// not follow that of the threads, since then the order of ties would too.
const PROBES_AT_ONCE: usize = 2;

pub(super) struct Search<'a> {
    prober: Prober<'a>,
    /// The sources and the targets that pairs may have.
    free: [Vec<Vertex>; 2],
    bounds: Vec<Bound>,
}

impl<'a> Search<'a> {
    pub fn new(run: &mut Run<'_>, split: &'a Graph, roles: &'a [Role]) -> Result<Self, Halt> {
        let (degrees, free) = (Degrees::new(run, split, roles)?, free_by_side(split, roles));
        // No source brings more than the highest degree of any, and likewise no target.
        let by_degree = |side: usize, prices| {
            let highest = free[side]
                .iter()
                .map(|vertex| degrees.of(vertex.index()))
                .max();
            Bound {
                prices,
                ceiling: Ratio::new(highest.unwrap_or(0), 1),
            }
        };
        let bounds = vec![by_degree(0, [1, 0]), by_degree(1, [0, 1])];
        Ok(Self {
            prober: Prober {
                degrees,
                leaders: Vec::new(),
            },
            free,
            bounds,
        })
    }

    /// Fills the empty `pool`. There must be enough pairs for that, or none.
    pub fn fill(mut self, run: &mut Run<'_>, pool: &mut Pool<PairRatio>) -> Result<(), Halt> {
        if self.free.iter().any(Vec::is_empty) {
            return Ok(());
        }
        let first = self.prober.bound(run, Ray([1, 1]), |_| None);
        self.take(run, first, pool)?;
        self.cover(run, 1, pool)?;
        if pool.k > 1 || pool.len() == 0 {
            // Listing more than k gives bounds that reach further.
            let count = (2 * pool.k).min(MAX_K);
            let ray = best(pool).map_or(Ray([1, 1]), |best| {
                self.rays().middle(Ray(best.sizes), Ray(best.sizes))
            });
            self.list(run, ray, count, pool)?;
            self.add_weightless(run, pool)?;
            self.cover(run, count, pool)?;
        }
        Ok(())
    }

    fn rays(&self) -> Rays {
        Rays(self.free.each_ref().map(|side| side.len() as u64))
    }

    /// Probes until the bounds cover every ray: at the best density of the pool if `count` is 1, and
    /// otherwise at its threshold. A probe that lists `count` sets raises that level so far that its own
    /// ray is covered.
    fn cover(
        &mut self,
        run: &mut Run<'_>,
        count: usize,
        pool: &mut Pool<PairRatio>,
    ) -> Result<(), Halt> {
        let level = if count == 1 { best } else { Pool::threshold };
        let mut gaps = vec![self.rays().ends()];
        while let Some(known) = level(pool).filter(|_| !gaps.is_empty()) {
            run.check()?;
            let open = std::iter::from_fn(|| gaps.pop())
                .filter_map(|gap| self.uncovered(gap, known))
                .map(|[low, high]| [low, self.rays().middle(low, high), high]);
            let open: Vec<_> = open.take(PROBES_AT_ONCE).collect();

            // Far from the best pairs, one set is bound enough.
            let raised = |own: PairRatio| match count == 1 && !own.is_void() {
                true => Some(known.max(own)),
                false => Some(known),
            };
            let bound = |run: &mut Run<'_>, gap: &[Ray; 3]| self.prober.bound(run, gap[1], raised);
            // A probe that was halted must not cost the set of another.
            let probed = run.map(&open, bound).into_iter();
            let taken: Vec<_> = probed.map(|it| self.take(run, it, pool)).collect();
            taken.into_iter().collect::<Result<(), _>>()?;

            for [low, middle, high] in open.into_iter().rev() {
                let is_covered = |search: &Self, pool: &Pool<PairRatio>| {
                    level(pool).is_some_and(|level| search.bound_at(middle, level).is_some())
                };
                if !is_covered(self, pool) {
                    self.list(run, middle, count, pool)?;
                }
                debug_assert!(is_covered(self, pool));
                // The side with the best pair comes first, since it is likely to raise the level.
                let is_best_below = best(pool).is_some_and(|best| Ray(best.sizes) < middle);
                let halves = [[low, middle], [middle, high]];
                gaps.extend([
                    halves[usize::from(is_best_below)],
                    halves[usize::from(!is_best_below)],
                ]);
            }
        }
        Ok(())
    }

    fn bound_at(&self, ray: Ray, level: PairRatio) -> Option<Bound> {
        self.bounds
            .iter()
            .rev()
            .copied()
            .find(|bound| bound.covers(ray, level))
    }

    /// What is left of a range of rays once neither end is covered.
    fn uncovered(&self, [mut low, mut high]: [Ray; 2], level: PairRatio) -> Option<[Ray; 2]> {
        while low <= high {
            if let Some(bound) = self.bound_at(low, level) {
                [_, low] = self
                    .rays()
                    .border(|ray| ray <= low || bound.covers(ray, level));
            } else if let Some(bound) = self.bound_at(high, level) {
                [high, _] = self
                    .rays()
                    .border(|ray| ray < high && !bound.covers(ray, level));
            } else {
                return Some([low, high]);
            }
        }
        None
    }

    /// Offers `pool` the `count` densest sets under the costs of `ray`, and notes the bound.
    fn list(
        &mut self,
        run: &mut Run<'_>,
        ray: Ray,
        count: usize,
        pool: &mut Pool<PairRatio>,
    ) -> Result<(), Halt> {
        let vertices = self.free[0].len() + self.free[1].len();
        let probed = (self.prober).list(run, ray, count.min((1 << vertices.min(31)) - 1));
        self.take(run, probed, pool)
    }

    /// Offers `pool` the sets of a probe, and notes its bound.
    fn take(
        &mut self,
        run: &mut Run<'_>,
        Probed {
            ray,
            listed,
            ceiling,
        }: Probed,
        pool: &mut Pool<PairRatio>,
    ) -> Result<(), Halt> {
        let split = self.prober.degrees.graph;
        // After a halt there is time only to fill the pool.
        let wanted = if ceiling.is_ok() {
            listed.k
        } else {
            pool.k.min(1 << 16)
        };
        let mut sets = listed.into_ranking().map(at_unit_costs).peekable();
        if let Some(first) = sets.peek().cloned() {
            let first_ratio = PairRatio::of(split, &first);
            for set in sets.take(wanted) {
                pool.offer_at(first_ratio.of_near(split, &first, &set), set);
                ceiling.as_ref().map_or(Ok(()), |_| run.tick(8))?;
            }
            self.prober.leaders.push((first_ratio, first));
        }
        (self.bounds).extend(ceiling?.map(|ceiling| Bound::at(ray, ceiling)));
        run.progress("comparing sources and targets", pool.len());
        Ok(())
    }

    /// Fills up a pool that has every pair of some weight.
    fn add_weightless(&self, run: &mut Run<'_>, pool: &mut Pool<PairRatio>) -> Result<(), Halt> {
        let split = self.prober.degrees.graph;
        let subsets = |side: usize| {
            let vertices =
                &self.free[side][..self.free[side].len().min(MAX_K.ilog2() as usize + 1)];
            let members = move |mask: u32| {
                (0..)
                    .zip(vertices)
                    .filter(move |(at, _)| mask >> at & 1 == 1)
                    .map(|it| *it.1)
            };
            (1..1 << vertices.len()).map(members)
        };
        for sources in subsets(0) {
            for targets in subsets(1) {
                if pool.threshold().is_some() {
                    return Ok(());
                }
                let set = Candidate::measure(
                    split,
                    Members::new(sources.clone().chain(targets).collect()),
                );
                run.tick(
                    set.members
                        .iter()
                        .map(|it| 1 + split.higher_neighbours(it).len())
                        .sum(),
                )?;
                pool.offer_at(PairRatio::of(split, &set), set);
            }
        }
        Ok(())
    }
}

fn best(pool: &Pool<PairRatio>) -> Option<PairRatio> {
    pool.entries().next().map(|entry| entry.ratio)
}

/// The same set from any probe must be equal to itself.
fn at_unit_costs(set: Candidate) -> Candidate {
    Candidate {
        ratio: Ratio::new(set.ratio.weight, set.size),
        ..set
    }
}
