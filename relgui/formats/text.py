"""Read a user's file: the one place that knows about sizes, byte-order marks and encodings."""

import codecs
from pathlib import Path

from relgui import limits
from relgui.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path) -> bytes:
    try:
        limits.FILE_BYTES.check(path.stat().st_size)
        with path.open("rb") as file:
            # A pipe has no size to check beforehand.
            data = file.read() if path.is_file() else file.read(limits.FILE_BYTES.most + 1)
    except OSError as error:
        raise InputError(f"Cannot read the file: {error.strerror or error}.") from None
    limits.FILE_BYTES.check(len(data))
    return data


def decode(data: bytes) -> str:
    """Decode UTF-8, or the encoding that a byte-order mark or the zeros of UTF-16 give away."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and 0 in data[:2]:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + 1
        raise InputError(
            f"Line {line} is not {error.encoding.upper()} text. "
            "The file is cut off, or in another encoding: save it as UTF-8."
        ) from None
