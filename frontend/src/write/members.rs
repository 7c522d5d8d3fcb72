//! The vertices that are in some set, as rows of a table.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use kdensest_graph::{DirectedGraph, Vertex};

use super::presence::Presence;
use crate::answer::Answer;
use crate::budget::Budget;
use crate::input::Input;

/// A row takes about as long to write as this many names.
pub const ROW_WORK: usize = 16;

/// A column's title, and its type as GraphML and GEXF both call it.
pub type Column = (&'static str, &'static str);

/// The columns that [`standing`] fills.
pub const STANDING: [Column; 4] = [
    ("rank", "long"),
    ("density", "double"),
    ("sets", "long"),
    ("ranks", "string"),
];

/// Runs of consecutive ranks, ascending.
pub type Runs = Vec<RangeInclusive<usize>>;

pub struct Members<'a> {
    answer: &'a Answer<'a>,
    /// That of the vertices of the sets. A directed graph has two such copies of each of its own.
    pub copies: Presence,
    doubled: Option<(&'a DirectedGraph, Presence)>,
}

impl<'a> Members<'a> {
    pub fn of(answer: &'a Answer<'a>, budget: &Budget) -> Self {
        let copies = Presence::of(&answer.outcome.sets, budget);
        let doubled = (answer.input.and_then(Input::doubled))
            .map(|graph| (graph, copies.merged(|copy| graph.original(copy))));
        Self {
            answer,
            copies,
            doubled,
        }
    }

    /// As many as there is time to write, ascending.
    pub fn vertices(&self, budget: &Budget) -> impl Iterator<Item = Vertex> {
        budget.limit("row", self.presence().members(), |_| ROW_WORK)
    }

    /// The member that one of the [`copies`](Self::copies) stands for.
    pub fn original(&self, copy: Vertex) -> Vertex {
        self.doubled
            .as_ref()
            .map_or(copy, |(graph, _)| graph.original(copy))
    }

    pub fn id(&self, vertex: Vertex) -> Cow<'a, str> {
        let names = self.answer.names;
        names.file_id(vertex).unwrap_or_else(|| match self.doubled {
            Some(_) => names.name_on_side(vertex),
            None => names.name(vertex),
        })
    }

    pub fn label(&self, vertex: Vertex) -> Cow<'a, str> {
        self.answer.names.name_on_side(vertex)
    }

    /// Those after the id and the label.
    pub fn columns(&self) -> Vec<Column> {
        let sides: &[_] = match self.doubled {
            Some(_) => &[("source_ranks", "string"), ("target_ranks", "string")],
            None if self.answer.names.is_two_sided() => &[("side", "string")],
            None => &[],
        };
        [&STANDING, sides].concat()
    }

    pub fn cells(&self, vertex: Vertex) -> Vec<String> {
        let mut cells = Vec::from(standing(
            self.answer,
            &self.presence().runs(vertex).collect(),
        ));
        match self.doubled {
            Some((graph, _)) => {
                let as_target = Vertex::new((vertex.index() + graph.vertex_count()) as u32);
                cells.extend([vertex, as_target].map(|copy| ranks(self.copies.runs(copy))));
            }
            None => cells.extend(self.answer.names.side_word(vertex).map(Into::into)),
        }
        cells
    }

    fn presence(&self) -> &Presence {
        self.doubled
            .as_ref()
            .map_or(&self.copies, |(_, merged)| merged)
    }
}

/// The cells for something that is in the sets of these `runs`, of which there is at least one.
pub fn standing(answer: &Answer<'_>, runs: &Runs) -> [String; 4] {
    let rank = *runs[0].start();
    [
        rank.to_string(),
        answer.figures_of(rank).decimal().to_string(),
        runs.iter()
            .cloned()
            .map(Iterator::count)
            .sum::<usize>()
            .to_string(),
        ranks(runs.iter().cloned()),
    ]
}

/// With a hyphen, a spreadsheet would turn a run such as 1-5 into a date.
fn ranks(runs: impl Iterator<Item = RangeInclusive<usize>>) -> String {
    let runs = runs.map(|run| match run.into_inner() {
        (first, last) if first == last => first.to_string(),
        (first, last) => format!("{first}..{last}"),
    });
    runs.collect::<Vec<_>>().join(" ")
}
