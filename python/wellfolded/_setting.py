"""The descriptor that exposes one setting as an attribute of a figure."""

from __future__ import annotations

import math
import numbers
from typing import Any, overload

Value = str | int | float

# JavaScript rounds whole numbers larger than this, so those are sent as text.
LARGEST_EXACT = 2**53


def as_value(name: str, value: object) -> Value:
    """Converts a setting's value to the form that the browser takes.

    NumPy's numbers become Python's, and a list becomes comma-separated text. Raises ``TypeError``
    for a value that has no such form.
    """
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
    if isinstance(value, list | tuple | range):
        return ",".join(str(as_value(name, item)) for item in value)
    raise TypeError(f"{name} must be text, a finite number or a list of those, not {value!r}")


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
