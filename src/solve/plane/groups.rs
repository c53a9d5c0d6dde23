//! Sorts the points over a prime field into the sets of the result.

use super::curves::Curves;
use crate::arith::Field;
use crate::lift::{Signature, split_by_signature};
use crate::poly::bivariate;
use crate::poly::dense::Poly;
use crate::runtime::Result;
use crate::triangular::equiprojectable::{Refinement, decompose};
use crate::triangular::{MonicSet, Piece, SmallSet, select};

/// What a set of the result is.
// In this layout `isolated` shares its byte with a field of every variant. Optimized code reads it early, and valgrind would object.
#[repr(usize)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Label {
    /// The points of one multiplicity along the form, off the common factor or on it.
    Component { isolated: bool, multiplicity: usize },
    /// The points of one signature, along the form.
    Sigma(Signature),
    /// The points whose fibre above `x` has this size.
    Triangular { fibre_size: usize },
}

impl Label {
    pub fn fibre_size(self) -> usize {
        if let Self::Triangular { fibre_size } = self { fibre_size } else { 1 }
    }
}

#[derive(Clone, Copy)]
pub struct Wanted {
    pub simple: bool,
    pub sigma: bool,
    /// Also the components that the result leaves out, which a proof needs.
    pub dropped: bool,
}

/// Pieces with equal fibre sizes and coprime bases.
pub struct Group<E> {
    pub label: Label,
    pub pieces: Vec<Piece<E>>,
}

impl<E: Clone + Send + Sync> Group<E> {
    pub fn points(&self) -> usize {
        self.pieces.iter().map(|piece| piece.set.points()).sum()
    }

    pub fn union<F: Field<Elem = E>>(&self, field: &F) -> Result<SmallSet<E>> {
        SmallSet::union(field, self.pieces.iter().map(|piece| SmallSet::from_monic(field, &piece.set)).collect())
    }
}

/// Collects the pieces with equal labels, in the order of `key`.
fn group<E, K: Ord>(mut labelled: Vec<(K, Label, Piece<E>)>) -> Vec<Group<E>> {
    labelled.sort_by(|a, b| a.0.cmp(&b.0));
    let mut groups: Vec<Group<E>> = Vec::new();
    for (_, label, piece) in labelled {
        match groups.last_mut() {
            Some(last) if last.label == label => last.pieces.push(piece),
            _ => groups.push(Group { label, pieces: vec![piece] }),
        }
    }
    groups
}

/// The points that are on `curve`, if `on`, or else those that are off it.
fn selected<F: Field>(
    field: &F,
    pieces: &[Piece<F::Elem>],
    curve: &[Poly<F>],
    on: bool,
) -> Result<Vec<Piece<F::Elem>>> {
    let mut kept = Vec::new();
    for piece in pieces {
        kept.extend(select(field, &piece.set, curve, on)?.into_iter().map(|set| Piece { order: piece.order, set }));
    }
    Ok(kept)
}

/// The points that are off the common factor.
pub fn isolated<F: Field>(
    field: &F,
    curves: &Curves<F::Elem>,
    pieces: Vec<Piece<F::Elem>>,
) -> Result<Vec<Piece<F::Elem>>> {
    curves.common.as_ref().map(|common| selected(field, &pieces, common, false)).unwrap_or(Ok(pieces))
}

/// The components by ascending multiplicity, then the classes of equal signature. The form separates the pieces' points.
pub fn along_form<F: Field>(
    field: &F,
    curves: &Curves<F::Elem>,
    mut pieces: Vec<Piece<F::Elem>>,
    wanted: Wanted,
) -> Result<Vec<Group<F::Elem>>> {
    let is_wanted = |piece: &Piece<F::Elem>| !wanted.simple || piece.order == 1;
    pieces.retain(|piece| wanted.dropped || is_wanted(piece));
    let on_common =
        curves.common.as_ref().filter(|_| wanted.dropped).map(|common| selected(field, &pieces, common, true));
    let (on_common, off_common) = (on_common.transpose()?.unwrap_or_default(), isolated(field, curves, pieces)?);
    let mut classes = Vec::new();
    for Piece { order, set } in off_common.iter().filter(|piece| wanted.sigma && is_wanted(piece)) {
        for (base, fibres) in split_by_signature(field, [&curves.f, &curves.g], set, *order)? {
            let piece = |fibre| Piece { order: *order, set: MonicSet { base: base.clone(), fibre } };
            classes.extend(
                fibres.into_iter().map(|(fibre, signature)| (signature.key(), Label::Sigma(signature), piece(fibre))),
            );
        }
    }
    let components = [(off_common, true), (on_common, false)].into_iter().flat_map(|(pieces, isolated)| {
        pieces.into_iter().map(move |piece| {
            ((!isolated, piece.order), Label::Component { multiplicity: piece.order, isolated }, piece)
        })
    });
    Ok(group(components.collect()).into_iter().chain(group(classes)).collect())
}

/// The equiprojectable decomposition of the isolated points, or of the simple ones, largest fibres first.
pub fn along_x<F: Field>(
    field: &F,
    curves: &Curves<F::Elem>,
    pieces: Vec<Piece<F::Elem>>,
    simple: bool,
) -> Result<Vec<Group<F::Elem>>> {
    let (mut kept, doubtful): (Vec<_>, Vec<_>) = pieces.into_iter().partition(|piece| !simple || piece.is_simple());
    if !doubtful.is_empty() {
        kept.extend(selected(field, &doubtful, &bivariate::jacobian(field, &curves.f, &curves.g), false)?);
    }
    // In the plane, the points whose fibres above x have one size are already one triangular set.
    decompose(isolated(field, curves, kept)?, 2, |pieces, levels| {
        Ok(match levels {
            2 => Refinement::Pieces(pieces.into_iter().map(|piece| (piece.set.fibre_size(), piece)).collect()),
            _ => Refinement::Set(Group { label: Label::Triangular { fibre_size: pieces[0].set.fibre_size() }, pieces }),
        })
    })
}
