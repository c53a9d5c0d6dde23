"""Times whole processes of bivsolve, beside msolve where it is installed, and prints the ratios."""

import argparse
import os
import shutil
import subprocess
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, partial
from itertools import product
from pathlib import Path

from problems import problem

# A command is repeated until it has taken this long in all, and its best time counts.
SECONDS_PER_COMMAND = 4.0
MOST_RUNS = 30


@dataclass(frozen=True)
class Bench:
    folder: Path
    msolve: str | None
    only: str
    files: Path | None

    @property
    def output(self) -> Path:
        return self.folder / "bench" / "output"

    def command(self, name: str, flags: str) -> list[str]:
        threads = [] if "--threads" in flags else ["--threads", "1"]
        return [str(self.folder / "bivsolve"), "solve", self.file(name), "--json", *threads, *flags.split()]

    def file(self, name: str) -> str:
        path = self.folder / "bench" / (name.replace(" ", "_") + ".ms")
        if not path.exists():
            path.write_text(problem(name))
        return str(path)

    def ours(self, name: str, variants: Sequence[str], level: str = "") -> list[float]:
        return best_times([self.command(name, flags) for flags in variants], self.output, level)


def from_arguments(description: str | None) -> Bench:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("folder", type=Path, help="where the release build is")
    parser.add_argument("--only", default="", help="run the rows whose name contains this")
    parser.add_argument("--msolve", default=shutil.which("msolve"), help="the path of msolve")
    parser.add_argument("--files", type=Path, help="a folder of .ms files to time as well")
    bench = Bench(**vars(parser.parse_args()))
    bench.output.parent.mkdir(exist_ok=True)
    return bench


def best_times(
    commands: Sequence[Sequence[str]], output: Path, level: str, seconds: float = SECONDS_PER_COMMAND
) -> list[float]:
    """Runs the commands in turn, so that a busy spell of the machine meets them all."""
    times: list[list[float]] = [[] for _ in commands]
    environment = {**os.environ, "BIVSOLVE_SIMD": level} if level else None
    for _, (command, own) in product(range(MOST_RUNS), zip(commands, times, strict=True)):
        if sum(own) < seconds:
            with output.open("wb") as sink:
                start = time.perf_counter()
                subprocess.run(command, stdout=sink, env=environment, check=True)
                own.append(time.perf_counter() - start)
    return [min(own) for own in times]


@cache
def peer_time(bench: Bench, name: str, flags: str) -> float | None:
    if bench.msolve is None:
        return None
    return best_times([(bench.msolve, *flags.split(), "-f", bench.file(name))], bench.output, "")[0]


def beside_msolve(name: str, flags: str, peer_flags: str, target: float, bench: Bench, level: str = "") -> str:
    [ours], peer = bench.ours(name, [flags], level), peer_time(bench, name, peer_flags)
    if peer is None:
        return f"{ours:8.3f} s   msolve is not installed"
    return f"{ours:8.3f} s   msolve {peer:7.2f} s   {peer / ours:6.1f} times faster (target {target:.3g})"


def cost(name: str, flags: str, base_flags: str, target: str, bench: Bench) -> str:
    ours, base = bench.ours(name, [flags, base_flags])
    return f"{ours:8.3f} s   {ours / base:5.2f} times the time of {base_flags} (target {target})"


def auto(name: str, bench: Bench) -> str:
    chosen, many, lifting = bench.ours(name, [f"--strategy {s}" for s in ("auto", "multimodular", "lifting")])
    times = f"multimodular {many:.3f} s, lifting {lifting:.3f} s"
    return f"{chosen:8.3f} s   {chosen / min(many, lifting):5.2f} times the better of {times} (target at most 1.15)"


def composition(name: str, bench: Bench) -> str:
    methods = ("kedlaya-umans", "brent-kung")
    ours, base = bench.ours(name, [f"--strategy lifting --composition {method}" for method in methods])
    return f"{ours:8.3f} s   Kedlaya-Umans takes {ours / base:.1f} times the time of Brent-Kung, {base:.3f} s"


