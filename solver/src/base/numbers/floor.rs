//! The least that a vertex must bring to a set. It grows with the vertex's cost.

use super::ratio::Ratio;

/// For the rate p/q, a vertex of cost c must bring at least (p·c − `rebate`)/q.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Floor {
    rate: Ratio,
    rebate: i64,
}

impl Floor {
    /// Every vertex reaches this.
    pub const NONE: Self = Self {
        rate: Ratio { weight: 0, cost: 1 },
        rebate: i64::MAX,
    };

    /// A vertex must bring `least` for each unit of its cost.
    pub fn whole(least: i64) -> Self {
        Self::at_least(Ratio::new(least, 1))
    }

    pub fn at_least(rate: Ratio) -> Self {
        Self { rate, rebate: 0 }
    }

    pub fn above(rate: Ratio) -> Self {
        Self::losing_less_than(0, rate)
    }

    /// A vertex must take less than `gain`, as [`Ratio::gain_over`] counts it, from a set's gain
    /// over `threshold`.
    pub fn losing_less_than(gain: i64, threshold: Ratio) -> Self {
        Self {
            rate: threshold,
            rebate: gain - 1,
        }
    }

    pub fn is_none(self) -> bool {
        self.rebate == i64::MAX
    }

    /// The weight that a vertex of cost 1 must exceed, unless it is below 0.
    pub fn border(self) -> Option<Ratio> {
        let weight = self.rate.weight.checked_sub(self.rebate.checked_add(1)?)?;
        (weight >= 0).then_some(Ratio::new(weight, self.rate.cost))
    }

    /// The least whole weight that a vertex of this `cost` must bring.
    #[inline]
    pub fn at(self, cost: i64) -> i64 {
        let Ratio { weight: p, cost: q } = self.rate;
        let spare = i128::from(self.rebate) - i128::from(p) * i128::from(cost);
        match i64::try_from(spare) {
            Ok(spare) => spare.div_euclid(q).saturating_neg(),
            Err(_) => (-spare.div_euclid(q.into())).clamp(i64::MIN.into(), i64::MAX.into()) as i64,
        }
    }

    /// The floor of each vertex, given their `costs`, which are empty if all are 1.
    pub fn of_each(self, costs: &[i64]) -> PerVertex {
        let mut latest = (1, self.at(1));
        let same = latest.1;
        // Equal costs often come in runs, which then need one division.
        let at = |&cost: &i64| {
            if cost != latest.0 {
                latest = (cost, self.at(cost));
            }
            latest.1
        };
        PerVertex {
            same,
            each: costs.iter().map(at).collect(),
        }
    }
}

/// A number for each vertex, which takes no room if all are the same.
pub(crate) struct PerVertex {
    pub same: i64,
    pub each: Vec<i64>,
}

impl PerVertex {
    #[inline]
    pub fn of(&self, index: usize) -> i64 {
        self.each.get(index).copied().unwrap_or(self.same)
    }
}
