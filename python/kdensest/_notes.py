"""Telling the caller what was dropped, merged, rounded or assumed."""

import inspect
import warnings


class Note(UserWarning):
    """Something was dropped, merged, rounded or assumed on the way to an answer."""

    __module__ = "kdensest"


class Notes:
    """The notes of one call. Each is a warning at once, and is kept for the result."""

    def __init__(self) -> None:
        self.messages: list[str] = []

    def add(self, message: str) -> None:
        self.messages.append(message)
        warnings.warn(message, Note, stacklevel=_frames_in_package())


def counted(count: int, noun: str) -> str:
    """Such as "1 edge", "2 edges" or "3 vertices"."""
    plural = "vertices" if noun == "vertex" else f"{noun}s"
    return f"{count} {noun if count == 1 else plural}"


def _frames_in_package() -> int:
    """The stack level that makes a warning point at the caller's line."""
    frame, count = inspect.currentframe(), 0
    while frame and frame.f_globals.get("__name__", "").startswith("kdensest."):
        frame, count = frame.f_back, count + 1
    return count
