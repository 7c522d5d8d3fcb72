//! The union of an answer's sets, with the ranks that hold each node and edge.

use std::borrow::Cow;
use std::collections::BTreeMap;

use kdensest_graph::{Graph, Hyperedge, Vertex};

use crate::answer::Answer;
use crate::budget::Budget;
use crate::input::Input;
use crate::write::ids::Ids;
use crate::write::members::{Column, Members, ROW_WORK, Runs, standing};

pub struct Node<'a> {
    pub id: &'a str,
    pub label: Cow<'a, str>,
    /// One for each of the [`node_columns`](Union::node_columns). A hyperedge lacks the last.
    pub cells: Vec<String>,
}

pub struct Link<'a> {
    /// The ids of the source and the target.
    pub ends: [&'a str; 2],
    pub weight: Option<String>,
    /// One for each column of [`STANDING`](crate::write::members::STANDING).
    pub cells: [String; 4],
}

/// A hyperedge becomes a node, with a link to each of its members.
struct Hub<'a> {
    id: String,
    hyperedge: Hyperedge<'a>,
    runs: Runs,
}

pub struct Union<'a> {
    answer: &'a Answer<'a>,
    budget: &'a Budget,
    members: Members<'a>,
    ids: BTreeMap<Vertex, String>,
    hubs: Vec<Hub<'a>>,
}

impl<'a> Union<'a> {
    pub fn of(answer: &'a Answer<'a>, ids: &mut Ids, budget: &'a Budget) -> Self {
        let members = Members::of(answer, budget);
        let named = members
            .vertices(budget)
            .map(|vertex| (vertex, ids.claim(&members.id(vertex))));
        let mut union = Self {
            answer,
            budget,
            ids: named.collect(),
            members,
            hubs: Vec::new(),
        };
        if let Some(Input::Hypergraph(hypergraph)) = answer.input {
            for hyperedge in
                budget.limit("hyperedge", hypergraph.hyperedges(), |it| it.members.len())
            {
                if let Some(runs) = union.holding(hyperedge.members) {
                    let id = ids.invent(&format!("hyperedge {}", union.hubs.len() + 1));
                    union.hubs.push(Hub {
                        id,
                        hyperedge,
                        runs,
                    });
                }
            }
        }
        union
    }

    pub fn is_directed(&self) -> bool {
        self.answer.question.scope.directed
    }

    pub fn has_weights(&self) -> bool {
        let is_weighted = |hub: &Hub<'_>| self.weight(hub.hyperedge.weight) != "1";
        self.graph().is_some_and(Graph::has_edge_weights) || self.hubs.iter().any(is_weighted)
    }

    pub fn node_columns(&self) -> Vec<Column> {
        let mut columns = self.members.columns();
        columns.extend(
            self.answer
                .question
                .scope
                .hyperedges
                .then_some(("kind", "string")),
        );
        columns.extend(
            self.graph()
                .and_then(Graph::vertex_weights)
                .map(|_| ("vertex_weight", "double")),
        );
        columns.extend(
            self.graph()
                .and_then(Graph::vertex_costs)
                .map(|_| ("vertex_cost", "double")),
        );
        columns
    }

