"""Timing backends side by side."""

from __future__ import annotations

import json
import os
import pathlib
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import asdict, dataclass, field, fields, replace
from fractions import Fraction
from functools import partial
from typing import TYPE_CHECKING, Any, Literal

from . import _display, _loaded, _native, _options
from ._backend import Backend
from ._notes import Notes
from ._options import Options, Path, Share
from ._records import Scope

if TYPE_CHECKING:
    from typing_extensions import Unpack

_TITLES = (
    "input",
    "backend",
    "median",
    "min",
    "max",
    "relative",
    "in backend",
    "flows",
    "counters",
)
_TEXTS = ("input", "backend", "counters")


@dataclass(frozen=True)
class Timing:
    """One backend on one input. The fields are the keys in the JSON of the command `bench`."""

    __module__ = "kdensest"

    input: str
    backend: str
    plugin: str | None
    status: Literal["ok", "refused", "time-limit", "failed", "differs"]
    reason: str | None
    answer: Fraction | None
    runs: int
    median_seconds: float | None
    min_seconds: float | None
    max_seconds: float | None
    relative: float | None
    backend_seconds: float | None
    max_flows: int | None
    counters: dict[str, int]


@dataclass(frozen=True)
class Benchmark:
    """What `bench` measured: for each input its `results`, the fastest first."""

    __module__ = "kdensest"

    results: tuple[Timing, ...]
    _cells: list[list[str]] = field(compare=False)
    _picture: str = field(compare=False)

    @property
    def agree(self) -> bool:
        """Whether all the backends that finished gave the same answers."""
        return all(timing.status != "differs" for timing in self.results)

    def to_pandas(self) -> Any:
        """A data frame with a row for each result."""
        return _display.frame(map(asdict, self.results), [each.name for each in fields(Timing)])

    def plot(self, path: Path) -> None:
        """Saves the relative times as SVG."""
        pathlib.Path(path).write_text(self._picture, encoding="utf-8")

    def __iter__(self) -> Iterator[Timing]:
        return iter(self.results)

    def __repr__(self) -> str:
        return f"{self._verdict()}\n{_display.text_table(_TITLES, self._cells, _TEXTS)}"

    def _repr_html_(self) -> str:
        return _display.html_table(_TITLES, self._cells, _TEXTS, self._verdict())

    def _verdict(self) -> str:
        if not self.agree:
            return "The answers differ."
        unfinished = sum(timing.status != "ok" for timing in self.results)
        if unfinished:
            return f"{unfinished} of {len(self.results)} did not finish; no answers differ."
        return "All answers agree."


def bench(
    *inputs: Any,
    backends: Iterable[Backend] | None = None,
    k: int = 10,
    runs: int = 5,
    warmup: int = 1,
    weight: Hashable = None,
    algorithm: Literal["exact", "lawler", "fpt", "xp", "eptas", "greedy"] = "exact",
    epsilon: Share | None = None,
    search: Literal["dinkelbach", "goldberg"] | None = None,
    **options: Unpack[Options],
) -> Benchmark:
    """Times backends side by side and compares their answers, as the command `bench` does.

    >>> times = bench([(1, 2), (2, 3), (3, 1), (3, 4)], backends=["dinic", "auto"], runs=1)
    >>> times.agree, sorted(timing.backend for timing in times)
    (True, ['auto', 'dinic'])

    The other arguments and the exceptions are those of `top`, except that a backend that fails is
    only marked.

    Args:
        *inputs: Graphs, for which the time is that of `top` after reading, and paths of DIMACS
            max-flow files.
        backends: Names, paths and functions. By default, all that can run, and "auto".
        runs: The timed runs of each backend on each input.
        warmup: The untimed runs before those.
        **options: Those of `Options`. `time_limit` is for one run, and 60 unless given.
    """
    _options.check_names("bench", options)
    if not inputs:
        raise TypeError("bench() needs a graph, or the path of a DIMACS network")
    notes = Notes()
    limited: Options = {"time_limit": 60, **options}
    engines = [_options.engine(each, limited, notes) for each in _chosen(backends, notes)]
    ask = partial(
        _native.Question.top, _options.count("k", k), algorithm, _options.share(epsilon), search
    )
    warmup = _options.count("warmup", warmup, least=0)
    native = _native.Bench(engines, ask(Scope()), _options.count("runs", runs), warmup)
    # A bad last input should not wait for all the others.
    read = [_read(each, number, weight, options, notes) for number, each in enumerate(inputs, 1)]
    if any(isinstance(subject, _native.Graph) and subject.is_hypergraph for _, subject, _ in read):
        # An option that a hypergraph cannot take is not the fault of a backend.
        ask(Scope(hyperedges=True))
    results, cells = [], []
    for name, subject, unit in read:
        records, rows = native.measure(name, subject)
        for timing in (Timing(**record) for record in json.loads(records)):
            results.append(
                replace(timing, answer=Fraction(timing.answer) * unit if timing.answer else None)
            )
        cells += [[name, *row] for row in rows]
    return Benchmark(tuple(results), cells, native.plot())


def _chosen(backends: Iterable[Backend] | None, notes: Notes) -> list[Backend]:
    if backends is None:
        return [*(file or name for name, file in _native.Engine.backends(notes.add)), "auto"]
    if isinstance(backends, str | os.PathLike) or not isinstance(backends, Iterable):
        raise TypeError(f"backends takes a collection, such as [{backends!r}]")
    if not (chosen := list(backends)):
        raise ValueError("backends is empty")
    return chosen


def _read(
    graph: Any, number: int, weight: Hashable, options: Options, notes: Notes
) -> tuple[str, _native.Problem | _native.Graph, Fraction]:
    """An input's name, what is solved, and the caller's density that the solver's 1 stands for."""
    name = f"graph {number}"
    if isinstance(graph, str | bytes | os.PathLike):
        name = os.fsdecode(graph)
        if _native.is_network(name):
            return name, _native.Problem.read(name), Fraction(1)
    loaded = _loaded.take(graph, weight, options, notes, directed=False)
    return name, loaded.native, Fraction(loaded.cost_factor, loaded.factor)
