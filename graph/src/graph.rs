//! The finished, immutable graph.

use std::borrow::Cow;
use std::fmt::Display;
use std::ops::Range;

use unicode_normalization::UnicodeNormalization;

use crate::assemble::{Adjacency, Assembly, Rounding, ScaledCosts, ScaledWeights};
use crate::names::{FileIds, Names};
use crate::side::{Side, Sides};
use crate::{Error, GraphBuilder};

/// A vertex of a [`Graph`]: a number below its vertex count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct Vertex(pub(crate) u32);

impl Vertex {
    /// The vertex with this number.
    #[inline]
    pub const fn new(number: u32) -> Self {
        Self(number)
    }

    /// The vertex's number, for indexing slices.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// An undirected edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge {
    /// The end with the smaller number.
    pub lower: Vertex,
    /// The end with the larger number.
    pub higher: Vertex,
    /// The true weight times [`Graph::scale`]; never negative.
    pub weight: i64,
}

/// A simple undirected graph with named vertices and exact weights.
///
/// Each edge is stored once, under its lower end. Weights are integers: the true weight times
/// [`scale`](Self::scale). The sum of all absolute weights times the vertex count, or the
/// total cost, is at most 2⁵⁹, and there are fewer than 2³¹ edges.
#[derive(Clone, Debug)]
pub struct Graph {
    pub(crate) names: Names,
    pub(crate) adjacency: Adjacency,
    pub(crate) weights: ScaledWeights,
    pub(crate) costs: Option<ScaledCosts>,
    pub(crate) sides: Option<Sides>,
    pub(crate) file_ids: Option<Box<FileIds>>,
}

impl Graph {
    /// The unweighted graph with these edges, whose ends are named as they print.
    ///
    /// Self-loops are dropped and repeats merged. Vertices are numbered as in a file: in numeric
    /// order if all names are whole numbers, otherwise in order of appearance.
    ///
    /// # Errors
    /// If the graph is past the [limits](crate::limits).
    pub fn from_edges<A: Display, B: Display>(
        edges: impl IntoIterator<Item = (A, B)>,
    ) -> Result<Self, Error> {
        Self::of_named_ends(edges, Assembly::default())
    }

    pub(crate) fn of_named_ends<A: Display, B: Display>(
        edges: impl IntoIterator<Item = (A, B)>,
        how: Assembly,
    ) -> Result<Self, Error> {
        let mut builder = GraphBuilder::new();
        for (from, to) in edges {
            let from = builder.vertex(from.to_string());
            let to = builder.vertex(to.to_string());
            builder.edge(from, to);
        }
        let mut draft = builder.into_draft()?;
        draft.sort_numeric_names();
        Ok(draft.assemble(how)?.0)
    }

