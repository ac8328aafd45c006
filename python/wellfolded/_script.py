"""The viewer's script, which all the figures of a notebook share."""

from importlib import resources

import anywidget
import traitlets


class Script(anywidget.AnyWidget):
    """A widget that is never shown. Its module defines the element, so its megabytes travel once."""

    _esm = traitlets.Unicode().tag(sync=True)


_shared: Script | None = None


def shared_script() -> Script:
    global _shared
    # A closed widget has no comm.
    if _shared is None or _shared.comm is None:
        text = resources.files(__package__).joinpath("wellfolded.standalone.js").read_text(encoding="utf-8")
        _shared = Script(_esm=text + "\nexport default {};")
    return _shared
