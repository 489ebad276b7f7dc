"""From the bytes of a text file to its text."""

import codecs
import re

from ..errors import BrineError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# What Western Windows, DOS and the old Mac write. A table has too few letters for statistics to tell these apart.
_WESTERN = ("cp1252", "cp850", "mac_roman")
# These spell the degree sign in two bytes of their own, which gives them away.
_EASTERN = ("gbk", "cp932", "cp949")
_ODD_IN_A_TABLE = re.compile(r"[^\x00-\x7fÀ-ÖØ-öø-ÿŠšŽžŒœ°ºµ²³·±×÷–—‘’“”‰€\xa0]|[À-ÿ]{4}|[ (\[;,\t][À-ÿ][CF]\b")
_SAMPLE = 100_000


def _guess(data: bytes) -> str:
    sample = (
        data[:_SAMPLE]
        if not data[:_SAMPLE].isascii()
        else b"\n".join(re.findall(rb"[^\n]{0,40}[\x80-\xff][^\n]{0,40}", data)[:500])
    )
    for encoding in _WESTERN:
        if not _ODD_IN_A_TABLE.search(sample.decode(encoding, errors="replace")):
            return encoding
    for encoding in _EASTERN:
        if re.search(r"[\x00-\x7f](°[CF]|℃)", sample.decode(encoding, errors="replace")):
            return encoding
    from charset_normalizer import from_bytes

    best = from_bytes(sample).best()
    return best.encoding if best and not best.encoding.startswith("utf") else _WESTERN[0]


def _damaged_utf8(data: bytes) -> str | None:
    """The text of a file that is UTF-8 but for a few stray bytes, or None if it is in another encoding."""
    text = data.decode("utf-8", errors="replace")
    broken = text.count("\ufffd")
    return text if data.startswith(codecs.BOM_UTF8) or len(re.findall(r"[^\x00-\x7f\ufffd]", text)) > broken else None


def decode(data: bytes, encoding: str | None) -> tuple[str, str | None]:
    """The text, and the encoding if it had to be guessed."""
    guessed = None
    encoding = encoding or next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and data[:200].count(0) > len(data[:200]) // 4:
        encoding = "utf-16-le" if data[1:200:2].count(0) > data[0:200:2].count(0) else "utf-16-be"
    if encoding is None:
        try:
            data.decode("utf-8")
        except UnicodeDecodeError:
            if mended := _damaged_utf8(data):
                data, guessed = mended.encode(), "utf-8 with damaged bytes"
            else:
                encoding = guessed = _guess(data)
    try:
        text = data.decode(encoding or "utf-8")
    except LookupError:
        raise BrineError(f"unknown encoding {encoding!r}; try --encoding utf-8 or --encoding cp1252") from None
    except UnicodeError:
        raise BrineError(f"the file is not text in {encoding}; name its encoding with --encoding") from None
    text = text.lstrip("\ufeff").rstrip("\x00\x1a")
    if "\x00" in text:
        raise BrineError("the file is not a text table; save it as CSV, TSV or xlsx")
    return text, guessed
