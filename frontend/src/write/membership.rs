//! An answer as a table of vertices. Gephi finds the columns `Id` and `Label` by their names, and
//! Cytoscape takes the first column for its key.

use std::io::{self, Write};

use super::ids::Ids;
use super::members::Members;
use crate::answer::Answer;
use crate::budget::Budget;
use crate::csv::{defused, write_end, write_row};

/// Returns a note if an id had to be escaped.
pub fn write(
    out: &mut impl Write,
    answer: &Answer<'_>,
    budget: &Budget,
) -> io::Result<Option<String>> {
    let (members, mut ids) = (Members::of(answer, budget), Ids::new(defused));
    let mut titles = vec!["Id", "Label"];
    titles.extend(members.columns().into_iter().map(|(title, _)| title));
    write_row(out, &titles)?;
    for vertex in members.vertices(budget) {
        let names = [ids.claim(&members.id(vertex)), members.label(vertex).into()];
        write_row(out, names.into_iter().chain(members.cells(vertex)))?;
    }
    write_end(out, titles.len(), budget)?;
    Ok(ids.note())
}
