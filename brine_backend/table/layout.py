"""A table's columns as amounts, temperatures and pressures. What is in doubt is an error that names its option."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from ..composition.analytes import Analyte
from ..composition.names import fold
from ..composition.units import Unit, find_unit, parse_unit
from ..conditions import Condition, Scale, find_scale
from ..errors import BrineError
from .cells import Cell, Numbers, parse_cell
from .headers import Heading, is_unit, read_heading

IGNORE = "ignore"
# The rows of a carried column that are searched for the file's decimal mark.
_EVIDENCE_ROWS = 2000


@dataclass
class Options:
    unit: str | None = None
    decimal: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    # Whether 1.234 has a decimal point when nothing else shows it, as it has between commas and in Python.
    point_is_decimal: bool = True
    # How a message spells an option: on the command line or in a call.
    command_line: bool = False

    def spell(self, name: str, value: str) -> str:
        return f"{'-' if name in 'TP' else '--'}{name} {value}" if self.command_line else f"{name}={value!r}"

    def spell_column(self, header: str, meaning: str) -> str:
        return f'--column "{header}={meaning}"' if self.command_line else f"columns={{{header!r}: {meaning!r}}}"


@dataclass
class Column:
    header: str
    heading: Heading
    numbers: Numbers


@dataclass
class Layout:
    amounts: list[Column]
    conditions: dict[Condition, Column]
    # Concentrations of something that is no species of ours.
    uncounted: list[Column]
    carried: list[str]


def header_text(label: Any) -> str:
    parts = label if isinstance(label, tuple) else (label,)
    return " ".join(str(part) for part in parts if not str(part).startswith("Unnamed:"))


def heading_for(header: str, columns: Mapping[str, str]) -> Heading:
    """The heading of a column, after what the user said it means: a unit, a whole other header, or "ignore"."""
    said = next((meaning for name, meaning in columns.items() if fold(name) == fold(header)), None)
    if said is None:
        return read_heading(header)
    if said.strip().lower() == IGNORE:
        return Heading(None)
    bare = header.split(" (")[0].split(" [")[0]
    candidates = [f"{header} ({said})", f"{bare} ({said})"] if is_unit(said) else []
    for heading in map(read_heading, [*candidates, said]):
        if heading.meaning and not (candidates and heading.unit is None):
            return heading
    raise BrineError(f"cannot read {said!r} as the meaning of column {header!r}; write it as 'Na (mg/L)' or 'T (C)'")


def read_layout(frame: pd.DataFrame, options: Options) -> Layout:
    headers = [header_text(label) for label in frame.columns]
    if absent := [name for name in options.columns if fold(name) not in map(fold, headers)]:
        raise BrineError(f"there is no column {absent[0]!r}; the columns are {', '.join(headers)[:300]}")
    if options.decimal not in (None, ".", ","):
        raise BrineError(f"the decimal mark is '.' or ',', not {options.decimal!r}")
    headings = [heading_for(header, options.columns) for header in headers]
    used = {
        i: Column(header, heading, Numbers(frame.iloc[:, i]))
        for i, (header, heading) in enumerate(zip(headers, headings, strict=True))
        if heading.meaning or heading.unit
    }
    amounts = [column for column in used.values() if isinstance(column.heading.meaning, Analyte)]
    if not amounts:
        raise BrineError(
            f"no column names a species, among {', '.join(headers)[:200] or 'none'}; head them as 'Na (mg/L)', "
            f"or say what one holds with {options.spell_column('NAME', 'Na (mg/L)')}"
        )
    conditions = _conditions(list(used.values()), options)
    default = _default_unit(frame, headers, options)
    for column in (*amounts, *conditions.values()):
        _settle_unit(column, default, options)
    _settle_marks([*amounts, *conditions.values()], frame, options)
    uncounted = [column for column in used.values() if column.heading.meaning is None]
    read = {id(column) for column in (*amounts, *conditions.values())}
    return Layout(
        amounts, conditions, uncounted, [h for i, h in enumerate(headers) if h and id(used.get(i)) not in read]
    )


def _conditions(columns: list[Column], options: Options) -> dict[Condition, Column]:
    chosen: dict[Condition, Column] = {}
    for condition in ("T", "P"):
        named = [column for column in columns if column.heading.meaning == condition]
        candidates = [column for column in named if not column.heading.qualified] or named
        if len(candidates) > 1:
            first, second = (column.header for column in candidates[:2])
            raise BrineError(
                f"columns {first!r} and {second!r} both give {condition}; "
                f"leave one out with {options.spell_column(second, IGNORE)}"
            )
        if candidates:
            chosen[condition] = candidates[0]
            candidates[0].numbers.refuse(candidates[0].numbers.kinds == Cell.BELOW_DETECTION)
    return chosen


def _default_unit(frame: pd.DataFrame, headers: list[str], options: Options) -> Unit | None:
    """The unit of amounts whose header has none: from the option, or from a column of units."""
    given = parse_unit(options.unit) if options.unit else None
    for i, header in enumerate(headers):
        if fold(header) in ("unit", "units") and header not in options.columns:
            units = {unit for text in frame.iloc[:, i].dropna().unique() if (unit := find_unit(str(text)))}
            if len(units | ({given} if given else set())) > 1:
                raise BrineError(
                    f"column {header!r} gives {', '.join(sorted(u.name for u in units))}, but there is one unit "
                    f"a column; split the table, or pass {options.spell_column(header, IGNORE)}"
                )
            given = given or next(iter(units), None)
    return given


def _settle_unit(column: Column, default: Unit | None, options: Options) -> None:
    header, (meaning, unit, unknown, _) = column.header, column.heading
    example = {"T": "C", "P": "bar"}[meaning] if isinstance(meaning, str) else "mg/L"
    if unknown:
        raise BrineError(
            f"column {header!r} has the unknown unit {unknown!r}; give one with {options.spell_column(header, example)}"
        )

    def unit_in(text: str) -> Unit | Scale | None:
        return find_scale(meaning, text) if isinstance(meaning, str) else find_unit(text)

    in_cells = {suffix: unit_in(suffix) for suffix in column.numbers.suffixes}
    if unit is None and not isinstance(meaning, str):
        unit = default
    if unit is None and (unit := next(filter(None, in_cells.values()), None)):
        marked = np.any(list(column.numbers.suffixes.values()), axis=0)
        column.numbers.refuse(~marked & ~np.isin(column.numbers.kinds, (Cell.BLANK, Cell.BELOW_DETECTION)))
    if unit is None and isinstance(meaning, str):
        other = f", or {options.spell_column(header, 'P (mg/L)')} for phosphorus" if fold(header) == "p" else ""
        raise BrineError(f"column {header!r} has no unit; give it with {options.spell_column(header, example)}{other}")
    if unit is None:
        raise MissingUnit(
            f"column {header!r} has no unit; put it in the header, or pass {options.spell('unit', example)}"
        )
    for suffix, where in column.numbers.suffixes.items():
        if in_cells[suffix] != unit:
            column.numbers.refuse(where)
    if isinstance(meaning, Analyte) and meaning.weighed_as is None and isinstance(unit, Unit) and unit.measure == "kg":
        choices = (options.spell_column(header, f"alkalinity as {basis} ({unit.name})") for basis in ("CaCO3", "HCO3"))
        raise BrineError(f"column {header!r} does not say what it is weighed as; pass {' or '.join(choices)}")
    column.heading = column.heading._replace(unit=unit)


class MissingUnit(BrineError):
    """Raised apart, so that one message can ask for the unit and the temperature together."""


def _settle_marks(columns: list[Column], frame: pd.DataFrame, options: Options) -> None:
    """A number such as 1,234 is read by the marks in its own column, or else in the others."""
    in_doubt = [column for column in columns if column.numbers.first_in_doubt() is not None]
    if not in_doubt:
        return
    of_table = set().union(*(column.numbers.marks for column in columns))
    if not of_table:
        cells = (
            parse_cell(cell) for cell in frame.head(_EVIDENCE_ROWS).to_numpy(dtype=object).flat if isinstance(cell, str)
        )
        of_table = {cell.mark for cell in cells if not cell.suffix} - {""}
    for column in in_doubt:
        marks = {options.decimal} if options.decimal else column.numbers.marks or of_table
        if not marks and options.point_is_decimal and column.numbers.first_in_doubt([Cell.COMMA_IN_DOUBT]) is None:
            marks = {"."}
        borrowed = not (options.decimal or column.numbers.marks)
        if len(marks) != 1 or (borrowed and column.numbers.contradicts(next(iter(marks)))):
            raise BrineError(
                f"column {column.header!r} has {column.numbers.first_in_doubt()!r}, where the mark may be decimal "
                "or part the thousands; name the decimal mark with "
                f"{options.spell('decimal', '.')} or {options.spell('decimal', ',')}"
            )
        column.numbers.settle(next(iter(marks)))
