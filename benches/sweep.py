"""Summarises the output of sweep.rs, which it reads from standard input.

It prints a table row for each target, and then the fastest and slowest curve in each dimension.
"""

import re
import sys
from collections.abc import Iterable
from typing import NamedTuple

# The number of queries or cells in one timed run of sweep.rs.
COUNT = 1 << 14
NANOSECONDS = {"ps": 1e-3, "ns": 1.0, "µs": 1e3, "ms": 1e6, "s": 1e9}
DIMS = (2, 3, 4, 8, 16, 32)
KINDS = {"path": "Path", "index": "Index", "point": "Point", "indices": "Batch of indices", "points": "Batch of points"}
HILBERT = ("butz", "harmonious", "alfa", "beta", "base-camp", "skilling")
TERNARY = ("peano", "coil", "half-coil", "meurthe", "meander", "kochel")


class Case(NamedTuple):
    kind: str
    curve: str
    dim: int


class Pair(NamedTuple):
    case: Case
    own: float
    peer: float


Medians = dict[Case, float]


def read_medians(lines: Iterable[str]) -> Medians:
    """Parses Divan's output into the median nanoseconds per item of each case.

    Divan prints a tree: a line for each kind, and under it each case's fastest, slowest and median
    time.
    """
    medians = {}
    kind = ""
    for line in lines:
        if heading := re.match(r"[├╰]─ (\w+)", line):
            kind = heading[1]
        elif name := re.search(r"[├╰]─ (?:([\w-]+)/)?(\d+) ", line):
            value, unit = re.findall(r"([\d.]+) ([pnµm]?s)\b", line)[2]
            medians[Case(kind, name[1] or "", int(name[2]))] = float(value) * NANOSECONDS[unit] / COUNT
    return medians


def print_best_and_worst(work: str, peer_name: str, pairs: list[Pair], speedup: float) -> None:
    """Prints table rows for the pairs that do best and worst against the peer.

    `speedup` is the target, as a multiple of the peer's speed. It may be below 1.
    """
    pairs.sort(key=lambda pair: pair.own / pair.peer)
    for which, (case, own, peer) in (("best", pairs[0]), ("worst", pairs[-1])):
        result = f"{peer / own:.1f}× faster" if speedup >= 1 else f"{own / peer:.1f}× its time"
        target = f"{speedup:g}× faster" if speedup >= 1 else f"within {1 / speedup:g}×"
        if (excess := speedup * own / peer - 1) > 0:
            target += f", **missed by {excess:.0%}**"
        name = f"{work}, {which} ({case.curve} {case.kind}, d = {case.dim})"
        print(f"| {name} | {own:.1f} ns | {peer_name} | {peer:.1f} ns | {result} | {target} |")


def print_targets(medians: Medians) -> None:
    for dims, speedup in ((range(2, 9), 2), (range(9, 17), 1)):
        pairs = [
            Pair(case, own, medians[Case(f"lindel_{case.kind}", "", case.dim)])
            for case, own in medians.items()
            if case.kind in ("index", "point") and case.curve in HILBERT and case.dim in dims
        ]
        print_best_and_worst(f"One Hilbert query, d = {dims[0]} to {dims[-1]}", "`lindel`", pairs, speedup)
    pairs = [
        Pair(case, own, medians[case._replace(curve="butz")])
        for case, own in medians.items()
        if case.kind in ("indices", "points") and case.curve in TERNARY and case.dim <= 3
    ]
    print_best_and_worst("Ternary batch", "Butz", pairs, 1 / 15)
    pairs = [
        Pair(case._replace(kind="point"), medians[case._replace(kind="point")], plain)
        for case, plain in medians.items()
        if case.kind == "plain_point"
    ]
    print_best_and_worst("One simplex", "the plain recursion", pairs, 10)


def extremes(medians: Medians, kind: str, dim: int) -> str:
    times = [(time, case.curve) for case, time in medians.items() if (case.kind, case.dim) == (kind, dim)]
    return " to ".join(f"{time:.{0 if time >= 10 else 1}f} {curve}" for time, curve in (min(times), max(times)))


def print_extremes(medians: Medians) -> None:
    print(f"\n| d | {' | '.join(KINDS.values())} |")
    print("|---" * (1 + len(KINDS)) + "|")
    for dim in DIMS:
        print(f"| {dim} | {' | '.join(extremes(medians, kind, dim) for kind in KINDS)} |")


if __name__ == "__main__":
    measured = read_medians(sys.stdin)
    print_targets(measured)
    print_extremes(measured)
