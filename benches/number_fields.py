"""Times factoring over number fields and splitting fields beside PARI (gp), and compares our methods.

Our time is the whole process. PARI's is its call alone, and its splitting fields come without the roots.
A file has a polynomial in x and then one in a.
"""

import json
import math
import re
import subprocess

from factoring import gp_seconds
from run import Bench, best_times, from_arguments

SPLIT = {
    "degree42": "x^7-2",
    "degree72": "x^6+2*x^4+2*x^3+x^2+2*x+2",
    "degree120": "x^5-x-1",
    "degree168": "x^7-7*x+3",
    "degree360": "x^6+24*x-20",
    "degree720": "x^6-x-1",
}
# Each is factored over the field of this many of its own roots.
TOWERS = [("x^7-2", 2), ("x^7-7*x+3", 2), ("x^6+2*x^4+2*x^3+x^2+2*x+2", 3), ("x^5+20*x+16", 3), ("x^12-3", 2)]
LEAST_PEER_SECONDS = 0.05


def ours(bench: Bench, *arguments: str) -> float:
    command = [str(bench.folder / "bivsolve"), *arguments, "--json", "--threads", "1"]
    return best_times([command], bench.output, "", seconds=1.0)[0]


def beside_pari(name: str, seconds: float, call: str) -> float | None:
    peer = gp_seconds(call)
    print(
        f"{name:50}{seconds:8.3f} s   " + (f"PARI {peer:6.3f} s   {peer / seconds:6.2f} times faster" if peer else "")
    )
    return peer / seconds if peer and peer >= LEAST_PEER_SECONDS else None


def compare(bench: Bench, f: str, levels: int) -> str:
    """The field as a tower and by a primitive element, whose minimal polynomial is not timed."""
    program = [str(bench.folder / "bivsolve")]
    tower = json.loads(subprocess.check_output([*program, "split", "-e", f, "--json"]))["tower"][:levels]
    names, minimal = ",".join(f"a{i + 1}" for i in range(levels)), ""
    form = "+".join(f"{3**i}*a{i + 1}" for i in range(levels))
    for i in reversed(range(levels)):
        minimal = f"polresultant({minimal or f'b-({form})'},{tower[i]},a{i + 1})"
    single = subprocess.check_output(["gp", "-q", "-s", "1G"], input=f"print({minimal})\n", text=True).strip()
    over_tower = ("factor", "-e", ",".join([f, *tower]), "--over", names, "--method")
    times = {
        "tower": ours(bench, *over_tower, "lattice"),
        "primitive element": ours(bench, "factor", "-e", f"{f},{single}", "--over", "b", "--method", "lattice"),
        "Trager": ours(bench, *over_tower, "trager"),
    }
    degree = max(map(int, re.findall(r"b\^(\d+)", single)))
    return f"degree {degree}: " + ", ".join(f"{method} {seconds:.3f} s" for method, seconds in times.items())


def main() -> None:
    bench = from_arguments(__doc__)
    for name, f in SPLIT.items():
        if bench.only in f"fields: split {name}":
            beside_pari(f"fields: split {name}", ours(bench, "split", "-e", f), f"nfsplitting({f})")
    for f, levels in TOWERS:
        if bench.only in f"fields: methods {f}" and gp_seconds("1"):
            print(f"{f'fields: methods {f}':50}{compare(bench, f, levels)}")
    ratios = []
    for path in sorted(bench.files.glob("*.ms")) if bench.files else []:
        names, _, text = path.read_text().split("\n", 2)
        if names == "x,a" and bench.only in f"fields: {path}":
            f, h = "".join(text.split()).split(",")
            seconds = ours(bench, "factor", str(path), "--over", "a")
            ratios.append(beside_pari(f"fields: {path.stem}", seconds, f"nffactor({h},{f})"))
    if slow := [ratio for ratio in ratios if ratio]:
        mean = math.exp(sum(map(math.log, slow)) / len(slow))
        print(
            f"fields: {len(slow)} slow files: {mean:.2f} times faster in geometric mean, and {min(slow):.2f} at worst"
        )


if __name__ == "__main__":
    main()
