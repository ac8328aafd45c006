"""Checks the names of settings, and writes settings as the engine reads them."""

from __future__ import annotations

import difflib
from collections.abc import Mapping
from urllib.parse import urlencode

from ._setting import Setting, Value, as_value
from ._table import Table

NAMES = [setting.name for setting in vars(Table).values() if isinstance(setting, Setting)]


def checked_name(given: str) -> str:
    """Returns a setting's name as links spell it. Raises ``TypeError`` if it is unknown."""
    name = given.removesuffix("_").replace("_", "-")
    if name in NAMES:
        return name
    hints = [f"; did you mean {near.replace('-', '_')!r}?" for near in difflib.get_close_matches(name, NAMES, 1)]
    raise TypeError(f"unknown setting {given!r}{''.join(hints)}")


def with_checked_names(settings: Mapping[str, object]) -> dict[str, object]:
    return {checked_name(name): value for name, value in settings.items()}


def _values(named: Mapping[str, object]) -> dict[str, Value]:
    return {name: as_value(name, value) for name, value in named.items() if value is not None}


def checked(settings: Mapping[str, object]) -> dict[str, Value]:
    """Returns the settings in the form that the browser takes, without those that are ``None``."""
    return _values(with_checked_names(settings))


def query_of(settings: Mapping[str, object]) -> str:
    """Returns the settings as a link has them. A value that has no such form is a ``ValueError``."""
    named = with_checked_names(settings)
    try:
        return urlencode(_values(named))
    except TypeError as error:
        raise ValueError(str(error)) from None
