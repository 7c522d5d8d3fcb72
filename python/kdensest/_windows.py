"""The answer for each sliding window of a table of events."""

from __future__ import annotations

import os
from collections.abc import Hashable, Iterator
from datetime import datetime, timedelta, timezone
from decimal import Decimal
from typing import TYPE_CHECKING, Any, TypeAlias

from . import _events, _files, _native, _options
from ._backend import Backend
from ._events import Events
from ._notes import Notes, counted
from ._options import Options
from ._result import Result
from ._tracker import Names, Results, counts_listings

if TYPE_CHECKING:
    from typing_extensions import Unpack

Length: TypeAlias = float | Decimal | str | timedelta

_TICKS = 10**18
"""In the number 1, or in a second."""
_EPOCH = datetime(1970, 1, 1, tzinfo=timezone.utc)
_FEW_NAMES = 1024


class Window(Result):
    """The `Result` for one window. An empty window has no subgraphs.

    Attributes:
        start: The first time in the window: a number, or for dates a `datetime` in UTC. Without
            times it is the first row, counted from 0.
        end: The first time or row after the window.
        events: The number of its events, with repeats and self-loops.
    """

    __module__ = "kdensest"

    start: Any
    end: Any
    events: int

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Window) and (self.start, self.end) != (other.start, other.end):
            return False
        return super().__eq__(other)

    def _headline(self) -> str:
        return super()._headline().replace("Result", f"Window from {self.start} to {self.end}", 1)


def windows(
    events: Any,
    window: Length,
    step: Length | None = None,
    *,
    time: Hashable = None,
    k: int = 1,
    groups: bool = False,
    weight: Hashable = None,
    backend: Backend = "auto",
    **options: Unpack[Options],
) -> Iterator[Window]:
    """The densest subgraphs of each sliding window, given as soon as the window closes.

    The first window starts at the first event, and the last one at or before the last event. An
    edge is in a window while any of its events is.

    >>> events = [("a", "b", 0), ("b", "c", 40), ("c", "a", 50), ("a", "d", 70)]
    >>> [(each.start, str(each[0].density)) for each in windows(events, 60, 30, time=2)]
    [(0, '1'), (30, '3/4'), (60, '1/2')]

    Args:
        events: A path, a numpy, pandas or Arrow table, or an iterable of rows, whose ends come
            first unless `columns` says otherwise. Events out of order are sorted, with a note; but
            an iterator is a live stream, in which a late event is an error.
        window: A number, a `timedelta`, or a text such as "90s", "15m", "6h" or "7d".
        step: From the start of one window to that of the next. By default it is `window`.
        time: The column of the times, by name or by position from 0. They are numbers, dates or
            ISO 8601, in UTC unless they have a zone. Without it, lengths count rows.
        k: How many sets to find in each window.
        groups: Whether to find disjoint groups, and not the k densest subgraphs.
        weight: The column of the weights, or True for the usual one.
        backend: As for `top`.
        **options: Those of `Options` that say how a table is read. `time_limit` counts from this
            call, and ends the iteration with a note.

    Raises:
        ValueError: As for `top`, like the other exceptions. Those that the events cause come
            during the iteration, after the windows that were finished.
    """
    _options.check_names("windows", options)
    _options.check_key("weight", weight)
    if isinstance(time, bool):
        raise TypeError("time names a column; leave it out to count rows")
    for name in "vertex_weights", "vertex_costs", "keep_loops":
        if options.get(name) not in (None, False):
            raise ValueError(f"{name} cannot go with windows")
    lengths = _text(window), _text(window if step is None else step)
    plan = _native.Plan(
        *lengths, time is not None, _options.count("k", k), _options.is_set("groups", groups)
    )
    notes = Notes()
    engine = _options.engine(backend, options, notes)
    if isinstance(events, str | bytes | os.PathLike):
        column = None if time is None else _files.column(time)
        feed = _native.Feed(
            plan, engine, os.fsdecode(events), column, _files.reading(weight, options)
        )
        return _windows(_of_file(feed, notes), Results(None), notes)

    merge = options.get("merge")
    counts = counts_listings(options.get("weighting"), merge)
    listed = _events.read(events, time, weight, options, notes)
    slider = _native.Slider(
        plan, engine, merge if listed.has_weights else None, counts, listed.is_two_sided
    )
    names = Names()
    return _windows(
        _slide(listed, slider, engine, names, notes), Results(names.nodes.__getitem__), notes
    )


def _windows(
    closed: Iterator[_native.Found | None], results: Results, notes: Notes
) -> Iterator[Window]:
    for count, found in enumerate(closed):
        if found is None:
            notes.add(f"the time limit was reached after {counted(count, 'window')}")
            return
        window = results.make(Window, found, notes)
        start, end, is_date, window.events = found.window
        window.start, window.end = _time(start, is_date), _time(end, is_date)
        yield window


def _of_file(feed: _native.Feed, notes: Notes) -> Iterator[_native.Found | None]:
    """None stands for the time limit."""
    try:
        while (news := feed.take()) is not None:
            if isinstance(news, str):
                notes.add(news)
            else:
                yield news
    except _native.OutOfTime:
        yield None


def _slide(
    events: Events, slider: _native.Slider, engine: _native.Engine, names: Names, notes: Notes
) -> Iterator[_native.Found | None]:
    """None stands for the time limit."""
    most_names, has_rounded = _FEW_NAMES, False

    def closed() -> Iterator[_native.Found]:
        nonlocal has_rounded
        while found := slider.close(engine):
            if found.rounding and not has_rounded:
                has_rounded = True
                notes.add(f"in some windows, {found.rounding[1]}")
            yield found

    try:
        for row, u, v, weight, time in events.rows:
            try:
                if time and (note := slider.announce(*time)):
                    notes.add(note)
                yield from closed()
                names.add_edge(slider, u, v, weight)
            except (TypeError, ValueError) as error:
                raise _events.at_row(row, error) from None
            yield from closed()
            if len(names.nodes) > most_names:
                for name in [name for name in names.nodes if not slider.has(name)]:
                    names.forget(name)
                most_names = max(2 * len(names.nodes), _FEW_NAMES)
        slider.finish()
        yield from closed()
    except _native.OutOfTime:
        yield None


def _text(length: object) -> str:
    # numpy's span of time becomes Python's.
    if getattr(getattr(length, "dtype", None), "kind", None) == "m":
        length = length.astype("timedelta64[us]").item()  # type: ignore[attr-defined]
    if isinstance(length, timedelta):
        return f"{Decimal(length // timedelta(microseconds=1)).scaleb(-6).normalize():f}s"
    return str(length)


def _time(ticks: int, is_date: bool) -> float | datetime:
    if is_date:
        return _EPOCH + timedelta(microseconds=ticks * 10**6 // _TICKS)
    return ticks / _TICKS if ticks % _TICKS else ticks // _TICKS
