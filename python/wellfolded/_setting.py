"""The descriptor that exposes one setting as an attribute of a figure."""

from __future__ import annotations

import math
import numbers
import os
from collections.abc import Mapping, Sequence
from typing import Any, TypeGuard, overload

import numpy as np

Value = str | int | float

# JavaScript rounds whole numbers larger than this, so those are sent as text.
LARGEST_EXACT = 2**53


def as_value(name: str, value: object) -> Value:
    """Converts a setting's value to the form that the browser takes.

    NumPy's numbers become Python's, and a list becomes comma-separated text. Raises ``TypeError``
    for a value that has no such form.
    """
    if isinstance(value, np.ndarray | np.bool_):
        value = value.tolist()
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, bool):
        return "on" if value else "off"
    if isinstance(value, str):
        return value
    if isinstance(value, numbers.Integral):
        return int(value) if abs(int(value)) <= LARGEST_EXACT else str(value)
    if isinstance(value, numbers.Real) and math.isfinite(value):
        return float(value)
    if isinstance(value, range) and value.step == 1 and name in ("range", "highlight"):
        return f"{value.start}..{value.stop}"
    if isinstance(value, Mapping) and name == "slice":
        return ",".join(f"{as_value(name, axis)}:{as_value(name, layer)}" for axis, layer in value.items())
    if name in ("bounds", "query") and _are_corners(value):
        return ":".join(str(as_value("a corner", corner)) for corner in value)
    if isinstance(value, list | tuple | range):
        return ("x" if name == "sides" else ",").join(str(as_value(name, item)) for item in value)
    raise TypeError(f"{name} must be text, a finite number or a list of those, not {value!r}")


def _are_corners(value: object) -> TypeGuard[Sequence[object]]:
    """Whether a value is a box's two corners, or the two ends of a scale, and not pieces of their text."""
    return isinstance(value, list | tuple) and len(value) == 2 and not any(isinstance(end, str) for end in value)


class Setting:
    """Reads and writes one entry of its owner's ``settings``. ``None`` stands for the default."""

    def __init__(self, help: str) -> None:
        self.__doc__ = help

    def __set_name__(self, owner: type, attribute: str) -> None:
        self.name = attribute.removesuffix("_").replace("_", "-")

    @overload
    def __get__(self, figure: None, owner: type) -> Setting: ...
    @overload
    def __get__(self, figure: object, owner: type) -> Value | None: ...
    def __get__(self, figure: Any, owner: type) -> Setting | Value | None:
        if figure is None:
            return self
        value: Value | None = figure.settings.get(self.name)
        return value

    def __set__(self, figure: Any, value: object) -> None:
        figure.update(**{self.name: value})
