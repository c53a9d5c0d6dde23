"""Times systems in many unknowns and their Gröbner bases beside msolve, where it is installed."""

from pathlib import Path

from families import system
from run import LIFTING, MANY_PRIMES, Bench, best_times, from_arguments, peak_memory

# How many times faster than msolve each is meant to be.
TARGETS = {
    "systems": {
        **{"katsura 8": 1, "katsura 9": 1, "noon 5": 1, "quadrics 8 8": 3, "quadrics 6 100": 3},
        **{"katsura 10": 4, "eco 11": 4, "cyclic 7": 5, "squares 4 4": 1},
        **{f"{name} mod p": 2 for name in ["katsura 11", "katsura 12", "eco 13", "quadrics 12 20"]},
        **{"cyclic 7 mod p": 5, "squares 5 4 mod p": 1},
    },
    "groebner": {"cyclic 8 mod p": 2, "katsura 11 mod p": 2, "cyclic 9 mod p": 1},
}
OUR_FLAGS = {"systems": ["solve", "--rur"], "groebner": ["groebner"]}
PEER_FLAGS = {"systems": ["-P", "2"], "groebner": ["-g", "2"]}
# A row that takes longer than this is timed once, by the run that measures its memory.
LONG_SECONDS = 3


def row(kind: str, name: str, paths: tuple[Path, Path], bench: Bench, note: str = "") -> None:
    """`paths` has our input and msolve's, which lists the greatest variable first."""
    command = [str(bench.folder / "bivsolve"), *OUR_FLAGS[kind], str(paths[0]), "--json", "--threads", "1"]
    fast_setting = ["-l", "44"] * name.endswith(" mod p")
    commands = [command] + (
        [[bench.msolve, *PEER_FLAGS[kind], *fast_setting, "-f", str(paths[1])]] if bench.msolve else []
    )
    times, megabytes = map(list, zip(*(peak_memory(command, bench.output) for command in commands), strict=True))
    if max(times) < LONG_SECONDS:
        times = best_times(commands, bench.output, "")
    line = f"{kind}: {name:33}{times[0]:8.3f} s {megabytes[0]:5.0f} MB"
    if bench.msolve:
        line += f"   msolve {times[1]:7.3f} s {megabytes[1]:5.0f} MB   {times[1] / times[0]:5.2f} times faster"
    print(line + note, flush=True)
    if name in ("katsura 8", "quadrics 6 100"):
        lifting, many = best_times([[*command, *flags.split()] for flags in (LIFTING, MANY_PRIMES)], bench.output, "")
        print(f"{kind}: {name:33}lifting takes {lifting / many:.1f} times the time of many primes (target at most 4)")
    if name == "katsura 12 mod p":
        [two] = best_times([[*command[:-1], "2"]], bench.output, "")
        print(f"{kind}: {name:33}two threads are {times[0] / two:.2f} times as fast as one (target 1.7)")


def main() -> None:
    bench = from_arguments(__doc__)
    paths = bench.output.with_name("system.ms"), bench.output.with_name("system_for_msolve.ms")
    for kind, targets in TARGETS.items():
        for name in (name for name in targets if bench.only in f"{kind}: {name}"):
            for path, greatest_first in zip(paths, (False, True), strict=True):
                path.write_text(system(name, greatest_first))
            row(kind, name, paths, bench, f" (target {targets[name]})")
    for path in sorted(bench.files.glob("*.ms")) if bench.files else []:
        if bench.only in f"systems: {path}":
            row("systems", path.stem, (path, path), bench)


if __name__ == "__main__":
    main()
