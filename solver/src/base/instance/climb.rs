//! Local search: moving single nodes in and out of a set while that makes it denser.

use super::{Instance, marked};
use crate::base::numbers::Ratio;
use crate::base::run::{Halt, Run};
use crate::base::sets::Candidate;

/// Along a chain each sweep may move only one node, and a cut is then the faster way.
const MOST_SWEEPS: usize = 16;

impl Instance {
    /// A set at least as dense as the nodes marked `inside`, of which there must be one. From a set
    /// that is nearly the densest it often is the densest, which saves a cut.
    pub fn climb(&self, run: &mut Run<'_>, mut inside: Vec<bool>) -> Result<Candidate, Halt> {
        let mut brings: Vec<i64> = self.nodes().map(|node| self.own(node)).collect();
        let mut ratio = self.held();
        let mut flip = |node: usize, sign: i64, brings: &mut [i64], ratio: &mut Ratio| {
            *ratio = *ratio + Ratio::new(sign * brings[node], sign * self.cost(node));
            for (other, weight) in self.edges(node) {
                brings[other] += sign * weight;
            }
            run.tick_pass(self.arcs(node).len())
        };
        marked(&inside).try_for_each(|node| flip(node, 1, &mut brings, &mut ratio))?;
        for _ in 0..MOST_SWEEPS {
            let before = ratio;
            for node in self.nodes() {
                let sign = if inside[node] { -1 } else { 1 };
                let gain = Ratio::new(brings[node], self.cost(node)).gain_over(ratio);
                // The last member brings all the weight, so it never gains by leaving.
                if gain.signum() == sign.into() {
                    inside[node] ^= true;
                    flip(node, sign, &mut brings, &mut ratio)?;
                }
            }
            if ratio == before {
                break;
            }
        }
        let climbed = self.candidate(&inside);
        debug_assert_eq!(climbed.ratio, ratio);
        Ok(climbed)
    }
}
