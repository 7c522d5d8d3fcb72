"""When a part has the k densest subgraphs, and how it is widened until it does."""

from __future__ import annotations

from typing import Any

from ._core import Core
from ._driver import Part
from ._search import Search, Verdict, logged

_GROWTH = 4
"""The first batch of outside vertices is this many times k, and each later one that many times
more."""


class Top(Search):
    def floor(self, part: Part) -> int:
        return part.suffices(0, self.k).core

    def settle(self, core: Core, part: Part) -> tuple[Part, Verdict]:
        if core.floor > part.suffices(0, 1).core:
            return part, Verdict.TOO_SMALL
        self._core, self._core_ids, self._batch = core, set(part.ids), _GROWTH * self.k
        while len(part.ids) < self.graph.vertex_count:
            wider = self._widen(part)
            if wider is None:
                return part, Verdict.NO_ROOM
            if wider is part:
                return part, Verdict.EXACT if core.floor <= self.floor(part) else Verdict.TOO_SMALL
            part = wider
        return part, Verdict.EXACT

    def _widen(self, part: Part) -> Part | None:
        """A part with better sets; or `part`, if no outside vertex gives any; or None for lack of
        room.

        The vertices that the rule does not rule out are tried in batches. A batch that changes
        nothing makes room for the next, so they need not all fit at once.
        """
        rule = part.suffices(0, self.k)
        if rule.leaders == 0 and rule.joining is not None:
            return part
        outside = self.cluster.joining(
            self.graph, part.members(rule.leaders), rule.joining, part.ids
        )
        members, last = part.members(len(part.densities)), None
        while batch := self.cluster.ranked(outside, self._batch, last):
            wanted: list[Any] = [each.id for each in batch]
            needed = self._core_ids | members
            edges, taken = self.cluster.induced(self.graph, needed, wanted)
            if taken < len(wanted) and self._shrink_core(rule.core):
                continue
            if edges is None:
                return None
            wider = logged(
                "a wider part", self.driver.solve(edges, self.k, [*needed, *wanted[:taken]])
            )
            self._batch, last = _GROWTH * taken, batch[taken - 1]
            if wider.densities > part.densities:
                return wider
        return part

    def _shrink_core(self, floor: int) -> bool:
        """Makes room by peeling on, now that the floor may be higher. Returns whether it could."""
        core = self.peel(self._core, floor, 0)
        if core is self._core:
            return False
        edges = self.cluster.collect(core)
        self._core, self._core_ids = core, {*edges["u"].to_pylist(), *edges["v"].to_pylist()}
        return True
