"""Writes figures, models and tables, as ``wellfolded export`` does."""

from __future__ import annotations

import os
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import IO

from . import _engine
from ._data import FILE_SETTINGS, array_file
from ._output import write_whole
from ._query import query_of

#: The engine refuses a larger file, so reading one byte more is enough.
MAX_DATA_BYTES = 256 * 2**20


def export(file: str | os.PathLike[str] | IO[bytes], *, format: str | None = None, **settings: object) -> None:
    """Writes a picture, a model or a table to a path or to an open binary file.

    The format is the path's extension, unless ``format`` names one. Every setting of the viewer is a
    keyword, with ``_`` for ``-``. ``points`` and ``values`` take an array or a file's path. A setting
    that has no effect gives a warning, and a bad one raises ``ValueError`` before anything is written.
    """
    path = Path(file) if isinstance(file, str | os.PathLike) else None
    format = format or (path.suffix.removeprefix(".") if path else None)
    if not format:
        raise ValueError("there is no extension to tell the format by; give one, such as format='svg'")
    array = array_file(settings)
    query = query_of({**settings, **(array.settings if array else {})})
    checked = _engine.RawExport(query, format, array.content if array else _read_data(settings, path))
    for warning in checked.warnings():
        warnings.warn(warning, stacklevel=2)
    write_whole(file, checked.write)


def _read_data(settings: Mapping[str, object], output: Path | None) -> bytes:
    """Returns the content of the file that the settings name, which is empty if there is none to read."""
    name = next((settings[setting] for setting in FILE_SETTINGS if settings.get(setting)), None)
    if not isinstance(name, str | os.PathLike) or str(name).startswith("sample:"):
        return b""
    if output and output.exists() and output.samefile(name):
        raise ValueError(f"{output} is an input of the export, and would be lost; name another output")
    with open(name, "rb") as data:
        return data.read(MAX_DATA_BYTES + 1)
