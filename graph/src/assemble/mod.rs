//! From edges in any order to a finished graph.
//!
//! A scatter of all edges into their rows would miss the cache on every edge. So the edges are
//! first grouped into buckets of neighbouring rows ([`partition`]), and each bucket is then sorted
//! ([`radix`]) and written out ([`rows`]) while it sits in one core's cache.

mod costs;
mod edges;
mod merge;
mod numbering;
mod partition;
mod radix;
mod rows;
mod scale;
mod sides;
mod weighting;

pub(crate) use costs::{ScaledCosts, check_cost};
pub(crate) use edges::{Edges, Listing, Pair};
pub use merge::Merge;
pub(crate) use merge::merge;
pub(crate) use rows::Adjacency;
pub use scale::Rounding;
pub(crate) use scale::{ScaledWeights, Unscaled};
pub use weighting::Weighting;

use crate::error::check_limit;
use crate::limits::{MAX_EDGES, MAX_VERTICES};
use crate::message::message;
use crate::names::{FileIds, Names, plain_number};
use crate::side::{Side, Sides};
use crate::{Cause, Error, Graph, ReadOption, Vertex, Weight};
use edges::either;

/// A graph as its input gives it: the one sink for every reader's edges.
///
/// Until [`assemble`](Self::assemble) nothing is lost. Self-loops and repeats are all here, in the
/// order of the input, and each edge has its ends in the order that they were listed.
#[derive(Debug)]
pub(crate) struct Draft {
    pub names: Names,
    pub edges: Edges,
    /// A vertex weighs what its last entry says, or else 0.
    pub vertex_weights: Vec<(Vertex, Weight)>,
    /// A vertex costs what its last entry says, or else 1.
    pub vertex_costs: Vec<(Vertex, Weight)>,
    pub direction: Direction,
    pub sides: Option<Sides>,
    pub file_ids: Option<Box<FileIds>>,
    /// The marks for which rows were skipped. One that is left was quoted, and so is a name.
    pub skipped_marks: Vec<String>,
}

/// What the order of an edge's ends means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Direction {
    /// The input does not say, as most tables do not.
    #[default]
    Unstated,
    /// The input says that some or all of its edges are arcs.
    Directed,
    /// Nothing, by the input's own word.
    Undirected,
    /// Nothing, and each edge is listed from both its ends, as in a symmetric matrix.
    Mirrored,
    /// Each listing is an arc, and some undirected edges were listed as two.
    BothWays,
}

/// How a draft becomes a graph.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Assembly {
    pub merge: Option<Merge>,
    pub weighting: Option<Weighting>,
    pub keep_loops: bool,
    /// Whether the result is the split graph of a [`DirectedGraph`](crate::DirectedGraph).
    pub directed: bool,
}

/// What was left out to make the graph simple.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Dropped {
    pub self_loops: usize,
    pub repeats: usize,
}

impl Draft {
    pub fn new(names: Names) -> Self {
        Self::with_edges(names, Edges::default())
    }

    pub fn with_edges(names: Names, edges: Edges) -> Self {
        Self {
            names,
            edges,
            vertex_weights: Vec::new(),
            vertex_costs: Vec::new(),
            direction: Direction::default(),
            sides: None,
            file_ids: None,
            skipped_marks: Vec::new(),
        }
    }

    /// A draft from edges whose ends are still the numbers that name them, none above `largest`.
    pub fn from_numbered(mut edges: Edges, largest: u32) -> Self {
        let names = numbering::close_gaps(&mut edges, largest);
        Self::with_edges(names, edges)
    }

    /// Puts the vertices in numeric order if all their names are whole numbers, and then gives the
    /// new number of each.
    pub fn sort_numeric_names(&mut self) -> Option<Vec<u32>> {
        let Names::Text(table) = &self.names else {
            return None;
        };
        let with_number = |old| Some((plain_number(table.get(Vertex(old)))?, old));
        let order: Option<Vec<_>> = (0..table.len() as u32).map(with_number).collect();
        let mut order = order?;
        order.sort_unstable();
        let mut new_number = vec![0; order.len()];
        for (new, &(_, old)) in order.iter().enumerate() {
            new_number[old as usize] = new as u32;
        }
        self.renumber(&new_number, order.iter().map(|&(_, old)| old));
        self.names = Names::Numbers(order.into_iter().map(|(number, _)| number).collect());
        Some(new_number)
    }

    /// Removes these vertices with their edges, and any vertex that thereby loses its last edge
    /// unless `keeps_bereft`. Returns the number of edges removed.
    pub fn remove(&mut self, vertices: &[Vertex], keeps_bereft: bool) -> usize {
        let listed = self.edges.len();
        let mut stays = vec![true; self.names.len()];
        self.edges.retain(|pair| {
            let ends = [pair.first(), pair.second()];
            let is_hit = ends.iter().any(|&end| vertices.contains(&Vertex(end)));
            if is_hit {
                ends.iter()
                    .for_each(|&end| stays[end as usize] = keeps_bereft);
            }
            !is_hit
        });
        for pair in self.edges.pairs() {
            (stays[pair.first() as usize], stays[pair.second() as usize]) = (true, true);
        }
        vertices
            .iter()
            .for_each(|vertex| stays[vertex.index()] = false);
        self.vertex_weights
            .retain(|(vertex, _)| stays[vertex.index()]);
        let (names, new_number) = self.names.select(|vertex| stays[vertex.index()]);
        let kept = (0..stays.len() as u32).filter(|&old| stays[old as usize]);
        self.renumber(&new_number, kept);
        self.names = names;
        listed - self.edges.len()
    }

