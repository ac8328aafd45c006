"""Prints hilbertsfc's best nanoseconds for an index and a point. Arguments: dim, bits, count."""

import sys
import timeit
from collections.abc import Callable

import hilbertsfc
import numpy


def best(work: Callable[[], object], count: int) -> float:
    work()  # The first call compiles.
    return min(timeit.repeat(work, number=1, repeat=200)) * 1e9 / count


def main(dim: int, bits: int, count: int) -> None:
    axes = numpy.random.default_rng(1).integers(0, 2**bits, (dim, count), dtype=numpy.uint32)
    indices = numpy.empty(count, dtype=numpy.uint64)
    outputs = dict(zip(["out_x", "out_y", "out_z"], numpy.empty_like(axes), strict=False))
    encode, decode = (getattr(hilbertsfc, f"hilbert_{way}_{dim}d") for way in ("encode", "decode"))
    print(best(lambda: encode(*axes, nbits=bits, out=indices), count))
    print(best(lambda: decode(indices, nbits=bits, **outputs), count))


main(*map(int, sys.argv[1:]))
