"""A graph that is read once, and asked many questions."""

from __future__ import annotations

from collections.abc import Hashable
from typing import TYPE_CHECKING, Any, NoReturn

from . import _graphs, _options
from ._graphs import Loaded
from ._notes import Notes, counted
from ._options import Options

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Graph:
    """What `load` gives. It does not follow later changes to what it was made from.

    Attributes:
        vertex_count: The number of vertices.
        edge_count: The number of edges, without self-loops and repeats.
        directed: Whether it was loaded with direction, so that its answers are pairs.
        notes: The text of each `Note` that loading issued.
    """

    __module__ = "kdensest"

    def __init__(self, loaded: Loaded, notes: Notes, *, directed: bool) -> None:
        self._loaded = loaded
        self.vertex_count = loaded.native.vertex_count
        self.edge_count = loaded.native.edge_count
        self.directed = directed
        self.notes = tuple(notes.messages)

    def __repr__(self) -> str:
        noun = (
            "arc" if self.directed else "hyperedge" if self._loaded.native.is_hypergraph else "edge"
        )
        return f"<Graph: {counted(self.vertex_count, 'vertex')}, {counted(self.edge_count, noun)}>"

    def __reduce__(self) -> NoReturn:
        raise TypeError("a loaded Graph cannot be pickled; load it in each process")


def load(
    graph: Any, *, weight: Hashable = None, directed: bool = False, **options: Unpack[Options]
) -> Graph:
    """Reads a graph once, for `top`, `groups`, `layers`, `sizes` and `bench` to take many times.

    The arguments and the exceptions are those of `top`. Those that say how to read are given here,
    and not again with a question.

    >>> from kdensest import layers, top
    >>> graph = load([("a", "b", 1), ("b", "c", 1), ("c", "d", 5)], weight=True)
    >>> graph
    <Graph: 4 vertices, 3 edges>
    >>> str(top(graph, k=1)[0].density), len(layers(graph))
    ('5/2', 2)
    """
    _options.check_names("load", options)
    for name in sorted(_options.SOLVING.intersection(options) - {"threads"}):
        raise TypeError(
            f"{name} is for a question, such as top(graph, {name}=...), and not for load()"
        )
    notes = Notes()
    directed = _options.is_set("directed", directed) or is_directed(graph)
    return Graph(take(graph, weight, options, notes, directed=directed), notes, directed=directed)


def is_directed(graph: object) -> bool:
    return isinstance(graph, Graph) and graph.directed


def take(
    graph: object, weight: Hashable, options: Options, notes: Notes, *, directed: bool
) -> Loaded:
    """The solver's graph for whatever the caller has, which may be loaded already."""
    if not isinstance(graph, Graph):
        return _graphs.load(graph, weight, options, notes, directed=directed)
    if graph.directed and not directed:
        raise ValueError("only top and groups take a graph that was loaded with directed=True")
    given = {"weight": weight, **options, "directed": (directed and not graph.directed) or None}
    for name, value in given.items():
        if value is not None and name not in _options.SOLVING:
            raise ValueError(f"the graph is loaded already, so give {name} to load()")
    notes.messages += graph.notes
    return graph._loaded
