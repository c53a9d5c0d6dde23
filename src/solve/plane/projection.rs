//! The points of two curves over a prime field, fibre by fibre above the first coordinate.

use super::curves::Curves;
use crate::poly::dense::{degree, squarefree_decomposition};
use crate::poly::subresultant::{SubresultantField, SubresultantIndices};
use crate::runtime::Result;
use crate::triangular::{Piece, PlaneElimination};

/// What is known over the rationals. It spares checks whose failure modulo a prime would do no harm.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Known {
    Nothing,
    SimplePoints,
    /// The resultant is squarefree.
    SimpleRoots,
}

#[derive(Clone)]
pub struct Projection<E> {
    pub pieces: Vec<Piece<E>>,
    /// The resultant's leading coefficient and degree.
    pub lead: E,
    pub total: usize,
    /// Above its roots, orders also count intersections at infinity.
    pub asymptotes: Vec<E>,
    pub needs: SubresultantIndices,
}

impl<E: Clone> Projection<E> {
    /// `None` if the curves have a common factor.
    pub fn new<F: SubresultantField<Elem = E>>(
        field: &F,
        curves: &Curves<E>,
        needs: &SubresultantIndices,
        known: Known,
    ) -> Result<Option<Self>> {
        let Some(mut elimination) = PlaneElimination::new(field, &curves.f, &curves.g, needs)? else { return Ok(None) };
        if known == Known::SimpleRoots
            && let Some(piece) = elimination.simple_piece()?
        {
            return Ok(Some(Self::with_pieces(elimination, vec![piece])));
        }
        let parts = squarefree_decomposition(field, &elimination.resultant)?;
        let pieces = elimination.pieces(parts, known == Known::SimplePoints)?;
        Ok(Some(Self::with_pieces(elimination, pieces)))
    }

    /// Finishes an elimination, given the resultant's squarefree decomposition.
    pub fn with_parts<F: SubresultantField<Elem = E>>(
        mut elimination: PlaneElimination<F>,
        parts: Vec<(Vec<E>, usize)>,
    ) -> Result<Self> {
        let pieces = elimination.pieces(parts, false)?;
        Ok(Self::with_pieces(elimination, pieces))
    }

    fn with_pieces<F: SubresultantField<Elem = E>>(elimination: PlaneElimination<F>, pieces: Vec<Piece<E>>) -> Self {
        let (needs, total) = (elimination.needs(), degree(&elimination.resultant));
        Self { pieces, lead: elimination.resultant[total].clone(), total, asymptotes: elimination.asymptotes, needs }
    }

    pub fn points(&self) -> usize {
        self.pieces.iter().map(|piece| piece.set.points()).sum()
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
