"""Paths, batches and covers at one level, which ``Curve`` and ``BoxOrder`` share."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _engine
from ._arrays import LARGEST_INDEX, LARGEST_UINT32, LARGEST_UINT64, integers


class Numbering:
    """One level of a path. It gives each result its shape and type, and has the engine fill it."""

    def __init__(self, level: _engine.Level, dim: int) -> None:
        self._level = level
        self._dim = dim
        self._cell_type = np.uint32 if level.largest_coordinate <= LARGEST_UINT32 else np.uint64

    def path(self) -> NDArray[Any]:
        cells = np.empty((self._level.count(), self._dim), dtype=self._cell_type)
        return cells[: self._level.fill_path(cells.reshape(-1))]

    def indices(self, cells: ArrayLike) -> NDArray[Any]:
        array = self._cells(cells)
        rows = array.reshape(-1, self._dim)
        indices: NDArray[Any]
        if self._level.last_index > LARGEST_UINT64:
            indices = np.array(self._level.wide_indices(rows, len(rows)), dtype=object)
        else:
            indices = np.empty(len(rows), dtype=np.uint64)
            self._level.fill_indices(rows, indices)
        # Indexing by an empty tuple turns the answer for a single cell into a number.
        return indices.reshape(array.shape[:-1])[()]

    def points(self, indices: ArrayLike) -> NDArray[Any]:
        array = integers(indices, "index", LARGEST_INDEX)
        shape = (*array.shape, self._dim)
        if array.dtype == object:
            wide = np.empty(shape, dtype=np.uint64)
            self._level.fill_wide_points([int(index) for index in array.flat], wide.reshape(-1))
            return wide.astype(self._cell_type, copy=False)
        cells = np.empty(shape, dtype=self._cell_type)
        self._level.fill_points(array.reshape(-1, 1), cells.reshape(-1))
        return cells

    def cover(self, low: ArrayLike, high: ArrayLike, max_ranges: int | None) -> NDArray[Any]:
        corners = [self._cells(corner) for corner in (low, high)]
        if any(corner.ndim != 1 or corner.min() < 0 for corner in corners):
            raise ValueError("low and high must each be one cell, whose coordinates cannot be negative")
        if max_ranges is not None and not (isinstance(max_ranges, int | np.integer) and 0 <= max_ranges < 2**32):
            raise ValueError(f"max_ranges {max_ranges!r} is not a number of ranges")
        ranges = self._level.cover(corners[0].tolist(), corners[1].tolist(), max_ranges)
        # A range ends after its last index, which may take one more bit.
        index_type = np.uint64 if self._level.last_index < LARGEST_UINT64 else object
        return np.array([(first, last + 1) for first, last in ranges], dtype=index_type).reshape(-1, 2)

    def _cells(self, given: ArrayLike) -> NDArray[Any]:
        array = integers(given, "coordinate")
        if array.shape == (0,):
            return array.reshape(0, self._dim)
        if array.shape[-1:] != (self._dim,):
            raise ValueError(
                f"wrong number of coordinates: expected {self._dim} in each row, found an array of shape {array.shape}"
            )
        return array
