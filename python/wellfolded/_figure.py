"""The notebook widget that shows a figure."""

from __future__ import annotations

from collections.abc import Mapping
from importlib import resources
from typing import Any

import anywidget
import traitlets

from ._data import FILE_SETTINGS, array_file
from ._query import checked, checked_name, with_checked_names
from ._script import shared_script
from ._setting import Value
from ._table import Table


class Figure(Table, anywidget.AnyWidget):
    """A live figure of a space-filling curve.

    Every setting of the viewer is a keyword and an attribute, with ``_`` for ``-``. What the reader
    changes in the figure comes back to ``settings``, which can be observed. The browser checks the
    values, and says in the figure and in ``error`` what is wrong with them. ``points`` and ``values``
    also take an array.
    """

    _esm = resources.files(__package__).joinpath("figure.js").read_text(encoding="utf-8")
    _script = anywidget.WidgetTrait().tag(sync=True)
    _array: traitlets.Dict[str, str | bytes] = traitlets.Dict(help="The name and content of an array's table").tag(
        sync=True
    )

    settings: traitlets.Dict[str, Value] = traitlets.Dict(help="All settings, by their names in links").tag(sync=True)
    controls = traitlets.Unicode(help="none, all, or some such as level,play").tag(sync=True)
    height = traitlets.Int(help="In pixels", min=0).tag(sync=True)
    error = traitlets.Unicode(help="Why the settings cannot be drawn, or nothing").tag(sync=True)

    def __init__(self, *, controls: str = "level,play", height: int = 420, **settings: object) -> None:
        array = array_file(settings)
        super().__init__(
            settings=checked({**settings, **(array.settings if array else {})}),
            controls=controls,
            height=height,
            _script=shared_script(),
            _array={"name": array.name, "content": array.content} if array else {},
        )

    def update(self, **settings: object) -> None:
        """Changes several settings in one step, for settings that are valid only together."""
        changes = with_checked_names(settings)
        # A new curve name replaces any definition that was given before.
        if changes.get("curve") is not None:
            changes.setdefault("definition", None)
        array = array_file(changes)
        if array:
            changes.update(array.settings)
        new = checked({**self.settings, **self._outdated_by(changes), **changes})
        with self.hold_sync():
            if array:
                self._array = {"name": array.name, "content": array.content}
            self.settings = new

    def _outdated_by(self, changes: Mapping[str, object]) -> dict[str, None]:
        """Returns the settings to clear if the changes replace the array on show: its own, and its columns."""
        array_name = self._array.get("name", "")
        shown = next((name for name in FILE_SETTINGS if self.settings.get(name) == array_name), None)
        brings_data = any(changes.get(name) is not None for name in FILE_SETTINGS)
        if shown and (brings_data or shown in changes):
            return {shown: None, "columns": None}
        return {}

    @traitlets.validate("settings")
    def _check_settings(self, proposal: Mapping[str, Any]) -> dict[str, Value]:
        return checked(proposal["value"])

    def __setattr__(self, name: str, value: object) -> None:
        if name == "close" and not callable(value):
            name = "close_"
        # A misspelt setting would otherwise become an attribute that does nothing.
        is_new = not name.startswith("_") and name not in vars(self) and not hasattr(type(self), name)
        if is_new and getattr(self, "comm", None) is not None:
            checked_name(name)
        super().__setattr__(name, value)

    def __repr__(self) -> str:
        arguments = (f"{name.replace('-', '_')}={value!r}" for name, value in self.settings.items())
        return f"Figure({', '.join(arguments)})"
