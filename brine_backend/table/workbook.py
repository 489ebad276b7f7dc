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

from ..errors import BrineError
from .limits import HEADER_ROWS, MAX_UNPACKED_BYTES, within_limits

_SHEET_ROWS = 1_048_576
# Text that a spreadsheet would give back unchanged as a number; 007 and 1e5 are not.
_NUMBER = re.compile(r"-?(0|[1-9]\d{0,10})(\.\d{1,4})?", re.ASCII)


def _shown(cell: Any) -> Any:
    """A cell formatted as a percentage holds 0.1 where its owner sees 10 %."""
    if cell.data_type == "n" and cell.value is not None and "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format or ""):
        return f"{cell.value * 100:.10f}%"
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
    data: bytes, name: str | None, has_header: Callable[[list[list[Any]]], bool]
) -> tuple[list[list[Any]], list[str]]:
    """The rows of the named sheet, or of the first that has a header; and notes for the user."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if (size := sum(item.file_size for item in archive.infolist())) > MAX_UNPACKED_BYTES:
                raise BrineError(
                    f"the workbook unpacks to {size / 1e6:.0f} MB, "
                    f"and the limit is {MAX_UNPACKED_BYTES / 1e6:.0f} MB; split it"
                )
        with warnings.catch_warnings(action="ignore"):
            return _read_sheet(data, name, has_header)
    except BrineError:
        raise
    # A damaged workbook fails in the zip, XML or openpyxl layer, each with exceptions of its own.
    except Exception as error:
        raise BrineError(
            f"the file is not a readable xlsx workbook ({error!s:.80}); save it again as xlsx or CSV"
        ) from error


def _read_sheet(
    data: bytes, name: str | None, has_header: Callable[[list[list[Any]]], bool]
) -> tuple[list[list[Any]], list[str]]:
    book = load_workbook(io.BytesIO(data), read_only=True)
    titles = [sheet.title for sheet in book.worksheets]
    if name is not None and name not in titles:
        raise BrineError(f"the workbook has no sheet {name!r}; its sheets are {', '.join(titles)}")
    usable = (
        [name] if name else [title for title in titles if has_header(list(islice(_rows(book[title]), HEADER_ROWS)))]
    )
    chosen = (usable or titles)[0]
    rows = within_limits(_rows(book[chosen]))
    if any(isinstance(cell, str) and cell.startswith("=") for row in rows for cell in row):
        # A formula without a stored result stays as text, so that it cannot pass for an empty cell.
        results = _rows(load_workbook(io.BytesIO(data), read_only=True, data_only=True)[chosen])
        for row, stored in zip(rows, results, strict=False):
            row[: len(stored)] = [cell if result is None else result for cell, result in zip(row, stored, strict=False)]
    notes = (
        [f"read sheet {chosen!r} only; choose another of {', '.join(usable[1:])} with --sheet"] if usable[1:] else []
    )
    return rows, notes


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
