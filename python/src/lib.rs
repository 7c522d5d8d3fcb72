//! `kdensest._native`, the private half of the Python package.
//!
//! The Python half turns the caller's graph into numbered edges and the answer back into the
//! caller's nodes. This half carries numbers to the libraries and back. `kdensest/_native.pyi`
//! gives its types.

mod advice;
mod arrow;
mod draft;
mod engine;
mod failure;
mod flow;
mod function;
mod graph;
mod interrupt;
mod memory;
mod numbers;
mod question;
mod solution;
mod tables;
mod tracker;
mod trials;
mod watch;
mod writing;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        arrow::ArrowTable,
        engine::Engine,
        failure::ConflictingWeights,
        flow::{Flow, Problem},
        graph::Graph,
        interrupt::stop_functions,
        question::Question,
        solution::Solution,
        tables::{Choice, choose_columns, judge_sides, missing_doubt, names_ends},
        tracker::{Feed, Found, OutOfTime, Plan, Slider, Tracker},
        trials::{Bench, check, is_network},
        writing::{export_of, report_of},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
    #[pymodule_export]
    const SAMPLE_ROWS: usize = kdensest_graph::unstable::SAMPLE_ROWS;
    #[pymodule_export]
    const DOUBLE_PRECISION: u128 = kdensest_graph::unstable::DOUBLE_PRECISION;
    #[pymodule_export]
    const SINGLE_PRECISION: u128 = kdensest_graph::unstable::SINGLE_PRECISION;
    #[pymodule_export]
    const MISSING_MARKS: &[&str] = &kdensest_graph::unstable::MISSING_MARKS;
}
