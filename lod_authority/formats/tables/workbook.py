"""The sheets of an XLSX, ODS or XLS workbook as rows of text."""

import datetime
import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, BinaryIO

from lod_authority.formats.tables.delimited import Numbered, within_limits
from lod_authority.model.errors import InputError
from lod_authority.model.limits import ALWAYS_UNPACKED, LARGEST_WORKBOOK, MOST_EXPANSION

_ZIP, _OLE = (b"PK\x03\x04", b"PK\x05\x06"), b"\xd0\xcf\x11\xe0"
_MOST_CELLS = LARGEST_WORKBOOK // 32  # each takes as many bytes, filled or not
_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\s[^<>]*?\br=["']([A-Z]+)([0-9]{1,9})["'][^<>]*(?<!/)>""")
_BLOCK = 1 << 20
_ADVICE = "save the sheet as CSV"


def is_workbook(head: bytes) -> bool:
    return head.startswith((*_ZIP, _OLE))


class Workbook:
    def __init__(self, raw: BinaryIO) -> None:
        from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

        content = io.BytesIO()
        while block := raw.read(_BLOCK):
            if content.write(block) and content.tell() > LARGEST_WORKBOOK:
                raise _too_large()
        if content.getbuffer()[:4] != _OLE:
            _check_archive(content)
        content.seek(0)
        self._content = content
        with _guarded():
            self._book = CalamineWorkbook.from_filelike(content)
        self.sheets = [
            sheet.name
            for sheet in self._book.sheets_metadata
            if sheet.typ == SheetTypeEnum.WorkSheet and sheet.visible == SheetVisibleEnum.Visible
        ]

    def rows(self, name: str) -> Iterator[Numbered]:
        """Numbered as the spreadsheet shows them."""
        with _guarded():
            sheet = self._book.get_sheet_by_name(name)
            rows = sheet.iter_rows() if sheet.start else iter(())
        early = None
        for number, row in enumerate(rows, 1):
            for at, value in enumerate(row):
                if isinstance(value, datetime.time):
                    early = self._early_dates(name) if early is None else early
                    row[at] = early.get((number, at), value)
            yield number, within_limits(list(map(_text, row)))

    def _early_dates(self, name: str) -> dict[tuple[int, int], datetime.date]:
        """XLSX has a day before 1900 as a negative number, of which the reader keeps only the hour.

        Without the workbook's styles it gives the number itself.
        """
        from python_calamine import CalamineWorkbook

        if not zipfile.is_zipfile(self._content):
            return {}
        with zipfile.ZipFile(self._content) as archive:
            if "xl/workbook.xml" not in archive.namelist():
                return {}
            is_1904 = re.search(rb"date1904=.(?:1|true)", archive.read("xl/workbook.xml"))
        day_zero = datetime.date(1904, 1, 1) if is_1904 else datetime.date(1899, 12, 30)
        unstyled = self._content.getvalue().replace(b"xl/styles.xml", b"xl/unused.xml")
        with _guarded():
            rows = CalamineWorkbook.from_filelike(io.BytesIO(unstyled)).get_sheet_by_name(name)
            return {
                (number, at): day_zero + datetime.timedelta(value // 1)
                for number, row in enumerate(rows.iter_rows(), 1)
                for at, value in enumerate(row)
                if isinstance(value, int | float) and -day_zero.toordinal() < value < 0
            }


def _text(value: Any) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        if abs(value) >= 1e15:  # it has lost digits, and must not pass for a whole number
            return f"{value:.14E}"
        return str(value).removesuffix(".0")
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    return str(value)


@contextmanager
def _guarded() -> Iterator[None]:
    try:
        yield
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in the compiled reader is no `Exception`
        raise InputError(
            "is a damaged workbook, one with a password or with filled cells too far apart, "
            "or another kind of Office document "
            f"({str(error)[:100]}); {_ADVICE}"
        ) from None


def _check_archive(content: io.BytesIO) -> None:
    """Everything is unpacked once here, so that the sizes that the archive states are true."""
    most = min(LARGEST_WORKBOOK, max(content.tell() * MOST_EXPANSION, ALWAYS_UNPACKED))
    try:
        with zipfile.ZipFile(content) as archive:
            _check_kind(archive)
            if sum(member.file_size for member in archive.infolist()) > most:
                raise _too_large()
            for member in archive.infolist():
                with archive.open(member) as stream:
                    _check_extent(iter(lambda: stream.read(_BLOCK), b""))
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError):
        raise InputError(f"is a damaged or locked workbook or zip archive; {_ADVICE}") from None


def _check_kind(archive: zipfile.ZipFile) -> None:
    names = set(archive.namelist())
    media_type = b""
    if "mimetype" in names:
        with archive.open("mimetype") as stream:
            media_type = stream.read(100)
    if "word/document.xml" in names or b"opendocument.text" in media_type:
        raise InputError("is a word processor's document; copy its table to a spreadsheet")
    if not (b"spreadsheet" in media_type or any(name.startswith("xl/") for name in names)):
        raise InputError("is a zip archive and no workbook; unpack it first")


def _check_extent(blocks: Iterator[bytes]) -> None:
    """The reader makes room for every cell up to the farthest, and dies if there is none."""
    width, height, rest = 0, 0, b""
    for block in blocks:
        if cells := _FILLED_CELL.findall(rest + block):
            height = max(height, *(int(row) for _, row in cells))
            width = max(width, *map(_column_number, {column[:9] for column, _ in cells}))
        rest = block[-200:]
    if width * height > _MOST_CELLS:
        raise InputError(
            f"has a sheet of {height:,} rows and {width:,} columns, and the limit is "
            f"{_MOST_CELLS:,} cells; delete stray cells far from the table, or {_ADVICE}"
        )


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))


def _too_large() -> InputError:
    return InputError(
        f"is a workbook that unpacks to more than {LARGEST_WORKBOOK >> 30} GiB, or to more than "
        f"{MOST_EXPANSION} times its size, which are the limits; {_ADVICE}"
    )
