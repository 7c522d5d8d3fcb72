//! The part of a graph that an algorithm works on.

mod auxiliary;
mod climb;
mod components;
mod dense_part;
mod locality;
mod oriented;
mod peel;
mod restrict;
mod role;

use std::ops::Range;

use kdensest_graph::Vertex;

pub(crate) use components::components;
pub(crate) use dense_part::Degrees;
pub(crate) use locality::local_order;
pub(crate) use peel::Peeled;
pub(crate) use restrict::{narrow, thin_out};
pub(crate) use role::{Role, roles};

use crate::base::numbers::{Ratio, Tally};
use crate::base::sets::{Candidate, Members};

/// A densest-subgraph problem in which some vertices are held in and others barred.
///
/// The free vertices are its *nodes*, numbered from 0 in the graph's order unless it has been
/// [`localized`](Self::localized). Barred vertices are gone.
///
/// Held vertices are contracted: an edge to one counts towards the node's own weight. A set
/// of nodes always stands for those nodes together with the held vertices.
#[derive(Clone, Debug)]
pub(crate) struct Instance {
    /// The vertex of each node.
    vertices: Vec<Vertex>,
    /// The arcs of `node` are `first[node]..first[node + 1]`; an edge is two arcs.
    first: Vec<u32>,
    /// The node that each arc leads to, ascending among the arcs of one node.
    head: Vec<u32>,
    /// The weight of each arc, or nothing if they all weigh `unit`.
    weights: Vec<i64>,
    unit: i64,
    /// What each node brings to a set by itself.
    own: Vec<Tally>,
    /// The cost of each node, or nothing if they all cost 1.
    costs: Vec<i64>,
    held: Vec<Vertex>,
    held_cost: i64,
    /// What lies inside the held vertices.
    in_held: Tally,
    /// Whether it has been [`localized`](Self::localized), or a larger instance has.
    pub is_localized: bool,
}

impl Instance {
    /// The number of nodes.
    pub fn len(&self) -> usize {
        self.vertices.len()
    }

    pub fn nodes(&self) -> Range<usize> {
        0..self.len()
    }

    pub fn vertex(&self, node: usize) -> Vertex {
        self.vertices[node]
    }

    /// Gives the node of a vertex, if it is free. It takes linear time to set up.
    pub fn node_finder(&self) -> impl Fn(Vertex) -> Option<usize> + use<> {
        // Zero stands for no node, so most pages of a large table are never touched.
        let mut table = vec![
            0_u32;
            self.vertices
                .iter()
                .max()
                .map_or(0, |last| last.index() + 1)
        ];
        for (number, vertex) in (1..).zip(&self.vertices) {
            table[vertex.index()] = number;
        }
        move |vertex| (*table.get(vertex.index())? as usize).checked_sub(1)
    }

    pub fn first(&self) -> &[u32] {
        &self.first
    }

    pub fn head(&self) -> &[u32] {
        &self.head
    }

    pub fn arcs(&self, node: usize) -> Range<usize> {
        self.first[node] as usize..self.first[node + 1] as usize
    }

    pub fn weight(&self, arc: usize) -> i64 {
        self.weights.get(arc).copied().unwrap_or(self.unit)
    }

    pub fn heaviest_edge(&self) -> i64 {
        self.weights.iter().copied().max().unwrap_or(self.unit)
    }

    /// The neighbours of `node`, ascending, each with the weight of the edge to it.
    pub fn edges(&self, node: usize) -> impl Iterator<Item = (usize, i64)> {
        let arcs = self.arcs(node);
        let heads = self.head[arcs.clone()].iter();
        heads
            .zip(arcs)
            .map(|(&head, arc)| (head as usize, self.weight(arc)))
    }

    /// The vertex weight of `node` plus the weight of its edges to held vertices.
    pub fn own(&self, node: usize) -> i64 {
        self.own[node].weight
    }

    /// The own weight and the cost of `node`.
    pub fn alone(&self, node: usize) -> Ratio {
        Ratio::new(self.own(node), self.cost(node))
    }

    #[inline]
    pub fn cost(&self, node: usize) -> i64 {
        self.costs.get(node).copied().unwrap_or(1)
    }

    /// The cost of each node, or nothing if they all cost 1.
    pub fn costs(&self) -> &[i64] {
        &self.costs
    }

    fn cost_of(&self, nodes: impl Iterator<Item = usize>) -> i64 {
        nodes.map(|node| self.cost(node)).sum()
    }

    /// The same problem with the `costs` of the graph's vertices, unless those are empty.
    fn priced(mut self, costs: &[i64]) -> Self {
        if !costs.is_empty() {
            self.costs = self
                .vertices
                .iter()
                .map(|vertex| costs[vertex.index()])
                .collect();
            self.held_cost = self.held.iter().map(|vertex| costs[vertex.index()]).sum();
        }
        self
    }

    /// What each node brings to a set by itself.
    pub fn own_tallies(&self) -> &[Tally] {
        &self.own
    }

    /// The most that `node` can bring to a set: its own weight and that of all its edges.
    pub fn degree(&self, node: usize) -> i64 {
        let arcs = self.arcs(node);
        let edges = match self.weights.get(arcs.clone()) {
            Some(weights) => weights.iter().sum(),
            None => self.unit * arcs.len() as i64,
        };
        self.own(node) + edges
    }

    /// What `node` brings to the set of nodes marked `inside`: its marginal weight.
    pub fn marginal(&self, node: usize, inside: &[bool]) -> Tally {
        let mut marginal = self.own[node];
        for (other, weight) in self.edges(node) {
            marginal.count(weight, inside[other].into());
        }
        marginal
    }

    /// The weight and cost of the held vertices.
    pub fn held(&self) -> Ratio {
        Ratio::new(self.in_held.weight, self.held_cost)
    }

    /// What the `nodes`, each with all its neighbours that are `inside`, add to the held vertices.
    fn added_by(&self, nodes: impl Iterator<Item = usize>, inside: &[bool]) -> Tally {
        // Each edge is seen from both ends, so what is a node's own is doubled to match.
        let mut twice = Tally::default();
        for node in nodes {
            twice.add(self.own[node], 1);
            twice.add(self.marginal(node, inside), 1);
        }
        Tally {
            weight: twice.weight / 2,
            edges: twice.edges / 2,
        }
    }

    /// The set that the nodes marked `inside` stand for.
    pub fn candidate(&self, inside: &[bool]) -> Candidate {
        let chosen = marked(inside).map(|node| self.vertices[node]);
        let vertices: Vec<Vertex> = chosen.chain(self.held.iter().copied()).collect();
        let mut total = self.added_by(marked(inside), inside);
        total.add(self.in_held, 1);
        Candidate {
            ratio: Ratio::new(total.weight, self.held_cost + self.cost_of(marked(inside))),
            size: vertices.len() as i64,
            edges: total.edges,
            members: Members::new(vertices),
        }
    }

    /// Marks the nodes that are among `members`.
    pub fn marks(&self, members: &Members) -> Vec<bool> {
        let mut marks = vec![false; self.len()];
        members
            .iter()
            .filter_map(self.node_finder())
            .for_each(|node| marks[node] = true);
        marks
    }

    /// Whether the arcs of each node ascend.
    fn is_in_order(&self) -> bool {
        let ascends = |node| self.head[self.arcs(node)].is_sorted_by(|a, b| a < b);
        self.nodes().all(ascends)
    }
}

/// The positions of the true values in `marks`.
pub(crate) fn marked(marks: &[bool]) -> impl Iterator<Item = usize> {
    (0..marks.len()).filter(|&index| marks[index])
}
