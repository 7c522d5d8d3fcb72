//! The sets of an answer as one graph, for Gephi, Cytoscape and graph libraries.

mod edge_table;
mod gexf;
mod graphml;
mod union;

use std::io::{self, Write};
use std::path::Path;

use self::union::Union;
use super::ids::Ids;
use crate::answer::Answer;
use crate::budget::Budget;
use crate::{csv, xml};

#[derive(Clone, Copy)]
pub enum Format {
    GraphMl,
    Gexf,
    EdgeTable,
}

impl Format {
    /// The one that the name of a file asks for, or else why there is none.
    pub fn of(path: &Path) -> Result<Self, &'static str> {
        let ending = path.extension().unwrap_or_default().to_ascii_lowercase();
        match ending.to_str() {
            Some("graphml") => Ok(Self::GraphMl),
            Some("gexf") => Ok(Self::Gexf),
            Some("csv") => Ok(Self::EdgeTable),
            _ => Err("the name must end in .graphml, .gexf or .csv, which chooses the format"),
        }
    }
}

/// Returns a note if an id had to be escaped.
pub fn write(
    out: &mut impl Write,
    answer: &Answer<'_>,
    format: Format,
    budget: &Budget,
) -> io::Result<Option<String>> {
    let mut ids = Ids::new(match format {
        Format::EdgeTable => csv::defused,
        Format::GraphMl | Format::Gexf => xml::representable,
    });
    let union = Union::of(answer, &mut ids, budget);
    match format {
        Format::GraphMl => graphml::write(out, &union),
        Format::Gexf => gexf::write(out, &union),
        Format::EdgeTable => edge_table::write(out, &union),
    }?;
    match format {
        Format::EdgeTable => csv::write_end(out, edge_table::titles(&union).len(), budget)?,
        _ if budget.cut_short().is_some() => {
            writeln!(out, "<!-- cut short after {} -->", budget.kept())?
        }
        _ => {}
    }
    Ok(ids.note())
}
