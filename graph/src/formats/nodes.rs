//! Vertices that a file declares with an id, and perhaps a label and a side.

use super::attributes::{Attributes, Offer};
use super::fields::weight;
use super::mirror::make_undirected;
use crate::assemble::{Direction, Draft};
use crate::error::excerpt;
use crate::names::{FileIds, NameTable, Names};
use crate::{Cause, Error, ReadOptions, Report, Side, Vertex};

/// The node attributes in which networkx and igraph keep the side, in order of trust.
const SIDE_ATTRIBUTES: [&str; 2] = ["bipartite", "type"];

/// A graph whose edges refer to its nodes by id, before or after they are declared.
pub(super) struct Nodes<'o> {
    options: &'o ReadOptions,
    ids: NameTable,
    /// For each id that no node has declared so far, the line that first used it.
    undeclared: Vec<Option<u64>>,
    labels: Vec<(Vertex, String)>,
    kinds: [Kinds; SIDE_ATTRIBUTES.len()],
    direction: Direction,
    /// Whether the next edge stands for two arcs.
    goes_both_ways: bool,
    pub attributes: Attributes<'o>,
}

impl<'o> Nodes<'o> {
    pub fn new(options: &'o ReadOptions) -> Self {
        Self {
            options,
            ids: NameTable::default(),
            undeclared: Vec::new(),
            labels: Vec::new(),
            kinds: Default::default(),
            direction: Direction::Unstated,
            goes_both_ways: false,
            attributes: Attributes::new(options),
        }
    }

    pub fn declare(&mut self, id: &str, line: u64) -> Result<Vertex, Error> {
        let vertex = self.mention(id, line);
        let repeated =
            || Cause::Malformed(format!("a second node has the id {}", excerpt(id))).at(line);
        self.undeclared[vertex.index()]
            .take()
            .map(|_| vertex)
            .ok_or_else(repeated)
    }

    /// The vertex with this id, in a format where any mention of a node declares it.
    pub fn ensure(&mut self, id: &str) -> Vertex {
        let vertex = self.mention(id, 0);
        self.undeclared[vertex.index()] = None;
        vertex
    }

    pub fn label(&mut self, vertex: Vertex, label: &str) {
        self.labels.push((vertex, label.trim().to_owned()));
    }

    /// Whether [`describe`](Self::describe) has a use for this node attribute.
    pub fn heeds(&self, attribute: &str) -> bool {
        self.side_attribute(attribute).is_some()
    }

    /// Shows one attribute of a node, which may give its side.
    pub fn describe(&mut self, vertex: Vertex, attribute: &str, value: &str) {
        if let Some(which) = self.side_attribute(attribute) {
            let kinds = &mut self.kinds[which];
            let kind = kinds.values.intern(value.trim());
            kinds.of_vertex.push((vertex, kind));
        }
    }

    /// Like [`describe`](Self::describe), for all nodes that have no value of their own.
    pub fn describe_default(&mut self, attribute: &str, value: &str) {
        if let Some(which) = self.side_attribute(attribute) {
            let kinds = &mut self.kinds[which];
            kinds.default = Some(kinds.values.intern(value.trim()));
        }
    }

    fn side_attribute(&self, attribute: &str) -> Option<usize> {
        self.options.bipartite.filter(|&is_asked| is_asked)?;
        let is_named = |name: &&str| name.eq_ignore_ascii_case(attribute);
        SIDE_ATTRIBUTES.iter().position(is_named)
    }

    pub fn edge(&mut self, [source, target]: [&str; 2], offer: Offer, line: u64) {
        let ends = [self.mention(source, line), self.mention(target, line)];
        self.attributes.push(ends, &offer, line);
        if std::mem::take(&mut self.goes_both_ways) && ends[0] != ends[1] {
            self.attributes.push([ends[1], ends[0]], &offer, line);
        }
    }

    /// Records what the input says of the next [`edge`](Self::edge), where edges may differ.
    pub fn state_of_edge(&mut self, direction: Direction) {
        self.goes_both_ways = self.options.wants_arcs() && direction == Direction::Undirected;
        match self.goes_both_ways {
            true => self.direction = Direction::BothWays,
            false => self.state(direction),
        }
    }

    /// Records what the input says of the graph. One arc makes the graph directed.
    pub fn state(&mut self, direction: Direction) {
        let is_settled = matches!(self.direction, Direction::Directed | Direction::BothWays);
        if !is_settled && direction != Direction::Unstated {
            self.direction = direction;
        }
    }

