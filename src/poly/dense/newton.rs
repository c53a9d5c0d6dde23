//! Newton's interpolation in place, as the order of its steps on values `v` at nodes `x`.

/// Each `(i, j)` stands for `v[i] = (v[i] - v[i - 1]) / (x[i] - x[j])`. They leave the divided differences.
pub fn differences(len: usize) -> impl Iterator<Item = (usize, usize)> {
    (1..len).flat_map(move |gap| (gap..len).rev().map(move |i| (i, i - gap)))
}

/// Each `(i, j)` stands for `v[i] -= v[i + 1] * x[j]`. They turn divided differences into coefficients.
pub fn expansion(len: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..len - 1).rev().flat_map(move |j| (j..len - 1).map(move |i| (i, j)))
}
