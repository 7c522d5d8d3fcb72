"""Finding a core that the driver can hold, and that holds the answer. docs/spark.md has the
method."""

from __future__ import annotations

import logging
import math
from abc import ABC, abstractmethod
from enum import Enum, auto
from fractions import Fraction
from typing import TYPE_CHECKING

from ._core import Core
from ._driver import Driver, Part

if TYPE_CHECKING:
    from ._cluster import Cluster

log = logging.getLogger("kdensest.spark")

BAHMANI = Fraction(11, 5)
"""2(1 + ε), for ε = 1/10."""
PATIENCE = 200
"""Peeling stops if, at the pace of its last round, it would need more rounds than this."""
_FINEST = 4096
"""Floors that differ by less than one part in this many are not told apart."""
_HUB_SHARE = 128


class Verdict(Enum):
    EXACT = auto()
    TOO_SMALL = auto()
    """Vertices that were dropped may matter."""
    NO_ROOM = auto()
    """The core fits, but not with the vertices around it that may matter."""


class Search(ABC):
    """The search for one answer. A question says what floor it needs, and when a core settles
    it."""

    def __init__(self, cluster: Cluster, driver: Driver, graph: Core, k: int) -> None:
        self.cluster, self.driver, self.graph, self.k = cluster, driver, graph, k
        self.rounds = 0
        self.best: Part
        """The answer if it is exact, and otherwise the best part so far."""
        self.densest = graph
        """The densest of the cores on the way."""
        self.bound = Fraction(graph.weight) * driver.unit
        """A density that no set exceeds."""
        self.sufficient = graph
        """The smallest core so far that is known to be large enough."""

    @abstractmethod
    def floor(self, part: Part) -> int:
        """A floor at which a core is sure to hold what it must, by the sets of `part`."""

    @abstractmethod
    def settle(self, core: Core, part: Part) -> tuple[Part, Verdict]:
        """Judges `part`, which is `core` as the driver solved it."""

    def first_floor(self, part: Part) -> int:
        return self.floor(part)

    def run(self) -> bool:
        """Returns whether `best` is exact."""
        if self._fits(self.graph):
            self.best = self._solve(self.graph)
            return self.settle(self.graph, self.best)[1] is Verdict.EXACT
        self.best = self._solve_hubs()
        floor = max(self.first_floor(self.best), 1)
        large = self.peel(self.graph, floor, self.cluster.limit)
        if self._fits(large):
            return self._attempt(large) is Verdict.EXACT
        return (
            self._bisect(large, max(floor, large.weakest), self._peel_fast(large)) is Verdict.EXACT
        )

    def _bisect(self, large: Core, low: int, small: Core) -> Verdict:
        """No core at a floor up to `low` fits, and `small` does. The right floor may lie
        between."""
        verdict = self._attempt(small)
        while verdict is Verdict.TOO_SMALL and small.floor - low > 1 + low // _FINEST:
            floor = self.floor(self.best)
            floor = floor if low < floor < small.floor else (low + small.floor) // 2
            core = self.peel(large, floor, self.cluster.limit)
            if self._fits(core):
                small, verdict = core, self._attempt(core)
            else:
                large, low = core, max(floor, core.weakest)
        return verdict

    def peel(self, core: Core, floor: int, goal: int) -> Core:
        """Drops vertices that bring less than `floor`, in rounds, down to `goal` rows."""
        while core.rows > goal and floor and (core.weakest < floor or core.rows > core.edge_count):
            rows, core = core.rows, self._drop(core, floor)
            if core.rows - goal > PATIENCE * max(rows - core.rows, 1) and core.rows < rows:
                break
        return core

    def _peel_fast(self, core: Core) -> Core:
        """Bahmani, Kumar and Vassilvitskii's peeling, in which each round drops a share of the
        vertices. Those bring at most `BAHMANI` times a density that has been seen."""
        while not self._fits(core):
            core = self._drop(core, math.floor(BAHMANI * core.density) + 1)
        return core

    def _drop(self, core: Core, floor: int) -> Core:
        core = self.cluster.drop(core, floor)
        self.rounds += 1
        log.info(
            "round %d: dropping the vertices of degree below %.6g leaves %d vertices and %d edges",
            *(self.rounds, floor * self.driver.unit, core.vertex_count, core.edge_count),
        )
        if core.density > self.densest.density:
            self.densest = core
        if core.floor <= self.floor(self.best) and core.rows < self.sufficient.rows:
            self.sufficient = core
        return core

    def _attempt(self, core: Core) -> Verdict:
        part = self._solve(core)
        # The members of a densest set each bring at least its density.
        outside = (core.floor - 1) * self.driver.unit
        self.bound = min(self.bound, max([outside, *part.densities[:1]]) + part.rounding)
        part, verdict = self.settle(core, part)
        if verdict is Verdict.EXACT or part.densities > self.best.densities:
            self.best = part
        return verdict

    def _solve_hubs(self) -> Part:
        """As a rule, the vertices of highest degree hold a set that is nearly the densest."""
        graph = self.graph
        count = max(graph.vertex_count // _HUB_SHARE, math.isqrt(2 * graph.edge_count), 64)
        hubs = [hub.id for hub in self.cluster.ranked(graph.degrees, count)]
        edges, taken = self.cluster.induced(graph, (), hubs)
        return logged("the hubs", self.driver.solve(edges, self.k, hubs[:taken]))

    def _solve(self, core: Core) -> Part:
        return logged("the core", self.driver.solve(self.cluster.collect(core), self.k))

    def _fits(self, core: Core) -> bool:
        return core.rows <= self.cluster.limit


def logged(what: str, part: Part) -> Part:
    densities = part.densities or [Fraction(0)]
    log.info(
        "the driver solved %s, with %d vertices and %d edges: densities from %.6g to %.6g",
        *(what, len(part.ids), part.graph.native.edge_count, densities[0], densities[-1]),
    )
    return part
