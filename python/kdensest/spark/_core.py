"""What the search knows of the tables on the cluster. Weights are counted in whole units."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple


@dataclass(frozen=True)
class Core:
    """What peeling has left of a graph: an induced subgraph."""

    edges: Any
    degrees: Any
    """A table with a `Degree` in each row."""
    floor: int
    """Each vertex that was dropped brought less than this to those that were left at the time. So
    the core holds every set whose members all bring this much."""
    rows: int
    """Its edges, and any self-loops."""
    vertex_count: int
    edge_count: int
    weight: int
    weakest: int
    """The least that one of its vertices brings."""

    @property
    def density(self) -> Fraction:
        return Fraction(self.weight, max(self.vertex_count, 1))


class Degree(NamedTuple):
    """The edges from a vertex into some set."""

    id: Any
    brings: int
    """Their weight."""
    links: int
