from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeAlias, final

from ._backend import Adapter
from ._records import Draft, Reading, Sample, Scope
from ._writing import Answered

__all__ = [
    "DOUBLE_PRECISION",
    "MISSING_MARKS",
    "SAMPLE_ROWS",
    "SINGLE_PRECISION",
    "VERSION",
    "ArrowTable",
    "Bench",
    "Choice",
    "ConflictingWeights",
    "Engine",
    "Feed",
    "Flow",
    "Found",
    "Graph",
    "OutOfTime",
    "Plan",
    "Problem",
    "Question",
    "Slider",
    "Solution",
    "Tracker",
    "check",
    "choose_columns",
    "export_of",
    "is_network",
    "judge_sides",
    "missing_doubt",
    "names_ends",
    "report_of",
    "stop_functions",
]

_Border: TypeAlias = tuple[tuple[int, int], bool]

VERSION: str
SAMPLE_ROWS: int
DOUBLE_PRECISION: int
SINGLE_PRECISION: int
MISSING_MARKS: list[str]

def choose_columns(sample: Sample) -> Choice: ...
def judge_sides(
    names: tuple[str, str] | None, tails: bytes, heads: bytes, vertex_count: int, are_numbers: bool
) -> tuple[bool, str | None]: ...
def names_ends(names: list[str]) -> bool: ...
def check(engine: Engine) -> tuple[str, str, str]: ...
def is_network(path: str) -> bool: ...
def stop_functions() -> None: ...
def report_of(answered: Answered) -> bytes: ...
def export_of(answered: Answered, name: str) -> tuple[bytes, str | None]: ...
def missing_doubt(mark: str, edges: int) -> str: ...

@final
class Choice:
    ends: tuple[int, int]
    weight: int | None
    missing: list[str]
    notes: list[str]

@final
class ArrowTable:
    names: list[str]
    def __new__(cls, capsule: object) -> ArrowTable: ...
    def __len__(self) -> int: ...
    def column(self, position: int, count: int) -> list[Any] | None: ...

class ConflictingWeights(ValueError): ...  # noqa: N818

@final
class Question:
    @staticmethod
    def top(
        k: int, algorithm: str, epsilon: str | None, search: str | None, scope: Scope
    ) -> Question: ...
    @staticmethod
    def groups(
        k: int, method: str, jaccard: str | None, diversity: str | None, scope: Scope
    ) -> Question: ...
    @staticmethod
    def layers(scope: Scope) -> Question: ...
    @staticmethod
    def sizes(scope: Scope) -> Question: ...
    def note_if_fewer(self, solution: Solution) -> str | None: ...

@final
class Graph:
    vertex_count: int
    edge_count: int
    rounding: str | None
    is_two_sided: bool
    is_doubled: bool
    is_hypergraph: bool
    has_costs: bool
    @staticmethod
    def build(draft: Draft, threads: int | None) -> tuple[Graph, int, int]: ...
    @staticmethod
    def read(path: str, reading: Reading, threads: int | None) -> tuple[Graph, list[str]]: ...
    def find(self, name: str) -> int | None: ...
    def find_on(self, is_right: bool, name: str) -> int | None: ...
    def place(self, index: int) -> tuple[bool, str]: ...
    def __getitem__(self, index: int, /) -> str: ...

@final
class Solution:
    optimal: bool
    guarantee: tuple[int, int] | None
    bound: tuple[int, int] | None
    objective: float | None
    stopped: bool
    backends: list[str]
    max_flows: int
    backend_seconds: float
    def __len__(self) -> int: ...
    def rounding(self, graph: Graph, weight: int, cost: int) -> float | None: ...
    def suffices(self, start: int, stop: int) -> tuple[_Border, _Border | None, int] | None: ...
    def figures(self, index: int) -> tuple[int, int, int, int]: ...
    def cost(self, index: int) -> tuple[int, int]: ...
    def pair(self, index: int) -> tuple[int, int] | None: ...
    def bound_of(self, index: int) -> tuple[int, int] | None: ...
    def members(self, index: int) -> list[int]: ...
    def changes(self, index: int, other: int) -> list[int] | None: ...

@final
class Problem:
    node_count: int
    def __new__(
        cls,
        node_count: int,
        source: int,
        sink: int,
        tails: bytes,
        heads: bytes,
        capacities: bytes,
    ) -> Problem: ...
    @staticmethod
    def read(path: str) -> Problem: ...

@final
class Flow:
    value: int
    source_side: list[int]
    flows: list[tuple[int, int, int]] | None
    backend: str

@final
class Engine:
    def __new__(
        cls,
        backend: str | Adapter,
        options: list[tuple[str, str]],
        time_limit: float | None,
        threads: int | None,
        warn: Callable[[str], None],
    ) -> Engine: ...
    @staticmethod
    def backends(warn: Callable[[str], None]) -> list[tuple[str, Path | None]]: ...
    def ask(
        self, question: Question, graph: Graph, include: list[int], exclude: list[int]
    ) -> Solution: ...
    def max_flow(self, problem: Problem, largest: bool, flows: bool) -> Flow: ...

@final
class Bench:
    def __new__(
        cls, engines: list[Engine], question: Question, runs: int, warmup: int
    ) -> Bench: ...
    def measure(self, name: str, input: Problem | Graph) -> tuple[str, list[list[str]]]: ...
    def plot(self) -> str: ...

class OutOfTime(Exception): ...  # noqa: N818

@final
class Found:
    solution: Solution
    vertex_count: int
    edge_count: int
    is_two_sided: bool
    rounding: tuple[float, str] | None
    window: tuple[int, int, bool, int]
    def members(self) -> list[tuple[int, str, str, bool]]: ...
    def shares_members_with(self, other: Found) -> bool: ...

@final
class Tracker:
    vertex_count: int
    edge_count: int
    def __new__(cls, merge: str | None, counts_listings: bool, is_two_sided: bool) -> Tracker: ...
    def add(self, tail: str, head: str, weight: object) -> None: ...
    def remove(self, tail: str, head: str, weight: object) -> bool: ...
    def has(self, name: str) -> bool: ...
    def ask(self, engine: Engine, k: int, groups: bool) -> Found: ...

@final
class Plan:
    def __new__(cls, window: str, step: str, is_timed: bool, k: int, groups: bool) -> Plan: ...

@final
class Slider:
    def __new__(
        cls,
        plan: Plan,
        engine: Engine,
        merge: str | None,
        counts_listings: bool,
        is_two_sided: bool,
    ) -> Slider: ...
    @staticmethod
    def time(text: str) -> tuple[int, bool]: ...
    def announce(self, ticks: int, is_date: bool) -> str | None: ...
    def add(self, tail: str, head: str, weight: object) -> None: ...
    def finish(self) -> None: ...
    def has(self, name: str) -> bool: ...
    def close(self, engine: Engine) -> Found | None: ...

@final
class Feed:
    def __new__(
        cls, plan: Plan, engine: Engine, path: str, time: str | None, reading: Reading
    ) -> Feed: ...
    def take(self) -> Found | str | None: ...
