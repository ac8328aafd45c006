"""Writes a file whole or not at all, so that an interruption or a full disk leaves the old one as it was."""

from __future__ import annotations

import os
import shutil
import tempfile
import uuid
from collections.abc import Callable
from contextlib import nullcontext
from pathlib import Path
from typing import IO

Writer = Callable[[IO[bytes]], None]


def write_whole(file: str | os.PathLike[str] | IO[bytes], write: Writer) -> None:
    """Calls ``write`` with a temporary file, and gives ``file`` its content if that succeeds."""
    if isinstance(file, str | os.PathLike) and _can_be_replaced(Path(file)):
        _replace(Path(file), write)
        return
    with tempfile.TemporaryFile() as finished:
        write(finished)
        finished.seek(0)
        with open(file, "wb") if isinstance(file, str | os.PathLike) else nullcontext(file) as output:
            shutil.copyfileobj(finished, output)


def _can_be_replaced(path: Path) -> bool:
    """Whether renaming can stand in for writing. It would break a link or a pipe, and ignore a read-only mode."""
    if path.is_symlink() or not os.access(path.parent, os.W_OK):
        return False
    return not path.exists() or (path.is_file() and path.stat().st_nlink == 1 and os.access(path, os.W_OK))


def _replace(path: Path, write: Writer) -> None:
    scratch = path.with_name(f".wellfolded-{uuid.uuid4().hex}")
    try:
        with open(scratch, "xb") as output:
            write(output)
        if path.exists():
            shutil.copymode(path, scratch)
        scratch.replace(path)
    finally:
        scratch.unlink(missing_ok=True)
