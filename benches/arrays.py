"""Times the Python package beside hilbertsfc and GeoPandas, and prints rows of the table of timings."""

import timeit
from collections.abc import Callable
from typing import Any

import geopandas
import hilbertsfc
import numpy as np

import wellfolded

COUNT = 1 << 18
TURNS = 8
Work = Callable[[], object]


def row(work: str, own: Work, peer_name: str, peer: Work, target: float, repeats: int = 20) -> None:
    """Times both in alternation, and prints their best nanoseconds for an item."""
    best = [float("inf")] * 2
    for _ in range(TURNS):
        for side, call in enumerate((own, peer)):
            best[side] = min(best[side], *timeit.repeat(call, number=1, repeat=repeats))
    own_time, peer_time = (seconds * 1e9 / COUNT for seconds in best)
    speed = peer_time / own_time
    miss = "" if speed >= target else f", **missed by {target / speed - 1:.0%}**"
    times = f"{own_time:.2f} ns | {peer_name} | {peer_time:.2f} ns"
    print(f"| {work} | {times} | {speed:.1f}× faster | {target}× faster{miss} |")


def batches(dim: int, level: int, kind: type[np.integer[Any]]) -> None:
    """hilbertsfc gets an array for each axis and its outputs ready made, which is its fastest form."""
    curve = wellfolded.Curve("hilbert", dim)
    cells = np.random.default_rng(1).integers(0, 2**level, (COUNT, dim)).astype(kind)
    axes = cells.T.copy()
    indices = curve.indices(level, cells)
    spare_indices = np.empty_like(indices)
    spare_axes = dict(zip(["out_x", "out_y", "out_z"], np.empty((dim, COUNT), np.uint32), strict=False))
    encode, decode = (getattr(hilbertsfc, f"hilbert_{way}_{dim}d") for way in ("encode", "decode"))
    target = 1.5 if dim == 2 else 1
    row(
        f"Python: batch of {dim}D indices from {kind.__name__}",
        lambda: curve.indices(level, cells),
        "`hilbertsfc`",
        lambda: encode(*axes, nbits=level, out=spare_indices),
        target,
    )
    if kind is np.uint32:
        row(
            f"Python: batch of {dim}D points",
            lambda: curve.points(level, indices),
            "`hilbertsfc`",
            lambda: decode(indices, nbits=level, **spare_axes),
            target,
        )


def order() -> None:
    """GeoPandas gets its geometries ready made."""
    points = np.random.default_rng(1).uniform(-90, 90, (COUNT, 2))
    series = geopandas.GeoSeries(geopandas.points_from_xy(*points.T))
    row(
        "Python: the order of real points",
        lambda: wellfolded.order(points),
        "GeoPandas",
        lambda: series.hilbert_distance().to_numpy().argsort(),
        target=1,
        repeats=2,
    )


for dim, level in [(2, 32), (3, 21)]:
    for kind in (np.uint32, np.int64):
        batches(dim, level, kind)
order()
