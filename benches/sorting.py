"""Times `sort` beside GeoPandas on the same file, and prints rows of the table of timings."""

import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

# The same sort in GeoPandas. It reads and writes with pyarrow, which is its fastest way.
GEOPANDAS = """
import sys, geopandas, pandas, pyarrow, pyarrow.csv
table = pandas.read_csv(sys.argv[1], engine="pyarrow", dtype_backend="pyarrow")
points = geopandas.GeoSeries(geopandas.points_from_xy(table.lon, table.lat))
ordered = table.iloc[points.hilbert_distance().argsort(kind="stable")]
pyarrow.csv.write_csv(pyarrow.Table.from_pandas(ordered, preserve_index=False), sys.stdout.buffer)
"""


def write_places(file: Path, count: int) -> None:
    draw = random.Random(1).uniform
    with file.open("w") as out:
        out.write("name,lon,lat\n")
        out.writelines(f"Place {number},{draw(-180, 180):.6f},{draw(-90, 90):.6f}\n" for number in range(count))


def measured(*command: str) -> tuple[float, float]:
    """Runs a command, and returns its time in seconds and its peak memory in megabytes."""
    start = time.perf_counter()
    with tempfile.TemporaryFile() as out:
        _, status, usage = os.wait4(subprocess.Popen(command, stdout=out).pid, 0)
    if status != 0:
        sys.exit(f"{command[0]} failed")
    return time.perf_counter() - start, usage.ru_maxrss / 1e3


def best_of(runs: int, *command: str) -> tuple[float, float]:
    return min(measured(*command) for _ in range(runs))


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "places.csv")
        sort = [sys.argv[1], "sort", "skilling", str(file), "--columns", "lon,lat"]
        write_places(file, 1_000_000)
        short, _ = best_of(5, *sort)
        write_places(file, 10_000_000)
        own, memory = best_of(3, *sort)
        peer, peer_memory = best_of(2, sys.executable, "-c", GEOPANDAS, str(file))
    ours = f"| Sorting 10,000,000 rows | {own:.2f} s, {memory:.0f} MB"
    print(f"{ours} | GeoPandas | {peer:.1f} s, {peer_memory:.0f} MB | {peer / own:.1f}× faster | 3× faster; 500 MB |")
    print(f"{ours} | 1,000,000 rows | {short:.2f} s | {own / short:.1f}× the time | 12× |")


main()
