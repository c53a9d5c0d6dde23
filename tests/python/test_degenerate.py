from degenerate import tally


def test_a_slice_of_the_degenerate_problems():
    seen = tally(range(700))
    assert all(seen[kind] > 50 for kind in ["curves", "surfaces", "factors", "products", "multiple points"])
