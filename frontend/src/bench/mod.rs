//! Backends side by side: each runs a [`Task`] for some [`Rounds`], which give a [`Row`] for each.

pub mod plot;
mod results;
mod rounds;
mod task;

pub use results::{Row, Status, agree, time};
pub use rounds::{Fault, Rounds};
pub use task::{Effort, Finding, Task, is_flow_problem};
