"""Times curves over number fields beside msolve, and what a constraint adds to the time of a system."""

import random
from collections.abc import Callable
from functools import partial

from problems import Poly, draw, problem, text
from run import Bench, best_times, from_arguments


def written(bench: Bench, name: str, content: str) -> str:
    path = bench.output.with_name(name.replace(" ", "_") + ".ms")
    path.write_text(content)
    return str(path)


def over_radical(degree: int, root: int, bench: Bench) -> str:
    """Two dense curves over Q(2^(1/root)). Each coordinate of each coefficient has 10 bits."""
    rng = random.Random(1)
    curves: list[Poly] = [{(*e, k): c for k in range(root) for e, c in draw(rng, degree, 10).items()} for _ in range(2)]
    lines = [*(text(f, "xya") for f in curves), f"a^{root}-2"]
    path = written(bench, f"radical {degree} {root}", "a,x,y\n0\n" + ",\n".join(lines) + "\n")
    ours = [str(bench.folder / "bivsolve"), "solve", path, "--over", "a", "--json", "--threads", "1"]
    if bench.msolve is None:
        return f"{best_times([ours], bench.output, '')[0]:8.3f} s   msolve is not installed"
    own, peer = best_times([ours, [bench.msolve, "-P", "2", "-f", path]], bench.output, "")
    return f"{own:8.3f} s   msolve {peer:7.2f} s   {peer / own:6.1f} times faster (target 20)"


def constraint(relation: str, flag: str, target: float, bench: Bench) -> str:
    """A dense constraint of degree 10 on two dense curves of degree 30."""
    plain = bench.command("dense 30 10", flag)
    line = f", {text(draw(random.Random(2), 10, 10))} {relation} 0\n"
    path = written(bench, "constrained", problem("dense 30 10") + line)
    own, base = best_times([[*plain[:2], path, *plain[3:]], plain], bench.output, "")
    return f"{own:8.3f} s   {own / base:5.2f} times the time of {flag} without it (target at most {target})"


ROWS: dict[str, Callable[[Bench], str]] = {
    "settings: degree 20 over Q(sqrt(2))": partial(over_radical, 20, 2),
    "settings: degree 20 over Q(2^(1/3))": partial(over_radical, 20, 3),
    "settings: inequality": partial(constraint, ">", "--real", 1.5),
    "settings: inequation": partial(constraint, "!=", "--rur", 2),
}


def main() -> None:
    bench = from_arguments(__doc__)
    for name, row in ROWS.items():
        if bench.only in name:
            print(f"{name:42}{row(bench)}", flush=True)


if __name__ == "__main__":
    main()
