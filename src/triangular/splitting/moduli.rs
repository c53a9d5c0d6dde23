//! Multiple remainders and linear combinations on a subproduct tree over a product of fields (Dahan's thesis,
//! proposition 1.7). The moduli are monic, so nothing splits.

use crate::arith::{Field, Ring};
use crate::poly::dense::{self, Poly, ProductTree};
use crate::runtime::Result;
use crate::triangular::product_of_fields::ProductOfFields;

/// Up to this many moduli, a division by each is faster than going down the tree.
const FEW_MODULI: usize = 4;
/// The same for any number of moduli, if the dividend has at most this many coefficients.
const SHORT_DIVIDEND: usize = 32;

/// Monic polynomials of positive degree in the next variable. All arguments and results are flat.
pub enum Moduli<'r, 'a, F: Field> {
    /// Over a ring of one point, whose elements are those of the field.
    Field(&'a F, ProductTree<F::Elem>),
    Ring(&'r ProductOfFields<'a, F>, ProductTree<Poly<F>>),
}

impl<'r, 'a, F: Field> Moduli<'r, 'a, F> {
    /// There is at least one modulus.
    pub fn new(ring: &'r ProductOfFields<'a, F>, moduli: Vec<Poly<F>>) -> Result<Self> {
        let coefficients: usize = moduli.iter().map(Vec::len).sum();
        ring.job().reserve((coefficients * size_of::<F::Elem>()) as f64 * f64::from(moduli.len().ilog2() + 4))?;
        Ok(match ring.dimension() {
            1 => Self::Field(ring.base(), ProductTree::new(ring.base(), moduli)?),
            _ => Self::Ring(ring, ProductTree::new(&ring.tower, moduli.iter().map(|m| ring.unpack(m)).collect())?),
        })
    }

    pub fn product(&self) -> Poly<F> {
        match self {
            Self::Field(_, tree) => tree.root().to_vec(),
            Self::Ring(ring, tree) => ring.pack(tree.root()),
        }
    }

    /// `a` modulo each modulus. It may have leading zeros.
    pub fn remainders(&self, a: &[F::Elem]) -> Result<Vec<Poly<F>>> {
        match self {
            Self::Field(field, tree) => remainders(*field, tree, &dense::trimmed(*field, a.to_vec())),
            Self::Ring(ring, tree) => {
                Ok(remainders(&ring.tower, tree, &ring.unpack(a))?.iter().map(|rows| ring.pack(rows)).collect())
            }
        }
    }

    /// The sum of each numerator times the product of all the other moduli.
    pub fn combine(&self, numerators: Vec<Poly<F>>) -> Result<Poly<F>> {
        match self {
            Self::Field(field, tree) => combine(*field, tree, numerators),
            Self::Ring(ring, tree) => {
                Ok(ring.pack(&combine(&ring.tower, tree, numerators.iter().map(|a| ring.unpack(a)).collect())?))
            }
        }
    }
}

fn remainders<R: Ring>(ring: &R, tree: &ProductTree<R::Elem>, a: &[R::Elem]) -> Result<Vec<Poly<R>>> {
    let leaves = &tree.0[0];
    if leaves.len() <= FEW_MODULI || a.len() <= SHORT_DIVIDEND {
        leaves.iter().map(|leaf| dense::rem(ring, a, leaf)).collect()
    } else {
        tree.remainders(ring, a)
    }
}

fn combine<R: Ring>(ring: &R, tree: &ProductTree<R::Elem>, mut sums: Vec<Poly<R>>) -> Result<Poly<R>> {
    for level in &tree.0[..tree.0.len() - 1] {
        let join = |pair: (&[Poly<R>], &[Poly<R>])| {
            ring.job().check().map(|()| match pair {
                ([a, b], [m, n]) => dense::add(ring, &dense::mul(ring, a, n), &dense::mul(ring, b, m)),
                (last, _) => last[0].clone(),
            })
        };
        sums = sums.chunks(2).zip(level.chunks(2)).map(join).collect::<Result<_>>()?;
    }
    Ok(sums.swap_remove(0))
}
