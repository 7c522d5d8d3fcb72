//! The densest pairs of a directed graph, by Kannan and Vinay's density w(S, T)/√(|S|·|T|).
//!
//! A pair is a vertex set of the split graph, whose left vertices are sources and right ones targets.
//! docs/directed.md has the method and its proof.

mod bound;
mod density;
mod groups;
mod pair;
mod probe;
mod ray;
mod search;

use kdensest_graph::{DirectedGraph, Graph, Side, Vertex};

use self::density::PairRatio;
pub use self::pair::Pair;
use self::search::Search;
use crate::base::api::{Error, Solution};
use crate::base::{Candidate, Fraction, Halt, Pool, Role, Run};

/// The `k` densest pairs of the vertices that `roles`, which is for the split graph, leaves free.
pub(crate) fn top(
    mut run: Run<'_>,
    graph: &DirectedGraph,
    roles: &[Role],
    k: usize,
) -> Result<Solution<Pair>, Error> {
    let mut pool = Pool::new(k);
    let outcome = match k {
        0 => Ok(()),
        _ => Search::new(&mut run, graph.split(), roles)
            .and_then(|search| search.fill(&mut run, &mut pool)),
    };
    let ratios: Vec<_> = pool.entries().map(|entry| entry.ratio).collect();
    let mut solution = finish(
        run,
        graph,
        ratios.into_iter().zip(pool.into_ranking()),
        outcome,
    )?;
    solution.guarantee = solution.optimal.then_some(Fraction::ONE);
    Ok(solution)
}

/// Up to `k` pairs that share no arc.
pub(crate) fn groups(
    mut run: Run<'_>,
    graph: &DirectedGraph,
    k: usize,
) -> Result<Solution<Pair>, Error> {
    let mut found = Vec::new();
    let outcome = groups::take_and_retire(&mut run, graph.split(), k, &mut found);
    Ok(Solution {
        optimal: false,
        ..finish(run, graph, found, outcome)?
    })
}

/// The number of pairs that `roles` allows, or `usize::MAX` if there are more.
pub(crate) fn pair_count(split: &Graph, roles: &[Role]) -> usize {
    let subsets = |side: Vec<Vertex>| (1_usize << side.len().min(usize::BITS as usize - 1)) - 1;
    let [sources, targets] = free_by_side(split, roles).map(subsets);
    sources.saturating_mul(targets)
}

fn finish(
    run: Run<'_>,
    graph: &DirectedGraph,
    pairs: impl IntoIterator<Item = (PairRatio, Candidate)>,
    outcome: Result<(), Halt>,
) -> Result<Solution<Pair>, Error> {
    let (ratios, sets): (Vec<_>, Vec<_>) = pairs.into_iter().unzip();
    let solution = run.finish(graph.split(), sets, outcome)?;
    Ok(solution.with(|sets| {
        (sets.into_iter().zip(ratios))
            .map(|(set, ratio)| Pair { set, ratio })
            .collect()
    }))
}

/// 0 for a source, and 1 for a target.
fn side_of(split: &Graph, vertex: Vertex) -> usize {
    usize::from(split.side(vertex) == Some(Side::Right))
}

/// The free sources, and the free targets.
fn free_by_side(split: &Graph, roles: &[Role]) -> [Vec<Vertex>; 2] {
    let mut sides = [Vec::new(), Vec::new()];
    for vertex in split
        .vertices()
        .filter(|vertex| roles[vertex.index()] == Role::Free)
    {
        sides[side_of(split, vertex)].push(vertex);
    }
    sides
}
