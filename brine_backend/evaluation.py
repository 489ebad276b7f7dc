"""Runs a calculation over floats or over arrays of any size, and acts on what it finds."""

import math
from collections.abc import Callable, Hashable, Iterator, Mapping
from typing import Any, Literal, NamedTuple, TypeVar

import numpy as np

from .errors import BrineError, CompositionError, CompositionWarning, RangeError, RangeWarning
from .findings import FATAL, Finding, Kind, warn_caller
from .numerics import Mask, Num, where

# Small enough that a block's temporaries stay in the processor's cache, large enough to hide Python's overhead.
BLOCK = 8192

Action = Literal["raise", "warn", "nan", "ignore"]
Policy = Mapping[Kind, Action]
_Key = TypeVar("_Key", bound=Hashable)

_COMPOSITION: Policy = {Kind.INVALID: "raise", Kind.UNCOVERED: "raise", Kind.ASSUMPTION: "warn", Kind.NOTE: "ignore"}
_ACTIONS: tuple[Action, ...] = ("warn", "raise", "nan", "ignore")
POLICIES: dict[str, Policy] = {
    action: {**_COMPOSITION, Kind.PHASE: action, Kind.RANGE: action, Kind.LIMIT: "nan" if action == "nan" else "raise"}
    for action in _ACTIONS
}
# For the trial states of a solver: errors only.
QUIET: Policy = {kind: "raise" if kind in FATAL else "ignore" for kind in Kind}
# For callers that show the findings themselves.
BLANK_IF_FATAL: Policy = {kind: "nan" if kind in FATAL else "ignore" for kind in Kind}


class Report(NamedTuple):
    """A finding summed up over all blocks."""

    kind: Kind
    first: str
    places: int
    size: int

    def __str__(self) -> str:
        return self.first + (f" ({self.places} of {self.size} points)" if self.size > 1 else "")


def _blocks(operands: Mapping[Any, Num], shape: tuple[int, ...]) -> Iterator[tuple[slice, dict[Any, Num]]]:
    flat: dict[Any, Any] = {}
    for key, operand in operands.items():
        if isinstance(operand, np.ndarray):
            whole = np.broadcast_to(operand, shape)
            # Reshaping a broadcast array would copy all of it; its iterator copies a block at a time.
            flat[key] = whole.reshape(-1) if whole.flags.c_contiguous or whole.ndim == 1 else whole.flat
    for start in range(0, max(math.prod(shape), 1), BLOCK):
        part = slice(start, start + BLOCK)
        yield part, {**operands, **{key: array[part] for key, array in flat.items()}}


def run(
    calculate: Callable[[dict[Any, Num]], tuple[Mapping[_Key, Num], list[Finding]]],
    operands: Mapping[Any, Num],
    shape: tuple[int, ...],
    policy: Policy,
) -> tuple[dict[_Key, Num], list[Report]]:
    """The values, with NaN wherever the policy asks for it, and the findings. A value absent from a block is zero."""
    size = math.prod(shape)
    outputs: dict[_Key, Num] = {}
    reports: dict[tuple[Kind, str], Report] = {}
    # NaN passes through on purpose, and a model far out of range may overflow before its result is refused.
    with np.errstate(all="ignore"):
        for part, block in _blocks(operands, shape) if shape else [(slice(0, 1), dict(operands))]:
            values, findings = calculate(block)
            length = min(part.stop, size) - part.start
            blank: Mask = False
            for finding in findings:
                if policy[finding.kind] == "nan":
                    blank = blank | finding.where
            for name, finding in {(f.kind, f.template): f for f in findings if length}.items():
                places = int(np.count_nonzero(finding.where)) if np.ndim(finding.where) else length
                so_far = reports.get(name) or Report(finding.kind, finding.first_text(), 0, size)
                reports[name] = so_far._replace(places=so_far.places + places)
            if not shape:
                return {key: math.nan if blank else float(v) for key, v in values.items()}, [*reports.values()]
            for key, value in values.items():
                if key not in outputs:
                    outputs[key] = np.zeros(size)
                outputs[key][part] = where(blank, math.nan, value)
    return {key: flat.reshape(shape) for key, flat in outputs.items()}, [*reports.values()]


def act_on(reports: list[Report], policy: Policy, advice: Callable[[], str] = str) -> None:
    """Raise for the gravest finding, or else give one warning of each class. `advice` follows a lack of parameters."""
    for kind in Kind:
        if policy[kind] == "raise" and (raised := [str(report) for report in reports if report.kind is kind]):
            error: type[BrineError] = CompositionError if kind in _COMPOSITION else RangeError
            raise error(raised[0] + advice() if kind is Kind.UNCOVERED else "; ".join(raised))
    warned = [report for report in reports if policy[report.kind] == "warn"]
    for category, is_of_composition in ((RangeWarning, False), (CompositionWarning, True)):
        if messages := [str(report) for report in warned if (report.kind in _COMPOSITION) == is_of_composition]:
            warn_caller("; ".join(messages), category)
