"""Maximum flows and minimum cuts."""

import os
from array import array
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal

from . import _capacities, _inputs, _native, _options
from ._backend import Backend
from ._capacities import Scale
from ._inputs import Edges, Listing, Request
from ._notes import Notes
from ._options import Options


@dataclass(frozen=True)
class Flow:
    """A maximum flow and a minimum cut.

    Attributes:
        value: The value of both. It is an int if every capacity is whole.
        source_side: The nodes on the source's side of the cut.
        flows: What goes from u to v, for each pair (u, v) that carries something. Parallel arcs
            are added up. None unless it was asked for.
        backend: The name of the backend that ran.
    """

    __module__ = "kdensest"

    value: int | Fraction
    source_side: frozenset[Any] = field(repr=False)
    flows: dict[tuple[Any, Any], int | Fraction] | None = field(repr=False)
    backend: str


def max_flow(
    graph: Any,
    source: Hashable = None,
    sink: Hashable = None,
    *,
    capacity: Hashable = None,
    backend: Backend = "auto",
    cut: Literal["smallest", "largest"] = "smallest",
    flows: bool = False,
    columns: tuple[Hashable, Hashable] | None = None,
    input_format: str | None = None,
    time_limit: float | None = None,
    backend_options: Mapping[str, object] | None = None,
) -> Flow:
    """A maximum flow from the source to the sink, and a minimum cut.

    >>> flow = max_flow([("s", "a", 3), ("a", "b", 2), ("b", "t", 2)], "s", "t")
    >>> flow.value, sorted(flow.source_side)
    (2, ['a', 's'])

    Args:
        graph: Anything in memory that `top` takes, or the path of a DIMACS max-flow file. Edges
            go one way, except in an undirected networkx, igraph or rustworkx graph.
        source: Where the flow starts. A file names its own.
        sink: Where it ends. A file names its own.
        capacity: The attribute or column with the capacities, if not the usual one, or False
            for capacities of 1. An edge with an infinite or missing capacity has no bound.
        backend: "auto", a name from `backends()`, the path of a plugin, or a function as in
            `check`.
        cut: Which minimum cut to give, by the size of the source's side.
        flows: Whether to give the flow on each arc.
        columns: As in `Options`, like the arguments after it.

    Raises:
        TimeoutError: The time limit was reached.
        ValueError: The flow is unbounded. The other exceptions are those of `top`.
    """
    if cut not in ("smallest", "largest"):
        raise ValueError(f"cut must be smallest or largest, not {cut!r}")
    _options.check_key("capacity", capacity)
    notes = Notes()
    options = Options(time_limit=time_limit, backend_options=backend_options)
    engine = _options.engine(backend, options, notes)
    nodes: Sequence[Any]
    if isinstance(graph, str | bytes | os.PathLike):
        if any(each is not None for each in (source, sink, capacity, columns, input_format)):
            raise ValueError("a DIMACS file gives its own source, sink, capacities and format")
        problem, scale = _native.Problem.read(os.fsdecode(graph)), Scale()
        nodes = range(1, problem.node_count + 1)
    else:
        if source is None or sink is None:
            raise TypeError("max_flow() needs a source and a sink for a graph in memory")
        wanted = True if capacity is None else capacity
        request = Request("capacity", wanted, notes, columns, input_format, capacity is None)
        edges = _inputs.edges_of(graph, request)
        problem, scale = _problem(edges, source, sink, notes)
        nodes = edges.nodes
    return _translate(engine.max_flow(problem, cut == "largest", bool(flows)), nodes, scale)


def _problem(
    edges: Edges, source: Hashable, sink: Hashable, notes: Notes
) -> tuple[_native.Problem, Scale]:
    start = _inputs.number_of(source, edges.find, "source")
    end = _inputs.number_of(sink, edges.find, "sink")
    tails, heads = edges.tails, edges.heads
    capacities, scale = _capacities.of_edges(edges, (start, end), notes)
    if edges.listing is Listing.UNDIRECTED:
        tails, heads, capacities = tails + heads, heads + tails, capacities * 2
    arcs = tails.tobytes(), heads.tobytes(), array("q", capacities).tobytes()
    return _native.Problem(len(edges.nodes), start, end, *arcs), scale


def _translate(found: _native.Flow, nodes: Sequence[Any], scale: Scale) -> Flow:
    if scale.unbounded is not None and found.value >= scale.unbounded:
        raise ValueError("the flow is unbounded: no capacity limits a path from source to sink")
    flows: dict[tuple[Any, Any], int | Fraction] | None = None
    if (arcs := found.flows) is not None:
        flows = {}
        for tail, head, units in arcs:
            pair = nodes[tail], nodes[head]
            flows[pair] = flows.get(pair, 0) + scale.value_of(units)
    source_side = frozenset(map(nodes.__getitem__, found.source_side))
    return Flow(scale.value_of(found.value), source_side, flows, found.backend)
