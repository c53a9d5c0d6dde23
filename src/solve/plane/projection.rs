//! The points of two curves over a prime field, fibre by fibre above the first coordinate.

use std::cmp::Reverse;

use super::curves::Curves;
use crate::arith::Field;
use crate::error::Result;
use crate::poly::bivariate;
use crate::poly::dense::{Poly, degree, squarefree_decomposition};
use crate::poly::subresultant::{Eliminate, Needs};
use crate::triangular::{Elimination, Piece, SmallSet, select};

#[derive(Clone)]
pub struct Projection<E> {
    pub pieces: Vec<Piece<E>>,
    /// The resultant's leading coefficient and degree.
    pub lead: E,
    pub total: usize,
    /// Above its roots, orders also count intersections at infinity.
    pub asymptotes: Vec<E>,
    pub needs: Needs,
}

impl<E: Clone> Projection<E> {
    /// `None` if the curves have a common factor. If `expect_simple`, a resultant whose roots each
    /// carry one point is taken to be squarefree.
    pub fn new<F: Eliminate<Elem = E>>(
        field: &F,
        curves: &Curves<E>,
        needs: &Needs,
        expect_simple: bool,
    ) -> Result<Option<Self>> {
        let Some(mut elimination) = Elimination::new(field, &curves.f, &curves.g, needs)? else { return Ok(None) };
        if expect_simple && let Some(piece) = elimination.simple_piece()? {
            return Ok(Some(Self::with_pieces(elimination, vec![piece])));
        }
        let parts = squarefree_decomposition(field, &elimination.resultant)?;
        Self::with_parts(elimination, parts).map(Some)
    }

    /// Finishes an elimination, given the resultant's squarefree decomposition.
    pub fn with_parts<F: Eliminate<Elem = E>>(
        mut elimination: Elimination<F>,
        parts: Vec<(Vec<E>, usize)>,
    ) -> Result<Self> {
        let pieces = elimination.pieces(parts)?;
        Ok(Self::with_pieces(elimination, pieces))
    }

    fn with_pieces<F: Eliminate<Elem = E>>(elimination: Elimination<F>, pieces: Vec<Piece<E>>) -> Self {
        let (needs, total) = (elimination.needs(), degree(&elimination.resultant));
        Self { pieces, lead: elimination.resultant[total].clone(), total, asymptotes: elimination.asymptotes, needs }
    }

    pub fn points(&self) -> usize {
        points(&self.pieces)
    }

    /// The number of fibres that are not empty.
    pub fn fibres(&self) -> usize {
        self.pieces.iter().map(|piece| degree(&piece.set.base)).sum()
    }

    /// Whether each root of the resultant carries exactly one point, so that its order is the point's multiplicity.
    pub fn separates(&self) -> bool {
        self.asymptotes.len() == 1 && self.points() == self.fibres()
    }
}

pub fn points<E>(pieces: &[Piece<E>]) -> usize {
    pieces.iter().map(|piece| piece.set.points()).sum()
}

fn off_curve<F: Field>(field: &F, piece: &Piece<F::Elem>, curve: &[Poly<F>]) -> Result<Vec<Piece<F::Elem>>> {
    Ok(select(field, &piece.set, curve, false)?.into_iter().map(|set| Piece { order: piece.order, set }).collect())
}

/// The points that are off the common factor.
pub fn isolated<F: Field>(
    field: &F,
    curves: &Curves<F::Elem>,
    pieces: Vec<Piece<F::Elem>>,
) -> Result<Vec<Piece<F::Elem>>> {
    let Some(common) = &curves.common else { return Ok(pieces) };
    Ok(pieces.iter().map(|piece| off_curve(field, piece, common)).collect::<Result<Vec<_>>>()?.concat())
}

/// One set for each multiplicity, ascending, from pieces whose orders are multiplicities.
pub fn by_multiplicity<F: Field>(field: &F, pieces: &[Piece<F::Elem>]) -> Result<Vec<(usize, SmallSet<F::Elem>)>> {
    SmallSet::merge_by_key(
        field,
        pieces.iter().map(|piece| (piece.order, SmallSet::from_monic(field, &piece.set))).collect(),
    )
}

/// The equiprojectable decomposition of the isolated points, or of the simple ones, largest fibres first.
pub fn equiprojectable<F: Field>(
    field: &F,
    curves: &Curves<F::Elem>,
    pieces: Vec<Piece<F::Elem>>,
    simple: bool,
) -> Result<Vec<SmallSet<F::Elem>>> {
    // A fibre with as many points as its order has only simple ones.
    let (mut kept, doubtful): (Vec<_>, Vec<_>) =
        pieces.into_iter().partition(|piece| !simple || piece.order == piece.set.fibre_size());
    if !doubtful.is_empty() {
        let jacobian = bivariate::jacobian(field, &curves.f, &curves.g);
        for piece in &doubtful {
            kept.extend(off_curve(field, piece, &jacobian)?);
        }
    }
    let keyed = |piece: &Piece<F::Elem>| (Reverse(piece.set.fibre_size()), SmallSet::from_monic(field, &piece.set));
    let merged = SmallSet::merge_by_key(field, isolated(field, curves, kept)?.iter().map(keyed).collect())?;
    Ok(merged.into_iter().map(|(_, set)| set).collect())
}
