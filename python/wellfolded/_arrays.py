"""Checks what users pass as arrays, and converts them to the forms that the engine takes."""

from __future__ import annotations

import numbers
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

LARGEST_UINT32 = 2**32 - 1
LARGEST_UINT64 = 2**64 - 1
LARGEST_INDEX = 2**128 - 1


def integers(given: ArrayLike, noun: str, largest: int = LARGEST_UINT64) -> NDArray[Any]:
    """Returns an array of a native integer type, or of Python's integers if some pass 64 bits.

    An array is copied only if its bytes are swapped or unaligned. ``noun`` names one number in messages.
    """
    if hasattr(given, "mask") and np.ma.is_masked(given):
        raise ValueError("the array has masked entries; fill them or leave them out")
    array = np.asarray(given)
    if array.dtype.kind in "iu":
        return np.require(array, dtype=array.dtype.newbyteorder("="), requirements="A")
    # NumPy makes floats of a list that mixes small integers with ones of 64 bits.
    exact = np.asarray(given, dtype=object) if isinstance(given, list | tuple) else array
    for position, value in enumerate(exact.flat):
        row = position * len(exact) // exact.size if exact.ndim else 0
        if not isinstance(value, numbers.Integral) or isinstance(value, bool):
            raise ValueError(f"row {row}: {noun} {value} is not an integer, but of type {type(value).__name__}")
        if not 0 <= int(value) <= largest:
            raise ValueError(f"row {row}: {noun} {value} is out of range")
    return exact if exact.size and exact.max() > LARGEST_UINT64 else exact.astype(np.uint64)


def real_rows(given: object, name: str) -> NDArray[np.float64]:
    """Returns a table of doubles, in which a masked entry is NaN. A flat array becomes one column."""
    array = np.asanyarray(given)
    if array.dtype.kind not in "biufO" or array.ndim not in (1, 2) or 0 in array.shape[1:]:
        found = f"an array of {array.dtype} with shape {array.shape}"
        raise ValueError(f"{name} must be real numbers, in one column or with a row for each point, not {found}")
    try:
        doubles = np.require(np.ma.filled(array.astype(np.float64, copy=False), np.nan), np.float64, ["A", "E"])
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(f"{name} must be real numbers: {error}") from None
    return doubles[:, np.newaxis] if doubles.ndim == 1 else doubles
