//! What a run found, in one form for all questions.

use kdensest_solver::{Density, Fraction, Graph, Pair, Solution, Stats, Stop, Subgraph};

use crate::error::StopReason;
use crate::figures::Factors;
use crate::input::Input;

/// As much as a run has found.
#[derive(Default)]
pub struct Outcome {
    pub sets: Vec<Subgraph>,
    /// For a directed graph, the pair that each set is.
    pub pairs: Vec<Pair>,
    pub optimal: bool,
    pub guarantee: Option<Fraction>,
    pub bound: Option<Density>,
    /// For `sizes`, the bound of each set.
    pub bounds: Vec<Density>,
    pub objective: Option<f64>,
    pub stats: Stats,
    pub stopped: Option<StopReason>,
}

impl Outcome {
    fn of<Set>(
        solution: Solution<Set>,
        take: impl FnOnce(Vec<Set>) -> (Vec<Subgraph>, Vec<Pair>),
    ) -> Self {
        let (sets, pairs) = take(solution.subgraphs);
        Self {
            sets,
            pairs,
            optimal: solution.optimal,
            guarantee: solution.guarantee,
            bound: solution.bound,
            bounds: solution.bounds,
            objective: solution.objective,
            stats: solution.stats,
            stopped: solution.stopped.map(|stop| match stop {
                Stop::TimeLimit => StopReason::TimeLimit,
                _ => StopReason::Interrupted,
            }),
        }
    }

    /// The most that rounded weights can have moved a density, if any were rounded.
    pub fn rounding(&self, input: &Input, factors: Factors) -> Option<f64> {
        let graph: &Graph = input.base();
        let rounding = graph.rounding()?;
        let changed = rounding.changed as f64;
        // A set of s vertices holds at most s(s + 1)/2 weights, and at most `changed` rounded ones.
        // The rounded weights per vertex peak where these two bounds meet. A pair holds at most
        // |S|·|T|, and a set of a hypergraph fewer than 2 to the s.
        let any_set = match input {
            Input::Graph(_) => (1.0 + (1.0 + 8.0 * changed).sqrt()) / 4.0,
            Input::Directed(_) => changed.sqrt(),
            Input::Hypergraph(_) => changed / (changed + 1.0).log2(),
        };
        // A layer may exceed that, since it also counts its edges to earlier layers.
        let listed = self.sets.iter().map(|set| {
            rounding.changed.min(set.edge_count() + set.size()) as f64 / set.size() as f64
        });
        let cheapest = graph.vertex_costs().into_iter().flatten().min();
        let cheapest = cheapest.map_or(1.0, |&cost| cost as f64 / graph.cost_scale() as f64);
        let units_in_one = 10_f64.powi(rounding.decimals as i32);
        Some(factors.undo(listed.fold(any_set, f64::max) / units_in_one / cheapest))
    }
}

impl From<Solution> for Outcome {
    fn from(solution: Solution) -> Self {
        Self::of(solution, |sets| (sets, Vec::new()))
    }
}

impl From<Solution<Pair>> for Outcome {
    fn from(solution: Solution<Pair>) -> Self {
        Self::of(solution, |pairs| {
            (
                pairs.iter().map(Pair::as_subgraph).cloned().collect(),
                pairs,
            )
        })
    }
}

/// The outcome of a run that had to be abandoned.
impl From<StopReason> for Outcome {
    fn from(stop: StopReason) -> Self {
        Self {
            stopped: Some(stop),
            ..Self::default()
        }
    }
}
