//! The common points of two curves over a prime field, by projection to the first coordinate: the squarefree
//! decomposition of the resultant, then a gcd of the curves modulo each factor (Mehrabi's thesis, section 2.3).

use super::curves::Curves;
use crate::poly::dense::{degree, squarefree_decomposition};
use crate::poly::subresultant::{SubresultantField, SubresultantIndices};
use crate::runtime::Result;
use crate::triangular::{PlaneElimination, SetWithMultiplicity};

/// A fact that is known over the rationals, and lets the computation modulo a prime skip a check. A prime at which the
/// check would fail does no harm.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Assumption {
    None,
    /// Every point has multiplicity 1.
    SimplePoints,
    SquarefreeResultant,
}

/// The points of two coprime curves, as triangular sets, with facts about their resultant in the second coordinate.
#[derive(Clone)]
pub struct Projection<E> {
    pub pieces: Vec<SetWithMultiplicity<E>>,
    /// The resultant's leading coefficient.
    pub resultant_lead: E,
    pub resultant_degree: usize,
    /// The gcd of the curves' leading coefficients. Above its roots, the order of a piece also counts intersections at
    /// infinity.
    pub asymptotes: Vec<E>,
    /// The subresultants that were used. Later primes compute these in one pass.
    pub subresultants: SubresultantIndices,
}

impl<E: Clone> Projection<E> {
    /// `None` if the curves have a common factor. `subresultants` are computed in the same pass as the resultant.
    pub fn new<F: SubresultantField<Elem = E>>(
        field: &F,
        curves: &Curves<E>,
        subresultants: &SubresultantIndices,
        assumption: Assumption,
    ) -> Result<Option<Self>> {
        let Some(mut elimination) = PlaneElimination::new(field, &curves.f, &curves.g, subresultants)? else {
            return Ok(None);
        };
        if assumption == Assumption::SquarefreeResultant
            && let Some(piece) = elimination.simple_points()?
        {
            return Ok(Some(Self::with_pieces(elimination, vec![piece])));
        }
        let squarefree_parts = squarefree_decomposition(field, &elimination.resultant)?;
        let pieces = elimination.common_points(squarefree_parts, assumption == Assumption::SimplePoints)?;
        Ok(Some(Self::with_pieces(elimination, pieces)))
    }

    /// Finishes an elimination, given the resultant's squarefree decomposition.
    pub fn from_squarefree_parts<F: SubresultantField<Elem = E>>(
        mut elimination: PlaneElimination<F>,
        squarefree_parts: Vec<(Vec<E>, usize)>,
    ) -> Result<Self> {
        let pieces = elimination.common_points(squarefree_parts, false)?;
        Ok(Self::with_pieces(elimination, pieces))
    }

    fn with_pieces<F: SubresultantField<Elem = E>>(
        elimination: PlaneElimination<F>,
        pieces: Vec<SetWithMultiplicity<E>>,
    ) -> Self {
        let subresultants = elimination.used_subresultants();
        let resultant_degree = degree(&elimination.resultant);
        Self {
            pieces,
            resultant_lead: elimination.resultant[resultant_degree].clone(),
            resultant_degree,
            asymptotes: elimination.asymptotes,
            subresultants,
        }
    }

    /// The number of distinct points.
    pub fn points(&self) -> usize {
        self.pieces.iter().map(|piece| piece.set.points()).sum()
    }

    /// The number of fibres that are not empty.
    pub fn fibre_count(&self) -> usize {
        self.pieces.iter().map(|piece| degree(&piece.set.base)).sum()
    }

    /// Whether each root of the resultant carries exactly one point, so that its order is the point's multiplicity.
    pub fn separates(&self) -> bool {
        self.asymptotes.len() == 1 && self.points() == self.fibre_count()
    }
}
