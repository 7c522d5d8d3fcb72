"""From searches to the sets of an answer, exact or not."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from ._core import Core
from ._driver import Driver, Part
from ._search import Search, Verdict
from ._top import Top

if TYPE_CHECKING:
    from ._cluster import Cluster
    from ._result import Stored


@dataclass(frozen=True)
class Found:
    """One set: a `base`, which other sets may share, with some vertices added or removed."""

    density: Fraction
    size: int
    edge_count: int
    base: list[Any] | Stored
    changes: tuple[Any, ...] = ()


@dataclass
class Answer:
    sets: list[Found] = field(default_factory=list)
    part: Part | None = None
    """The one whose answer this is, if it is exact and there is such a part."""
    is_exact: bool = True
    is_optimal: bool = False
    guarantee: Fraction | None = None
    rounds: int = 0
    needed_edges: int = 0
    """If it is not exact, about how many edges a driver must hold."""


def top(cluster: Cluster, driver: Driver, graph: Core, k: int) -> Answer:
    search = Top(cluster, driver, graph, k)
    is_exact = search.run()
    answer = Answer(_sets_of(search.best, k), search.best, is_exact, is_exact, Fraction(1))
    if not is_exact:
        answer.part, peeled = None, _near_copies(search)
        # A set that has the figures of another may be that other.
        figures = {(each.density, each.size) for each in peeled}
        solved = [each for each in answer.sets if (each.density, each.size) not in figures]
        answer.sets = sorted(solved + peeled, key=lambda each: -each.density)[:k]
        answer.guarantee = _share(answer.sets[-1], search)
        answer.is_optimal = answer.guarantee == 1 and len(answer.sets) == k
        answer.needed_edges = _needed_edges(search, around=k - 1)
    answer.rounds = search.rounds
    return answer


class _Groups(Search):
    """A group's members each bring at least its density, so a core settles the leading groups."""

    settled = 0

    def floor(self, part: Part) -> int:
        return part.suffices(0, 1).core

    def first_floor(self, part: Part) -> int:
        """One that may do for all the groups. It is a guess, but does for the first."""
        count = len(part.densities)
        return part.suffices(count - 1, count).core if count else 0

    def settle(self, core: Core, part: Part) -> tuple[Part, Verdict]:
        floors = (part.suffices(at, at + 1).core for at in range(len(part.densities)))
        self.settled = sum(floor >= core.floor for floor in floors)
        return part, Verdict.EXACT if self.settled or core is self.graph else Verdict.TOO_SMALL


def groups(cluster: Cluster, driver: Driver, graph: Core, k: int) -> Answer:
    answer = Answer()
    while graph.weight > 0:
        search = _Groups(cluster, driver, graph, k - len(answer.sets))
        taken = _take_exact(search, answer) if search.run() else _take_approximate(search, answer)
        answer.rounds += search.rounds
        if len(answer.sets) == k or graph.rows <= cluster.limit:
            break
        graph, answer.part = cluster.without(graph, taken), None
    answer.sets.sort(key=lambda each: -each.density)
    return answer


def _take_exact(search: _Groups, answer: Answer) -> set[Any]:
    """Adds the groups that are settled to `answer`, and returns their members."""
    if not answer.sets and search.settled == len(search.best.densities):
        answer.part = search.best
    answer.sets += _sets_of(search.best, search.settled)
    return search.best.members(search.settled)


def _take_approximate(search: _Groups, answer: Answer) -> set[Any] | Core:
    """Likewise for one group: the driver's, or else the densest set that peeling saw."""
    solved = _sets_of(search.best, 1)
    is_better = bool(solved) and solved[0].density >= search.densest.density * search.driver.unit
    found = solved[0] if is_better else _set_of(search.densest, search)
    answer.sets.append(found)
    answer.is_exact = False
    answer.guarantee = min(answer.guarantee or Fraction(1), _share(found, search))
    answer.needed_edges = max(answer.needed_edges, _needed_edges(search, around=0))
    return search.best.members(1) if is_better else search.densest


def _sets_of(part: Part, count: int) -> list[Found]:
    solution, sets = part.solution, list[Found]()
    for index, density in enumerate(part.densities[:count]):
        figures = density, *solution.figures(index)[2:]
        changes = solution.changes(index, 0) if index else None
        if changes is None:
            sets.append(Found(*figures, [part.ids[number] for number in solution.members(index)]))
        else:
            sets.append(
                Found(*figures, sets[0].base, tuple(part.ids[number] for number in changes))
            )
    return sets


def _set_of(core: Core, search: Search) -> Found:
    density = core.density * search.driver.unit
    return Found(density, core.vertex_count, core.edge_count, search.cluster.vertices(core))


def _near_copies(search: Search) -> list[Found]:
    """The densest set that peeling saw, and that set without each of its weakest members. There are
    none if the driver has k sets that are as good."""
    core, unit, known = search.densest, search.driver.unit, search.best.densities
    if len(known) == search.k and known[-1] >= core.density * unit:
        return []
    sets = [_set_of(core, search)]
    for weak in (
        search.cluster.ranked(core.degrees, search.k - 1, lowest=True) if sets[0].size > 1 else ()
    ):
        size, edge_count = core.vertex_count - 1, core.edge_count - weak.links
        density = (core.weight - weak.brings) * unit / size
        sets.append(Found(density, size, edge_count, sets[0].base, (weak.id,)))
    return sets


def _share(found: Found, search: Search) -> Fraction:
    return min(found.density / search.bound, Fraction(1)) if search.bound else Fraction(1)


def _needed_edges(search: Search, around: int) -> int:
    """The core that is sure to be enough, and room for so many vertices `around` it."""
    floor = search.floor(search.best)
    if around == 0:
        floor = max(floor, math.ceil(search.densest.density))
    core = search.peel(search.sufficient, floor, 0)
    # A vertex that was dropped has fewer edges to the core than the mean there, unless they are
    # light.
    room = around and (around + 1) * math.ceil(2 * core.edge_count / max(core.vertex_count, 1))
    return min(max(core.rows + room, search.cluster.limit + 1), search.graph.rows)
