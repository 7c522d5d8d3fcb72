//! The ids that a file gave the vertices which are named by their labels.

use std::borrow::Cow;

use super::{NameTable, Names};
use crate::{Graph, Side, Vertex};

/// It goes by label and not by number, since a draft renumbers, removes and splits its vertices.
#[derive(Clone, Debug)]
pub(crate) struct FileIds {
    pub labels: NameTable,
    /// The id of the vertex that has each label.
    pub ids: Names,
    /// Whether the labels bear the marks of their sides.
    pub are_marked: bool,
}

/// The id by which the file refers to a vertex, if that is not its name. Where a node of the file
/// has become a vertex on each side, the id bears the mark of the side, as the name does.
pub fn file_id(graph: &Graph, vertex: Vertex) -> Option<Cow<'_, str>> {
    let FileIds {
        labels,
        ids,
        are_marked,
    } = graph.file_ids.as_deref()?;
    let (name, own) = (graph.name(vertex), graph.name_on_side(vertex));
    let id = ids.get(labels.find(if *are_marked { &name } else { &own })?);
    let is_on_both = || {
        Side::BOTH
            .iter()
            .all(|&side| graph.find_on(side, &own).is_some())
    };
    let is_split = !are_marked && !matches!(graph.names, Names::Twice(_)) && is_on_both();
    Some(match graph.side(vertex) {
        Some(side) if is_split => side.mark(&id).into(),
        _ => id,
    })
}