    /// The number of vertices, isolated ones included.
    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.adjacency.starts.len() - 1
    }

    /// The number of edges.
    #[inline]
    pub fn edge_count(&self) -> usize {
        self.adjacency.higher.len()
    }

    /// All vertices, in ascending order.
    #[inline]
    pub fn vertices(
        &self,
    ) -> impl DoubleEndedIterator<Item = Vertex> + ExactSizeIterator + Clone + use<> {
        (0..self.vertex_count() as u32).map(Vertex)
    }

    /// The name of a vertex, which no other has.
    ///
    /// It is as the input has it, unless the two sides of the graph have names in common. Then
    /// each bears the mark of its side: `L7` and `R7`, or `L:Ann` and `R:Ann`.
    ///
    /// # Panics
    /// If the vertex is not in this graph.
    pub fn name(&self, vertex: Vertex) -> Cow<'_, str> {
        assert!(vertex.index() < self.vertex_count(), "no such vertex");
        self.names.get(vertex)
    }

    /// The vertex with this [`name`](Self::name), or else the only one with this
    /// [`name_on_side`](Self::name_on_side). Letter case matters.
    pub fn find(&self, name: &str) -> Option<Vertex> {
        let find = |name: &str| self.names.find_on_either_side(name, self.sides.as_ref());
        // Files are composed as they are read, so a decomposed "é" must find the composed one.
        find(name).or_else(|| find(&name.nfc().collect::<String>()))
    }

    /// Whether each vertex has a [`side`](Self::side).
    pub fn is_two_sided(&self) -> bool {
        self.sides.is_some()
    }

    /// The side of a vertex, if the graph was read as two-sided.
    ///
    /// # Panics
    /// If the graph is two-sided and the vertex is not in it.
    pub fn side(&self, vertex: Vertex) -> Option<Side> {
        Some(self.sides.as_ref()?.of_vertex[vertex.index()])
    }

    /// The name of a vertex as the input has it, which a vertex of the other side may share.
    ///
    /// # Panics
    /// If the vertex is not in this graph.
    pub fn name_on_side(&self, vertex: Vertex) -> Cow<'_, str> {
        match &self.sides {
            Some(sides) => sides.unmarked(self.name(vertex)),
            None => self.name(vertex),
        }
    }

    /// The vertex of one side with this [`name_on_side`](Self::name_on_side).
    pub fn find_on(&self, side: Side, name: &str) -> Option<Vertex> {
        let name: String = name.nfc().collect();
        let vertex = match self.sides.as_ref()?.are_marked {
            true => self.names.find(&side.mark(&name)),
            false => self.names.find(&name),
        };
        vertex.filter(|&vertex| self.side(vertex) == Some(side))
    }

    /// The neighbours with a larger number than `vertex`, in ascending order.
    ///
    /// # Panics
    /// If the vertex is not in this graph.
    #[inline]
    pub fn higher_neighbours(&self, vertex: Vertex) -> &[Vertex] {
        &self.adjacency.higher[self.row(vertex)]
    }

    /// The weights of the edges to [`higher_neighbours`](Self::higher_neighbours), or `None` if
    /// the graph has no edge weights, so that each edge weighs [`scale`](Self::scale) units.
    ///
    /// # Panics
    /// If the vertex is not in this graph.
    #[inline]
    pub fn higher_weights(&self, vertex: Vertex) -> Option<&[i64]> {
        let row = self.row(vertex);
        self.weights.edges.as_ref().map(|weights| &weights[row])
    }

    /// All edges, ordered by their lower and then their higher end.
    pub fn edges(&self) -> impl Iterator<Item = Edge> + Clone {
        self.vertices().flat_map(move |lower| {
            let weights = self.higher_weights(lower);
            let neighbours = self.higher_neighbours(lower).iter().enumerate();
            neighbours.map(move |(position, &higher)| Edge {
                lower,
                higher,
                weight: weights.map_or(self.scale(), |weights| weights[position]),
            })
        })
    }

    /// Whether the edges have weights of their own.
    #[inline]
    pub fn has_edge_weights(&self) -> bool {
        self.weights.edges.is_some()
    }

    /// The weight of each vertex, if any has one. These may be negative.
    #[inline]
    pub fn vertex_weights(&self) -> Option<&[i64]> {
        self.weights.vertices.as_deref()
    }

    /// The stored weight that stands for 1: the smallest power of ten, at most 10¹⁸, that makes
    /// every weight whole.
    #[inline]
    pub fn scale(&self) -> i64 {
        self.weights.scale
    }

    /// The cost of each vertex times [`cost_scale`](Self::cost_scale), if any has one. They are
    /// positive. Density is then weight per cost, rather than per vertex.
    #[inline]
    pub fn vertex_costs(&self) -> Option<&[i64]> {
        self.costs.as_ref().map(|costs| &costs.of_vertex[..])
    }

    /// The stored cost that stands for 1: the smallest power of ten that makes every cost whole.
    #[inline]
    pub fn cost_scale(&self) -> i64 {
        self.costs.as_ref().map_or(1, |costs| costs.scale)
    }

    /// How the weights were rounded, if they had too many digits to be kept exactly.
    pub fn rounding(&self) -> Option<Rounding> {
        self.weights.rounding
    }

    #[inline]
    fn row(&self, vertex: Vertex) -> Range<usize> {
        let starts = &self.adjacency.starts;
        starts[vertex.index()] as usize..starts[vertex.index() + 1] as usize
    }
}