    /// The vertex with this id, which some node must declare.
    pub fn mention(&mut self, id: &str, line: u64) -> Vertex {
        let vertex = self.ids.intern(id);
        if vertex.index() == self.undeclared.len() {
            self.undeclared.push(Some(line));
        }
        vertex
    }

    pub fn finish(self, report: &mut Report) -> Result<Draft, Error> {
        let edges = self.attributes.finish(report)?;
        if let Some((number, line)) = (0..)
            .zip(&self.undeclared)
            .find_map(|(number, line)| Some((number, (*line)?)))
        {
            let id = excerpt(self.ids.get(Vertex(number)));
            return Err(
                Cause::Malformed(format!("an edge ends at {id}, but no node has that id")).at(line),
            );
        }
        let mut draft = Draft::with_edges(Names::Text(self.ids), edges);
        match self.direction {
            Direction::Undirected => make_undirected(&mut draft, self.options, report),
            other => draft.direction = other,
        }
        for (name, kinds) in SIDE_ATTRIBUTES.iter().zip(&self.kinds) {
            let sides = kinds.sides(draft.names.len());
            if sides.is_some_and(|sides| draft.declare_sides(sides)) {
                report.note(format!("the node attribute \"{name}\" gave the two sides"));
                break;
            } else if *name == SIDE_ATTRIBUTES[0] && !kinds.of_vertex.is_empty() {
                report.note(format!(
                    "the node attribute \"{name}\" was not used, since it does not put all \
                     nodes on two sides with every edge between them"
                ));
            }
        }
        apply_labels(&mut draft, &self.labels, self.options, report);
        Ok(draft)
    }
}

/// The values of one node attribute.
#[derive(Default)]
struct Kinds {
    values: NameTable,
    /// Each node with the place of its value among the `values`.
    of_vertex: Vec<(Vertex, Vertex)>,
    default: Option<Vertex>,
}

impl Kinds {
    /// The sides, if every node has one of two values. The left is that of the lower number, of
    /// `false`, or else of the first value.
    fn sides(&self, vertex_count: usize) -> Option<Vec<Side>> {
        if self.values.len() != 2 {
            return None;
        }
        let [first, second] = [0, 1].map(|kind| self.values.get(Vertex(kind)));
        let is_reversed = match (weight(first), weight(second)) {
            (Ok(first), Ok(second)) => second < first,
            _ => second.eq_ignore_ascii_case("false"),
        };
        let side = |kind: Vertex| Side::BOTH[kind.index() ^ usize::from(is_reversed)];
        let mut sides = vec![self.default.map(side); vertex_count];
        for &(vertex, kind) in &self.of_vertex {
            sides[vertex.index()] = Some(side(kind));
        }
        sides.into_iter().collect()
    }
}

/// Names each vertex by its label, or by its id if it has none; but all by their ids if two would
/// then share a name. Where two sides are asked for and known, each may have the other's labels.
pub(super) fn apply_labels(
    draft: &mut Draft,
    labels: &[(Vertex, String)],
    options: &ReadOptions,
    report: &mut Report,
) {
    if labels.is_empty() {
        return;
    }
    let mut by_vertex = vec![""; draft.names.len()];
    for (vertex, label) in labels {
        by_vertex[vertex.index()] = label;
    }
    let name = |vertex: Vertex| match by_vertex[vertex.index()] {
        "" => draft.names.get(vertex),
        label => label.into(),
    };
    let vertices = (0..by_vertex.len() as u32).map(Vertex);
    let mut table = distinct(vertices.clone().map(name));
    if let (Err(_), Some(true), Some(sides)) = (&table, options.bipartite, &mut draft.sides) {
        let marked = |vertex: Vertex| sides.of_vertex[vertex.index()].mark(&name(vertex));
        table = distinct(vertices.map(marked));
        sides.are_marked = table.is_ok();
    }
    match table {
        Ok(labels) => {
            draft.file_ids = Some(Box::new(FileIds {
                ids: std::mem::replace(&mut draft.names, Names::Text(labels.clone())),
                labels,
                are_marked: draft.sides.as_ref().is_some_and(|sides| sides.are_marked),
            }))
        }
        Err(repeat) => report.note(format!(
            "vertices are named by id, since the label {} is not unique",
            excerpt(&name(repeat))
        )),
    }
}

/// The table of the names, or else the first vertex that has an earlier one's.
fn distinct(names: impl Iterator<Item = impl AsRef<str>>) -> Result<NameTable, Vertex> {
    let mut table = NameTable::default();
    for (vertex, name) in (0..).map(Vertex).zip(names) {
        if table.intern(name.as_ref()) != vertex {
            return Err(vertex);
        }
    }
    Ok(table)
}
