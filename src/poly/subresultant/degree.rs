//! Bounds on the degree in `x` of a subresultant's coefficients, from the Newton polygons of the two curves.

use crate::poly::dense;
use crate::poly::newton_polygon::{hull_vertices, row_degrees};

/// A bound on the degree of every coefficient of every subresultant.
///
/// Give `x` weight 1 and `y` weight `w`. Then all terms in the expansion of a Sylvester minor have the same bound on
/// their weighted degree. The best `w` is a slope of the Newton polygon of `f` or `g`; `w = 1` gives Bézout's bound.
pub fn degree_bound<E>(f: &[Vec<E>], g: &[Vec<E>]) -> usize {
    let hulls = [f, g].map(upper_hull);
    let (m, n) = (dense::degree(f) as i128, dense::degree(g) as i128);
    let slopes =
        hulls.iter().flat_map(|hull| hull.windows(2).map(|edge| (edge[0].1 - edge[1].1, edge[1].0 - edge[0].0)));
    let bound = |(rise, run): (i128, i128)| {
        let [f, g] =
            hulls.each_ref().map(|hull| hull.iter().map(|(j, degree)| run * degree + rise * j).max().unwrap_or(0));
        let at_index = |j: i128| {
            let (f_rows, g_rows, upper) = (n - j, m - j, (m + n - 2 * j - 1).max(0));
            let shifts = (f_rows * (f_rows - 1) + g_rows * (g_rows - 1)) / 2;
            let columns = upper * (2 * j + upper + 1) / 2 + if rise < 0 { j } else { 0 };
            (f_rows * f + g_rows * g + rise * (shifts - columns)).div_euclid(run)
        };
        (0..m.min(n).max(1)).map(at_index).max().unwrap_or(0)
    };
    slopes.chain([(0, 1)]).map(bound).min().unwrap_or(0).max(0) as usize
}

/// The vertices of the upper convex hull of the points (power of `y`, degree in `x`).
fn upper_hull<E>(f: &[Vec<E>]) -> Vec<(i128, i128)> {
    hull_vertices(&row_degrees(f)).into_iter().map(|(j, degree)| (j as i128, degree as i128)).collect()
}
