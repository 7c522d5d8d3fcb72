"""When a part has the k densest subgraphs, and how it is widened until it does."""

from __future__ import annotations

from ._core import Core
from ._driver import Part
from ._search import PATIENCE, Search, Verdict, logged

_GROWTH = 4
"""The first batch of outside vertices is this many times k, and each next so many times more."""


class Top(Search):
    def floor(self, part: Part) -> int:
        return part.suffices(0, self.k).core

    def settle(self, core: Core, part: Part) -> tuple[Part, Verdict]:
        if core.floor > part.suffices(0, 1).core:
            return part, Verdict.TOO_SMALL
        widening = _Widening(self, core, part)
        while len(part.ids) < self.graph.vertex_count:
            wider = widening.improve(part)
            if wider is None:
                return part, Verdict.NO_ROOM
            if wider is part:
                return part, Verdict.EXACT if core.floor <= self.floor(part) else Verdict.TOO_SMALL
            part = wider
        return part, Verdict.EXACT


class _Widening:
    """Tries the vertices around a core that the rule does not rule out, in batches. A batch that
    changes nothing makes room for the next, so they need not all fit at once."""

    def __init__(self, search: Search, core: Core, solved: Part) -> None:
        self._search, self._core, self._core_ids = search, core, set(solved.ids)
        self._batch = _GROWTH * search.k
        self._last_round = search.rounds + PATIENCE
        self._peeled_at = 0

    def improve(self, part: Part) -> Part | None:
        """A better part; or `part`, if no outside vertex gives one; or None for lack of room."""
        cluster, graph, k = self._search.cluster, self._search.graph, self._search.k
        rule = part.suffices(0, k)
        if rule.leaders == 0 and rule.joining is not None:
            return part
        outside = cluster.joining(graph, part.members(rule.leaders), rule.joining, part.ids)
        members, last = part.members(len(part.densities)), None
        while batch := cluster.ranked(outside, self._batch, last):
            needed, wanted = self._core_ids | members, [each.id for each in batch]
            edges, taken = cluster.induced(graph, needed, wanted)
            may_help = taken == 0 or (taken < len(wanted) and rule.core > self._peeled_at)
            if may_help and self._shrink_core(rule.core):
                continue
            if edges is None:
                return None
            wider = self._search.driver.solve(edges, k, [*needed, *wanted[:taken]])
            self._batch, last = _GROWTH * taken, batch[taken - 1]
            if logged("a wider part", wider).beats(part):
                return wider
        return part

    def _shrink_core(self, floor: int) -> bool:
        """Makes room by peeling on, now that the floor may be higher. Returns whether it could."""
        search, self._peeled_at = self._search, floor
        if (
            search.rounds > self._last_round
            or (core := search.peel(self._core, floor, 0)) is self._core
        ):
            return False
        edges = search.cluster.collect(core)
        self._core, self._core_ids = core, {*edges["u"].to_pylist(), *edges["v"].to_pylist()}
        return True
