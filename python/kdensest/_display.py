"""Tables for people and for pandas. Whatever is in a cell stays text."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from html import escape
from typing import Any

_LONGEST_NAME = 40
_PADDING = "padding: 0.3em 0.5em"


def harmless(text: str) -> str:
    """With the characters that cannot be shown spelled out."""
    return "".join(it if it.isprintable() or it == "\xa0" else ascii(it)[1:-1] for it in text)


def name(node: object) -> str:
    text = str(node)
    return text if len(text) <= _LONGEST_NAME else f"{text[:_LONGEST_NAME]}…"


def html_table(
    titles: Sequence[str],
    rows: Iterable[Sequence[object]],
    texts: Collection[str],
    before: str,
    after: Iterable[str] = (),
) -> str:
    """The columns with the titles `texts` are aligned left, and the others right."""
    sides = ["left" if title in texts else "right" for title in titles]

    def row(tag: str, cells: Sequence[object]) -> str:
        aligned = zip(sides, map(_markup, cells), strict=True)
        inner = "".join(
            f'<{tag} style="text-align: {side}; {_PADDING}">{cell}</{tag}>'
            for side, cell in aligned
        )
        return f"<tr>{inner}</tr>"

    body = "".join(row("td", cells) for cells in rows)
    remarks = "".join(f"<p><small>{_markup(remark)}</small></p>" for remark in after)
    # These classes keep the notebooks' MathJax from taking a name with a $ for a formula.
    return (
        f'<div class="tex2jax_ignore mathjax_ignore"><p>{_markup(before)}</p><table>'
        f"<thead>{row('th', titles)}</thead><tbody>{body}</tbody></table>{remarks}</div>"
    )


def text_table(titles: Sequence[str], rows: Iterable[Sequence[str]], texts: Collection[str]) -> str:
    lines = [titles, *([harmless(cell) for cell in cells] for cells in rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    pads = [str.ljust if title in texts else str.rjust for title in titles]
    padded = (zip(pads, line, widths, strict=True) for line in lines)
    return "\n".join(
        "  ".join(pad(cell, width) for pad, cell, width in line).rstrip() for line in padded
    )


def frame(records: Iterable[dict[str, Any]], columns: Sequence[str]) -> Any:
    try:
        import pandas
    except ImportError as error:
        raise ImportError("to_pandas() needs pandas") from error
    return pandas.DataFrame(list(records), columns=columns)


def _markup(value: object) -> str:
    return escape(harmless(str(value)))
