//! What the command line and the Python package of kdensest share.
//!
//! **This crate is outside the compatibility promise**: any release may change it. A program
//! should depend on `kdensest-solver`.
//!
//! A front end finds a backend in the [`Registry`], has an [`Engine`] answer a [`Question`] under
//! a [`Supervisor`], and hands the [`Answer`] to the functions of [`mod@write`].
#![allow(missing_docs, reason = "no program is meant to depend on this crate")]

mod allocator;
mod answer;
pub mod bench;
mod budget;
pub mod conformance;
pub mod csv;
mod engine;
mod error;
mod figures;
mod input;
pub mod json;
mod names;
mod outcome;
mod question;
mod registry;
mod supervisor;
pub mod text;
pub mod windows;
pub mod write;
mod xml;

pub use allocator::ReportingAllocator;
pub use answer::Answer;
pub use budget::Budget;
pub use engine::{Choice, Engine, Flow};
pub use error::{Error, StopReason};
pub use figures::{Extra, Factors, Figure, Figures, ScaledDensity};
pub use input::{Input, Kind};
pub use names::{List, Names, SIDES};
pub use outcome::Outcome;
pub use question::{Constraints, Question, Scope};
pub use registry::Registry;
pub use supervisor::{CancelToken, PLUGIN_STACK_BYTES, Supervisor};
