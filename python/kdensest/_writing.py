"""An answer as the command line writes it: the report and the export."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from html import escape
from pathlib import Path

from . import _native
from ._graphs import Loaded
from ._inputs import SIDES


@dataclass(frozen=True)
class Naming:
    """Gives for a vertex of a set what the writers make text of."""

    name: Callable[[int], object]
    name_on_side: Callable[[int], object]
    is_right: Callable[[int], bool] | None = None

    @classmethod
    def of(cls, graph: Loaded) -> Naming | None:
        nodes, place, count = graph.nodes, graph.place, graph.native.vertex_count
        if nodes is graph.native:
            return None
        if graph.native.is_doubled:
            return cls(
                lambda copy: f"{nodes[copy % count]} ({('source', 'target')[copy >= count]})",
                lambda copy: nodes[copy % count],
                count.__le__,
            )
        if place is None:
            return cls(nodes.__getitem__, nodes.__getitem__)

        def name(number: int) -> object:
            is_right, node = place(number)
            return (
                node if nodes[number] != (SIDES[is_right], node) else f"{node} ({SIDES[is_right]})"
            )

        return cls(name, lambda number: place(number)[1], lambda number: place(number)[0])


@dataclass(frozen=True)
class Answered:
    """All that the writers need."""

    question: _native.Question
    solution: _native.Solution
    graph: _native.Graph
    source: str
    notes: list[str]
    factors: tuple[int, int]
    naming: Naming | None
    path: str | None
    """The file that the graph came from."""

    @classmethod
    def of(
        cls, question: _native.Question, solution: _native.Solution, graph: Loaded, notes: list[str]
    ) -> Answered:
        factors = graph.factor, graph.cost_factor
        # The page takes the source for a path, and shows only its last part.
        source = graph.path or graph.title.replace("/", "\N{DIVISION SLASH}")
        source = source.encode(errors="replace").decode()
        return cls(
            question, solution, graph.native, source, notes, factors, Naming.of(graph), graph.path
        )

    def save(self, path: str | os.PathLike[str], content: bytes) -> None:
        with suppress(FileNotFoundError):
            if self.path and os.path.samefile(path, self.path):
                raise ValueError(f"{os.fspath(path)} is the input, so it is not overwritten")
        Path(path).write_bytes(content)


@dataclass(frozen=True, repr=False)
class Inline:
    """A page in a frame of its own, whose scripts cannot reach the notebook."""

    page: str
    height: int

    def _repr_html_(self) -> str:
        frame = f'sandbox="allow-scripts" style="width: 100%; height: {self.height}px; border: 0"'
        # A page that starts with the frame itself makes IPython warn.
        return f'<div><iframe title="kdensest" {frame} srcdoc="{escape(self.page)}"></iframe></div>'

    def __repr__(self) -> str:
        return "<A report, which shows in a notebook; report(path) saves it>"

    def shown(self) -> Inline | None:
        """Under IPython it is displayed at once. Other notebooks display what a cell returns."""
        ipython = sys.modules.get("IPython")
        if ipython is None or ipython.get_ipython() is None:
            return self
        ipython.display.display(self)
        return None
