"""Makes a file of an array that is given as ``points`` or ``values``, so that it is read like any other."""

from __future__ import annotations

import hashlib
import os
from collections.abc import Mapping
from dataclasses import dataclass

from . import _engine
from ._arrays import real_rows

#: The settings that name a file of data.
FILE_SETTINGS = ("points", "values", "bytes", "image")


@dataclass(frozen=True)
class ArrayFile:
    """An array as a table, with the settings that show it."""

    name: str
    content: bytes
    settings: dict[str, object]


def array_file(settings: Mapping[str, object]) -> ArrayFile | None:
    """Returns the table of the array among the settings, or ``None`` if they hold no array."""
    arrays = [name for name in ("points", "values") if not isinstance(settings.get(name), str | os.PathLike | None)]
    if not arrays:
        return None
    if len(arrays) > 1:
        raise ValueError("give points or values, not both")
    (setting,) = arrays
    rows = real_rows(settings[setting], setting)
    width = rows.shape[1]
    if setting == "values" and width > 1:
        raise ValueError(f"values must be one column, not an array of shape {rows.shape}; ravel() makes it one")
    axes = list("xyz"[:width]) if width <= 3 else [f"x{axis + 1}" for axis in range(width)]
    header = ["value"] if setting == "values" else axes
    content = f"{','.join(header)}\n".encode() + _engine.table_of(rows)
    # The name follows the content, so that a figure notices when its array is replaced.
    name = f"array-{hashlib.sha256(content).hexdigest()[:8]}.csv"
    # Naming the columns keeps the reader from choosing only some of them.
    columns = settings.get("columns") or _without_weights(header, settings.get("weights"))
    return ArrayFile(name, content, {setting: name, "columns": columns})


def _without_weights(header: list[str], weights: object) -> list[str]:
    """Returns the columns other than the one that ``weights`` gives, by its name or by its number from 1."""
    return [column for number, column in enumerate(header, 1) if weights not in (column, number, str(number))]
