//! One densest subgraph. It is a question of its own, and the step that `top` is built from.

mod compare;
mod dinkelbach;
mod goldberg;
mod search;
mod supergraph;

use kdensest_graph::{Graph, Vertex};

pub(crate) use self::search::{densest, improve, improve_or_cap, offer_densest, peeled_start};
use self::supergraph::strict_supergraph;
use crate::base::api::{Error, Solution, Solver, refuse};
use crate::base::{Fraction, Halt, Instance, Pool, Run, roles};

impl Solver<'_> {
    /// The largest densest subgraph, by the chosen [`search`](Self::search). The solution has
    /// that one set, or none if the graph has no vertex.
    ///
    /// The weights of the graph's vertices, negative ones too, count as those of its edges do:
    ///
    /// ```
    /// use kdensest_solver::graph::GraphBuilder;
    /// use kdensest_solver::{Search, Solver};
    ///
    /// let mut builder = GraphBuilder::new();
    /// let [a, b, c] = ["a", "b", "c"].map(|name| builder.vertex(name));
    /// builder.edge(a, b);
    /// builder.edge(b, c);
    /// builder.vertex_weight(a, 2.into());
    /// builder.vertex_weight(b, 2.into());
    ///
    /// let found = Solver::new().search(Search::Goldberg).densest(&builder.build()?)?;
    /// assert_eq!(found.subgraphs[0].density().to_string(), "5/2");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a backend fails.
    pub fn densest(&self, graph: &Graph) -> Result<Solution, Error> {
        self.densest_holding(graph, [])
    }

    /// The largest densest set among those that hold all of `vertices`. It costs no more than
    /// [`densest`](Self::densest), since they are contracted.
    ///
    /// ```
    /// use kdensest_solver::{Graph, Solver};
    ///
    /// let graph = Graph::from_edges([("a", "b"), ("b", "c"), ("c", "a"), ("d", "e")])?;
    /// let found = Solver::new().densest_holding(&graph, graph.find("d"))?;
    /// assert_eq!(found.subgraphs[0].density().to_string(), "4/5");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a vertex is not in the graph, or if a backend fails.
    pub fn densest_holding(
        &self,
        graph: &Graph,
        vertices: impl IntoIterator<Item = Vertex>,
    ) -> Result<Solution, Error> {
        self.one_set(graph, vertices, offer_densest)
    }

    /// A densest set among those that hold all of `vertices` and at least one more. There is
    /// none if they are the whole graph. It takes up to one densest-subgraph problem for each
    /// other vertex.
    ///
    /// ```
    /// use kdensest_solver::{Graph, Solver};
    ///
    /// let graph = Graph::from_edges([("a", "b"), ("b", "c"), ("c", "a"), ("d", "e")])?;
    /// let triangle = ["a", "b", "c"].into_iter().filter_map(|name| graph.find(name));
    /// let found = Solver::new().densest_strict_supergraph(&graph, triangle)?;
    /// assert_eq!(found.subgraphs[0].density().to_string(), "4/5");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a vertex is not in the graph, or if a backend fails.
    pub fn densest_strict_supergraph(
        &self,
        graph: &Graph,
        vertices: impl IntoIterator<Item = Vertex>,
    ) -> Result<Solution, Error> {
        self.one_set(graph, vertices, strict_supergraph)
    }

    /// Answers with the set that the exact `algorithm` finds when some vertices are `held`.
    fn one_set(
        &self,
        graph: &Graph,
        held: impl IntoIterator<Item = Vertex>,
        algorithm: fn(&mut Run<'_>, &Instance, &mut Pool) -> Result<(), Halt>,
    ) -> Result<Solution, Error> {
        refuse(
            self.goldberg(),
            [graph.vertex_costs().map(|_| "vertex costs")],
        )?;
        let roles = roles(graph, &Vec::from_iter(held), &[])?;
        Run::new(self).rank(graph, 1, |run, pool| {
            let instance = Instance::of(run, graph, &roles)?.localized(run)?;
            algorithm(run, &instance, pool).map(|()| Fraction::ONE)
        })
    }
}
