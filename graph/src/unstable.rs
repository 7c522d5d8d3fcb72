//! What the other crates of kdensest need beyond the public interface: the rules for a file, by
//! which the Python package reads a data frame, graphs that change, and the ids in a file.
//!
//! Nothing here is promised to stay as it is.

pub use crate::events::{Event, EventSource, Listener, Rules, Time, read_events};
pub use crate::formats::matrix::{DOUBLE_PRECISION, SINGLE_PRECISION};
use crate::formats::table::{Cell, Grid, Plan, known_ends};
pub use crate::formats::table::{SAMPLE_ROWS, SidesVerdict, judge_sides};
pub use crate::live::{Change, LiveGraph};
pub use crate::names::file_id;
pub use crate::read::missing::{MARKS as MISSING_MARKS, doubt as missing_doubt};
pub use crate::side::split_mark;
use crate::{Error, Message, ReadOptions, Report};

/// The columns of a table that make a graph, by position.
#[derive(Clone, Debug)]
pub struct Choice {
    /// The two ends.
    pub ends: [usize; 2],
    /// The weights, if they were asked for and there are any.
    pub weight: Option<usize>,
    /// What looks like weights, if none were asked for.
    pub unused_weight: Option<usize>,
    /// The texts that mark a missing end.
    pub missing: Vec<String>,
    /// What was guessed.
    pub notes: Vec<Message>,
}

/// Whether a header is known to name the two ends of an edge.
pub fn names_ends(names: &[String]) -> bool {
    known_ends(&Vec::from_iter(names.iter().map(|name| name.trim().into()))).is_some()
}

/// Chooses from a table's `names`, if it has any, and its first [`SAMPLE_ROWS`] as text, in which
/// a null is empty. `is_whole` says that those are all its rows.
///
/// # Errors
/// If there is no clear winner, or the options name a column that is not there.
pub fn choose_columns(
    names: &[String],
    rows: &[Vec<String>],
    is_whole: bool,
    options: &ReadOptions,
) -> Result<Choice, Error> {
    fn cells(row: &[String]) -> Vec<Cell<'_>> {
        row.iter().map(|cell| cell.trim().into()).collect()
    }
    let (names, mut report) = (cells(names), Report::default());
    let rows: Vec<_> = rows.iter().take(SAMPLE_ROWS).map(|it| cells(it)).collect();
    let grid = Grid::new(&names, rows.iter().map(Vec::as_slice).collect(), is_whole);
    let layout = Plan::new(&grid, b',', |_, _| false, options, &mut report)?.layout;
    let unused = (!options.wants_weights()).then(|| grid.likely_weight(layout.ends));
    Ok(Choice {
        ends: layout.ends,
        weight: layout.weight.map(|weight| weight.column),
        unused_weight: unused.flatten().map(|(column, _)| column),
        missing: layout.marks.of_ends(),
        notes: report.messages,
    })
}
