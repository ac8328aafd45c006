"""Times exports at two sizes and notes their peak memory. Argument: the wellfolded binary."""

import os
import subprocess
import sys
import time


def run(arguments: str, level: int) -> tuple[float, float]:
    """Runs one export, and returns its time in seconds and its peak memory in megabytes."""
    command = [sys.argv[1], "export", "butz", *arguments.split(), "-l", str(level), "-o", "-"]
    start = time.perf_counter()
    child = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    assert status == 0, command
    return time.perf_counter() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


for name, arguments, dim, level in [
    ("2D SVG", "--format svg", 2, 12),
    ("3D SVG", "--format svg --style line", 3, 7),
    ("OBJ lines", "--format obj --style line", 3, 8),
    ("OBJ tube", "--format obj", 3, 7),
    ("STL tube", "--format stl", 3, 7),
    ("2D PDF", "--format pdf", 2, 10),
    ("SVG outline", "--format svg --style outline", 2, 9),
    ("SVG fill", "--format svg --style fill", 2, 9),
    ("STL wall", "--format stl --style wall --base 2mm", 2, 9),
    ("STL terrain", "--format stl --style terrain", 2, 9),
    ("PNG terrain", "--format png --style terrain", 2, 9),
]:
    (small, _), (large, megabytes) = (run(f"{arguments} -d {dim}", each) for each in (level - 1, level))
    growth = f"{large / small:.1f}× the time for {2**dim}× the cells; {megabytes:.0f} MB"
    # Shapes are held in memory whole, and everything else is streamed.
    target = "linear" if name.endswith(("outline", "fill", "wall", "terrain")) else "linear; 100 MB"
    times = f"{large:.2f} s | one level lower | {small:.2f} s"
    print(f"| {name}, {2 ** (dim * level)} cells | {times} | {growth} | {target} |")
