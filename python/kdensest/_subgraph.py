"""One set of an answer."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from functools import partial
from itertools import islice
from typing import Any, Generic, TypeVar

from ._notes import counted
from ._sets import Sides

_SHOWN_VERTICES = 6

_T = TypeVar("_T")


class _Extra(Generic[_T]):
    """A figure of a subgraph that only some questions give."""

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, subgraph: Subgraph | None, owner: type | None = None) -> _T | None:
        return getattr(subgraph, "_extras", {}).get(self._name)


class Subgraph:
    """One vertex set of a `Result`.

    It is also a collection of its vertices, in the graph's order. Two subgraphs are equal if
    their vertices and densities are.

    Attributes:
        rank: Its place in the result, from 1.
        density: The edges inside it, or their weight, per vertex or per cost. It is a `Fraction`,
            except for a directed pair.
        size: The number of vertices.
        edge_count: The number of edges inside it, whatever they weigh. A layer's count and
            density include its edges to earlier layers.
        squared: For a directed pair, the exact square of its density. Like the next ones, it is
            None where it does not apply.
        cost: The sum of the vertex costs.
        cliques: The number of cliques.
        edge_share: With cliques, the share of the possible edges that it has.
        score: With a size exponent, the number that it is ranked by.
        bound: For `sizes`, a density that no set of its size exceeds.
        optimal: For `sizes`, whether it has that density.
    """

    __module__ = "kdensest"
    __slots__ = (
        "_extras",
        "_list_vertices",
        "_sides",
        "_vertices",
        "density",
        "edge_count",
        "rank",
        "size",
    )

    squared = _Extra[Fraction]()
    cost = _Extra[Fraction]()
    cliques = _Extra[int]()
    edge_share = _Extra[Fraction]()
    score = _Extra[float]()
    bound = _Extra[Fraction]()
    optimal = _Extra[bool]()

    def __init__(
        self,
        rank: int,
        density: Fraction,
        size: int,
        edge_count: int,
        list_vertices: Callable[[], Iterable[Any]],
        sides: Sides | Callable[[], Sides | None] | None = None,
        extras: dict[str, Any] | None = None,
    ) -> None:
        self._extras = extras or {}
        self.rank = rank
        self.density = density
        self.size = size
        self.edge_count = edge_count
        self._list_vertices = list_vertices
        self._sides = sides
        self._vertices: frozenset[Any] | None = None

    @property
    def vertices(self) -> frozenset[Any]:
        """The caller's own node objects; for a file, the names as strings.

        If two sides have a node in common, each is marked with its side: ("left", 7), or in a file
        "L7" and "L:Ann".
        """
        if self._vertices is None:
            self._vertices = frozenset(self)
        return self._vertices

    @property
    def left(self) -> frozenset[Any] | None:
        """Its nodes on the left side, unmarked. None unless the graph is two-sided."""
        return self._side(0, applies=not self._extras.get("is_doubled"))

    @property
    def right(self) -> frozenset[Any] | None:
        """Its nodes on the right side, unmarked. None unless the graph is two-sided."""
        return self._side(1, applies=not self._extras.get("is_doubled"))

    @property
    def sources(self) -> frozenset[Any] | None:
        """The nodes that the arcs of a directed pair leave. None for any other set."""
        return self._side(0, applies=self.squared is not None)

    @property
    def targets(self) -> frozenset[Any] | None:
        """The nodes that those arcs enter. A node may be a source too."""
        return self._side(1, applies=self.squared is not None)

    def _side(self, side: int, *, applies: bool) -> frozenset[Any] | None:
        return sides[side] if applies and (sides := self._found_sides()) else None

    def _found_sides(self) -> Sides | None:
        if callable(self._sides):
            self._sides = self._sides()
        return self._sides

    def __len__(self) -> int:
        return self.size

    def __iter__(self) -> Iterator[Any]:
        return iter(self._list_vertices())

    def __contains__(self, vertex: object) -> bool:
        return vertex in self.vertices

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Subgraph):
            return NotImplemented
        own, others = ((it.density, it.vertices, it.sources, it.targets) for it in (self, other))
        return own == others

    def __hash__(self) -> int:
        return hash((self.density, self.vertices))

    def __reduce__(self) -> tuple[Any, ...]:
        figures = self.rank, self.density, self.size, self.edge_count
        return Subgraph, (*figures, partial(list, list(self)), self._found_sides(), self._extras)

    def __repr__(self) -> str:
        shown = [repr(vertex) for vertex in islice(self, _SHOWN_VERTICES)]
        if self.size > len(shown):
            shown.append("...")
        size = counted(self.size, "vertex")
        figures = f"density {self.density}, {size}, {counted(self.edge_count, 'edge')}"
        if self.sources is not None and self.targets is not None:
            sides = (
                f"{counted(len(self.sources), 'source')}, {counted(len(self.targets), 'target')}"
            )
            figures = f"density {self.density:.6g}, {sides}, {counted(self.edge_count, 'arc')}"
        return f"<Subgraph {self.rank}: {figures}: {', '.join(shown)}>"
