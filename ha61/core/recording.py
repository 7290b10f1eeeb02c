"""The trace of a calculation, kept only while a sheet is open in this thread."""

import contextlib
from collections.abc import Iterator
from contextvars import ContextVar
from typing import Any, NamedTuple


class Call(NamedTuple):
    """A finished call, with plain numbers. Depth 0 is the user's own call."""

    function: Any
    inputs: dict[str, Any]
    result: Any
    depth: int


class Heading(NamedTuple):
    english: str
    spanish: str


class Trace:
    def __init__(self) -> None:
        self.events: list[Call | Heading] = []
        self.depth = 0


current_trace: ContextVar[Trace | None] = ContextVar("trace", default=None)


@contextlib.contextmanager
def unrecorded() -> Iterator[None]:
    """Keep trial values, such as a root finder's, off the sheet."""
    token = current_trace.set(None)
    try:
        yield
    finally:
        current_trace.reset(token)


def heading(english: str, spanish: str) -> None:
    """Start a new part of the sheet, if one is being recorded."""
    if (trace := current_trace.get()) is not None:
        trace.events.append(Heading(english, spanish))
