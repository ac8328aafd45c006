"""Times exports of published formats beside the same data as CSV, and prints rows of the table of timings."""

import json
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable
from pathlib import Path

BIN_COUNT = 2_000_000
BIN_LENGTH = 50
BINS_A_CHROMOSOME = 100_000
POINT_COUNT = 200_000
RANGE_COUNT = 200_000
RUNS = 3


def seconds(setting: str, lines: Iterable[str], name: str) -> float:
    """The least time that it takes to draw a file of these lines as a PNG."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, name)
        with file.open("w") as out:
            out.writelines(f"{line}\n" for line in lines)
        command = [sys.argv[1], "export", "hilbert", f"--{setting}", str(file), "-o", str(Path(folder, "out.png"))]
        times = []
        for _ in range(RUNS):
            start = time.perf_counter()
            subprocess.run(command, check=True, stderr=subprocess.DEVNULL)
            times.append(time.perf_counter() - start)
    return min(times)


def report(work: str, own: float, baseline: str, theirs: float, target: str) -> None:
    print(f"| {work} | {own:.2f} s | {baseline} | {theirs:.2f} s | {own / theirs:.1f}× the time | {target} |")


def genome(draw: random.Random) -> None:
    values = [f"{draw.expovariate(1):.3f}" for _ in range(BIN_COUNT)]
    places = (divmod(number, BINS_A_CHROMOSOME) for number in range(BIN_COUNT))
    graph = (
        f"chr{chromosome + 1}\t{BIN_LENGTH * place}\t{BIN_LENGTH * (place + 1)}\t{value}"
        for (chromosome, place), value in zip(places, values, strict=True)
    )
    ranges = (f"{BIN_LENGTH * number},{BIN_LENGTH},{value}" for number, value in enumerate(values))
    own = seconds("values", graph, "depth.bedgraph")
    work = f"A PNG of a bedGraph of {BIN_COUNT:,} rows"
    report(work, own, "The same ranges as CSV", seconds("values", ["start,length,value", *ranges], "a.csv"), "5×")
    report(work, own, "Only its values as CSV", seconds("values", ["value", *values], "a.csv"), "5×")


def places(draw: random.Random) -> None:
    points = [(round(draw.uniform(-180, 180), 6), round(draw.uniform(-90, 90), 6)) for _ in range(POINT_COUNT)]
    features = [
        {"type": "Feature", "properties": {"name": f"P{number}"}, "geometry": {"type": "Point", "coordinates": point}}
        for number, point in enumerate(points)
    ]
    own = seconds("points", [json.dumps({"type": "FeatureCollection", "features": features})], "places.geojson")
    rows = (f"P{number},{x},{y}" for number, (x, y) in enumerate(points))
    theirs = seconds("points", ["name,lon,lat", *rows], "places.csv")
    report(f"A PNG of GeoJSON of {POINT_COUNT:,} points", own, "The same points as CSV", theirs, "5×")


def overlaps() -> None:
    header = "start,end,value"
    nested = (f"{5 * number},{10 * RANGE_COUNT - 5 * number},{number}" for number in range(RANGE_COUNT))
    disjoint = (f"{10 * number},{10 * number + 9},{number}" for number in range(RANGE_COUNT))
    own, theirs = (seconds("values", [header, *rows], "a.csv") for rows in (nested, disjoint))
    report(f"A PNG of {RANGE_COUNT:,} ranges that all overlap", own, "Disjoint ones", theirs, "about the same")


def main() -> None:
    draw = random.Random(1)
    genome(draw)
    places(draw)
    overlaps()


main()
