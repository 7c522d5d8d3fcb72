"""Putting a backend through the conformance suite."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

from . import _native, _options
from ._backend import Backend
from ._display import harmless
from ._notes import Notes


@dataclass(frozen=True)
class Check:
    """One check of the suite.

    Attributes:
        reason: Why it was skipped, or what the backend did wrong.
        reproduction: A small network that shows the fault, as the text of a DIMACS file.
    """

    __module__ = "kdensest"

    name: str
    status: Literal["passed", "skipped", "failed"]
    reason: str | None
    reproduction: str | None


@dataclass(frozen=True)
class Conformance:
    """What `check` found. It is true if the backend passed."""

    __module__ = "kdensest"

    backend: str
    checks: tuple[Check, ...]
    _text: str = field(default="", compare=False)

    @property
    def passed(self) -> bool:
        return all(check.status != "failed" for check in self.checks)

    def __bool__(self) -> bool:
        return self.passed

    def __iter__(self) -> Iterator[Check]:
        return iter(self.checks)

    def __repr__(self) -> str:
        verdict = f"{self.backend} {'passes' if self.passed else 'fails'}"
        return "\n".join(map(harmless, [*self._text.splitlines(), "", verdict]))


def check(backend: Backend, *, time_limit: float | None = 30) -> Conformance:
    """Runs the conformance suite, as the command `check` does.

    >>> check("dinic").passed
    True

    Args:
        backend: A name from `backends()`, the path of a plugin, or a function. That is called as
            `backend(first, head, reverse, residual, excess)` with numpy arrays, and moves excess by
            changing the last two in place, until no surplus can reach a deficit. It may return a
            mapping of counters. Here an exception fails a check; `top` raises it.
        time_limit: The seconds that one network may take.
    """
    name, records, text = _native.check(
        _options.engine(backend, {"time_limit": time_limit}, Notes())
    )
    return Conformance(name, tuple(Check(**record) for record in json.loads(records)), text)