    pub fn nodes(&self) -> impl Iterator<Item = Node<'_>> {
        let vertices = self.ids.iter().map(|(&vertex, id)| {
            let mut cells = self.members.cells(vertex);
            cells.extend(
                self.answer
                    .question
                    .scope
                    .hyperedges
                    .then(|| "vertex".into()),
            );
            if let Some(graph) = self.graph() {
                let cost = |costs: &[i64]| {
                    decimal(
                        costs[vertex.index()],
                        graph.cost_scale(),
                        self.answer.factors.cost,
                    )
                };
                cells.extend(
                    graph
                        .vertex_weights()
                        .map(|all| self.weight(all[vertex.index()])),
                );
                cells.extend(graph.vertex_costs().map(cost));
            }
            Node {
                id,
                label: self.members.label(vertex),
                cells,
            }
        });
        let hubs = self.hubs.iter().map(|Hub { id, runs, .. }| {
            let cells = standing(self.answer, runs)
                .into_iter()
                .chain(["hyperedge".into()]);
            Node {
                id,
                label: id.into(),
                cells: cells.collect(),
            }
        });
        self.budget
            .limit("node", vertices.chain(hubs), |_| ROW_WORK)
    }

    /// The edges that lie in some set. There are none if there was no time for all the nodes.
    pub fn links(&self) -> impl Iterator<Item = Link<'_>> {
        let (has_weights, has_all_nodes) = (self.has_weights(), self.budget.cut_short().is_none());
        let graph = self.graph().filter(|_| has_all_nodes);
        let all = graph
            .into_iter()
            .flat_map(|graph| self.edges(graph).chain(self.spokes()));
        all.map(move |(ends, weight, runs)| Link {
            ends,
            weight: has_weights.then(|| self.weight(weight)),
            cells: standing(self.answer, &runs),
        })
    }

    /// Each as the ids of its ends, from left to right, its weight, and the ranks that hold it.
    fn edges(&self, graph: &'a Graph) -> impl Iterator<Item = ([&str; 2], i64, Runs)> {
        let from_members = self.members.copies.members().flat_map(move |lower| {
            let weights = graph.higher_weights(lower);
            let weight = move |at: usize| weights.map_or(graph.scale(), |all| all[at]);
            let higher = graph.higher_neighbours(lower).iter().enumerate();
            higher.map(move |(at, &higher)| ([lower, higher], weight(at)))
        });
        (self.budget.limit("edge", from_members, |_| ROW_WORK)).filter_map(|(mut ends, weight)| {
            let runs = self.holding(&ends)?;
            ends.sort_by_key(|&end| self.answer.names.side(end));
            Some(([self.id(ends[0])?, self.id(ends[1])?], weight, runs))
        })
    }

    /// The like from each hyperedge to its members.
    fn spokes(&self) -> impl Iterator<Item = ([&str; 2], i64, Runs)> {
        let spokes = self.hubs.iter().flat_map(
            move |Hub {
                      id,
                      hyperedge,
                      runs,
                  }| {
                let members = hyperedge
                    .members
                    .iter()
                    .filter_map(|&member| self.id(member));
                members.map(move |member| ([id, member], hyperedge.weight, runs.clone()))
            },
        );
        self.budget.limit("edge", spokes, |_| ROW_WORK)
    }

    fn graph(&self) -> Option<&'a Graph> {
        self.answer.input.map(Input::base)
    }

    fn id(&self, copy: Vertex) -> Option<&str> {
        self.ids
            .get(&self.members.original(copy))
            .map(String::as_str)
    }

    /// The ranks that hold an edge with these `ends`, if any do. A layer has the edges that it adds.
    fn holding(&self, ends: &[Vertex]) -> Option<Runs> {
        let copies = &self.members.copies;
        if self.answer.question.command == "layers" {
            let last = ends
                .iter()
                .try_fold(0, |last, &end| Some(copies.first_rank(end)?.max(last)))?;
            return Some(vec![last..=last]);
        }
        let runs = ends.iter().map(|&end| copies.runs(end).collect());
        runs.reduce(common).filter(|runs| !runs.is_empty())
    }

    fn weight(&self, units: i64) -> String {
        decimal(
            units,
            self.graph().map_or(1, Graph::scale),
            self.answer.factors.weight,
        )
    }
}

/// The ranks that are in both.
fn common(first: Runs, second: Runs) -> Runs {
    let (mut both, mut i, mut j) = (Vec::new(), 0, 0);
    while let (Some(a), Some(b)) = (first.get(i), second.get(j)) {
        both.extend(
            Some(*a.start().max(b.start())..=*a.end().min(b.end())).filter(|run| !run.is_empty()),
        );
        match a.end() < b.end() {
            true => i += 1,
            false => j += 1,
        }
    }
    both
}

/// So many `units` over the power of ten `scale` and over `factor`. It is exact if the factor is 1.
fn decimal(units: i64, scale: i64, factor: u64) -> String {
    if factor != 1 {
        return (units as f64 / scale as f64 / factor as f64).to_string();
    }
    let (sign, width) = (if units < 0 { "-" } else { "" }, scale.ilog10() as usize);
    let text = format!(
        "{sign}{}.{:0width$}",
        units.abs() / scale,
        units.abs() % scale
    );
    text.trim_end_matches('0').trim_end_matches('.').to_owned()
}
