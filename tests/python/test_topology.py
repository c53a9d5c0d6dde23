"""The topology of curves whose shape is known, and of degenerate ones under affine maps."""

import random
from collections import Counter
from fractions import Fraction
from itertools import combinations

import pytest

import bivsolve
from bivsolve import BadInputError, topology
from degenerate import curves


def shape(found):
    """What no affine map changes: components, regions, far ends, and the branches at each singular point."""
    branches = sorted(vertex.branches for vertex in found.vertices if vertex.branches is not None)
    return found.connected, len(found.regions), sum(vertex.box is None for vertex in found.vertices), branches


def check_graph(found, polynomials):
    degrees = Counter(end for edge in found.edges for end in edge.ends)
    for k, (box, branches) in enumerate(found.vertices):
        assert degrees[k] == (1 if box is None else 2 if branches is None else 2 * branches)
    for point, signs in found.regions:
        assert signs == tuple((f(*point) > 0) - (f(*point) < 0) for f in polynomials) and all(signs)
    # Euler's formula on the sphere, where all far ends are one vertex.
    labels = {k: -1 if box is None else k for k, (box, _) in enumerate(found.vertices)} | {-1: -1}
    vertex_count = len(set(labels.values()))
    for (a, b), _ in found.edges:
        old, new = labels[a], labels[b]
        labels = {k: new if label == old else label for k, label in labels.items()}
    assert vertex_count - len(found.edges) + len(found.regions) == 1 + len(set(labels.values()))


@pytest.mark.parametrize(
    "text, expected",
    [
        ("1", (0, 1, 0, [])),
        ("x^2 + y^2 + 1", (0, 1, 0, [])),
        ("x^2 + y^2", (1, 1, 0, [0])),
        ("(x^2 + y^2 - 1)^3", (1, 2, 0, [])),
        ("x^2 - 2", (2, 3, 4, [])),
        ("x y - 1", (2, 3, 4, [])),
        ("x (x y - 1)", (3, 4, 6, [])),
        ("x^2 y^2 - 1", (4, 5, 8, [])),
        ("x^2 y^2 + 1", (0, 1, 0, [])),
        ("(x y - 1)^2 + x^2", (0, 1, 0, [])),
        ("y^3 - x", (1, 2, 2, [])),
        ("y^2 - x^3", (1, 2, 2, [1])),
        ("y^2 - x^4", (1, 4, 4, [2])),
        ("(x^2 + y^2)^3 - 4 x^2 y^2", (1, 5, 0, [4])),
        ("(x^2 - 2) (x^2 + y^2 - 2)", (1, 5, 4, [2, 2])),
        ("(x - 1) ((x - 1)^2 + y^2)", (1, 2, 2, [1])),
        ("(x^2 - 2)^2 + (y^2 - 3)^2", (4, 1, 0, [0] * 4)),
        ("(x^2 - 2)^2 + (y^2 - 3)^2 - 10^-60", (4, 5, 0, [])),
        ("(x - 10^-30) (x y - 1)", (2, 5, 6, [2])),
    ],
)
def test_known_shapes(text, expected):
    found = topology([text], "x,y")
    assert shape(found) == expected
    check_graph(found, [bivsolve.polynomial(text, "x,y")])


def test_degenerate_curves_keep_their_shape_under_affine_maps():
    x, y = (bivsolve.polynomial(name, "x,y") for name in "xy")
    singular_count = 0
    for rng in map(random.Random, range(60)):
        pair = [f for f in (bivsolve.polynomial(text, "x,y") for text in curves(rng)) if f.terms]
        if not pair or sum(f.degree() for f in pair) > 14:
            continue
        found, c = topology(pair, "x,y"), rng.randint(-2, 2)
        moved = [f.substitute(x=y + c * x + Fraction(1, 3), y=x - 1) for f in pair]
        assert shape(topology(moved, "x,y")) == shape(found)
        check_graph(found, pair)
        singular_count += found.singular
    assert singular_count > 30


def test_circles_give_the_known_counts_and_labels():
    for rng in map(random.Random, range(20)):
        circles = list({(rng.randint(-3, 3), rng.randint(-3, 3), rng.randint(1, 4)) for _ in range(4)})
        polynomials = [bivsolve.polynomial(f"(x - ({a}))^2 + (y - ({b}))^2 - {r}^2") for a, b, r in circles]
        classes = {circle: {circle} for circle in circles}
        for c, d in combinations(circles, 2):
            if (c[2] - d[2]) ** 2 <= (c[0] - d[0]) ** 2 + (c[1] - d[1]) ** 2 <= (c[2] + d[2]) ** 2:
                classes |= dict.fromkeys(union := classes[c] | classes[d], union)
        found = topology(polynomials)
        assert found.connected == len(set(map(frozenset, classes.values())))
        check_graph(found, polynomials)
        for ends, [curve] in found.edges:
            assert all(abs(polynomials[curve](*map(float, found.vertices[end].box))) < 1e-12 for end in ends)


def test_a_shared_factor_lies_on_both_curves():
    assert {edge.curves for edge in topology(["x y", "x (y - 1)^2", "y"]).edges} == {(0, 1), (0, 2), (1,)}


@pytest.mark.parametrize(
    "text, words", [("x", "two variables"), ("x y mod 7", "characteristic 0"), ("x - x, y", "is no curve")]
)
def test_refusals(text, words):
    with pytest.raises(BadInputError, match=words):
        topology(text)
