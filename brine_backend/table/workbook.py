"""Reading and writing xlsx workbooks."""

import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from itertools import islice
from typing import IO, Any

import pandas as pd
from openpyxl import Workbook, load_workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.utils import range_boundaries

from ..errors import BrineError
from .headers import is_unit, last_bracket, read_heading
from .limits import HEADER_ROWS, MAX_COLUMNS, MAX_UNPACKED_BYTES, within_limits

_SHEET_ROWS = 1_048_576
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})"')
_MOST_MERGED_CELLS = 10_000_000
# Text that a spreadsheet would give back unchanged as a number; 007 and 1e5 are not.
_NUMBER = re.compile(r"-?(0|[1-9]\d{0,10})(\.\d{1,4})?", re.ASCII)


def _shown(cell: Any) -> Any:
    """A cell's format can show 0.1 as 10 %, and 0.5 as <0.5."""
    if cell.data_type != "n" or cell.value is None or (form := cell.number_format) in (None, "General"):
        return cell.value
    if form.lstrip('"\\ ').startswith("<"):
        return f"<{cell.value}"
    if "%" in re.sub(r'"[^"]*"|\\.', "", form):
        return f"{cell.value * 100:.12g}%"
    return cell.value


def _rows(sheet: Any) -> Iterator[list[Any]]:
    # The stated size may be the whole grid.
    sheet.reset_dimensions()
    for row in sheet.iter_rows():
        cells = [_shown(cell) for cell in row]
        while cells and cells[-1] is None:
            cells.pop()
        yield cells


def read_sheet(
    data: bytes, name: str | None, count_headers: Callable[[list[list[Any]]], int]
) -> tuple[list[list[Any]], list[str]]:
    """The rows of the named sheet, or of the visible one with the most known headers; and notes for the user."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if (size := sum(item.file_size for item in archive.infolist())) > MAX_UNPACKED_BYTES:
                raise BrineError(
                    f"the workbook unpacks to {size / 1e6:.0f} MB, "
                    f"and the limit is {MAX_UNPACKED_BYTES / 1e6:.0f} MB; split it"
                )
        with warnings.catch_warnings(action="ignore"):
            return _read_sheet(data, name, count_headers)
    except BrineError:
        raise
    # A damaged workbook fails in the zip, XML or openpyxl layer, each with exceptions of its own.
    except Exception as error:
        raise BrineError(
            f"the file is not a readable xlsx workbook ({error!s:.80}); save it again as xlsx or CSV"
        ) from error


def _read_sheet(
    data: bytes, name: str | None, count_headers: Callable[[list[list[Any]]], int]
) -> tuple[list[list[Any]], list[str]]:
    book = load_workbook(io.BytesIO(data), read_only=True)
    titles = [sheet.title for sheet in book.worksheets]
    if name is not None and name not in titles:
        raise BrineError(f"the workbook has no sheet {name!r}; its sheets are {', '.join(titles)}")
    visible = [name] if name else [sheet.title for sheet in book.worksheets if sheet.sheet_state == "visible"]
    counts = {title: count_headers(list(islice(_rows(book[title]), HEADER_ROWS))) for title in visible}
    usable = sorted(filter(counts.__getitem__, visible), key=lambda title: -counts[title])
    chosen = (usable or visible or titles)[0]
    rows = {number: row for number, row in enumerate(within_limits(_rows(book[chosen])), start=1) if row}
    if any(isinstance(cell, str) and cell.startswith("=") for row in rows.values() for cell in row):
        # A formula without a stored result stays as text, so that it cannot pass for an empty cell.
        results = _rows(load_workbook(io.BytesIO(data), read_only=True, data_only=True)[chosen])
        for number, stored in enumerate(results, start=1):
            row = rows.get(number, [])
            row[: len(stored)] = [cell if result is None else result for cell, result in zip(row, stored, strict=False)]
    _fill_merged(rows, book[chosen])
    notes = (
        [f"read sheet {chosen!r} only; choose another of {', '.join(usable[1:])} with --sheet"] if usable[1:] else []
    )
    return list(rows.values()), notes


def _fill_merged(rows: dict[int, list[Any]], sheet: Any) -> None:
    """A merged cell holds for each row it spans, and a unit for each column. Only its first cell stores the value."""
    # openpyxl reports merged cells only when it holds the whole workbook as objects.
    references, tail = set(), b""
    with sheet._get_source() as source:
        while chunk := source.read(1 << 20):
            references.update(_MERGED.findall(tail + chunk))
            tail = chunk[-100:]
    budget, last = _MOST_MERGED_CELLS, max(rows, default=0)
    for reference in sorted(references):
        left, top, right, bottom = range_boundaries(reference.decode())
        if top not in rows or left > len(rows[top]) or (value := rows[top][left - 1]) is None:
            continue
        holds_unit = isinstance(value, str) and is_unit(last_bracket(value[:100]))
        right = min(right, MAX_COLUMNS) if holds_unit and not read_heading(value).meaning else left
        for number in range(top, min(bottom, last) + 1):
            if (budget := budget - right) < 0:
                raise BrineError("the sheet has too many merged cells; save it as CSV")
            if row := rows.get(number):
                row += [None] * (right - len(row))
                row[left - 1 : right] = [value] * (right - left + 1)


def write_workbook(frame: pd.DataFrame, file: IO[bytes], advance: Callable[[int], None]) -> None:
    if len(frame) >= _SHEET_ROWS:
        raise BrineError(f"a sheet holds {_SHEET_ROWS - 1} rows and the table has {len(frame)}; write it as CSV")
    book = Workbook(write_only=True)
    sheet = book.create_sheet("brine")
    sheet.freeze_panes = "A2"

    def stored(value: Any) -> Any:
        if not isinstance(value, str):
            return None if pd.isna(value) else value
        if _NUMBER.fullmatch(value) and not re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}|.*\..*0", value):
            return float(value)
        text = ILLEGAL_CHARACTERS_RE.sub("\ufffd", value)
        if not text.startswith(("=", "#")):
            return text or None
        cell = WriteOnlyCell(sheet, text)
        cell.data_type = "s"
        return cell

    sheet.append([stored(str(label)) for label in frame.columns])
    for count, row in enumerate(frame.itertuples(index=False, name=None), start=1):
        sheet.append([stored(value) for value in row])
        if count % 1000 == 0:
            advance(1000)
    book.save(file)
