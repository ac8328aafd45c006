"""The viewer's script, which all the figures of a notebook share."""

from importlib import resources

import anywidget
import traitlets


class Script(anywidget.AnyWidget):
    """A hidden widget that defines the element, so that the large script is sent only once."""

    _esm = traitlets.Unicode().tag(sync=True)


_shared: Script | None = None


def shared_script() -> Script:
    """Returns the one ``Script`` widget, creating it if there is none or it has been closed."""
    global _shared
    # A closed widget has no comm.
    if _shared is None or _shared.comm is None:
        text = resources.files(__package__).joinpath("wellfolded.standalone.js").read_text(encoding="utf-8")
        _shared = Script(_esm=text + "\nexport default {};")
    return _shared
