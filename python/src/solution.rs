//! A solution, from which Python takes one subgraph at a time.

use kdensest_frontend::Factors;
use kdensest_solver::unstable::{Least, Suffices, suffices};
use kdensest_solver::{Density, Subgraph, Vertex};
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;

use crate::graph::Graph;
use crate::memory;

/// A [`Least`].
type Border = ((i128, i128), bool);

#[pyclass(frozen, module = "kdensest._native")]
pub struct Solution(pub kdensest_frontend::Outcome);

impl Solution {
    fn subgraph(&self, index: usize) -> PyResult<&Subgraph> {
        let subgraph = self.0.sets.get(index);
        subgraph.ok_or_else(|| PyIndexError::new_err(index))
    }
}

#[pymethods]
impl Solution {
    fn __len__(&self) -> usize {
        self.0.sets.len()
    }

    /// The density's numerator and denominator, the size, and the number of edges.
    fn figures(&self, index: usize) -> PyResult<(i128, i128, usize, usize)> {
        let set = self.subgraph(index)?;
        let (numerator, denominator) = terms(set.density());
        Ok((numerator, denominator, set.size(), set.edge_count()))
    }

    /// The sum of the members' costs.
    fn cost(&self, index: usize) -> PyResult<(u64, u64)> {
        let cost = self.subgraph(index)?.cost();
        Ok((cost.numerator(), cost.denominator()))
    }

    /// The numbers of sources and targets of a directed pair.
    fn pair(&self, index: usize) -> Option<(usize, usize)> {
        (self.0.pairs.get(index)).map(|pair| (pair.source_count(), pair.target_count()))
    }

    /// The bound for the size of a set, if the question was `sizes`.
    fn bound_of(&self, index: usize) -> Option<(i128, i128)> {
        self.0.bounds.get(index).copied().map(terms)
    }

    #[getter]
    fn bound(&self) -> Option<(i128, i128)> {
        self.0.bound.map(terms)
    }

    #[getter]
    fn objective(&self) -> Option<f64> {
        self.0.objective
    }

    fn members(&self, index: usize) -> PyResult<Vec<usize>> {
        let set = self.subgraph(index)?;
        memory::collect(set.size(), set.vertices().map(Vertex::index).map(Ok))
    }

    /// The vertices that are in exactly one of two sets, unless they outnumber the first set.
    fn changes(&self, index: usize, other: usize) -> PyResult<Option<Vec<usize>>> {
        let (set, other) = (self.subgraph(index)?, self.subgraph(other)?);
        let mut changes = set.symmetric_difference(other).map(Vertex::index);
        let listed = memory::collect(set.size(), changes.by_ref().map(Ok))?;
        Ok(changes.next().is_none().then_some(listed))
    }

    fn rounding(&self, graph: &Graph, weight: u64, cost: u64) -> Option<f64> {
        self.0.rounding(&graph.0, Factors { weight, cost })
    }

    /// What a graph must be like for the sets from `start` up to `stop` to be its densest, if they are
    /// those of an induced subgraph: the fields of [`Suffices`].
    fn suffices(&self, start: usize, stop: usize) -> Option<(Border, Option<Border>, usize)> {
        let Suffices {
            core,
            joining,
            leaders,
        } = suffices(self.0.sets.get(start..stop)?)?;
        let border = |least: Least| (terms(least.weight), least.is_inclusive);
        Some((border(core), joining.map(border), leaders))
    }

    #[getter]
    fn optimal(&self) -> bool {
        self.0.optimal
    }

    #[getter]
    fn guarantee(&self) -> Option<(u64, u64)> {
        (self.0.guarantee).map(|share| (share.numerator(), share.denominator()))
    }

    #[getter]
    fn stopped(&self) -> bool {
        self.0.stopped.is_some()
    }

    #[getter]
    fn backends(&self) -> Vec<String> {
        self.0.stats.backends.clone()
    }

    #[getter]
    fn max_flows(&self) -> u64 {
        self.0.stats.flows
    }

    #[getter]
    fn backend_seconds(&self) -> f64 {
        self.0.stats.flow_time.as_secs_f64()
    }
}

fn terms(density: Density) -> (i128, i128) {
    (density.numerator(), density.denominator())
}
