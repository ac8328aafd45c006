"""The notebook widget that shows a figure."""

from __future__ import annotations

import difflib
from collections.abc import Mapping
from importlib import resources
from typing import Any

import anywidget
import traitlets

from ._script import shared_script
from ._setting import Setting, Value, as_value
from ._table import Table

NAMES = [setting.name for setting in vars(Table).values() if isinstance(setting, Setting)]


def _checked_name(given: str) -> str:
    """Returns a setting's name as links spell it. Raises ``TypeError`` if it is unknown."""
    name = given.removesuffix("_").replace("_", "-")
    if name in NAMES:
        return name
    hints = [f"; did you mean {near.replace('-', '_')!r}?" for near in difflib.get_close_matches(name, NAMES, 1)]
    raise TypeError(f"unknown setting {given!r}{''.join(hints)}")


def _checked(settings: Mapping[str, object]) -> dict[str, Value]:
    """Returns the settings in the form that the browser takes, without those that are ``None``."""
    named = {_checked_name(name): value for name, value in settings.items()}
    return {name: as_value(name, value) for name, value in named.items() if value is not None}


class Figure(Table, anywidget.AnyWidget):
    """A live figure of a space-filling curve.

    Every setting of the viewer is a keyword and an attribute, with ``_`` for ``-``. What the reader
    changes in the figure comes back to ``settings``, which can be observed. The browser checks the
    values, and says in the figure and in ``error`` what is wrong with them.
    """

    _esm = resources.files(__package__).joinpath("figure.js").read_text(encoding="utf-8")
    _script = anywidget.WidgetTrait().tag(sync=True)

    settings: traitlets.Dict[str, Value] = traitlets.Dict(help="All settings, by their names in links").tag(sync=True)
    controls = traitlets.Unicode(help="none, all, or some such as level,play").tag(sync=True)
    height = traitlets.Int(help="In pixels", min=0).tag(sync=True)
    error = traitlets.Unicode(help="Why the settings cannot be drawn, or nothing").tag(sync=True)

    def __init__(self, *, controls: str = "level,play", height: int = 420, **settings: object) -> None:
        checked = _checked(settings)
        super().__init__(settings=checked, controls=controls, height=height, _script=shared_script())

    def update(self, **settings: object) -> None:
        """Changes several settings in one step, for settings that are valid only together."""
        changes = {_checked_name(name): value for name, value in settings.items()}
        # A new curve name replaces any definition that was given before.
        if changes.get("curve") is not None:
            changes.setdefault("definition", None)
        self.settings = _checked({**self.settings, **changes})

    @traitlets.validate("settings")
    def _check_settings(self, proposal: Mapping[str, Any]) -> dict[str, Value]:
        return _checked(proposal["value"])

    def __setattr__(self, name: str, value: object) -> None:
        if name == "close" and not callable(value):
            name = "close_"
        # A misspelt setting would otherwise become an attribute that does nothing.
        is_new = not name.startswith("_") and name not in vars(self) and not hasattr(type(self), name)
        if is_new and getattr(self, "comm", None) is not None:
            _checked_name(name)
        super().__setattr__(name, value)

    def __repr__(self) -> str:
        arguments = (f"{name.replace('-', '_')}={value!r}" for name, value in self.settings.items())
        return f"Figure({', '.join(arguments)})"
