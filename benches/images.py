"""Times a photograph's way to a tree, and prints rows of the table of timings."""

import io
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from PIL import Image, ImageChops

SIDES = (4000, 3000)
RUNS = 3


def export(flags: list[str], folder: str) -> tuple[float, float, int]:
    """The least seconds that it takes to write a tree as CSV, the megabytes of memory, and the number of leaves."""
    table = Path(folder, "leaves.csv")
    times = []
    for _ in range(RUNS):
        start = time.perf_counter()
        child = subprocess.Popen([sys.argv[1], "export", "hilbert", "-d", "2", *flags, "-o", str(table)])
        _, status, usage = os.wait4(child.pid, 0)
        times.append(time.perf_counter() - start)
        if status:
            sys.exit(f"the export with {flags} failed")
    return min(times), usage.ru_maxrss / 1024, table.read_bytes().count(b"\n") - 1


def photograph() -> bytes:
    """A JPEG with smooth tones, edges and grain, so that it is about as large as a camera's."""
    shapes = Image.effect_mandelbrot(SIDES, (-2, -1.2, 1, 1.2), 40)
    tones = ImageChops.lighter(Image.radial_gradient("L").resize(SIDES), shapes)
    channels = [ImageChops.add(tones, Image.effect_noise(SIDES, 9), offset=-128) for _ in "RGB"]
    file = io.BytesIO()
    Image.merge("RGB", channels).save(file, "JPEG", quality=92)
    return file.getvalue()


def decoding_seconds(file: bytes) -> float:
    start = time.perf_counter()
    Image.open(io.BytesIO(file)).convert("L")
    return time.perf_counter() - start


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        # The depths come first, since a child's peak memory counts that of this process when it starts.
        shallow, deep = (export(["-l", "9", "--refine", ",".join("2" * depth)], folder) for depth in (10, 62))
        print(
            f"| {deep[2]:,} leaves down to level 63 | {deep[0]:.2f} s, {deep[1]:.0f} MB | Down to level 11 "
            f"| {shallow[0]:.2f} s, {shallow[1]:.0f} MB | {deep[0] / shallow[0]:.1f}× the time | about the same |"
        )
        file = Path(folder, "photograph.jpg")
        file.write_bytes(photograph())
        own, _, leaves = export(["--image", str(file), "-l", "10"], folder)
        theirs = min(decoding_seconds(file.read_bytes()) for _ in range(RUNS))
        print(
            f"| A JPEG of 12 megapixels to a table of {leaves:,} leaves | {own:.2f} s | Pillow, only decoding it "
            f"| {theirs:.2f} s | {own / theirs:.1f}× the time | 2 s |"
        )


main()
