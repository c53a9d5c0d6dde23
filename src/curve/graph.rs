//! The public result of [`topology`](crate::topology).

use std::cmp::Ordering;

use rug::Rational;

use crate::mpoly::PolynomialRing;
use crate::solve::Interval;

/// A graph that is isotopic to the real points of some plane curves, and the regions that they cut the plane into.
///
/// If each vertex is drawn at its point, straight edges do not cross. The first variable is the horizontal one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Topology {
    pub(super) ring: PolynomialRing,
    pub(super) vertices: Vec<Vertex>,
    pub(super) edges: Vec<Edge>,
    pub(super) regions: Vec<Region>,
}

/// A point of the curves, or the far end of an unbounded branch.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Vertex {
    /// A box around the point, to 53 bits. `None` for a far end.
    pub position: Option<[Interval; 2]>,
    /// At a singular point, the number of real branches, which is 0 if it is isolated. Elsewhere `None`.
    pub branches: Option<usize>,
}

/// An arc that is vertical, or on which the first variable only grows.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge {
    /// The indices of its vertices: the left or the lower one first.
    pub ends: [usize; 2],
    /// The indices of the curves that it lies on.
    pub curves: Vec<usize>,
}

/// A connected piece of the plane without the curves.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Region {
    /// A point in it.
    pub point: [Rational; 2],
    /// The sign of each polynomial on it.
    pub signs: Vec<Ordering>,
}

/// For each of `count` items, whether it is the first of those that the pairs connect it with.
pub(super) fn first_of_classes(count: usize, pairs: impl IntoIterator<Item = [usize; 2]>) -> Vec<bool> {
    let mut earlier: Vec<usize> = (0..count).collect();
    for pair in pairs {
        let [a, b] = pair.map(|mut item| {
            while earlier[item] != item {
                earlier[item] = earlier[earlier[item]];
                item = earlier[item];
            }
            item
        });
        earlier[a.max(b)] = a.min(b);
    }
    earlier.into_iter().enumerate().map(|(item, first)| item == first).collect()
}

impl Topology {
    /// The ring of the curves.
    pub fn ring(&self) -> &PolynomialRing {
        &self.ring
    }

    /// From left to right. They include every singular point, and every point with a vertical tangent.
    pub fn vertices(&self) -> &[Vertex] {
        &self.vertices
    }

    /// The edges.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// The regions, each once.
    pub fn regions(&self) -> &[Region] {
        &self.regions
    }

    /// The number of connected components.
    pub fn connected(&self) -> usize {
        first_of_classes(self.vertices.len(), self.edges.iter().map(|edge| edge.ends))
            .into_iter()
            .filter(|&is_first| is_first)
            .count()
    }

    /// The number of connected components that are one point.
    pub fn isolated(&self) -> usize {
        self.vertices.iter().filter(|vertex| vertex.branches == Some(0)).count()
    }

    /// The number of real singular points, with repeated factors taken once.
    pub fn singular(&self) -> usize {
        self.vertices.iter().filter(|vertex| vertex.branches.is_some()).count()
    }
}
