"""Times systems with parameters and implicitization beside Singular, where it is installed."""

import random
import shutil
import subprocess
import time
from itertools import product
from pathlib import Path

from run import Bench, best_times, from_arguments, peak_memory

PEER_SECONDS = 60
# The parameters, the total degree, and the target.
DENSE = [("t", 4, 10), ("t", 5, 10), ("a,b", 3, 1), ("a,b", 4, 1)]
# The degrees of the three coordinates.
SURFACES = ["2 2 3", "2 3 3", "3 3 3"]
# The options of `reorder` whose strategies are compared, and the surfaces on which they are.
CHANGES_OF_ORDER = [(["--fibre"], [*SURFACES, "4 4 4"]), (["--first", "1"], SURFACES), ([], ["2 2 2", "2 2 3"])]
GENUS_2 = Path(__file__).parent.parent / "examples" / "genus2.ms"


def dense(names: str, degree: int, generator: random.Random) -> str:
    variables = names.split(",")
    monomials = [m for m in product(range(degree + 1), repeat=len(variables)) if sum(m) <= degree]
    powers = ["".join(f"*{name}^{e}" for name, e in zip(variables, m, strict=True) if e) for m in monomials]
    return "".join(f"{generator.randrange(-99, 100) or 1:+}{power}" for power in powers).lstrip("+")


def surface(degrees: str) -> str:
    generator = random.Random(1)
    return ",".join(f"{x}-({dense('s,t', int(d), generator)})" for x, d in zip("xyz", degrees.split(), strict=True))


def singular(script: str) -> float:
    start = time.perf_counter()
    try:
        command = ["Singular", "-q", "-c", script + " quit;"]
        subprocess.run(command, stdout=subprocess.DEVNULL, timeout=PEER_SECONDS, check=True)
    except subprocess.TimeoutExpired:
        return float("inf")
    return time.perf_counter() - start


def command(bench: Bench, *arguments: str) -> list[str]:
    return [str(bench.folder / "bivsolve"), *arguments, "--json", "--threads", "1"]


def row(bench: Bench, name: str, variants: list[list[str]], script: str = "", target: int = 0) -> None:
    times = best_times([command(bench, *arguments) for arguments in variants], bench.output, "", seconds=1.0)
    beside = ""
    if script and shutil.which("Singular"):
        peer = singular(script)
        ratios = ", ".join(f"{peer / ours:.1f}" for ours in times)
        beside = f"   Singular {peer:7.3f} s   {ratios} times faster (target {target})"
    print(f"{name:52}{', '.join(f'{ours:.3f}' for ours in times)} s{beside}", flush=True)


def main() -> None:
    bench = from_arguments(__doc__)
    for names, degree, target in [*DENSE, ("t", 12, 0)]:
        if bench.only in (name := f"parameters: dense {degree} in {names}"):
            generator = random.Random(1)
            text = ",".join(dense(f"{names},x,y", degree, generator) for _ in range(2))
            arguments = ["solve", "-e", text, "--params", names]
            if target:
                # A reduced lexicographic basis holds the monic set. FGLM gives it far sooner than `std` does.
                script = f"ring r=(0,{names}),(y,x),lp; option(redSB); ideal i={text}; stdfglm(i);"
                row(
                    bench,
                    name + ", small and monic",
                    [[*arguments, "--triangular"], [*arguments, "--monic"]],
                    script,
                    target,
                )
            else:
                seconds, peak = peak_memory(command(bench, *arguments, "--rur", "--triangular"), bench.output)
                print(f"{name:52}{seconds:.3f} s   peak {peak:.0f} MB (target under 1000)")
    for degrees in SURFACES:
        if bench.only in (name := f"parameters: surface {degrees}"):
            text = surface(degrees)
            script = f"ring r=0,(s,t,x,y,z),dp; ideal i={text}; eliminate(i,s*t);"
            row(bench, name, [["reorder", "-e", text, "--order", "x,y,z,s,t", "--first", "1"]], script, 1)
    for options, surfaces in CHANGES_OF_ORDER:
        for degrees in surfaces:
            if bench.only in (name := f"parameters: reorder {degrees} {' '.join(options) or 'whole'}"):
                arguments = ["reorder", "-e", surface(degrees), "--order", "x,y,z,s,t", *options, "--strategy"]
                row(bench, name + ", direct and lifting", [[*arguments, "multimodular"], [*arguments, "lifting"]])
    for first in ["1", "2", "4"]:
        if bench.only in (name := f"parameters: genus 2, first {first}"):
            row(bench, name, [["solve", str(GENUS_2), "--params", "j1,j2", "--first", first]])


if __name__ == "__main__":
    main()
