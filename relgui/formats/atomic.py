"""Replace a file so that, whatever happens, either the old or the new one is there whole."""

import errno
import os
import shutil
import uuid
from contextlib import suppress
from pathlib import Path

from relgui.errors import RelguiError


class SaveError(RelguiError, OSError):
    """A file could not be written; what was there before is unchanged."""


def write_atomically(path: Path, data: bytes) -> None:
    """Write beside the file, flush to the disk, then rename. A link stays a link."""
    target = Path(os.path.realpath(path))
    temporary = target.with_name(f".{target.name[:40]}.{uuid.uuid4().hex[:8]}.tmp")
    existed = os.path.isfile(target)
    try:
        if not existed and os.path.exists(path):
            # A pipe or a device must be written to, not replaced.
            path.write_bytes(data)
            return
        if existed and not os.access(target, os.W_OK):
            raise PermissionError(errno.EACCES, "The file is read-only")
        with temporary.open("xb") as file:
            if existed:
                with suppress(OSError):
                    shutil.copymode(target, temporary)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        os.replace(temporary, target)
    except OSError as error:
        kept = " The old file is unchanged." if existed else ""
        raise SaveError(f"Cannot save {path}: {error.strerror or error}.{kept}") from None
    finally:
        with suppress(OSError):
            temporary.unlink()
    _flush_folder(target.parent)


def _flush_folder(folder: Path) -> None:
    """Make the rename survive a power cut. Windows cannot open a folder, and needs no such step."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
