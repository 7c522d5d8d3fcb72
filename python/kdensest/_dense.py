"""The questions about dense subgraphs."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import TYPE_CHECKING, Any, Literal

from . import _loaded, _options
from ._backend import Backend
from ._figures import Measure
from ._inputs import HYPEREDGES
from ._native import Question
from ._notes import Notes
from ._options import Options, Share
from ._records import Scope
from ._result import Result

if TYPE_CHECKING:
    from typing_extensions import Unpack


def top(
    graph: Any,
    k: int = 10,
    *,
    weight: Hashable = None,
    backend: Backend = "auto",
    include: Iterable[Any] | None = None,
    exclude: Iterable[Any] | None = None,
    algorithm: Literal["exact", "lawler", "fpt", "xp", "eptas", "greedy"] = "exact",
    epsilon: Share | None = None,
    search: Literal["dinkelbach", "goldberg"] | None = None,
    size: int | None = None,
    min_size: int | None = None,
    max_size: int | None = None,
    connected: bool = False,
    prove: bool = False,
    directed: bool = False,
    cliques: int | None = None,
    size_exponent: Share | None = None,
    **options: Unpack[Options],
) -> Result:
    """The k densest distinct subgraphs, densest first.

    They may overlap, and are often one group plus or minus a vertex; `groups` finds different
    ones. The first is the largest densest subgraph.

    >>> edges = [("a", "b", 1), ("b", "c", 1), ("c", "a", 1), ("c", "d", 5)]
    >>> top(edges, k=1, weight=True)[0]
    <Subgraph 1: density 5/2, 2 vertices, 1 edge: 'c', 'd'>

    Args:
        graph: A networkx, igraph or rustworkx graph, a matrix, a numpy, pandas or Arrow table of
            edges, an `edge_index`, an iterable of edges, a path, or what `load` gives. An iterable
            of sets is a hypergraph.
        k: How many subgraphs to find. It does not count vertices.
        weight: The attribute or column with the edge weights, or True for the usual one.
            None and False count edges, and None warns if there seem to be weights.
        backend: "auto", a name from `backends()`, the path of a plugin, or a function as in
            `check`.
        include: Vertices that every set must hold. ("left", 7) names one by its side.
        exclude: Vertices that no set may hold.
        algorithm: "exact" is the fastest; "eptas" and "greedy" approximate.
        epsilon: The share of each density that "eptas" may lose, 0.1 unless given.
        search: How one densest subgraph is found by minimum cuts.
        size: Find only sets of this many vertices. That is NP-hard, so the result has a `bound`
            and a `guarantee`, and is `optimal` only if that was proved.
        min_size: The like for sets of at least this many.
        max_size: The like for sets of at most this many.
        connected: The like for sets that their own edges connect.
        prove: Search until such sets are proved best, or the time limit comes.
        directed: Find pairs of `sources` S and `targets` T, whose density is the arcs from S to T
            over sqrt(|S| |T|). Otherwise direction is ignored.
        cliques: Take for density the cliques of this many vertices, per vertex.
        size_exponent: Rank by weight over size to this power.
        **options: Those of `Options`, such as `merge` and `time_limit`.

    Raises:
        TypeError: An argument is of the wrong kind.
        ValueError: The graph or an option is invalid or ambiguous.
        OverflowError: The weights are too large for exact arithmetic.
        OSError: A file cannot be read, or a plugin loaded.
        MemoryError: The graph or the sets do not fit in memory.
        RuntimeError: The backend failed.
    """
    _options.check_names("top", options)
    flags = {
        "connected": connected,
        "prove": prove,
        "directed": directed or _loaded.is_directed(graph),
    }
    scope = _options.scope(
        size, min_size, max_size, cliques=cliques, size_exponent=size_exponent, **flags
    )
    ask = partial(Question.top, _options.count("k", k), algorithm, _options.share(epsilon), search)
    return _ask(
        lambda scope, _: ask(scope), scope, graph, weight, backend, options, (include, exclude)
    )


def groups(
    graph: Any,
    k: int = 10,
    *,
    weight: Hashable = None,
    backend: Backend = "auto",
    method: Literal["disjoint", "local", "overlap", "diverse"] = "disjoint",
    max_jaccard: Share | None = None,
    lambda_: Share | None = None,
    size: int | None = None,
    min_size: int | None = None,
    max_size: int | None = None,
    connected: bool = False,
    prove: bool = False,
    directed: bool = False,
    cliques: int | None = None,
    **options: Unpack[Options],
) -> Result:
    """Up to k dense groups that differ from each other, densest first.

    >>> [list(group) for group in groups([(1, 2), (2, 3), (3, 1), (4, 5)], k=2)]
    [[1, 2, 3], [4, 5]]

    The other arguments and the exceptions are those of `top`.

    Args:
        method: "disjoint" takes a connected densest subgraph, removes it and repeats. "local"
            gives the locally densest subgraphs. "overlap" lets groups share vertices.
            "diverse" weighs density against overlap.
        max_jaccard: With "overlap", the most that two groups share, as a part of their union;
            0.3 unless given.
        lambda_: With "diverse", how much the distance between two groups counts; 1 unless given.
    """
    _options.check_names("groups", options)
    flags = {
        "connected": connected,
        "prove": prove,
        "directed": directed or _loaded.is_directed(graph),
    }
    scope = _options.scope(size, min_size, max_size, cliques=cliques, **flags)
    k, jaccard, diversity = (
        _options.count("k", k),
        _options.share(max_jaccard),
        _options.share(lambda_),
    )

    def ask(scope: Scope, unit: Fraction) -> Question:
        is_scaled = unit != 1 and method.lower() == "diverse"
        scaled = str(Fraction(diversity or 1) / unit) if is_scaled else diversity
        return Question.groups(k, method, jaccard, scaled, scope)

    return _ask(ask, scope, graph, weight, backend, options)


def layers(
    graph: Any,
    *,
    weight: Hashable = None,
    backend: Backend = "auto",
    cliques: int | None = None,
    **options: Unpack[Options],
) -> Result:
    """The density decomposition: layers that partition the vertices, densest first.

    A layer's density is the edges that it adds, inside it and to earlier layers, per vertex.
    The arguments and the exceptions are those of `top`.

    >>> [(list(layer), str(layer.density)) for layer in layers([(1, 2), (2, 3), (3, 1), (4, 5)])]
    [([1, 2, 3], '1'), ([4, 5], '1/2')]
    """
    _options.check_names("layers", options)
    scope = _options.scope(None, None, None, cliques=cliques)
    ask = Question.layers
    return _ask(
        lambda scope, _: ask(scope), scope, graph, weight, backend, options, is_layered=True
    )


def sizes(
    graph: Any,
    *,
    weight: Hashable = None,
    backend: Backend = "auto",
    max_size: int | None = None,
    prove: bool = False,
    **options: Unpack[Options],
) -> Result:
    """The best set found of every size, the smallest first, each with its `bound` and `optimal`.

    The arguments and the exceptions are those of `top`.

    >>> [(str(best.density), best.optimal) for best in sizes([(1, 2), (2, 3), (3, 1), (3, 4)])]
    [('0', True), ('1/2', True), ('1', True), ('1', True)]
    """
    _options.check_names("sizes", options)
    scope = _options.scope(None, None, max_size, prove=prove)
    return _ask(lambda scope, _: Question.sizes(scope), scope, graph, weight, backend, options)


def _ask(
    question_for: Callable[[Scope, Fraction], Question],
    scope: Scope,
    graph: Any,
    weight: Hashable,
    backend: Backend,
    options: Options,
    constraints: tuple[Iterable[Any] | None, Iterable[Any] | None] = (None, None),
    *,
    is_layered: bool = False,
) -> Result:
    """`question_for` also takes the caller's density that the solver's 1 stands for."""
    # A bad option is refused before the graph is read, or a generator used up.
    question_for(replace(scope, hyperedges=options.get("input_format") == HYPEREDGES), Fraction(1))
    notes = Notes()
    engine = _options.engine(backend, options, notes)
    if weight is None and scope.cliques and not isinstance(graph, _loaded.Graph):
        # Cliques cannot take weights, so a note that offers them would mislead.
        weight = False
    loaded = _loaded.take(graph, weight, options, notes, directed=scope.directed)
    measure = Measure(
        loaded.factor,
        loaded.cost_factor,
        has_costs=loaded.native.has_costs,
        counts_cliques=scope.cliques is not None,
        is_layered=is_layered,
        size_exponent=None if scope.size_exponent is None else Fraction(scope.size_exponent),
    )
    question = question_for(
        replace(scope, hyperedges=loaded.native.is_hypergraph), measure.density(1, 1)
    )
    held, barred = map(loaded.numbers, ("include", "exclude"), constraints)
    if both := set(held).intersection(barred):
        raise ValueError(f"vertex {loaded.nodes[min(both)]!r} is both included and excluded")
    solution = engine.ask(question, loaded.native, held, barred)
    if note := question.note_if_fewer(solution):
        notes.add(note)
    return Result(question, solution, loaded, notes, measure)
