"""Space-filling curves in any dimension: on NumPy arrays, in files, and as figures in notebooks."""

from typing import TYPE_CHECKING

from ._curve import BoxOrder, Curve, curves, order
from ._export import export

if TYPE_CHECKING:
    from ._figure import Figure

__all__ = ["BoxOrder", "Curve", "Figure", "curves", "export", "order"]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        # The widget's libraries are slow to import, and a script that draws no figure needs none of them.
        if name != "Figure":
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from ._figure import Figure

        return Figure

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
