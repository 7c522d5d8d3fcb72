"""From whatever the caller has to the solver's graph."""

import os
import re
from array import array
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from itertools import chain, compress
from typing import Any

from . import _files, _inputs, _native, _options, _weights
from ._inputs import Edges, Hyperedges, Listing, Request
from ._notes import Notes, counted
from ._options import Options
from ._records import Draft, Number
from ._sets import Nodes, Place


@dataclass(frozen=True)
class Loaded:
    """A graph as the solver has it, and the ways back to the caller's terms."""

    native: _native.Graph
    nodes: Nodes
    find: Callable[[Any], list[int]]
    place: Place | None
    factor: int = 1
    """What every weight was multiplied by."""
    cost_factor: int = 1
    """What every cost was multiplied by."""
    path: str | None = None
    title: str = "a graph"
    """What a report calls it, if it has no path."""

    def numbers(self, option: str, nodes: Iterable[Any] | None) -> list[int]:
        """The numbers of the nodes that an option lists."""
        if nodes is None:
            return []
        if isinstance(nodes, str | bytes) or not isinstance(nodes, Iterable):
            raise TypeError(f"{option} takes a collection of vertices, such as [{nodes!r}]")
        return [_inputs.number_of(node, self.find, option) for node in nodes]


def load(
    graph: object, weight: Hashable, options: Options, notes: Notes, *, directed: bool
) -> Loaded:
    _options.check_key("weight", weight)
    if isinstance(graph, str | bytes | os.PathLike):
        native = _files.read(os.fsdecode(graph), weight, options, notes, directed=directed)
        place = native.place if native.is_two_sided else None
        return Loaded(native, native, partial(_files.find, native), place, path=os.fsdecode(graph))
    for name in "header", "member":
        if options.get(name) is not None:
            raise ValueError(f"{name} is for files")
    merge = options.get("merge")
    # A bad rule is refused before it costs the caller a generator.
    _native.Graph.build(Draft(merge=merge), threads=1)
    weighting = checked_weighting(weight, options)
    request = Request(
        "weight",
        False if weighting else weight,
        notes,
        options.get("columns"),
        options.get("input_format"),
        bipartite=_options.flag("bipartite", options.get("bipartite")),
        missing=_options.marks(options),
        merges=merge is not None or directed,
    )
    edges = _inputs.edges_of(graph, request)
    if weighting == "count":
        edges.weights, options = [1] * len(edges.tails), {**options, "merge": "sum"}
    loaded = build(edges, options, notes, directed=directed)
    title = getattr(graph, "name", None) if hasattr(graph, "adj") else None
    return replace(loaded, title=title) if title and isinstance(title, str) else loaded


def checked_weighting(weight: Hashable, options: Options) -> str | None:
    weighting = options.get("weighting")
    if weighting not in (None, "count", "fraudar"):
        raise ValueError(f'weighting must be "count", "fraudar" or None, not {weighting!r}')
    if weighting and not ((weight is None or weight is False) and options.get("merge") is None):
        raise ValueError(
            f'weighting="{weighting}" makes its own weights, so leave out weight and merge'
        )
    return weighting


