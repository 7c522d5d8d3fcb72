//! The k densest subgraphs of a graph, exactly.
//!
//! The density of a vertex set is the weight inside it (its edges, in a graph without weights)
//! per vertex. The k densest subgraphs are the k distinct non-empty sets of highest density;
//! they may overlap.
//!
//! ```
//! use kdensest_solver::{Graph, top};
//!
//! let graph = Graph::from_edges([("a", "b"), ("b", "c"), ("c", "a"), ("d", "e")])?;
//! let found = top(&graph, 3)?;
//!
//! let densities: Vec<_> = found.subgraphs.iter().map(|s| s.density().to_string()).collect();
//! assert_eq!(densities, ["1/1", "4/5", "3/4"]);
//! let densest: Vec<_> = found.subgraphs[0].vertices().map(|v| graph.name(v)).collect();
//! assert_eq!(densest, ["a", "b", "c"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | to | see |
//! |---|---|
//! | read a file, or build a weighted graph | [`graph::ReadOptions`], [`graph::GraphBuilder`] |
//! | constrain the sets, or choose the algorithm | [`Top`] |
//! | find groups that differ from each other | [`groups()`], [`Groups`] |
//! | limit the size of the sets, or keep them connected | [`Top::size`], [`Top::connected`], [`Solver::sizes`] |
//! | follow direction | [`DirectedGraph`], [`Solver::top_pairs`] |
//! | count cliques or hyperedges | [`Top::cliques`], [`Solver::hypergraph_top`] |
//! | split the whole graph by density | [`layers()`] |
//! | follow a graph that changes | [`Tracker`], [`Windows`] |
//! | choose a backend, set a time limit, follow progress | [`Solver`] |
//! | write or load a backend | [`flow`] |

mod base;
mod densest;
mod directed;
mod groups;
mod hyper;
mod layers;
mod questions;
mod sizes;
mod top;
mod tracker;

pub use kdensest_core::{self as flow, Backend};
pub use kdensest_graph::{self as graph, DirectedGraph, Graph, Hypergraph, Vertex};

pub use base::api::{
    Algorithm, Error, Event, Groups, Method, Search, Sizes, Solution, Solver, Stats, Stop,
    Subgraph, Top,
};
pub use base::{Density, Fraction, auto_backend, built_in_backends};
pub use directed::Pair;
pub use tracker::{Tracker, Window, Windows};

/// What the Python package needs beyond the public interface. Nothing here is promised to stay.
#[doc(hidden)]
pub mod unstable {
    pub use crate::top::exact::reach::{Least, Suffices, suffices};
}

/// The `k` densest subgraphs of `graph`, densest first, with every setting at its default.
///
/// # Errors
///
/// As for [`Solver::top`].
pub fn top(graph: &Graph, k: usize) -> Result<Solution, Error> {
    Solver::new().top(graph, &Top::new(k))
}

/// Up to `k` disjoint dense groups of `graph`, densest first, with every setting at its default.
///
/// # Errors
///
/// As for [`Solver::groups`].
pub fn groups(graph: &Graph, k: usize) -> Result<Solution, Error> {
    Solver::new().groups(graph, &Groups::new(k))
}

/// The density decomposition of `graph`, densest layer first, with every setting at its default.
///
/// # Errors
///
/// As for [`Solver::layers`].
pub fn layers(graph: &Graph) -> Result<Solution, Error> {
    Solver::new().layers(graph)
}

/// The Rust examples of the manual run as doctests.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
#[doc = include_str!("../../docs/cliques.md")]
#[doc = include_str!("../../docs/directed.md")]
#[doc = include_str!("../../docs/groups.md")]
#[doc = include_str!("../../docs/sizes.md")]
#[doc = include_str!("../../docs/windows.md")]
struct Manual;
