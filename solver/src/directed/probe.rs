//! A *probe* at the ray (s, t) has each source cost t and each target cost s. Weight per cost is then
//! the density of a pair on that ray, up to a factor, and less than that of any other.

use kdensest_graph::Vertex;

use super::bound::{cap, is_near};
use super::density::PairRatio;
use super::ray::Ray;
use super::side_of;
use crate::base::cut::WarmStart;
use crate::base::{Candidate, Degrees, Floor, Halt, Pool, Ratio, Run};
use crate::densest::{improve_or_cap, peeled_start};
use crate::top::exact;

/// What a probe found.
pub(super) struct Probed {
    pub ray: Ray,
    pub listed: Pool,
    /// The most weight per cost of a set that is not listed, if there is such a set.
    pub ceiling: Result<Option<Ratio>, Halt>,
}

pub(super) struct Prober<'a> {
    pub degrees: Degrees<'a>,
    /// The first set of each probe so far. The next starts from the one that suits it best.
    pub leaders: Vec<(PairRatio, Candidate)>,
}

impl Prober<'_> {
    /// Lists the `count` densest sets under the costs of `ray`.
    pub fn list(&self, run: &mut Run<'_>, ray: Ray, count: usize) -> Probed {
        let (degrees, mut listed) = (self.priced(ray), Pool::new(count));
        let ceiling = (self.start(run, &degrees, ray))
            .and_then(|start| exact::top_from(run, &degrees, start, &mut listed))
            .map(|()| listed.threshold());
        Probed {
            ray,
            listed,
            ceiling,
        }
    }

    /// Lists one set: the densest, or else a dense one with a ceiling that covers `ray` at the level.
    /// `level` gives that, for when the pool has been offered a pair of some density.
    pub fn bound(
        &self,
        run: &mut Run<'_>,
        ray: Ray,
        level: impl Fn(PairRatio) -> Option<PairRatio>,
    ) -> Probed {
        let (degrees, mut listed) = (self.priced(ray), Pool::new(1));
        let ceiling = self.start(run, &degrees, ray).and_then(|mut best| {
            let level = |set: &Candidate| level(PairRatio::of(degrees.graph, set));
            let ceiling = find_ceiling(run, &degrees, ray, level, &mut best);
            listed.offer(best);
            ceiling.map(Some)
        });
        Probed {
            ray,
            listed,
            ceiling,
        }
    }

    fn priced(&self, Ray([s, t]): Ray) -> Degrees<'_> {
        let side = |index| side_of(self.degrees.graph, Vertex::new(index as u32));
        self.degrees.priced([t as i64, s as i64], side)
    }

    fn start(
        &self,
        run: &mut Run<'_>,
        degrees: &Degrees<'_>,
        Ray([s, t]): Ray,
    ) -> Result<Candidate, Halt> {
        let priced = |(PairRatio { sizes, .. }, set): &(PairRatio, Candidate)| {
            Ratio::new(set.ratio.weight, (t * sizes[0] + s * sizes[1]) as i64)
        };
        match self.leaders.iter().max_by_key(|leader| priced(leader)) {
            Some(leader) => Ok(Candidate {
                ratio: priced(leader),
                ..leader.1.clone()
            }),
            None => degrees.hubs(run)?.peel(run),
        }
    }
}

/// Makes `best` denser, and returns a density that no set exceeds.
fn find_ceiling(
    run: &mut Run<'_>,
    degrees: &Degrees<'_>,
    ray: Ray,
    level: impl Fn(&Candidate) -> Option<PairRatio>,
    best: &mut Candidate,
) -> Result<Ratio, Halt> {
    let part = (degrees.dense_part(run, Floor::at_least(best.ratio), None)?).localized(run)?;
    let mut warm_start = WarmStart::default();
    // An earlier set that comes near the level is better than peeling would find.
    if !level(best).is_some_and(|level| is_near(ray, best.ratio, level)) {
        let peeled;
        (peeled, warm_start) = peeled_start(run, &part)?;
        if peeled.ratio > best.ratio {
            *best = peeled;
        }
    }
    *best = part.climb(run, part.marks(&best.members))?;
    let cap = level(best).and_then(|level| cap(ray, best.ratio, level));
    improve_or_cap(run, &part, cap, best, &mut warm_start)
}
