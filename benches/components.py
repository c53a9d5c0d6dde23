"""Times irreducible components beside the faster of Singular's minAssGTZ and minAssChar."""

import math
import shutil
import subprocess
import time
from pathlib import Path

from run import Bench, best_times, from_arguments

PEER_SECONDS = 10
OWN_SECONDS = 300


def adjacent_minors(rows: int, columns: int) -> str:
    names = ",".join(f"x{i}_{j}" for i in range(rows) for j in range(columns))
    pairs = [(i, j) for i in range(rows - 1) for j in range(columns - 1)]
    return f"{names}\n0\n" + ",\n".join(f"x{i}_{j}*x{i + 1}_{j + 1}-x{i + 1}_{j}*x{i}_{j + 1}" for i, j in pairs)


def singular(path: Path, call: str, limit: float) -> float:
    """The best of up to three runs, or infinity if one does not finish within the limit."""
    names, p, equations = path.read_text().split("\n", 2)
    ring = f"ring R={p},({','.join(reversed(names.split(',')))}),dp;"
    script, times = f'LIB "primdec.lib"; {ring} ideal II={equations}; list LL={call}(II); quit;', [0.0]
    while len(times) <= 3 and sum(times) < 2:
        start = time.perf_counter()
        try:
            subprocess.run(["Singular", "-q"], input=script, capture_output=True, text=True, timeout=limit)
        except subprocess.TimeoutExpired:
            return math.inf
        times.append(time.perf_counter() - start)
    return min(times[1:])


def row(bench: Bench, path: Path) -> str:
    command = [str(bench.folder / "bivsolve"), "solve", str(path), "--components", "--json", "--threads", "1"]
    [ours] = best_times([[*command, "--timeout", str(OWN_SECONDS)]], bench.output, "", 0.5)
    if not shutil.which("Singular"):
        return f"{ours:8.3f} s   Singular is not installed"
    peer = singular(path, "minAssGTZ", PEER_SECONDS)
    peer = min(peer, singular(path, "minAssChar", min(PEER_SECONDS, 2 * peer)))
    if peer == math.inf:
        return f"{ours:8.3f} s   Singular gives no answer in {PEER_SECONDS} s"
    return f"{ours:8.3f} s   Singular {peer:7.3f} s   {peer / ours:6.1f} times faster (target 5 in geometric mean)"


def main() -> None:
    bench = from_arguments(__doc__)
    paths = sorted(bench.files.glob("*.ms")) if bench.files else []
    for rows, columns in [(2, 12), (3, 7), (4, 5), (5, 5)]:
        paths.append(bench.output.with_name(f"adjacent_minors_{rows}x{columns}.ms"))
        paths[-1].write_text(adjacent_minors(rows, columns))
    for path in paths:
        if bench.only in (name := f"components: {path.stem}"):
            print(f"{name:48}{row(bench, path)}", flush=True)


if __name__ == "__main__":
    main()
