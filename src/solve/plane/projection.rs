//! The points of two curves over a prime field, fibre by fibre above the first coordinate.

use super::curves::Curves;
use crate::error::Result;
use crate::poly::dense::{degree, squarefree_decomposition};
use crate::poly::subresultant::{Eliminate, Needs};
use crate::triangular::{Elimination, Piece};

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
