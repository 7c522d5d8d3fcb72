//! What a probe proves of the pairs that it did not list.

use std::ops::RangeInclusive;

use super::density::{PairRatio, compare_products};
use super::ray::Ray;
use crate::base::Ratio;

/// A cap lies above the densest set known by one of these powers of 1/2, as a share of its density.
/// Closer than that, it is as hard to prove as the highest density itself.
const MARGINS: RangeInclusive<u32> = 4..=11;
/// A cap takes up at most one part in this many of the room that there is. The rest gives its bound reach.
const ROOM_PER_MARGIN: i64 = 3;
/// Two densities are near if they differ by less than one part in this many.
const NEAR: i64 = 200;

/// No pair that the pool has not been offered has more weight per cost than `ceiling`.
#[derive(Clone, Copy)]
pub(super) struct Bound {
    /// The cost of a source, and that of a target.
    pub prices: [u64; 2],
    pub ceiling: Ratio,
}

impl Bound {
    /// The bound of a probe at `ray`.
    pub fn at(Ray([s, t]): Ray, ceiling: Ratio) -> Self {
        Self {
            prices: [t, s],
            ceiling,
        }
    }

    /// Whether no such pair on `ray` is denser than `level`. The rays that pass form an interval.
    pub fn covers(self, Ray([s, t]): Ray, level: PairRatio) -> bool {
        let cost = self.prices[0] * s + self.prices[1] * t;
        let (p, q) = (self.ceiling.weight as u64, self.ceiling.cost as u64);
        let (weight, area) = (level.weight, level.sizes[0] * level.sizes[1]);
        compare_products([p, p, cost, cost, area], [q, q, weight, weight, s * t]).is_le()
    }
}

/// Whether a probe at `ray` with the ceiling `known`, raised by `margin` in weight, would cover that ray.
fn has_room(ray: Ray, known: Ratio, margin: i64, level: PairRatio) -> bool {
    Bound::at(ray, Ratio::new(known.weight + margin, known.cost)).covers(ray, level)
}

/// Whether the `known` density of a probe at `ray` is nearly all that `level` allows.
pub(super) fn is_near(ray: Ray, known: Ratio, level: PairRatio) -> bool {
    !has_room(ray, known, known.weight / NEAR, level)
}

/// A ceiling a little above the `known` density of a probe at `ray`, if one still covers that ray well.
pub(super) fn cap(ray: Ray, known: Ratio, level: PairRatio) -> Option<Ratio> {
    MARGINS
        .map(|halvings| known.weight >> halvings)
        .find(|&margin| margin > 0 && has_room(ray, known, ROOM_PER_MARGIN * margin, level))
        .map(|margin| Ratio::new(known.weight + margin, known.cost))
}
