"""A function as a max-flow backend."""

import inspect
import operator
import os
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, TypeAlias

Backend: TypeAlias = str | os.PathLike[str] | Callable[..., Any]

_ARRAYS = ("first", "head", "reverse", "residual", "excess")


class Adapter:
    """What the extension calls with the bytes of a network."""

    def __init__(self, function: Callable[..., Any], options: Mapping[str, object]) -> None:
        try:
            import numpy
        except ImportError as error:
            raise ImportError("a function as the backend needs numpy for its arrays") from error
        self.name = _name(function)
        _check_signature(function, self.name, options)
        self._solve = partial(function, **options)
        self._view = numpy.frombuffer

    def __call__(self, *arrays: bytes | bytearray) -> list[tuple[str, int]]:
        """Gives the counters. Views of `bytes` are read-only."""
        views = (self._view(it, "uint32" if isinstance(it, bytes) else "int64") for it in arrays)
        counters = self._solve(*views)
        if not isinstance(counters, Mapping):
            return []
        try:
            return [(str(name), _count(value)) for name, value in counters.items()]
        except (TypeError, ValueError):
            raise TypeError(
                f"backend {self.name} returned {counters!r}, but counters are whole numbers from 0"
            ) from None


def _name(function: Callable[..., Any]) -> str:
    while isinstance(function, partial):
        function = function.func
    return str(getattr(function, "__name__", type(function).__name__))


def _count(value: Any) -> int:
    if not 0 <= operator.index(value) < 2**64:
        raise ValueError(value)
    return operator.index(value)


def _check_signature(
    function: Callable[..., Any], name: str, options: Mapping[str, object]
) -> None:
    """A small graph may need no flow, and would let a wrong function pass."""
    try:
        inspect.signature(function).bind(*_ARRAYS, **options)
    except TypeError as error:
        call = ", ".join([*_ARRAYS, *(f"{option}=..." for option in options)])
        raise TypeError(f"a backend is called as {name}({call}): {error}") from None
    except ValueError:
        # A compiled function may not tell its signature.
        pass
