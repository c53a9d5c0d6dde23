//! Partitions the points over a prime field into the sets of the result: by multiplicity for the RUR, by signature for
//! the sigma-decomposition (Mehrabi and Schost, section 6), and by fibre size for the equiprojectable decomposition
//! (Mehrabi's thesis, section 2.3).

use super::curves::Curves;
use crate::arith::Field;
use crate::lift::{Signature, split_by_signature};
use crate::poly::bivariate;
use crate::poly::dense::Poly;
use crate::runtime::Result;
use crate::triangular::equiprojectable::{Refinement, decompose};
use crate::triangular::{MonicSet, SetWithMultiplicity, SmallSet, points_off_curve, points_on_curve};

/// The property that the points of a class share.
///
/// Stored image files hold a hash of this type's `Debug` text, so the names and order of its fields, the names of its
/// variants, and the `Debug` text of [`Signature`] must not change.
// `repr(usize)` puts `isolated` in a byte that every variant initializes. Optimized code reads that byte before it
// tests the variant, and Valgrind would otherwise report a use of uninitialized memory.
#[repr(usize)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Label {
    /// The points of one multiplicity, in the form's coordinates. They are `isolated` if they are off the common
    /// factor.
    Component { isolated: bool, multiplicity: usize },
    /// The points of one signature, in the form's coordinates.
    Sigma(Signature),
    /// The points whose fibre above `x` has this size.
    Triangular { fibre_size: usize },
}

impl Label {
    pub fn fibre_size(self) -> usize {
        if let Self::Triangular { fibre_size } = self { fibre_size } else { 1 }
    }
}

/// Which classes of points to compute.
#[derive(Clone, Copy)]
pub struct PartitionOptions {
    /// Keep only the points of multiplicity 1.
    pub simple_only: bool,
    /// Also partition the points by signature.
    pub sigma: bool,
    /// Also compute the components that the result omits, which a proof needs: those on the common factor, and those
    /// that `simple_only` excludes.
    pub include_omitted: bool,
}

/// The points with one label, as pieces with equal fibre sizes and coprime bases.
pub struct PointClass<E> {
    pub label: Label,
    pub pieces: Vec<SetWithMultiplicity<E>>,
}

impl<E: Clone + Send + Sync> PointClass<E> {
    pub fn points(&self) -> usize {
        self.pieces.iter().map(|piece| piece.set.points()).sum()
    }

    /// All the points as one set, in small form.
    pub fn union<F: Field<Elem = E>>(&self, field: &F) -> Result<SmallSet<E>> {
        SmallSet::union(field, self.pieces.iter().map(|piece| SmallSet::from_monic(field, &piece.set)).collect())
    }
}

/// Sorts the pieces by their keys `K`, and collects neighbours with equal labels.
fn collect_classes<E, K: Ord>(mut labelled: Vec<(K, Label, SetWithMultiplicity<E>)>) -> Vec<PointClass<E>> {
    labelled.sort_by(|a, b| a.0.cmp(&b.0));
    let mut classes: Vec<PointClass<E>> = Vec::new();
    for (_, label, piece) in labelled {
        match classes.last_mut() {
            Some(last) if last.label == label => last.pieces.push(piece),
            _ => classes.push(PointClass { label, pieces: vec![piece] }),
        }
    }
    classes
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Incidence {
    OnCurve,
    OffCurve,
}

/// The points that are on `curve`, or those that are off it.
fn select_points<F: Field>(
    field: &F,
    pieces: &[SetWithMultiplicity<F::Elem>],
    curve: &[Poly<F>],
    incidence: Incidence,
) -> Result<Vec<SetWithMultiplicity<F::Elem>>> {
    let select = if incidence == Incidence::OnCurve { points_on_curve } else { points_off_curve };
    let mut kept = Vec::new();
    for piece in pieces {
        kept.extend(
            select(field, &piece.set, curve)?.into_iter().map(|set| SetWithMultiplicity { order: piece.order, set }),
        );
    }
    Ok(kept)
}

/// The points that are off the common factor.
pub fn isolated_points<F: Field>(
    field: &F,
    curves: &Curves<F::Elem>,
    pieces: Vec<SetWithMultiplicity<F::Elem>>,
) -> Result<Vec<SetWithMultiplicity<F::Elem>>> {
    curves
        .common
        .as_ref()
        .map(|common| select_points(field, &pieces, common, Incidence::OffCurve))
        .unwrap_or(Ok(pieces))
}

/// The components of the RUR, isolated ones first and by ascending multiplicity, then the classes of equal signature.
/// The curves and pieces are in the coordinates of a separating form.
pub fn by_multiplicity_and_signature<F: Field>(
    field: &F,
    curves: &Curves<F::Elem>,
    mut pieces: Vec<SetWithMultiplicity<F::Elem>>,
    options: PartitionOptions,
) -> Result<Vec<PointClass<F::Elem>>> {
    let is_wanted = |piece: &SetWithMultiplicity<F::Elem>| !options.simple_only || piece.order == 1;
    pieces.retain(|piece| options.include_omitted || is_wanted(piece));
    let on_common = curves
        .common
        .as_ref()
        .filter(|_| options.include_omitted)
        .map(|common| select_points(field, &pieces, common, Incidence::OnCurve));
    let on_common = on_common.transpose()?.unwrap_or_default();
    let off_common = isolated_points(field, curves, pieces)?;
    let mut signature_pieces = Vec::new();
    for SetWithMultiplicity { order, set } in off_common.iter().filter(|piece| options.sigma && is_wanted(piece)) {
        for (base, fibres) in split_by_signature(field, [&curves.f, &curves.g], set, *order)? {
            let piece = |fibre| SetWithMultiplicity { order: *order, set: MonicSet { base: base.clone(), fibre } };
            signature_pieces.extend(
                fibres.into_iter().map(|(fibre, signature)| (signature.key(), Label::Sigma(signature), piece(fibre))),
            );
        }
    }
    let components = [(off_common, true), (on_common, false)].into_iter().flat_map(|(pieces, isolated)| {
        pieces.into_iter().map(move |piece| {
            ((!isolated, piece.order), Label::Component { multiplicity: piece.order, isolated }, piece)
        })
    });
    Ok(collect_classes(components.collect()).into_iter().chain(collect_classes(signature_pieces)).collect())
}

/// The equiprojectable decomposition of the isolated points, or of the simple ones, largest fibres first.
pub fn by_fibre_size<F: Field>(
    field: &F,
    curves: &Curves<F::Elem>,
    pieces: Vec<SetWithMultiplicity<F::Elem>>,
    options: PartitionOptions,
) -> Result<Vec<PointClass<F::Elem>>> {
    let (mut kept, maybe_multiple): (Vec<_>, Vec<_>) =
        pieces.into_iter().partition(|piece| !options.simple_only || piece.is_simple());
    // Where the order does not show that all points of a fibre are simple, the Jacobian determinant decides.
    if !maybe_multiple.is_empty() {
        kept.extend(select_points(
            field,
            &maybe_multiple,
            &bivariate::jacobian(field, &curves.f, &curves.g),
            Incidence::OffCurve,
        )?);
    }
    // In the plane, the points whose fibres above x have one size are already one triangular set.
    decompose(isolated_points(field, curves, kept)?, 2, |pieces, levels| {
        Ok(match levels {
            2 => Refinement::Pieces(pieces.into_iter().map(|piece| (piece.set.fibre_size(), piece)).collect()),
            _ => Refinement::Set(PointClass {
                label: Label::Triangular { fibre_size: pieces[0].set.fibre_size() },
                pieces,
            }),
        })
    })
}
