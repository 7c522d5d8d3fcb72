//! Dropping vertices by degree before any adjacency is built. In a real graph that is most of them.

use std::borrow::Cow;

use kdensest_graph::Graph;

use super::Instance;
use super::oriented::{Oriented, higher_edges};
use super::role::Role;
use crate::base::numbers::{Floor, PerVertex, Ratio};
use crate::base::run::{Halt, Run};

/// The hubs that give the first lower bound are at least this fraction of the vertices.
const HUB_SHARE: usize = 128;
/// About this many degrees are sampled to choose the hubs.
const HUB_SAMPLES: usize = 8192;
/// Filtering goes on while a pass drops more than this fraction of the degrees left.
const WORTHWHILE_DROP: i64 = 5;
/// Up to this fraction of the vertices are too few to be worth dropping.
const FEW: usize = 16;

/// The most that each vertex of a graph can bring to a set.
pub(crate) struct Degrees<'a> {
    pub graph: &'a Graph,
    roles: &'a [Role],
    degrees: Cow<'a, [i64]>,
    /// The cost of each vertex, or nothing if they all cost 1.
    costs: Cow<'a, [i64]>,
    /// Each cost that occurs, once.
    distinct_costs: Vec<i64>,
}

impl<'a> Degrees<'a> {
    pub fn new(run: &mut Run<'_>, graph: &'a Graph, roles: &'a [Role]) -> Result<Self, Halt> {
        let costs = graph.vertex_costs().unwrap_or_default();
        let mut distinct_costs = graph.vertex_costs().unwrap_or(&[1]).to_vec();
        distinct_costs.sort_unstable();
        distinct_costs.dedup();
        Ok(Self {
            graph,
            roles,
            degrees: degrees(run, graph)?.into(),
            costs: costs.into(),
            distinct_costs,
        })
    }

    /// The same, where each vertex costs one of two `prices`, whose position `kind` gives by its index.
    pub fn priced(&self, prices: [i64; 2], kind: impl Fn(usize) -> usize) -> Degrees<'_> {
        Degrees {
            degrees: Cow::Borrowed(&self.degrees),
            costs: (0..self.degrees.len())
                .map(|index| prices[kind(index)])
                .collect(),
            distinct_costs: prices.to_vec(),
            ..*self
        }
    }

    /// That of the vertex with this index.
    pub fn of(&self, index: usize) -> i64 {
        self.degrees[index]
    }

    pub fn has_costs(&self) -> bool {
        !self.costs.is_empty()
    }

    /// Whether no vertex has a higher floor in `lower` than in `higher`.
    pub fn is_at_most(&self, lower: Floor, higher: Floor) -> bool {
        self.distinct_costs
            .iter()
            .all(|&cost| lower.at(cost) <= higher.at(cost))
    }

    /// The problem on the vertices of highest degree. It is small, and as a rule it holds a set
    /// that is nearly the densest. It has a node unless no vertex is free.
    pub fn hubs(&self, run: &mut Run<'_>) -> Result<Instance, Halt> {
        let rank = |index: usize| {
            (
                Ratio::new(
                    self.degrees[index],
                    self.costs.get(index).copied().unwrap_or(1),
                ),
                index,
            )
        };
        let vertices = self.graph.vertex_count();
        let step = 1 + vertices / HUB_SAMPLES;
        let is_free = |&index: &usize| self.roles[index] == Role::Free;
        let mut sample: Vec<_> = (0..vertices)
            .step_by(step)
            .filter(is_free)
            .map(rank)
            .collect();
        sample.sort_unstable();
        // A densest set may be a clique, with nearly all the edges on about √m vertices.
        let wanted = (vertices / HUB_SHARE).max(self.graph.edge_count().isqrt());
        let least = sample.into_iter().nth_back(wanted / step);
        self.keeping(run, |index| Some(rank(index)) >= least)
    }

    /// The problem on a superset of the `floor`-core: it holds every set in which each free
    /// member brings at least `floor`. It also holds the nodes of `earlier`.
    pub fn dense_part(
        &self,
        run: &mut Run<'_>,
        floor: Floor,
        earlier: Option<&Instance>,
    ) -> Result<Instance, Halt> {
        let kept = earlier.map_or(&[][..], |instance| &instance.vertices);
        let (mut roles, floors) = (self.roles.to_vec(), floor.of_each(&self.costs));
        let mut worthwhile = bar_below(&floors, &self.degrees, &mut roles);
        kept.iter()
            .for_each(|vertex| roles[vertex.index()] = Role::Free);

        let mut part = Oriented::of(run, self.graph, &roles)?;
        while worthwhile {
            let mut degrees = part.degrees(run)?;
            let each = part
                .vertices()
                .iter()
                .filter_map(|vertex| floors.each.get(vertex.index()));
            let floors = PerVertex {
                same: floors.same,
                each: each.copied().collect(),
            };
            for node in kept
                .iter()
                .filter_map(|vertex| part.vertices().binary_search(vertex).ok())
            {
                degrees[node] = degrees[node].max(floors.of(node));
            }
            let mut roles = vec![Role::Free; degrees.len()];
            worthwhile = bar_below(&floors, &degrees, &mut roles);
            part.bar(&roles);
        }
        Ok(part.link_back(run)?.priced(&self.costs))
    }

    /// Whether all but a few of the free vertices have a degree of `floor` or more.
    pub fn nearly_all_reach(&self, floor: Floor) -> bool {
        let floors = floor.of_each(&self.costs);
        let free = (0..self.roles.len()).filter(|&index| self.roles[index] == Role::Free);
        free.clone()
            .filter(|&index| self.degrees[index] < floors.of(index))
            .count()
            <= free.count() / FEW
    }

    /// The problem on the vertices within two edges of `centre`, by way of vertices whose degree is
    /// at least `floor`. Those within one edge are marked.
    pub fn surroundings(
        &self,
        run: &mut Run<'_>,
        floor: Floor,
        centre: &Instance,
    ) -> Result<(Instance, Vec<bool>), Halt> {
        let mut marks = vec![false; self.graph.vertex_count()];
        for vertex in centre.vertices.iter().chain(&centre.held) {
            marks[vertex.index()] = true;
        }
        let floors = floor.of_each(&self.costs);
        let interior = self.with_neighbours(run, &marks, &floors)?;
        let reached = self.with_neighbours(run, &interior, &floors)?;
        Ok((self.keeping(run, |index| reached[index])?, interior))
    }

    /// `marks`, and the free neighbours of the marked vertices whose degree reaches their floor.
    fn with_neighbours(
        &self,
        run: &mut Run<'_>,
        marks: &[bool],
        floors: &PerVertex,
    ) -> Result<Vec<bool>, Halt> {
        let mut wider = marks.to_vec();
        let mut reach = |index: usize| {
            wider[index] |=
                self.roles[index] == Role::Free && self.degrees[index] >= floors.of(index)
        };
        for vertex in self.graph.vertices() {
            let higher = self.graph.higher_neighbours(vertex);
            run.tick_pass(higher.len())?;
            let mut higher = higher.iter().map(|other| other.index());
            if marks[vertex.index()] {
                higher.for_each(&mut reach);
            } else if higher.any(|other| marks[other]) {
                reach(vertex.index());
            }
        }
        Ok(wider)
    }

    /// The problem in which the free vertices that are not `kept`, by their index, are barred.
    fn keeping(&self, run: &mut Run<'_>, kept: impl Fn(usize) -> bool) -> Result<Instance, Halt> {
        let role = |(index, &role)| match role {
            Role::Free => Role::free_if(kept(index)),
            fixed => fixed,
        };
        let roles: Vec<Role> = self.roles.iter().enumerate().map(role).collect();
        Ok(Oriented::of(run, self.graph, &roles)?
            .link_back(run)?
            .priced(&self.costs))
    }

    /// Whether some vertex may reach `floor` in a set in which it has no neighbour.
    pub fn any_reaches_alone(&self, floor: Floor) -> bool {
        let weights = self.graph.vertex_weights().unwrap_or_default();
        let heaviest = weights.iter().copied().max().unwrap_or(0);
        self.distinct_costs
            .iter()
            .any(|&cost| heaviest >= floor.at(cost))
    }
}

