//! From hyperedges in any order, with repeats, to a finished hypergraph.

use foldhash::HashMap;

use super::Hypergraph;
use crate::assemble::{Adjacency, Assembly, Draft, Dropped, Unscaled, merge};
use crate::error::{check_limit, excerpt};
use crate::limits::{MAX_EDGES, MAX_VERTICES};
use crate::message::message;
use crate::names::Names;
use crate::{Advice, Cause, Error, Graph, Merge, Message, Vertex, Weight, Weighting};

/// Collects vertices, hyperedges and weights for a [`Hypergraph`], as a
/// [`GraphBuilder`](crate::GraphBuilder) does for a graph. A hyperedge of one vertex is a self-loop.
#[derive(Debug)]
pub struct HypergraphBuilder {
    draft: HyperDraft,
    how: Assembly,
    mistake: Option<Cause>,
}

impl Default for HypergraphBuilder {
    fn default() -> Self {
        Self::new()
    }
}

impl HypergraphBuilder {
    /// A builder with no vertices.
    pub fn new() -> Self {
        Self {
            draft: HyperDraft::new(),
            how: Assembly::default(),
            mistake: None,
        }
    }

    /// The vertex with this name, which is added if it is new.
    pub fn vertex(&mut self, name: impl AsRef<str>) -> Vertex {
        self.draft.vertices.names.intern(name.as_ref())
    }

    /// Adds a hyperedge of weight 1. A member may be given twice. One without members is ignored.
    pub fn hyperedge(&mut self, members: impl IntoIterator<Item = Vertex>) -> &mut Self {
        self.push(members, None)
    }

    /// Adds a hyperedge with a weight, which must not be negative.
    pub fn weighted_hyperedge(
        &mut self,
        members: impl IntoIterator<Item = Vertex>,
        weight: Weight,
    ) -> &mut Self {
        if weight.is_negative() {
            self.mistake.get_or_insert(Cause::NegativeWeight(weight));
        }
        self.push(members, Some(weight))
    }

    /// Sets the weight of a vertex, which is otherwise 0. It may be negative.
    pub fn vertex_weight(&mut self, vertex: Vertex, weight: Weight) -> &mut Self {
        self.check(vertex);
        self.draft.vertices.vertex_weights.push((vertex, weight));
        self
    }

    /// Says how to combine the weights of a repeated hyperedge. With no rule they must be equal,
    /// and count once.
    pub fn merge(&mut self, rule: Merge) -> &mut Self {
        self.how.merge = Some(rule);
        self
    }

    /// Keeps each hyperedge of one vertex, as weight of that vertex.
    pub fn keep_loops(&mut self, keep: bool) -> &mut Self {
        self.how.keep_loops = keep;
        self
    }

    /// The finished hypergraph.
    ///
    /// # Errors
    /// As for [`GraphBuilder::build`](crate::GraphBuilder::build).
    pub fn build(self) -> Result<Hypergraph, Error> {
        match self.mistake {
            Some(mistake) => Err(mistake.into()),
            None => Ok(self.draft.assemble(self.how)?.0),
        }
    }

    fn push(
        &mut self,
        members: impl IntoIterator<Item = Vertex>,
        weight: Option<Weight>,
    ) -> &mut Self {
        let mut members = Vec::from_iter(members);
        members.iter().for_each(|&vertex| self.check(vertex));
        self.draft.push(&mut members, weight, 0);
        self
    }

    fn check(&mut self, vertex: Vertex) {
        if vertex.index() >= self.draft.vertices.names.len() {
            self.mistake.get_or_insert(Cause::UnknownVertex(vertex));
        }
    }
}

/// One mention of a hyperedge. Its members end where those of the next begin.
#[derive(Clone, Copy, Debug)]
struct Listing {
    end: usize,
    weight: Weight,
    line: u64,
}

/// A hypergraph as its input gives it.
#[derive(Debug)]
pub(crate) struct HyperDraft {
    /// It has no edges.
    pub vertices: Draft,
    members: Vec<Vertex>,
    listings: Vec<Listing>,
    is_weighted: bool,
}

impl HyperDraft {
    pub fn new() -> Self {
        Self {
            vertices: Draft::new(Names::Text(Default::default())),
            members: Vec::new(),
            listings: Vec::new(),
            is_weighted: false,
        }
    }

    pub fn len(&self) -> usize {
        self.listings.len()
    }

    /// The number of listings that hold `vertex`.
    pub fn count_at(&self, vertex: Vertex) -> usize {
        self.members
            .iter()
            .filter(|&&member| member == vertex)
            .count()
    }

