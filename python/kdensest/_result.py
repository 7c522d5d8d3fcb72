"""What the questions return."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial
from typing import Any, overload

from . import _native, _options, _rows
from ._figures import Measure
from ._graphs import Loaded
from ._notes import Notes, counted
from ._options import Path
from ._sets import Sets
from ._subgraph import Subgraph
from ._writing import Answered, Inline

_SHOWN_SUBGRAPHS = 10
_SHOWN_ROWS = 20


class Result(Sequence[Subgraph]):
    """A sequence of subgraphs in rank order. Each is made only when it is asked for.

    Attributes:
        optimal: Whether the answer is proved to be the best one.
        guarantee: The share of the best density that is proved at every rank. None for groups
            and layers, and if the run was stopped with no `bound`.
        bound: With a size or `connected`, a density that no such set exceeds. Otherwise None.
        objective: For diverse groups, the value of their objective. Otherwise None.
        rounding: The most that rounded weights can have moved a density. None if none were.
        stopped: Whether the time limit ended the run, so that these are the best sets so far.
        vertex_count: The number of vertices in the whole graph.
        edge_count: The number of its edges, without self-loops and repeats.
        backends: The names of the backends that ran.
        max_flows: How many max flows they found.
        backend_seconds: How long those took.
        notes: The text of each `Note` that the call issued.
    """

    __module__ = "kdensest"
    # For a result that was pickled before it had these attributes.
    rounding: float | None = None
    bound: Fraction | None = None
    objective: float | None = None
    _answered: Answered | None = None

    def __init__(
        self,
        question: _native.Question,
        solution: _native.Solution,
        graph: Loaded,
        notes: Notes,
        measure: Measure,
    ) -> None:
        if solution.stopped:
            notes.add("the time limit was reached: these are the best sets so far")
        self.optimal = solution.optimal
        self.guarantee = Fraction(*solution.guarantee) if solution.guarantee else None
        self.bound = measure.density(*solution.bound) if solution.bound else None
        self.objective = solution.objective and solution.objective * float(measure.density(1, 1))
        self.rounding = solution.rounding(graph.native, graph.factor, graph.cost_factor)
        self.stopped = solution.stopped
        self.vertex_count = graph.native.vertex_count
        self.edge_count = graph.native.edge_count
        self.backends = tuple(solution.backends)
        self.max_flows = solution.max_flows
        self.backend_seconds = solution.backend_seconds
        self.notes = tuple(notes.messages)
        doubled = self.vertex_count if graph.native.is_doubled else None
        self._sets = Sets(solution, graph.nodes, graph.place, doubled, measure)
        self._factor = Fraction(graph.factor, graph.cost_factor)
        self._answered = Answered.of(question, solution, graph, notes.messages)

    def to_pandas(self) -> Any:
        """A data frame with a row for each subgraph, and its keys in JSON for columns.

        `density` is a float, and `fraction` exact. `vertices` is a list of the caller's own nodes,
        so `explode("vertices")` gives a row for each member.
        """
        return _rows.frame(self)

    def report(self, path: Path) -> None:
        """Saves a web page with a chart, drawings and a search, which needs nothing else."""
        answered = self._with_graph()
        answered.save(path, _native.report_of(answered))

    def show(self, height: int = 720) -> Inline | None:
        """Shows that page in a notebook, in a frame of so many pixels."""
        page = _native.report_of(self._with_graph()).decode()
        return Inline(page, _options.count("height", height)).shown()

    def export(self, path: Path) -> None:
        """Saves the sets with their edges and ranks as .graphml, .gexf, or a .csv of edges."""
        answered = self._with_graph()
        content, note = _native.export_of(answered, os.fspath(path))
        answered.save(path, content)
        if note:
            Notes().add(note)

    def _with_graph(self) -> Answered:
        if self._answered is None:
            raise ValueError(
                "this result has its sets but not the graph's edges, as after a pickle or a copy, "
                "or from a tracker; to_pandas() still gives the sets"
            )
        return self._answered

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_answered": None}

    def __len__(self) -> int:
        return len(self._sets.store)

    @overload
    def __getitem__(self, index: int) -> Subgraph: ...
    @overload
    def __getitem__(self, index: slice) -> list[Subgraph]: ...
    def __getitem__(self, index: int | slice) -> Subgraph | list[Subgraph]:
        if isinstance(index, slice):
            return list(map(self._subgraph, range(len(self))[index]))
        if not -len(self) <= index < len(self):
            raise IndexError(f"the result has {counted(len(self), 'subgraph')}, so no [{index}]")
        return self._subgraph(range(len(self))[index])

    def __iter__(self) -> Iterator[Subgraph]:
        return map(self._subgraph, range(len(self)))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Result):
            return NotImplemented
        return len(self) == len(other) and all(a == b for a, b in zip(self, other, strict=True))

    def __repr__(self) -> str:
        lines = [f"<{self._headline()}"]
        lines += map(repr, self[:_SHOWN_SUBGRAPHS])
        if len(self) > _SHOWN_SUBGRAPHS:
            lines.append(f"... and {len(self) - _SHOWN_SUBGRAPHS} more")
        return "\n  ".join(lines) + ">"

    def _repr_html_(self) -> str:
        edge = "arc" if self and self[0].squared is not None else "edge"
        graph = f"{counted(self.vertex_count, 'vertex')} and {counted(self.edge_count, edge)}"
        more = [f"… and {len(self) - _SHOWN_ROWS} more"] if len(self) > _SHOWN_ROWS else []
        remarks = more + [f"Note: {note}" for note in self.notes]
        return _rows.html(self[:_SHOWN_ROWS], f"{self._headline()}; the graph has {graph}", remarks)

    def _headline(self) -> str:
        status = "optimal" if self.optimal else "not proved optimal"
        return f"Result: {counted(len(self), 'subgraph')}, {status}"

    def _subgraph(self, index: int) -> Subgraph:
        numerator, denominator, size, edge_count = self._sets.store.figures(index)
        extras = self._sets.extras(index)
        density = extras.get("density", Fraction(numerator, denominator * self._factor))
        vertices, sides = partial(self._sets.vertices, index), partial(self._sets.sides, index)
        if self._sets.doubled:
            size, extras = len(vertices()), {**extras, "is_doubled": True}
        return Subgraph(index + 1, density, size, edge_count, vertices, sides, extras)
