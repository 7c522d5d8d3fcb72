"""A graph whose edges come and go."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping
from decimal import Decimal
from fractions import Fraction
from itertools import count
from typing import Any, Literal, TypeVar

from . import _inputs, _native, _options, _weights
from ._backend import Backend
from ._graphs import conflicting_weights
from ._inputs.request import is_null
from ._notes import Notes, counted
from ._records import Number
from ._result import Result
from ._sets import Sets

_R = TypeVar("_R", bound=Result)


class Tracker:
    """A graph whose edges come and go, and which reuses its work from one question to the next.

    An edge may be added many times, and is there until it has been removed as often. A vertex is
    any hashable object, and is forgotten with its last edge. Use a tracker from one thread at a
    time.

    >>> tracker = Tracker()
    >>> for u, v in [("a", "b"), ("b", "c"), ("c", "a"), ("d", "e")]:
    ...     tracker.add(u, v)
    >>> tracker.top(1)[0]
    <Subgraph 1: density 1, 3 vertices, 3 edges: 'a', 'b', 'c'>
    >>> tracker.remove("a", "b")
    >>> tracker.top(1)[0].density
    Fraction(2, 3)

    Args:
        merge: How to combine the weights of a repeated edge. Without it they must be equal.
        weighting: "count" weighs an edge by how often it is there.
        bipartite: Whether u and v are two kinds of thing, whose nodes are kept apart.
        backend: As for `kdensest.top`, like `backend_options`.
        time_limit: Seconds for each question, after which it returns the best sets so far.
    """

    __module__ = "kdensest"

    def __init__(
        self,
        *,
        merge: Literal["sum", "max", "min", "first"] | None = None,
        weighting: Literal["count"] | None = None,
        bipartite: bool = False,
        backend: Backend = "auto",
        backend_options: Mapping[str, object] | None = None,
        time_limit: float | None = None,
    ) -> None:
        self._counts = counts_listings(weighting, merge)
        self._native = _native.Tracker(merge, self._counts, _options.is_set("bipartite", bipartite))
        self._engine = _options.engine(
            backend, {"backend_options": backend_options, "time_limit": time_limit}, Notes()
        )
        self._names = Names()
        self._results = Results(self._names.nodes.__getitem__)

    def add(self, u: Hashable, v: Hashable, weight: Number | None = None) -> None:
        """Adds the edge once more. It weighs 1 unless a weight is given.

        Raises:
            ValueError: The weight is negative, or differs from one that the edge has and there is
                no `merge`. Nothing has changed then.
        """
        if self._counts and weight is not None:
            raise ValueError('weighting="count" makes its own weights, so leave out weight')
        self._names.add_edge(self._native, u, v, weight)

    def remove(self, u: Hashable, v: Hashable, weight: Number | None = None) -> None:
        """Takes back the oldest addition of the edge, or the oldest that had this weight.

        Raises:
            ValueError: There is none. Nothing has changed then.
        """
        tail, head = self._names.find(u), self._names.find(v)
        if not (tail and head and self._native.remove(tail, head, _checked(u, v, weight))):
            weighing = "" if weight is None else f" with the weight {weight}"
            raise ValueError(f"there is no edge between {u!r} and {v!r}{weighing} to remove")
        for name in {tail, head}:
            if not self._native.has(name):
                self._names.forget(name)

    def top(self, k: int = 10) -> Result:
        """The k densest subgraphs of the present graph, as `kdensest.top` gives them.

        Asked often, k=1 is by far the fastest. Later changes do not touch the result.
        """
        return self._ask(k, groups=False)

    def groups(self, k: int = 10) -> Result:
        """Up to k disjoint dense groups of the present graph, as `kdensest.groups` gives them."""
        return self._ask(k, groups=True)

    @property
    def vertex_count(self) -> int:
        """The number of vertices that are the end of some edge."""
        return self._native.vertex_count

    @property
    def edge_count(self) -> int:
        """The number of edges, without self-loops and repeats."""
        return self._native.edge_count

    def __repr__(self) -> str:
        vertices = "1 vertex" if self.vertex_count == 1 else f"{self.vertex_count} vertices"
        return f"<Tracker: {vertices}, {counted(self.edge_count, 'edge')}>"

    def _ask(self, k: int, *, groups: bool) -> Result:
        found, notes = self._native.ask(self._engine, _options.count("k", k), groups), Notes()
        if found.solution.stopped:
            notes.add("the time limit was reached: these are the best sets so far")
        if found.rounding:
            notes.add(found.rounding[1])
        return self._results.make(Result, found, notes)


class Names:
    """The extension's name for each of the caller's nodes. No name is used twice."""

    def __init__(self) -> None:
        self.nodes: dict[str, Any] = {}
        self._names: dict[Any, str] = {}
        self._unused = map(str, count())

    def find(self, node: Hashable) -> str | None:
        return self._names.get(node)

    def forget(self, name: str) -> None:
        del self._names[self.nodes.pop(name)]

    def add_edge(
        self, graph: _native.Tracker | _native.Slider, u: Hashable, v: Hashable, weight: object
    ) -> None:
        """Names the ends, but only if `graph` takes the edge."""
        tail = self._names.get(u) or self._new(u)
        head = self._names.get(v) or (tail if v in {u} else self._new(v))
        try:
            graph.add(tail, head, _checked(u, v, weight))
        except _native.ConflictingWeights:
            raise conflicting_weights(u, v) from None
        for node, name in (u, tail), (v, head):
            if name not in self.nodes:
                self.nodes[name], self._names[node] = node, name

    def _new(self, node: Hashable) -> str:
        if is_null(node):
            raise ValueError(f"{node!r} cannot be the end of an edge")
        return next(self._unused)


class Results:
    """Makes results in the caller's nodes, or else in names. Most have the members of the last."""

    def __init__(self, node_named: Callable[[str], Any] | None) -> None:
        self._node_named = node_named
        self._last: _native.Found | None = None
        self._labels: dict[int, Any] = {}
        self._places: dict[int, tuple[bool, Any]] = {}

    def make(self, kind: type[_R], found: _native.Found, notes: Notes) -> _R:
        if self._last is None or not found.shares_members_with(self._last):
            self._labels, self._places = {}, {}
            for number, unique, name, is_right in found.members():
                node = label = self._node_named(name) if self._node_named else name
                if unique != name:
                    label = (_inputs.SIDES[is_right], node) if self._node_named else unique
                self._labels[number], self._places[number] = label, (is_right, node)
        self._last, solution = found, found.solution
        # A `Result` is otherwise made from a graph, which a tracker does not keep.
        result = kind.__new__(kind)
        result.optimal, result.stopped = solution.optimal, solution.stopped
        result.guarantee = Fraction(*solution.guarantee) if solution.guarantee else None
        result.rounding = found.rounding[0] if found.rounding else None
        result.vertex_count, result.edge_count = found.vertex_count, found.edge_count
        result.backends, result.max_flows = tuple(solution.backends), solution.max_flows
        result.backend_seconds, result.notes = solution.backend_seconds, tuple(notes.messages)
        place = self._places.__getitem__ if found.is_two_sided else None
        result._sets, result._factor = Sets(solution, self._labels, place), _ONE
        return result


_ONE = Fraction(1)


def counts_listings(weighting: str | None, merge: str | None) -> bool:
    if weighting not in (None, "count"):
        raise ValueError(
            f'for a graph that changes, weighting must be "count" or None, not {weighting!r}'
        )
    if weighting and merge:
        raise ValueError('weighting="count" makes its own weights, so leave out merge')
    return weighting is not None


def _checked(u: Hashable, v: Hashable, weight: object) -> int | float | Decimal | None:
    if weight is None:
        return None
    (number,) = _weights.checked([weight], lambda _: f"the weight of the edge {(u, v)!r}")
    return _weights.as_decimal(number) if isinstance(number, Fraction) else number
