"""Curves and orders of boxes, on NumPy arrays that have a row for each cell."""

from __future__ import annotations

import builtins
import functools
from collections.abc import Mapping, Sequence
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _engine
from ._arrays import real_rows
from ._numbering import Numbering
from ._query import query_of


def curves() -> list[str]:
    """Returns the names of all the curves, as ``wellfolded list`` prints them."""
    return _engine.curves()


class Curve:
    """A curve in a fixed dimension, by its name or by a definition in the paper's notation.

    Cells are ``uint32``, or ``uint64`` at levels that need it. Indices are ``uint64``, or Python's
    integers at levels that need more bits. Arrays of any integer type are taken. Bad input raises
    ``ValueError``.
    """

    dim: int
    #: How many times as many cells a side each level has.
    scale: int
    max_level: int

    def __init__(
        self,
        curve: str | None = None,
        dim: int | None = None,
        *,
        exponent: int | None = None,
        definition: str | None = None,
    ) -> None:
        self._settings = {"curve": curve, "dim": dim, "exponent": exponent, "definition": definition}
        if curve is None and definition is None:
            raise ValueError("name a curve, as wellfolded.curves() lists them, or give a definition")
        self._traversal = _engine.Traversal(query_of(self._settings))
        self.dim, self.scale, self.max_level = self._traversal.sizes()
        self._levels: dict[int, Numbering] = {}

    def describe(self, format: Literal["text", "latex", "json"] = "text") -> str:
        """Returns the curve's definition."""
        return self._traversal.describe(format)

    def path(
        self, level: int, *, range: builtins.range | None = None, slice: Mapping[int, int] | None = None
    ) -> NDArray[Any]:
        """Returns the cells of a level in order.

        ``range`` keeps only those with these indices. ``slice`` keeps only those with these
        coordinates, as ``{3: 0}`` for the bottom layer: its axes count from 1.
        """
        return self._select(level, range=range, slice=slice).path()

    def cells(self, level: int, points: ArrayLike, bounds: ArrayLike) -> NDArray[np.uint64]:
        """Returns the cell that holds each real point, as ``order`` and ``wellfolded index --bounds`` find it.

        ``points`` has a row for each point. ``bounds`` is the lowest and the highest corner of the box
        that is scaled to the curve's cube. Pass the cells to ``indices`` for keys, or to ``cover``.
        """
        rows = real_rows(points, "points")
        if rows.shape[1] != self.dim:
            raise ValueError(f"in dimension {self.dim}, points must have shape (n, {self.dim}), not {np.shape(points)}")
        query = query_of({**self._settings, "level": level, "bounds": bounds})
        return _engine.cells_of(rows, query).reshape(rows.shape)

    def indices(self, level: int, cells: ArrayLike) -> NDArray[Any]:
        """Returns the index of each cell. The last axis of ``cells`` runs over a cell's coordinates.

        To index real points, first find their cells with ``cells``.
        """
        return self._level(level).indices(cells)

    def points(self, level: int, indices: ArrayLike) -> NDArray[Any]:
        """Returns the cell of each index."""
        return self._level(level).points(indices)

    def cover(self, level: int, low: ArrayLike, high: ArrayLike, *, max_ranges: int | None = None) -> NDArray[Any]:
        """Returns the ranges of indices in the box from the cell ``low`` to the cell ``high``, both included.

        Each row is a range's first index and the one after its last. With ``max_ranges`` there are
        at most that many, and they may hold other cells too. Call ``tolist`` on the result before you
        pass it to ``sqlite3``, which takes NumPy's integers for blobs.
        """
        return self._level(level).cover(low, high, max_ranges)

    def _level(self, level: int) -> Numbering:
        if type(level) is not int:
            return self._select(level)
        if level not in self._levels:
            self._levels[level] = self._select(level)
        return self._levels[level]

    def _select(self, level: int, **selection: object) -> Numbering:
        if not isinstance(level, int | np.integer):
            raise ValueError(f"level {level!r} is not an integer")
        return Numbering(self._traversal.level(query_of({"level": level, **selection})), self.dim)

    def __reduce__(self) -> tuple[object, ...]:
        return functools.partial(Curve, **self._settings), ()  # type: ignore[arg-type]

    def __repr__(self) -> str:
        given = (f"{name}={value!r}" for name, value in self._settings.items() if value is not None)
        return f"Curve({', '.join(given)})"


class BoxOrder:
    """An order of the cells in a box of any size: ``gilbert``, ``rows`` or ``snake``.

    Its methods are those of ``Curve``, without the level.
    """

    sides: tuple[int, ...]

    def __init__(self, curve: str, sides: Sequence[int]) -> None:
        self._name = curve
        self._traversal = _engine.Traversal(query_of({"curve": curve, "sides": list(sides) or "0"}))
        self.sides = tuple(int(side) for side in sides)
        self._whole = self._select()

    def path(self, *, range: builtins.range | None = None, slice: Mapping[int, int] | None = None) -> NDArray[Any]:
        """Returns the cells in order."""
        return self._select(range=range, slice=slice).path()

    def indices(self, cells: ArrayLike) -> NDArray[Any]:
        """Returns the index of each cell."""
        return self._whole.indices(cells)

    def points(self, indices: ArrayLike) -> NDArray[Any]:
        """Returns the cell of each index."""
        return self._whole.points(indices)

    def cover(self, low: ArrayLike, high: ArrayLike, *, max_ranges: int | None = None) -> NDArray[Any]:
        """Returns the ranges of indices in the box from the cell ``low`` to the cell ``high``, both included."""
        return self._whole.cover(low, high, max_ranges)

    def _select(self, **selection: object) -> Numbering:
        return Numbering(self._traversal.level(query_of(selection)), len(self.sides))

    def __reduce__(self) -> tuple[object, ...]:
        return BoxOrder, (self._name, self.sides)

    def __repr__(self) -> str:
        return f"BoxOrder({self._name!r}, {self.sides})"


def order(
    points: ArrayLike,
    curve: str = "hilbert",
    *,
    level: int | None = None,
    bounds: ArrayLike | None = None,
    sides: Sequence[int] | None = None,
    definition: str | None = None,
) -> NDArray[np.intp]:
    """Returns the permutation that sorts real points along a curve, as ``wellfolded sort`` does.

    ``points`` has a row for each point. They are scaled to the unit cube from their bounding box, or
    from ``bounds``, which is a lowest and a highest corner. Points in one cell keep their order.
    ``level`` is by default the deepest with at most 2³² cells a side. ``definition`` replaces ``curve``.
    """
    chosen = {"definition": definition} if definition else {"curve": curve}
    query = query_of({**chosen, "level": level, "bounds": bounds, "sides": sides})
    return _engine.order(real_rows(points, "points"), query).astype(np.intp)