    pub fn push(&mut self, members: &mut Vec<Vertex>, weight: Option<Weight>, line: u64) {
        if members.is_empty() {
            return;
        }
        members.sort_unstable();
        members.dedup();
        self.members.append(members);
        self.is_weighted |= weight.is_some();
        let (end, weight) = (self.members.len(), weight.unwrap_or(Weight::ONE));
        self.listings.push(Listing { end, weight, line });
    }

    /// Puts the vertices in numeric order if all their names are whole numbers.
    pub fn sort_numeric_names(&mut self) {
        let Some(new_number) = self.vertices.sort_numeric_names() else {
            return;
        };
        self.members
            .iter_mut()
            .for_each(|member| member.0 = new_number[member.index()]);
        let mut start = 0;
        for listing in &self.listings {
            self.members[std::mem::replace(&mut start, listing.end)..listing.end].sort_unstable();
        }
    }

    pub fn assemble(self, how: Assembly) -> Result<(Hypergraph, Dropped), Error> {
        let vertex_count = self.vertices.names.len();
        check_limit("vertices", vertex_count, MAX_VERTICES)?;
        check_limit("members of hyperedges", self.members.len(), MAX_EDGES / 2)?;
        let counts = how.weighting == Some(Weighting::Count);
        let rule = if counts {
            Some(Merge::Sum)
        } else {
            how.merge.filter(|_| self.is_weighted)
        };

        let (mut starts, mut members) = (vec![0], Vec::new());
        let (mut weights, mut loops) = (Vec::new(), Vec::new());
        let mut dropped = Dropped {
            self_loops: 0,
            repeats: 0,
        };
        for repeats in self.by_first_listing().chunk_by(|a, b| a.0 == b.0) {
            let own = self.members_of(repeats[0].0 as usize);
            if own.len() == 1 && !how.keep_loops {
                dropped.self_loops += repeats.len();
                continue;
            }
            dropped.repeats += repeats.len() - 1;
            let listing = |at: usize| self.listings[repeats[at].1 as usize];
            let weight = merge(rule, (0..repeats.len()).map(|at| listing(at).weight))
                .map_err(|odd| self.conflict(own, listing(0), listing(odd)))?;
            if let [vertex] = *own {
                loops.push((vertex, weight));
            } else {
                members.extend_from_slice(own);
                starts.push(members.len() as u32);
                weights.push(weight);
            }
        }

        let Draft {
            names,
            vertex_weights,
            ..
        } = self.vertices;
        let unscaled = Unscaled {
            edge_count: weights.len(),
            edges: (counts || self.is_weighted).then_some(weights),
            vertices: Unscaled::of_vertices(vertex_weights, loops, vertex_count),
        };
        // A solver's network has an arc for each member, and so needs more room than a graph's.
        let largest = starts
            .windows(2)
            .map(|ends| ends[1] - ends[0])
            .max()
            .unwrap_or(0);
        let room = i64::from((largest + 1).div_ceil(3));
        let mut scaled = unscaled.scaled(vertex_count, vertex_count as i64 * room)?;
        let weights = scaled.edges.take();
        let vertices = Graph {
            names,
            adjacency: Adjacency {
                starts: vec![0; vertex_count + 1],
                higher: Vec::new(),
            },
            weights: scaled,
            costs: None,
            sides: None,
            file_ids: None,
        };
        Ok((
            Hypergraph {
                vertices,
                starts,
                members,
                weights,
            },
            dropped,
        ))
    }

    fn members_of(&self, listing: usize) -> &[Vertex] {
        let start = listing
            .checked_sub(1)
            .map_or(0, |before| self.listings[before].end);
        &self.members[start..self.listings[listing].end]
    }

    /// The number of each listing, after that of the first with the same members. They are sorted.
    fn by_first_listing(&self) -> Vec<(u32, u32)> {
        let mut firsts = HashMap::default();
        let with_first = |at: u32| {
            (
                *firsts.entry(self.members_of(at as usize)).or_insert(at),
                at,
            )
        };
        let mut listings: Vec<_> = (0..self.len() as u32).map(with_first).collect();
        listings.sort_unstable();
        listings
    }

    fn conflict(&self, members: &[Vertex], first: Listing, odd: Listing) -> Error {
        let names: Vec<_> = members
            .iter()
            .take(20)
            .map(|&it| self.vertices.names.get(it))
            .collect();
        let (names, first, other) = (excerpt(&names.join(" ")), first.weight, odd.weight);
        let words = message!(
            "{}; say how to combine them with {}",
            format!("the hyperedge {names} has the weights {first} and {other}"),
            Message::one_of(Merge::ALL.map(Advice::Merge))
        );
        Error::advising(Cause::Ambiguous, words).at(odd.line)
    }
}
