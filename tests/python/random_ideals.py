"""Compares the reduced Gröbner bases of seeded random ideals with Singular's, in each order."""

import argparse
import random
import subprocess
from collections import Counter

import bivsolve

ORDERS = {"grevlex": "dp", "lex": "lp", "deglex": "Dp"}
CHARACTERISTICS = [0, 0, 0, 2, 3, 7, 32003, 1073741827, 2147483647]
BATCH = 100
# Singular gets this long for a batch, and then for each of its ideals alone.
PEER_SECONDS = 10
# Prints 1 if the second ideal lists the reduced basis of the first.
COMPARE = """
option(redSB); option(redTail);
proc compare(ideal generators, ideal ours) {
    ideal theirs = simplify(groebner(generators), 3);
    intvec ascending = sortvec(theirs);
    if (size(theirs) > 1) { theirs = theirs[ascending]; }
    print(int(size(theirs) == size(ours)) * int(matrix(simplify(ours, 1)) == matrix(theirs)));
}
"""


def random_ideal(seed):
    rng = random.Random(seed)
    characteristic = rng.choice(CHARACTERISTICS)
    names = [f"x{i}" for i in range(rng.randint(2, 5 if characteristic else 4))]
    degree = rng.randint(2, max(2, 6 - len(names)))

    def polynomial(degree):
        factors = names + ["1"] * rng.choice([0, 1, 1, 2])
        terms = ("*".join([str(rng.randint(1, 9)), *rng.choices(factors, k=degree)]) for _ in range(rng.randint(2, 5)))
        return "".join(rng.choice("+-") + term for term in terms).lstrip("+")

    def generator():
        line = polynomial(1)
        return rng.choice([polynomial(degree)] * 4 + [f"({line})*({polynomial(degree - 1)})", f"({line})^2"])

    return names, characteristic, [generator() for _ in range(rng.randint(len(names) - 1, len(names) + 1))]


def comparison(seed, order):
    names, characteristic, generators = random_ideal(seed)
    ours = bivsolve.groebner(generators, names[::-1], characteristic, order=order, threads=1)
    ring = f"ring r{seed} = {characteristic}, ({','.join(names)}), {ORDERS[order]};"
    return f"{ring} compare(ideal({','.join(generators)}), ideal({','.join(map(str, ours)) or 0}));\n"


def verdicts(statements):
    try:
        script = COMPARE + "".join(statements) + "quit;\n"
        done = subprocess.run(["Singular", "-q"], input=script, capture_output=True, text=True, timeout=PEER_SECONDS)
    except subprocess.TimeoutExpired:
        return ["no answer"] if len(statements) == 1 else [verdicts([statement])[0] for statement in statements]
    words = done.stdout.split()
    assert len(words) == len(statements), done.stdout
    return ["same" if word == "1" else "different" for word in words]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("count", type=int)
    count, tally = parser.parse_args().count, Counter()
    for first in range(0, count, BATCH):
        seeds = range(first, min(first + BATCH, count))
        for order in ORDERS:
            for seed, verdict in zip(seeds, verdicts([comparison(seed, order) for seed in seeds]), strict=True):
                tally[order, verdict] += 1
                if verdict != "same":
                    print(verdict, order, seed, random_ideal(seed), flush=True)
    print(dict(tally))
    raise SystemExit(any(verdict == "different" for _, verdict in tally))


if __name__ == "__main__":
    main()
