"""The sets of a result as rows: in full for pandas, and in brief for a notebook."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from itertools import islice
from typing import Any

from . import _display
from ._subgraph import Subgraph

_EXTRAS = ("cost", "cliques", "edge_share", "score", "bound", "optimal")
_SHOWN_VERTICES = 12
_MOST_CHANGES = 4
_LONGEST_FRACTION = 15
_MOST_COMPARED = 100_000


def figures(subgraph: Subgraph) -> dict[str, Any]:
    """Those that apply, under their keys in JSON."""
    exact = (
        {"fraction": subgraph.density}
        if subgraph.squared is None
        else {"squared": subgraph.squared}
    )
    extras = {key: value for key in _EXTRAS if (value := getattr(subgraph, key)) is not None}
    counts = {"size": subgraph.size, "edges": subgraph.edge_count}
    if subgraph.sources is not None and subgraph.targets is not None:
        counts |= {"source_count": len(subgraph.sources), "target_count": len(subgraph.targets)}
    return {"rank": subgraph.rank, "density": float(subgraph.density), **exact, **counts, **extras}


def frame(subgraphs: Iterable[Subgraph]) -> Any:
    records = [
        {
            **figures(each),
            "vertices": list(each),
            **{key: _in_order(side) for key, side in _sides(each)},
        }
        for each in subgraphs
    ]
    plain = ["rank", "density", "fraction", "size", "edges", "vertices"]
    return _display.frame(records, list(records[0]) if records else plain)


def html(shown: Sequence[Subgraph], summary: str, remarks: Iterable[str]) -> str:
    records = [figures(each) for each in shown]
    titles = [*(records[0] if records else ["rank", "density"]), "vertices"]
    rows = (
        [*(_cell(*figure) for figure in record.items()), _members(each, shown[0])]
        for record, each in zip(records, shown, strict=True)
    )
    return _display.html_table(titles, rows, ["vertices"], summary, remarks)


def _sides(subgraph: Subgraph) -> list[tuple[str, frozenset[Any]]]:
    keys = ("left", "right") if subgraph.squared is None else ("sources", "targets")
    return [(key, side) for key in keys if (side := getattr(subgraph, key)) is not None]


def _in_order(nodes: Collection[Any]) -> list[Any]:
    """A set's own order differs from one process to the next."""
    try:
        return sorted(nodes)
    except TypeError:
        return sorted(nodes, key=repr)


def _cell(key: str, value: Any) -> str:
    if key in ("fraction", "squared"):
        return str(value) if len(str(value)) <= _LONGEST_FRACTION else "…"
    if key == "density":
        return f"{value:.4f}" if abs(value) >= 0.1 or value == 0 else f"{value:.4g}"
    return str(value) if isinstance(value, int) else f"{float(value):.6g}"


def _members(subgraph: Subgraph, first: Subgraph) -> str:
    """As its difference from the `first` set, where that is shorter."""
    if subgraph.size > _MOST_COMPARED:
        return _listed(subgraph, subgraph.size)
    if sides := _sides(subgraph):
        return "; ".join(f"{key}: {_listed(_in_order(side), len(side))}" for key, side in sides)
    if subgraph is not first and abs(subgraph.size - first.size) <= _MOST_CHANGES:
        changes = [("+", node) for node in subgraph if node not in first]
        changes += [("\N{MINUS SIGN}", node) for node in first if node not in subgraph]
        if len(changes) <= min(_MOST_CHANGES, subgraph.size // 2):
            return " ".join(["#1", *(f"{sign} {_display.name(node)}" for sign, node in changes)])
    return _listed(subgraph, subgraph.size)


def _listed(nodes: Iterable[Any], count: int) -> str:
    shown = ", ".join(map(_display.name, islice(nodes, _SHOWN_VERTICES)))
    return shown if count <= _SHOWN_VERTICES else f"{shown} and {count - _SHOWN_VERTICES} more"
