//! Newton polygons, as upper convex hulls, by the monotone chain algorithm.

/// The vertices of the upper hull of the points `(i, heights[i])`, leaving out those at minus infinity.
pub fn hull_vertices(heights: &[f64]) -> Vec<(f64, f64)> {
    let mut hull: Vec<(f64, f64)> = Vec::new();
    for c in heights.iter().enumerate().filter(|(_, height)| height.is_finite()).map(|(i, &height)| (i as f64, height))
    {
        while let [.., a, b] = hull[..]
            && (b.1 - a.1) * (c.0 - a.0) <= (c.1 - a.1) * (b.0 - a.0)
        {
            hull.pop();
        }
        hull.push(c);
    }
    hull
}

/// The hull's height at each index, and minus infinity outside it.
pub fn envelope(heights: &[f64]) -> Vec<f64> {
    let mut envelope = heights.to_vec();
    for edge in hull_vertices(heights).windows(2) {
        let [(from, low), (to, high)] = [edge[0], edge[1]];
        (from as usize..to as usize).for_each(|i| envelope[i] = low + (high - low) * (i as f64 - from) / (to - from));
    }
    envelope
}

/// The degree of each row of a polynomial in two variables, as heights.
pub fn row_degrees<E>(f: &[Vec<E>]) -> Vec<f64> {
    f.iter().map(|row| if row.is_empty() { f64::NEG_INFINITY } else { (row.len() - 1) as f64 }).collect()
}
