"""Times `bivsolve factor` beside FLINT (python-flint) and PARI (gp), where they are installed.

Our time is the whole process. The peers' is their factoring call alone.
"""

import math
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

from flint_problems import problem
from run import Bench, best_times, from_arguments

PROBLEMS = ["sd 9", "sd 10", "sd 11", "product 4 20 30", "product 10 20 30", "sd2 9"]
PEER_SECONDS = 30

# FLINT runs in a process of its own, since it aborts on some of these.
FLINT = r"""
import re, sys, time, flint
sys.set_int_max_str_digits(0)
names, p, text = open(sys.argv[1]).read().split("\n", 2)
names, terms = names.split(","), {}
for term in re.findall(r"[+-]?[^+-]+", "".join(text.split())):
    parts = term.lstrip("+-").split("*")
    powers = dict((part + "^1").split("^")[:2] for part in parts if not part.isdigit())
    size = int(parts[0]) if parts[0].isdigit() else 1
    terms[tuple(int(powers.get(name, 0)) for name in names)] = -size if term[0] == "-" else size
if len(names) == 1:
    f = flint.fmpz_poly([terms.get((i,), 0) for i in range(max(terms)[0] + 1)])
elif int(p):
    f = flint.nmod_mpoly_ctx.get(tuple(names), modulus=int(p)).from_dict(terms)
else:
    f = flint.fmpz_mpoly_ctx.get(tuple(names)).from_dict(terms)
start = time.perf_counter()
f.factor()
print(time.perf_counter() - start)
"""


def peer_seconds(command: list[str], script: str = "") -> float | None:
    """The time that the peer prints, or None if it is missing, fails or takes too long."""
    try:
        done = subprocess.run(command, input=script, capture_output=True, text=True, timeout=PEER_SECONDS, check=True)
        return float(done.stdout.split()[-1])
    except (OSError, subprocess.SubprocessError, ValueError, IndexError):
        return None


def gp_seconds(call: str, setup: str = "") -> float | None:
    script = f'x;{setup};t=getwalltime();{call};printf("%.3f\\n",max(getwalltime()-t,1)/1000.)\n'
    return peer_seconds(["gp", "-q", "-s", "2G", "--default", "nbthreads=1"], script)


def pari_seconds(path: Path) -> float | None:
    names, _, text = path.read_text().split("\n", 2)
    return None if "," in names else gp_seconds("factor(f)", f"f={''.join(text.split())}")


def row(name: str, path: Path, bench: Bench) -> float | None:
    """Prints one line, and returns how many times faster we are than the better peer."""
    command = [str(bench.folder / "bivsolve"), "factor", str(path), "--json", "--threads", "1"]
    [ours] = best_times([command], bench.output, "", seconds=1.0)
    peers = {"FLINT": peer_seconds([sys.executable, "-c", FLINT, str(path)]), "PARI": pari_seconds(path)}
    times = {peer: seconds for peer, seconds in peers.items() if seconds is not None}
    ratio = min(times.values()) / ours if times else None
    listed = "".join(f"   {peer} {seconds:7.3f} s" for peer, seconds in times.items())
    print(f"factor: {name:34}{ours:8.3f} s{listed}   {f'{ratio:.2f} times faster' if ratio else 'no peer answered'}")
    return ratio


def main() -> None:
    bench = from_arguments(__doc__)
    for name in (name for name in PROBLEMS if bench.only in f"factor: {name}"):
        (family, *sizes), path = name.split(), bench.output.with_name(name.replace(" ", "_") + ".ms")
        if not path.exists() and find_spec("flint"):
            path.write_text(problem(family, [int(size) for size in sizes]))
        if path.exists():
            row(name, path, bench)
        else:
            print(f"factor: {name:34}needs python-flint to be generated")
    files = (
        [path for path in sorted(bench.files.glob("*.ms")) if bench.only in f"factor: {path}"] if bench.files else []
    )
    if ratios := [ratio for path in files if (ratio := row(path.stem, path, bench))]:
        mean = math.exp(sum(map(math.log, ratios)) / len(ratios))
        print(f"factor: {len(ratios)} files: {mean:.2f} times faster in geometric mean, and {min(ratios):.2f} at worst")


if __name__ == "__main__":
    main()
