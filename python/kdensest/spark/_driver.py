"""Solving a part of the graph on the driver."""

from __future__ import annotations

import math
from array import array
from collections.abc import Collection
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal, NamedTuple

import pyarrow
from pyarrow import compute

from .. import _graphs, _native
from .._graphs import Loaded
from .._inputs import Edges, Listing
from .._notes import Notes
from .._options import Options
from .._records import Scope


class Suffices(NamedTuple):
    """The solver's rule for when a part's sets are the best of the whole graph, in whole units."""

    core: int
    """The part must hold every set whose members all bring this much."""
    joining: int | None
    """No vertex outside it may bring this much to the leaders. None is any vertex."""
    leaders: int
    """So many sets are denser than the last."""


@dataclass(frozen=True)
class Part:
    """An induced subgraph, and the answer for it."""

    graph: Loaded
    ids: list[Any]
    question: _native.Question
    solution: _native.Solution
    unit: Fraction

    @cached_property
    def densities(self) -> list[Fraction]:
        return [Fraction(*self.solution.figures(at)[:2]) for at in range(len(self.solution))]

    @cached_property
    def rounding(self) -> Fraction:
        """The most that rounded weights can have moved a density."""
        return Fraction(self.solution.rounding(self.graph.native, 1, 1) or 0)

    def beats(self, other: Part) -> bool:
        """Whether it has more sets, or a denser one at some rank. Each part is rounded by itself,
        so a difference that rounding can explain is none."""
        noise = self.rounding + other.rounding
        pairs = zip(self.densities, other.densities, strict=False)
        return len(self.densities) > len(other.densities) or any(a > b + noise for a, b in pairs)

    def suffices(self, start: int, stop: int) -> Suffices:
        """For the sets of these ranks, from 0. If there are fewer, only the whole graph will do."""
        rule = self.solution.suffices(start, stop)
        if rule is None:
            return Suffices(0, None, len(self.solution))

        def least(border: tuple[int, int], is_inclusive: bool) -> int:
            units = Fraction(*border) / self.unit
            return math.ceil(units) if is_inclusive else math.floor(units) + 1

        core, joining, leaders = rule
        return Suffices(least(*core), least(*joining) if joining else None, leaders)

    def members(self, count: int) -> set[Any]:
        """The union of the first `count` sets."""
        numbers = set(self.solution.members(0) if count else ())
        for index in range(1, count):
            changes = self.solution.changes(index, 0)
            numbers.update(self.solution.members(index) if changes is None else changes)
        return set(map(self.ids.__getitem__, numbers))


class _Silent(Notes):
    """The notes on the whole table have been given, and most parts are thrown away."""

    def add(self, message: str) -> None:
        pass


class Driver:
    """Asks one question of each part, and counts the work."""

    def __init__(
        self,
        command: Literal["top", "groups"],
        k: int,
        engine: _native.Engine,
        unit: Fraction,
        options: Options,
    ) -> None:
        self._command, self.k, self._engine, self.unit = command, k, engine, unit
        self._options = Options(threads=options.get("threads"))
        self.backends: dict[str, None] = {}
        self.max_flows = 0
        self.backend_seconds = 0.0
        self.rounding = Fraction(0)
        """The most that rounded weights can have moved a density of the answer."""
        self.rounding_note: str | None = None
        self._is_first = True
        # A k that is too large is refused before the cluster has done any work.
        self._question(k)

    def solve(self, edges: pyarrow.Table, k: int, vertices: Collection[Any] = ()) -> Part:
        """The part with these `edges`, and any further `vertices`."""
        ends = edges["u"], edges["v"]
        listed = [*ends[0].chunks, *ends[1].chunks, pyarrow.array(list(vertices), ends[0].type)]
        ids = compute.unique(pyarrow.chunked_array(listed)).sort()
        tails, heads = (
            array("I", compute.index_in(end, ids).cast("uint32").to_numpy().tobytes())
            for end in ends
        )
        nodes = ids.to_pylist()
        drafted = Edges(nodes, tails, heads, Listing.UNSTATED, _weights(edges["w"]))
        graph = _graphs.build(drafted, self._options, _Silent(), directed=False)
        question = self._question(k)
        solution = self._engine.ask(question, graph.native, [], [])
        self.backends.update(dict.fromkeys(solution.backends))
        self.max_flows += solution.max_flows
        self.backend_seconds += solution.backend_seconds
        # The way to find a node would keep all the edges alive.
        part = Part(replace(graph, find=lambda _: []), nodes, question, solution, self.unit)
        # Where two parts are compared, the errors of both count.
        if (rounding := part.rounding * (1 if self._is_first else 2)) > self.rounding:
            self.rounding, self.rounding_note = rounding, graph.native.rounding
        self._is_first = False
        return part

    def _question(self, k: int) -> _native.Question:
        if self._command == "top":
            return _native.Question.top(k, "exact", None, None, Scope())
        return _native.Question.groups(k, "disjoint", None, None, Scope())


def _weights(column: pyarrow.ChunkedArray) -> list[Any] | None:
    """None if they are all 1. Whole numbers take far less room and time than decimals."""
    try:
        column = column.cast("int64")
    except pyarrow.ArrowInvalid:
        return list(column.to_pylist())
    return (
        None if set(compute.min_max(column).as_py().values()) <= {1, None} else column.to_pylist()
    )
