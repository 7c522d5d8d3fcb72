//! The numbers that are written for a set. Every format takes them from here.

use std::fmt;

use kdensest_solver::{Density, Fraction, Pair, Subgraph};
use num_bigint::BigInt;
use num_rational::Ratio;
use serde::Serialize;

use crate::answer::Answer;
use crate::input::Input;

/// What the user's weights and costs were multiplied by to make those of the graph.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Factors {
    pub weight: u64,
    pub cost: u64,
}

impl Factors {
    pub const NONE: Self = Self { weight: 1, cost: 1 };

    /// A `density` of the graph in the user's terms.
    pub fn undo(self, density: f64) -> f64 {
        density * self.cost as f64 / self.weight as f64
    }
}

/// A density in the user's weights.
pub struct ScaledDensity {
    pub decimal: f64,
    /// `p/q` in lowest terms, also where q is 1. For a directed pair it is the square.
    pub exact: String,
}

/// A figure that only some questions give.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extra {
    SourceCount,
    TargetCount,
    Cost,
    Cliques,
    /// The share of the possible edges that the set has.
    EdgeShare,
    /// The weight over the size to the power that was asked for.
    Score,
    Bound,
    Optimal,
}

impl Extra {
    /// Its key in JSON, and the title of its column.
    pub fn key(self) -> &'static str {
        match self {
            Self::SourceCount => "source_count",
            Self::TargetCount => "target_count",
            Self::Cost => "cost",
            Self::Cliques => "cliques",
            Self::EdgeShare => "edge_share",
            Self::Score => "score",
            Self::Bound => "bound",
            Self::Optimal => "optimal",
        }
    }
}

/// The value of an [`Extra`]. A precision in a format applies only to a decimal.
#[derive(Clone, Copy, Serialize)]
#[serde(untagged)]
pub enum Figure {
    Count(u128),
    Decimal(f64),
    Truth(bool),
}

impl fmt::Display for Figure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Count(count) => write!(formatter, "{count}"),
            Self::Decimal(number) => number.fmt(formatter),
            Self::Truth(truth) => write!(formatter, "{truth}"),
        }
    }
}

/// One set of an answer.
#[derive(Clone, Copy)]
pub struct Figures<'a> {
    answer: &'a Answer<'a>,
    pub rank: usize,
    pub set: &'a Subgraph,
}

impl<'a> Answer<'a> {
    /// Those of each set, in rank order.
    pub fn figures(&self) -> impl DoubleEndedIterator<Item = Figures<'_>> + Clone {
        (0..self.outcome.sets.len()).map(|index| self.figures_of(index + 1))
    }

    pub fn figures_of(&self, rank: usize) -> Figures<'_> {
        Figures {
            answer: self,
            rank,
            set: &self.outcome.sets[rank - 1],
        }
    }

    /// The key of [`ScaledDensity::exact`].
    pub fn exact_key(&self) -> &'static str {
        if self.question.scope.directed {
            "squared"
        } else {
            "fraction"
        }
    }

    /// The further figures that each set has.
    pub fn extras(&self) -> Vec<Extra> {
        let (scope, command) = (&self.question.scope, self.question.command);
        let has_costs = self
            .input
            .is_some_and(|input| input.base().vertex_costs().is_some());
        let extras = [
            (Extra::SourceCount, scope.directed),
            (Extra::TargetCount, scope.directed),
            (Extra::Cost, has_costs),
            (Extra::Cliques, scope.cliques.is_some()),
            // The edges of a layer are not all inside it.
            (
                Extra::EdgeShare,
                scope.cliques.is_some() && command != "layers",
            ),
            (Extra::Score, scope.size_exponent.is_some()),
            (Extra::Bound, command == "sizes"),
            (Extra::Optimal, command == "sizes"),
        ];
        extras
            .into_iter()
            .filter_map(|(extra, is_given)| is_given.then_some(extra))
            .collect()
    }

    fn in_users_weights(&self, density: Density) -> Ratio<i128> {
        let density = Ratio::new_raw(density.numerator(), density.denominator());
        match self.factors {
            Factors::NONE => density,
            Factors { weight, cost } => density * Ratio::new(cost.into(), weight.into()),
        }
    }

    /// The square of the density of `pair`, as `p/q`.
    fn squared(&self, pair: &Pair) -> String {
        let (numerator, denominator) = self.in_users_weights(pair.weight()).into_raw();
        let area = pair.source_count() as i128 * pair.target_count() as i128;
        let (square, area) = Ratio::new(numerator * numerator, area).into_raw();
        format!("{square}/{}", BigInt::from(denominator).pow(2) * area)
    }

    pub fn decimal(&self, density: Density) -> f64 {
        let (numerator, denominator) = self.in_users_weights(density).into_raw();
        numerator as f64 / denominator as f64
    }
}

impl Figures<'_> {
    pub fn decimal(self) -> f64 {
        match self.pair() {
            Some(pair) => self.answer.factors.undo(pair.density()),
            None => self.answer.decimal(self.set.density()),
        }
    }

    pub fn density(self) -> ScaledDensity {
        let (numerator, denominator) = self.answer.in_users_weights(self.set.density()).into_raw();
        let exact = self.pair().map_or_else(
            || format!("{numerator}/{denominator}"),
            |pair| match self.answer.factors {
                Factors::NONE => pair.squared().to_string(),
                _ => self.answer.squared(pair),
            },
        );
        ScaledDensity {
            decimal: self.decimal(),
            exact,
        }
    }

    /// Whether the two are sure to have the same density.
    pub fn ties_with(self, other: Self) -> bool {
        let sources = |it: Self| {
            it.pair()
                .map(|pair| (pair.source_count(), pair.target_count()))
        };
        self.set.density() == other.set.density() && sources(self) == sources(other)
    }

    /// The number of vertices. One that is both a source and a target counts once.
    pub fn size(self) -> usize {
        match self.answer.input.and_then(Input::doubled) {
            Some(graph) => crate::names::originals(graph, self.set).len(),
            None => self.set.size(),
        }
    }

    pub fn extra(self, extra: Extra) -> Figure {
        let (set, size) = (self.set, self.set.size() as f64);
        let count = |count: Option<usize>| Figure::Count(count.unwrap_or(0) as u128);
        let bound = self.answer.outcome.bounds.get(self.rank - 1).copied();
        match extra {
            Extra::SourceCount => count(self.pair().map(|pair| pair.source_count())),
            Extra::TargetCount => count(self.pair().map(|pair| pair.target_count())),
            Extra::Cost => Figure::Decimal(set.cost().to_f64() / self.answer.factors.cost as f64),
            Extra::Cliques => Figure::Count(
                (set.density().numerator() * set.size() as i128 / set.density().denominator())
                    as u128,
            ),
            Extra::EdgeShare => {
                Figure::Decimal(set.edge_count() as f64 / (size * (size - 1.0) / 2.0).max(1.0))
            }
            Extra::Score => {
                let exponent = self
                    .answer
                    .question
                    .scope
                    .size_exponent
                    .map_or(1.0, Fraction::to_f64);
                Figure::Decimal(self.decimal() * size.powf(1.0 - exponent))
            }
            Extra::Bound => {
                Figure::Decimal(bound.map_or(f64::INFINITY, |it| self.answer.decimal(it)))
            }
            Extra::Optimal => Figure::Truth(bound == Some(set.density())),
        }
    }

    fn pair(&self) -> Option<&Pair> {
        self.answer.outcome.pairs.get(self.rank - 1)
    }
}
