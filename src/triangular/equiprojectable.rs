//! The equiprojectable decomposition (Dahan's thesis, 4.2; Mehrabi's thesis, 2.1).
//!
//! It sorts finitely many points by the size of their fibre when the last coordinate is forgotten. It sorts each class
//! likewise by the coordinate before, and so on. Each final class is the set of zeros of one triangular set. The
//! caller says how to find fibre sizes in its own representation of points.

use std::collections::BTreeMap;

use crate::runtime::Result;

/// What a caller makes of one class of points.
pub enum Refinement<Piece, Set> {
    /// The class is equiprojectable, and this is its triangular set.
    Set(Set),
    /// The same points, in pieces whose fibres each have one size, which comes first.
    Pieces(Vec<(usize, Piece)>),
}

/// The sets, with the largest fibres in the last coordinate first, then the largest in the one before, and so on.
///
/// `refine(class, levels)` gets pieces whose fibres have equal sizes in all coordinates after the first `levels`. The
/// sizes that it gives are those in the last of these coordinates. With `levels` 0 it must give a set.
pub fn decompose<Piece, Set>(
    pieces: Vec<Piece>,
    variable_count: usize,
    mut refine: impl FnMut(Vec<Piece>, usize) -> Result<Refinement<Piece, Set>>,
) -> Result<Vec<Set>> {
    let (mut pending, mut sets) = (vec![(pieces, variable_count)], Vec::new());
    while let Some((class, levels)) = pending.pop().filter(|(class, _)| !class.is_empty()) {
        match refine(class, levels)? {
            Refinement::Set(set) => sets.push(set),
            Refinement::Pieces(pieces) => {
                let mut classes = BTreeMap::<usize, Vec<Piece>>::new();
                pieces.into_iter().for_each(|(fibre_size, piece)| classes.entry(fibre_size).or_default().push(piece));
                pending.extend(classes.into_values().map(|class| (class, levels - 1)));
            }
        }
    }
    Ok(sets)
}