def conics(bench: Bench) -> str:
    return f"{float(subprocess.check_output([bench.folder / 'conics'])):8.1f} microseconds a call (target under 100)"


def peak_memory(command: Sequence[str], output: Path) -> tuple[float, float]:
    """Seconds and megabytes."""
    with output.open("wb") as sink:
        _, status, usage = os.wait4(subprocess.Popen(command, stdout=sink).pid, 0)
    if status:
        raise RuntimeError(f"{command} failed")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 976.6


def lifting_memory(name: str, bench: Bench) -> str:
    seconds, megabytes = peak_memory(bench.command(name, "--strategy lifting"), bench.output)
    return f"{seconds:8.3f} s   peak {megabytes:.0f} MB (target under 700)"


def memory(name: str, bench: Bench) -> str:
    seconds, megabytes = peak_memory(bench.command(name, "--rur"), bench.output)
    return f"{seconds:8.3f} s   peak {megabytes:.0f} MB (target under {64 + 4 * bench.output.stat().st_size / 1e6:.0f})"


RUR_TARGETS = {
    "dense 30 10": 25,
    "critical 30 10": 25,
    "dense 60 10": 60,
    "dense 10 1000": 20,
    "dense 20 200": 15,
    "nodal 5 10": 10,
    "even 24 10": 10,
    "grid 20": 10,
    "fat 8 8": 4,
    "dense 100 30 mod 1073741827": 20,
}

LIFTING, MANY_PRIMES = "--strategy lifting", "--strategy multimodular"
REAL_TARGETS = {"dense 40 10": 10, "nodal 5 10": 5, "grid 20": 5}
CLUSTERS = ["cluster 10 5 50", "cluster 30 2 20", "cluster 30 2 100", "cluster 40 1 1000"]
COMPOSITIONS = ["dense 4 10", "dense 7 10", "dense 10 10", "dense 12 10", "nodal 2 10"]

ROWS: dict[str, Callable[[Bench], str]] = {
    **{f"rur: {n}": partial(beside_msolve, n, "--rur", "-P 2", t) for n, t in RUR_TARGETS.items()},
    **{f"avx2: {n}": partial(beside_msolve, n, "--rur", "-P 2", t / 3, level="avx2") for n, t in RUR_TARGETS.items()},
    **{f"triangular: {n}": partial(cost, n, "--triangular", "--rur", "at most 3") for n in RUR_TARGETS},
    "threads: dense 60 10": partial(cost, "dense 60 10", "--rur --threads 2", "--rur", "at most 1/1.7 = 0.59"),
    "lifting: dense 60 10": partial(beside_msolve, "dense 60 10", "--strategy lifting", "-P 2", 3),
    "lifting: dense 60 10, over many primes": partial(cost, "dense 60 10", LIFTING, MANY_PRIMES, "at most 8"),
    "lifting: dense 60 10, threads": partial(cost, "dense 60 10", f"{LIFTING} --threads 2", LIFTING, "1/1.6 = 0.62"),
    "lifting: dense 140 1, memory": partial(lifting_memory, "dense 140 1"),
    **{f"composition: {n}": partial(composition, n) for n in COMPOSITIONS},
    **{f"certify: {n}": partial(cost, n, "--certify", "--rur", "at most 3") for n in ("nodal 5 10", "fat 8 8")},
    **{f"auto: {n}": partial(auto, n) for n in [*RUR_TARGETS, *CLUSTERS] if " mod " not in n},
    **{f"high degree: {n}": partial(auto, n) for n in ("dense 100 1", "dense 140 1")},
    **{f"real: {n}": partial(beside_msolve, n, "--rur --real", "", t) for n, t in REAL_TARGETS.items()},
    "complex: dense 40 10": partial(beside_msolve, "dense 40 10", "--complex", "", 1),
    "conics": conics,
    "memory: dense 100 10": partial(memory, "dense 100 10"),
}


def main() -> None:
    bench = from_arguments(__doc__)
    for name, row in ROWS.items():
        if bench.only in name:
            print(f"{name:42}{row(bench)}", flush=True)


if __name__ == "__main__":
    main()
