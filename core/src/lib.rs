//! The max-flow interface between kdensest and its backends.
//!
//! A [`Network`] is a residual network with a surplus or a deficit on each node. A [`Backend`]
//! moves flow in it until no surplus can reach a deficit, and this crate checks that it did and
//! derives the minimum cuts, so that all backends agree to the node.
//!
//! | to | see |
//! |---|---|
//! | write a backend | [`MaxFlow`], [`export_backend!`]; in C or C++, `include/kdensest.h` |
//! | test one | [`conformance`] |
//! | load one | [`Backend::load`], [`find_plugins`] |
//! | find a flow from a source to a sink | [`Problem`], [`dimacs`] |
//!
//! ```no_run
//! use kdensest_core::{Backend, Call, Cut, Problem};
//!
//! let backend = Backend::load("target/release/libkdensest_flow_dinic_plugin.so")?;
//! let mut problem = Problem::new(3, 0, 2)?;
//! problem.add_arc(0, 1, 3)?;
//! problem.add_arc(1, 2, 2)?;
//!
//! let solution = problem.solve(&backend, &Call::new())?;
//! assert_eq!(solution.value(), 2);
//! assert!(solution.source_side(Cut::Smallest).eq([0, 1]));
//! assert_eq!(solution.flows(), [2, 2]);
//! # Ok::<(), kdensest_core::Error>(())
//! ```

mod abi;
mod backend;
mod call;
pub mod conformance;
pub mod dimacs;
mod error;
mod max_flow;
mod network;
mod plugin;
mod problem;

pub use backend::{Backend, Origin};
pub use call::{Call, Counters};
pub use error::Error;
pub use max_flow::{Context, Failure, Limits, MaxFlow, Residual};
pub use network::{Csr, Cut, Network};
pub use plugin::find_plugins;
pub use problem::{Prepared, Problem, ProblemArc, Solution};

#[doc(hidden)]
pub use abi::Export;
