from degenerate import KINDS, tally


def test_a_slice_of_the_degenerate_problems():
    seen = tally(range(900))
    assert all(seen[kind] > 35 for kind in [*KINDS, "multiple points"])
    assert seen["exhaustive search"] > 10 and seen["points removed"] > 20
