//! The equiprojectable decomposition (Dahan's thesis, 4.2; Mehrabi's thesis, 2.1).
//!
//! It partitions finitely many points by the size of their fibre under the projection that drops the last coordinate.
//! It partitions each class likewise by the coordinate before, and so on. Each final class is the set of zeros of one
//! triangular set. The caller finds the fibre sizes, in its own representation of points.

use std::collections::BTreeMap;

use crate::runtime::Result;

/// The result of refining one class of points. `Points` is the caller's representation of a subset of a class.
pub enum Refinement<Points, Set> {
    /// The class is equiprojectable, and this is its triangular set.
    Set(Set),
    /// A partition of the class into subsets whose fibres all have one size, each paired with that size.
    Pieces(Vec<(usize, Points)>),
}

/// The triangular sets, ordered by descending fibre size in the last coordinate, then in the one before, and so on.
///
/// `refine(class, levels)` gets points whose fibres have equal sizes in all coordinates after the first `levels`. It
/// partitions them by the fibre size in coordinate number `levels`, counted from 1. If `levels` is 0, it must return a
/// set.
pub fn decompose<Points, Set>(
    pieces: Vec<Points>,
    variable_count: usize,
    mut refine: impl FnMut(Vec<Points>, usize) -> Result<Refinement<Points, Set>>,
) -> Result<Vec<Set>> {
    let (mut pending, mut sets) = (vec![(pieces, variable_count)], Vec::new());
    while let Some((class, levels)) = pending.pop().filter(|(class, _)| !class.is_empty()) {
        match refine(class, levels)? {
            Refinement::Set(set) => sets.push(set),
            Refinement::Pieces(pieces) => {
                let mut classes = BTreeMap::<usize, Vec<Points>>::new();
                pieces.into_iter().for_each(|(fibre_size, piece)| classes.entry(fibre_size).or_default().push(piece));
                pending.extend(classes.into_values().map(|class| (class, levels - 1)));
            }
        }
    }
    Ok(sets)
}
