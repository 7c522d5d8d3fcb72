"""Where a result keeps its vertex sets: in the extension, or packed after a pickle."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from itertools import chain
from typing import Any, Protocol, TypeAlias

from . import _native
from ._figures import Measure

Place: TypeAlias = Callable[[int], tuple[bool, Any]]
"""Tells whether a vertex of a two-sided graph is on the right, and its node on that side."""
Sides: TypeAlias = tuple[frozenset[Any], frozenset[Any]]

_PLAIN = Measure()


def sides_of(places: list[tuple[bool, Any]]) -> Sides:
    """The left and the right nodes, from whether each node is on the right."""
    left, right = ({node for each, node in places if each == side} for side in (False, True))
    return frozenset(left), frozenset(right)


class Nodes(Protocol):
    """The caller's node for each vertex number."""

    def __getitem__(self, number: int, /) -> Any: ...


@dataclass(frozen=True)
class Packed:
    """Sets as plain data. Near copies of the first take only the room of their differences."""

    all_figures: list[tuple[int, int, int, int]]
    lists: list[list[int]]
    is_difference: list[bool]
    all_extras: list[dict[str, Any]] | None = None

    @classmethod
    def of(cls, solution: _native.Solution, measure: Measure) -> Packed:
        packed = cls(
            [], [], [], [measure.extras(solution, index) for index in range(len(solution))]
        )
        for index in range(len(solution)):
            changes = solution.changes(index, 0) if index else None
            packed.all_figures.append(solution.figures(index))
            packed.lists.append(solution.members(index) if changes is None else changes)
            packed.is_difference.append(changes is not None)
        return packed

    def __len__(self) -> int:
        return len(self.lists)

    def figures(self, index: int) -> tuple[int, int, int, int]:
        return self.all_figures[index]

    def members(self, index: int) -> list[int]:
        if self.is_difference[index]:
            return sorted(set(self.lists[0]).symmetric_difference(self.lists[index]))
        return self.lists[index]


@dataclass(frozen=True)
class Sets:
    """Sets of vertex numbers, and the nodes that the numbers stand for."""

    store: _native.Solution | Packed
    nodes: Nodes
    place: Place | None = None
    doubled: int | None = None
    """If a vertex has one number as a source and another as a target, the step between the two."""
    measure: Measure = _PLAIN

    def extras(self, index: int) -> dict[str, Any]:
        if isinstance(self.store, Packed):
            return self.store.all_extras[index] if self.store.all_extras else {}
        return self.measure.extras(self.store, index)

    def vertices(self, index: int) -> list[Any]:
        numbers = self.store.members(index)
        if self.doubled:
            numbers = sorted({number % self.doubled for number in numbers})
        return list(map(self.nodes.__getitem__, numbers))

    def sides(self, index: int) -> Sides | None:
        if step := self.doubled:
            places = [(each >= step, self.nodes[each % step]) for each in self.store.members(index)]
        elif self.place is None:
            return None
        else:
            places = list(map(self.place, self.store.members(index)))
        return sides_of(places)

    def __reduce__(self) -> tuple[Any, ...]:
        packed = (
            self.store if isinstance(self.store, Packed) else Packed.of(self.store, self.measure)
        )
        used = set(chain.from_iterable(packed.lists))
        if self.doubled:
            used = {number % self.doubled for number in used}
        place = self.place and {number: self.place(number) for number in used}.__getitem__
        return Sets, (packed, {number: self.nodes[number] for number in used}, place, self.doubled)