def build(edges: Edges, options: Options, notes: Notes, *, directed: bool) -> Loaded:
    is_hypergraph, is_fraudar = isinstance(edges, Hyperedges), options.get("weighting") == "fraudar"
    for_graphs = {"directed": directed, 'weighting="fraudar"': is_fraudar}
    for_graphs["vertex_costs"] = options.get("vertex_costs") is not None
    if is_hypergraph and any(for_graphs.values()):
        raise ValueError(
            f"{max(for_graphs, key=for_graphs.__getitem__)} cannot go with a hypergraph"
        )
    weights = _weights.of_edges(edges, notes)
    if (
        directed
        and edges.on_right
        and edges.listing is Listing.DIRECTED
        and any(map(edges.on_right.__getitem__, edges.tails))
    ):
        notes.add("the graph has two sides, so arcs from right to left were turned round")
    if directed and edges.on_right is None:
        edges, weights = _as_arcs(edges, weights, notes)
    costs, cost_factor = _weights.costs(edges, options.get("vertex_costs"), notes)
    draft, factor = _without_fractions(
        Draft(
            len(edges.nodes),
            edges.tails.tobytes(),
            edges.heads.tobytes(),
            edges.listing is Listing.MIRRORED,
            weights,
            _weights.of_vertices(edges, options.get("vertex_weights"), notes),
            options.get("merge"),
            vertex_costs=costs,
            on_right=list(map(bool, edges.on_right or ())) if directed or is_fraudar else [],
            weighting="fraudar" if is_fraudar else None,
            keep_loops=_options.is_set("keep_loops", options.get("keep_loops")),
            directed=directed,
            hyperedges=is_hypergraph,
        ),
        len(edges.tails),
    )
    try:
        native, loops, repeats = _native.Graph.build(draft, _options.threads(options))
    except _native.ConflictingWeights as conflict:
        lower, higher = (edges.labels[int(end)] for end in conflict.args)
        raise conflicting_weights(lower, higher) from None
    except ValueError as error:
        raise ValueError(_with_nodes(str(error), edges)) from None
    if changes := describe_changes(
        edges.listing is Listing.DIRECTED and not directed, loops, repeats
    ):
        notes.add(changes)
    if draft.merge and edges.weights is None:
        notes.add("merge has no effect without weight")
    if native.rounding:
        notes.add(native.rounding)
    nodes, on_right = edges.nodes, edges.on_right
    place = None if on_right is None else lambda number: (on_right[number], nodes[number])
    return Loaded(native, edges.labels, edges.find, place, factor, cost_factor)


def conflicting_weights(
    u: object, v: object, rules: str = '"sum", "max", "min" or "first"'
) -> ValueError:
    return ValueError(
        f"the edge between {u!r} and {v!r} is listed with different weights; "
        f"say how to combine them with merge={rules}"
    )


def _with_nodes(message: str, edges: Edges) -> str:
    """Puts the caller's nodes where the extension names vertices by their numbers."""

    def nodes(found: re.Match[str]) -> str:
        return ", ".join(repr(edges.labels[int(number)]) for number in re.findall(r"\d+", found[0]))

    return re.sub(r'(?:(?<=vertex )|(?<=hyperedge ))"[\d ]+"', nodes, message)


def _as_arcs(
    edges: Edges, weights: list[Number] | None, notes: Notes
) -> tuple[Edges, list[Number] | None]:
    """Lists an undirected edge from both its ends."""
    if edges.listing in (Listing.MIRRORED, Listing.UNDIRECTED) and not edges.is_matrix:
        notes.add("the graph is undirected; each edge was read as two arcs")
    if edges.listing is not Listing.UNDIRECTED:
        return replace(edges, listing=Listing.DIRECTED), weights
    links = list(map(int.__ne__, edges.tails, edges.heads))
    tails = edges.tails + array("I", compress(edges.heads, links))
    heads = edges.heads + array("I", compress(edges.tails, links))
    arcs = replace(edges, tails=tails, heads=heads, listing=Listing.DIRECTED)
    return arcs, weights and [*weights, *compress(weights, links)]


def _without_fractions(draft: Draft, edge_count: int) -> tuple[Draft, int]:
    """The solver's weights are decimals, so thirds are multiplied away, or else rounded."""
    if Fraction not in set(map(type, chain(draft.weights or (), draft.vertex_weights))):
        return draft, 1
    weights: list[Number] = draft.weights or [1] * edge_count
    numbers, factor = _weights.to_decimals(weights + draft.vertex_weights, draft.vertex_count)
    return replace(draft, weights=numbers[:edge_count], vertex_weights=numbers[edge_count:]), factor


def describe_changes(ignores_direction: bool, loops: int, repeats: int) -> str:
    """What it took to make the graph simple and undirected."""
    changes = {
        "ignored the direction of the edges": ignores_direction,
        f"dropped {counted(loops, 'self-loop')}": loops > 0,
        f"merged {counted(repeats, 'repeated edge')}": repeats > 0,
    }
    return " and ".join(change for change, was_made in changes.items() if was_made)
