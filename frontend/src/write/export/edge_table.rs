//! A row for each edge, under the titles that Gephi looks for.

use std::io::{self, Write};

use super::union::Union;
use crate::csv::write_row;
use crate::write::members::STANDING;

pub fn titles(union: &Union<'_>) -> Vec<&'static str> {
    let mut titles = vec!["Source", "Target", "Type"];
    titles.extend(union.has_weights().then_some("Weight"));
    titles.extend(STANDING.map(|(title, _)| title));
    titles
}

pub fn write(out: &mut impl Write, union: &Union<'_>) -> io::Result<()> {
    write_row(out, titles(union))?;
    let kind = if union.is_directed() {
        "Directed"
    } else {
        "Undirected"
    };
    union.links().try_for_each(|link| {
        let figures = link.weight.iter().chain(&link.cells).map(String::as_str);
        write_row(out, link.ends.into_iter().chain([kind]).chain(figures))
    })
}