/// Bars the free vertices whose degree is below their floor. Returns whether they had enough of the
/// total degree for another pass to be worthwhile.
fn bar_below(floors: &PerVertex, degrees: &[i64], roles: &mut [Role]) -> bool {
    let (mut total, mut barred) = (0, 0);
    for (index, (role, &degree)) in roles.iter_mut().zip(degrees).enumerate() {
        let (free, low) = (*role == Role::Free, degree < floors.of(index));
        total += i64::from(free) * degree.abs();
        barred += i64::from(free & low) * degree.abs();
        *role = if free & low { Role::Barred } else { *role };
    }
    barred > total / WORTHWHILE_DROP
}

fn degrees(run: &mut Run<'_>, graph: &Graph) -> Result<Vec<i64>, Halt> {
    let own = graph.vertex_weights();
    let mut degrees = own.map_or_else(|| vec![0; graph.vertex_count()], <[i64]>::to_vec);
    if graph.has_edge_weights() {
        for vertex in graph.vertices() {
            run.tick_pass(graph.higher_neighbours(vertex).len())?;
            for (other, weight) in higher_edges(graph, vertex) {
                degrees[other] += weight;
                degrees[vertex.index()] += weight;
            }
        }
        return Ok(degrees);
    }
    // Counters of one byte stay in the cache on far larger graphs. They seldom carry.
    let mut lower = vec![0_u8; graph.vertex_count()];
    for vertex in graph.vertices() {
        let higher = graph.higher_neighbours(vertex);
        run.tick_pass(higher.len())?;
        for other in higher.iter().map(|other| other.index()) {
            lower[other] = lower[other].wrapping_add(1);
            if lower[other] == 0 {
                degrees[other] += 256 * graph.scale();
            }
        }
        let edges = i64::from(lower[vertex.index()]) + higher.len() as i64;
        degrees[vertex.index()] += edges * graph.scale();
    }
    Ok(degrees)
}
