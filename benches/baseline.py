"""Times exports beside an earlier release. Arguments: today's wellfolded binary, the earlier one, and its name."""

import subprocess
import sys
import time

RUNS = 5
CASES = [
    ("2D SVG, 4,194,304 cells", "butz -d 2 -l 11 --format svg"),
    ("3D SVG of lines, 262,144 cells", "butz -d 3 -l 6 --format svg --style line"),
    ("3D SVG of lines, 2,097,152 cells", "butz -d 3 -l 7 --format svg --style line"),
    ("3D SVG of tubes, 32,768 cells", "butz -d 3 -l 5 --format svg"),
    ("3D SVG of tubes, 262,144 cells", "butz -d 3 -l 6 --format svg"),
    ("OBJ lines, 2,097,152 cells", "butz -d 3 -l 7 --format obj --style line"),
    ("OBJ tube, 262,144 cells", "butz -d 3 -l 6 --format obj"),
    ("STL tube, 32,768 cells", "butz -d 3 -l 5 --format stl"),
    ("STL tube, 262,144 cells", "butz -d 3 -l 6 --format stl"),
    ("STL tube, 2,097,152 cells", "butz -d 3 -l 7 --format stl"),
]


def seconds(binary: str, arguments: str) -> float:
    start = time.perf_counter()
    subprocess.run(
        [binary, "export", *arguments.split(), "-o", "-"],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        check=True,
    )
    return time.perf_counter() - start


def main(binary: str, earlier: str, name: str) -> None:
    for work, arguments in CASES:
        runs = [(seconds(binary, arguments), seconds(earlier, arguments)) for _ in range(RUNS)]
        own, old = (1e3 * min(times) for times in zip(*runs, strict=True))
        miss = "" if own <= old else f", **missed by {own / old - 1:.0%}**"
        print(f"| {work} | {own:.0f} ms | {name} | {old:.0f} ms | {own / old:.2f}× its time | within 1×{miss} |")
    gif = min(seconds(binary, "hilbert -d 3 -l 3 --format gif") for _ in range(3))
    print(f"| The default GIF of 3D Hilbert, level 3 | {gif:.1f} s | | | | 2 s{'' if gif <= 2 else ', **missed**'} |")


main(*sys.argv[1:])
