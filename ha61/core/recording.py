"""The trace of a calculation, kept only while a sheet is open in this thread."""

import contextlib
import inspect
from collections.abc import Iterable, Iterator
from contextvars import ContextVar
from typing import Any, NamedTuple

import numpy as np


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
    """Events in the order they finished: a call comes after the calls it made."""

    def __init__(self, depth: int = 0) -> None:
        self.events: list[Call | Heading] = []
        self.depth = depth

    def add(self, events: Iterable[Call | Heading]) -> None:
        self.events.extend(events)


current_trace: ContextVar[Trace | None] = ContextVar("trace", default=None)


class Steps:
    """One call while it runs. What it records joins the trace in one piece.

    So a call that raises leaves nothing, and threads sharing a trace never interleave.
    """

    def __init__(self, function: Any, args: Any, kwargs: dict[str, Any]) -> None:
        self.function, self.outer = function, current_trace.get() or Trace()
        self.inner = Trace(self.outer.depth + 1)
        self.inputs = inspect.signature(function).bind(*args, **kwargs)
        self.inputs.apply_defaults()
        self.inputs.arguments = self._apart(self.inputs.arguments)

    def run(self) -> Any:
        token = current_trace.set(self.inner)
        try:
            return self.function(*self.inputs.args, **self.inputs.kwargs)
        finally:
            current_trace.reset(token)

    def commit(self, wrapper: Any, result: Any) -> Any:
        call = Call(wrapper, self.inputs.arguments, result, self.outer.depth)
        self.outer.add([*self.inner.events, call])
        return self._apart(result)

    def _apart(self, value: Any) -> Any:
        """The trace shares no array with the user, who may change it afterwards."""
        if self.outer.depth:
            return value
        if type(value) is dict:
            return {key: self._apart(item) for key, item in value.items()}
        if type(value) in (list, tuple):
            return type(value)(map(self._apart, value))
        return value.copy() if type(value) is np.ndarray else value


def amend(result: Any, amended: Any) -> None:
    """Let the sheet show `amended` for the call that gave `result`."""
    if (trace := current_trace.get()) is not None:
        for index, event in enumerate(trace.events):
            if isinstance(event, Call) and event.result is result:
                trace.events[index] = event._replace(result=amended)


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
        trace.add([Heading(english, spanish)])