    /// Renumbers all but the names. `old_numbers` is the inverse of `new_number`.
    fn renumber(&mut self, new_number: &[u32], old_numbers: impl Iterator<Item = u32>) {
        self.edges.renumber(|old| new_number[old as usize]);
        for (vertex, _) in self.vertex_weights.iter_mut().chain(&mut self.vertex_costs) {
            *vertex = Vertex(new_number[vertex.index()]);
        }
        if let Some(Sides { of_vertex, .. }) = &mut self.sides {
            *of_vertex = old_numbers.map(|old| of_vertex[old as usize]).collect();
        }
    }

    pub fn assemble(mut self, how: Assembly) -> Result<(Graph, Dropped), Error> {
        let listed = self.edges.len();
        check_limit("edges", listed, MAX_EDGES)?;
        let rule = match how.weighting {
            Some(weighting) => weighting.prepare(&mut self)?,
            None => how.merge,
        };
        let mut dropped_loops = 0;
        let mut loops = Vec::new();
        if how.directed {
            dropped_loops = self.split_arcs(how.keep_loops)?;
        } else if how.keep_loops {
            let mut listings = self.edges.extract(Pair::is_loop);
            loops = either!(&mut listings, all => merge_loops(all, &self.names, rule))?;
        }

        let Self { names, sides, .. } = self;
        let vertex_count = names.len();
        check_limit("vertices", vertex_count, MAX_VERTICES)?;
        let mut rows = either!(self.edges, listings => rows::build(listings, &names, rule))?;
        if let (Some(Weighting::Fraudar), Some(sides)) = (how.weighting, &sides) {
            rows.weights = Some(weighting::fraudar(&rows.adjacency, sides)?);
        }
        let edge_count = rows.adjacency.higher.len();
        let self_loops = rows.self_loops + dropped_loops;
        let repeats = listed - self_loops - loops.len() - edge_count;

        let costs = ScaledCosts::new(self.vertex_costs, &names)?;
        let weights = Unscaled {
            edges: rows.weights,
            edge_count,
            vertices: Unscaled::of_vertices(self.vertex_weights, loops, vertex_count),
        };
        let weights = match &costs {
            Some(costs) => costs.scale_weights(weights, vertex_count)?,
            None if how.directed => weights.scaled_for_arcs(vertex_count)?,
            None => weights.scaled(vertex_count, vertex_count as i64)?,
        };
        let graph = Graph {
            names,
            adjacency: rows.adjacency,
            weights,
            costs,
            sides,
            file_ids: self.file_ids,
        };
        Ok((
            graph,
            Dropped {
                self_loops,
                repeats,
            },
        ))
    }

    /// Gives each vertex a left copy for its arcs out and a right one for its arcs in, unless there
    /// are sides already. Returns the number of self-loops that it dropped.
    fn split_arcs(&mut self, keep_loops: bool) -> Result<usize, Error> {
        if !self.vertex_weights.is_empty() || !self.vertex_costs.is_empty() {
            let words = message!(
                "weights and costs of vertices cannot go with {}",
                ReadOption::Directed
            );
            return Err(Error::advising(Cause::BadOption, words));
        }
        if self.sides.is_some() {
            return Ok(0);
        }
        let (count, listed) = (self.names.len(), self.edges.len());
        check_limit("vertices in a directed graph", count, MAX_VERTICES / 2)?;
        self.edges.retain(|pair| keep_loops || !pair.is_loop());
        self.edges
            .map_pairs(|pair| Pair::new(pair.first(), count as u32 + pair.second()));
        let names = std::mem::replace(&mut self.names, Names::Numbers(Vec::new()));
        self.names = Names::Twice(names.into());
        self.sides = Some(Sides {
            of_vertex: Side::BOTH.map(|side| vec![side; count]).concat(),
            are_marked: true,
        });
        Ok(listed - self.edges.len())
    }
}

/// The weight of the self-loop of each vertex that has some `listings` of one.
fn merge_loops<L: Listing>(
    listings: &mut [L],
    names: &Names,
    rule: Option<Merge>,
) -> Result<Vec<(Vertex, Weight)>, Error> {
    listings.sort_by_key(Listing::pair);
    let merged = |group: &[L]| match merge(
        rule.filter(|_| L::WEIGHTED),
        group.iter().map(Listing::weight),
    ) {
        Ok(weight) => Ok((Vertex(group[0].pair().first()), weight)),
        Err(odd) => Err(rows::conflict(&group[0], &group[odd], names)),
    };
    listings
        .chunk_by(|a, b| a.pair() == b.pair())
        .map(merged)
        .collect()
}
