//! The user's names for vertices, and the sides that they are on.

use std::borrow::Cow;

use kdensest_graph::unstable::file_id;
use kdensest_graph::{DirectedGraph, Side, Vertex};
use kdensest_solver::Subgraph;

use crate::input::Input;

/// Each side with the word for it.
pub const SIDES: [(Side, &str); 2] = [(Side::Left, "left"), (Side::Right, "right")];

pub trait Names {
    /// A name that no other vertex has.
    fn name(&self, vertex: Vertex) -> Cow<'_, str>;

    /// `None` unless the graph is two-sided.
    fn side(&self, _vertex: Vertex) -> Option<Side> {
        None
    }

    /// The name as the input has it, which a vertex of the other side may share.
    fn name_on_side(&self, vertex: Vertex) -> Cow<'_, str> {
        self.name(vertex)
    }

    /// The id by which the input refers to the vertex, if that is not its name.
    fn file_id(&self, _vertex: Vertex) -> Option<Cow<'_, str>> {
        None
    }

    fn is_two_sided(&self) -> bool {
        false
    }
}

impl<'a> dyn Names + 'a {
    /// `left` or `right`.
    pub fn side_word(&self, vertex: Vertex) -> Option<&'static str> {
        self.side(vertex).map(|side| SIDES[side as usize].1)
    }
}

/// Which members of a set to list.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum List {
    All,
    Side(Side),
}

/// The vertices that are sources or targets in `set`, ascending. Each is its own source copy.
pub(crate) fn originals(graph: &DirectedGraph, set: &Subgraph) -> Vec<Vertex> {
    let mut originals: Vec<_> = set.vertices().map(|copy| graph.original(copy)).collect();
    // This merges the two ascending runs.
    originals.sort();
    originals.dedup();
    originals
}

/// The names that a file gave, if it was read.
impl Names for Option<&Input> {
    fn name(&self, vertex: Vertex) -> Cow<'_, str> {
        match self.and_then(Input::doubled).and(self.side(vertex)) {
            Some(side) => format!(
                "{} ({})",
                self.name_on_side(vertex),
                ["source", "target"][side as usize]
            )
            .into(),
            None => self.map_or("".into(), |input| input.base().name(vertex)),
        }
    }

    fn side(&self, vertex: Vertex) -> Option<Side> {
        (*self)?.base().side(vertex)
    }

    fn name_on_side(&self, vertex: Vertex) -> Cow<'_, str> {
        match self.and_then(Input::doubled) {
            Some(graph) => graph.name(graph.original(vertex)),
            None => self.map_or("".into(), |input| input.base().name_on_side(vertex)),
        }
    }

    fn file_id(&self, vertex: Vertex) -> Option<Cow<'_, str>> {
        file_id((*self)?.base(), vertex)
    }

    fn is_two_sided(&self) -> bool {
        self.is_some_and(|input| input.base().is_two_sided())
    }
}
