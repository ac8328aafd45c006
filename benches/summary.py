"""Sums up the rows of scripts/bench for users: prints a table, and draws it in the file that the argument names."""

import re
import sys
from collections.abc import Iterable
from typing import NamedTuple

from matplotlib import pyplot, rcParams

#: Each kind of work, its peer, and a pattern for the work of the rows that belong to it.
KINDS = [
    ("A whole 2D path", "fast_hilbert", r"2D Hilbert(,| path)"),
    ("One Hilbert query, 2D", "fast_hilbert", r"One 2D Hilbert"),
    ("One Hilbert query, 2D to 16D", "lindel", r"One (Hilbert query|\dD Hilbert)"),
    ("Z indices, one or a batch", "zorder", r"(One Z|Batch of Z)"),
    ("2D Hilbert batches", "hilbertsfc", r"Batch of 2D"),
    ("3D Hilbert batches", "hilbertsfc", r"Batch of 3D"),
    ("2D batches from Python", "hilbertsfc", r"Python: batch of 2D"),
    ("3D batches from Python", "hilbertsfc", r"Python: batch of 3D"),
    ("The order of points, from Python", "GeoPandas", r"Python: the order"),
    ("Sorting ten million rows of CSV", "GeoPandas", r"Sorting 10,000,000"),
]
INK = "#3b5bb5"
GREY = "#6b7280"


class Kind(NamedTuple):
    """How many times as fast as its peer a kind of work is, in its worst and its best case."""

    work: str
    peer: str
    worst: float
    best: float


def summed_up(lines: Iterable[str]) -> list[Kind]:
    rows = [cells for line in lines if len(cells := line.strip("| \n").split(" | ")) == 6]
    kinds = []
    for work, peer, pattern in KINDS:
        own_rows = [row for row in rows if re.match(pattern, row[0]) and peer in row[2]]
        # Both times of a row are in the same unit.
        speeds = [float(row[3].split()[0]) / float(row[1].split()[0]) for row in own_rows]
        kinds.append(Kind(work, peer, min(speeds), max(speeds)))
    return kinds


def times(speed: float) -> str:
    return f"{speed:.{0 if speed >= 10 else 1}f}×"


def draw(kinds: list[Kind], file: str) -> None:
    rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "wellfolded", "font.size": 10})
    rcParams["font.family"] = ["Inter", "Helvetica", "Arial", "DejaVu Sans", "sans-serif"]
    figure, plot = pyplot.subplots(figsize=(8, 0.36 * len(kinds) + 0.9), layout="constrained")
    for place, kind in enumerate(kinds):
        plot.plot([kind.worst, kind.best], [place] * 2, "o-", color=INK, linewidth=3, markersize=7)
        plot.annotate(kind.peer, (kind.best, place), (9, 0), textcoords="offset points", va="center", color=GREY)
    plot.axvline(1, color=GREY, linewidth=1)
    plot.set_xscale("log")
    ticks = [1, 2, 5, 10, 20, 50]
    plot.set_xticks(ticks, [f"{tick}×" for tick in ticks])
    plot.set_xlim(min(0.9, 0.9 * min(kind.worst for kind in kinds)), 2.6 * max(kind.best for kind in kinds))
    plot.set_yticks(range(len(kinds)), [kind.work for kind in kinds])
    plot.invert_yaxis()
    plot.minorticks_off()
    plot.tick_params(length=0)
    plot.grid(axis="x", color="#e5e7eb")
    plot.spines[:].set_visible(False)
    plot.set_xlabel("Times as fast as the peer, from our worst case to our best")
    figure.savefig(file, metadata={"Date": None, "Creator": None})


def main() -> None:
    kinds = summed_up(sys.stdin)
    print("\n| Work | Peer | Worst case | Best case |\n|---|---|---|---|")
    for kind in kinds:
        print(f"| {kind.work} | {kind.peer} | {times(kind.worst)} | {times(kind.best)} |")
    draw(kinds, sys.argv[1])


main()
