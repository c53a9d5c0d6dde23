"""Times the topology of random curves, beside a program in $CGAL that reads a line "i j c" for each term c x^i y^j."""

import os
import random
import subprocess
import time

from problems import draw, text
from run import Bench, best_times, from_arguments

TARGETS = {(20, 10): 100, (15, 10): 40, (10, 200): 15}


def row(bench: Bench, degree: int, bits: int) -> str:
    curve, path = draw(random.Random(1), degree, bits), bench.output.with_name("curve.ms")
    path.write_text(f"x,y\n0\n{text(curve)}\n")
    command = [str(bench.folder / "bivsolve"), "topology", str(path), "--json", "--threads", "1"]
    if (degree, bits) not in TARGETS:
        ours, base = best_times([command, bench.command(f"critical {degree} {bits}", "--real")], bench.output, "")
        return f"{ours:8.3f} s   {ours / base:5.2f} times the time of its critical points (target at most 3)"
    [ours] = best_times([command], bench.output, "")
    if "CGAL" not in os.environ:
        return f"{ours:8.3f} s   CGAL is not set"
    terms, start = "".join(f"{i} {j} {c}\n" for (i, j), c in curve.items()), time.perf_counter()
    subprocess.run([os.environ["CGAL"]], input=terms, capture_output=True, text=True, check=True)
    peer = time.perf_counter() - start
    return f"{ours:8.3f} s   CGAL {peer:7.2f} s   {peer / ours:6.1f} times faster (target {TARGETS[degree, bits]})"


def main() -> None:
    bench = from_arguments(__doc__)
    for degree, bits in [*TARGETS, (60, 10)]:
        if bench.only in (name := f"topology: curve {degree} {bits}"):
            print(f"{name:42}{row(bench, degree, bits)}", flush=True)


if __name__ == "__main__":
    main()
