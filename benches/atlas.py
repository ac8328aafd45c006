"""Times `search` on the command line, and prints rows of the table of timings."""

import subprocess
import sys
import time

PROPERTIES = ["face-continuous", "order-preserving", "symmetric", "well-folded", "hyperorthogonal"]
SAMPLE = 100_000


def seconds(*arguments: str) -> float:
    start = time.perf_counter()
    subprocess.run([sys.argv[1], "search", *arguments], check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start


def main() -> None:
    plain = seconds("--count")
    print(f"| Counting the atlas | {plain:.2f} s | | | | 5 s |")
    filtered = seconds("--count", "--where", ",".join(PROPERTIES))
    print(f"| The same with every filter | {filtered:.2f} s | no filter | {plain:.2f} s | | 5 s |")
    each = (seconds("--random", str(SAMPLE), "--seed", "1") - plain) / SAMPLE
    print(f"| From an atlas number to its definition | {each * 1e3:.3f} ms | | | | 1 ms |")
    for measure in ["wl_inf", "wl_2", "wl_1", "wba"]:
        best = seconds("--where", "face-continuous", "--best", measure)
        print(f"| The best face-continuous curve by `{measure}` | {best:.0f} s | | | | 120 s |")


main()
