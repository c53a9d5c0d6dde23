//! Signatures, which say what derivatives of two curves have a multiple point as a simple root, and the decomposition
//! of a set by signature (Mehrabi and Schost: the deflation lemma of section 5, and the sigma-decomposition of section
//! 6).

use super::branch::implicit_branch;
use super::expansion::{Expansions, Method, Orders};
use super::nonzero_index::{Partition, above, nonzero_index, nonzero_index_vectorial};
use crate::arith::{Field, Ring};
use crate::poly::bivariate;
use crate::poly::dense::{self, Poly};
use crate::runtime::{Error, Result};
use crate::triangular::{MonicSet, Tower};

/// The signature `(m, H, n, a, K)` of a common point `(t, s)` of two curves, which are numbered 0 and 1.
///
/// Along the branch `s(t)` on which the derivative of order `m - 1` in `s` of the curve `h` vanishes,
/// the derivative of order `a` of the curve `k` vanishes to order `n` exactly. The point's
/// multiplicity is at least `m * n`.
// Its `Debug` text is hashed into stored images, so that text must not change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Signature {
    /// The least order of a derivative in `s`, of either curve, that is not zero at the point.
    pub m: usize,
    /// The first curve that has such a derivative.
    pub h: usize,
    /// The least order to which a derivative in `s` of order below `m` vanishes along the branch.
    pub n: usize,
    /// The least order of such a derivative.
    pub a: usize,
    /// The curve that it is a derivative of: `h` if both are.
    pub k: usize,
}

impl Signature {
    /// Sorts signatures in the order in which the definition tries them. Reduction modulo a prime can only raise a
    /// point's key.
    pub(crate) fn key(&self) -> [usize; 5] {
        [self.m, self.h, self.n, self.a, usize::from(self.k != self.h)]
    }
}

/// A factor of a set's base, with the factors of the fibre above it, each with its points' signature.
pub type SignatureClasses<E> = (Vec<E>, Vec<(Vec<Vec<E>>, Signature)>);

/// Splits `set` into sets whose points have one signature. No point's multiplicity may exceed `max_multiplicity`, and
/// the characteristic must exceed the curves' degrees.
pub fn split_by_signature<F: Field>(
    field: &F,
    curves: [&[Poly<F>]; 2],
    set: &MonicSet<F::Elem>,
    max_multiplicity: usize,
) -> Result<Vec<SignatureClasses<F::Elem>>> {
    let mut classes = Vec::new();
    for (part, (m, h)) in compute_m_h(field, curves, set, max_multiplicity)? {
        classes.extend(compute_n_a_k(field, curves, part, (m, h), max_multiplicity / m)?);
    }
    if set.fibre_size() == 1 {
        return Ok(classes.into_iter().map(|(set, signature)| (set.base, vec![(set.fibre, signature)])).collect());
    }
    group_by_base(field, set, &classes)
}

/// Sets of points, each with what its points share.
type Labelled<E, L> = Vec<(MonicSet<E>, L)>;

fn tower_of<'a, F: Field>(field: &'a F, set: &MonicSet<F::Elem>) -> Tower<'a, F> {
    Tower::new(field, &[set.base.clone(), bivariate::pack(field, &set.fibre, dense::degree(&set.base))])
}

fn expand<'a, 'b, F: Field>(
    tower: &'a Tower<'b, F>,
    curves: [&'a [Poly<F>]; 2],
    orders: Orders,
) -> Result<Expansions<'a, 'b, F>> {
    Expansions::new(tower, curves, orders, Method::choose(tower, curves, orders), &mut |a| tower.inv(a))
}

/// Algorithm 4: splits the points by their `m` and `h`. The paper tries all derivatives up to the degree, but `m` is
/// also at most the multiplicity.
fn compute_m_h<F: Field>(
    field: &F,
    curves: [&[Poly<F>]; 2],
    set: &MonicSet<F::Elem>,
    max_multiplicity: usize,
) -> Result<Labelled<F::Elem, (usize, usize)>> {
    let tower = tower_of(field, set);
    let max_m = max_multiplicity.min(dense::degree(curves[0]).max(dense::degree(curves[1]))).max(1);
    let expansions = expand(&tower, curves, Orders { len: 1, derivative: max_m })?;
    let [f, g] = [0, 1].map(|curve| expansions.along(curve, 1, &[], &vec![1; max_m]));
    let values: Vec<_> = f?.into_iter().zip(g?).flat_map(|(f, g)| [f.concat(), g.concat()]).collect();
    let Partition { found, vanishing } = nonzero_index(field, set, &values)?;
    if !vanishing.is_empty() {
        return Err(Error::internal("a point is not isolated"));
    }
    Ok(found.into_iter().map(|(part, index)| (part, (index / 2 + 1, index % 2))).collect())
}

/// Algorithm 6: splits points with one `m` and `h` by the rest of their signatures. The order of the series doubles for
/// those points at which all derivatives still vanish along the branch, up to `max_n`.
fn compute_n_a_k<F: Field>(
    field: &F,
    curves: [&[Poly<F>]; 2],
    set: MonicSet<F::Elem>,
    (m, h): (usize, usize),
    max_n: usize,
) -> Result<Labelled<F::Elem, Signature>> {
    let (mut classes, mut pending) = (Vec::new(), vec![(set, 1)]);
    while let Some((set, order)) = pending.pop() {
        let (tower, len) = (tower_of(field, &set), order + 1);
        let expansions = expand(&tower, curves, Orders { len, derivative: m })?;
        let inverse = tower.inv(&expansions.value(h, m, &[])?)?;
        let branch = implicit_branch(&expansions, (h, m - 1), Vec::new(), &inverse, len)?;
        // The derivative of order m - 1 of the curve h is zero along the branch, and is left out.
        let own = if m > 1 { expansions.along(h, 0, &branch, &vec![len; m - 1])? } else { Vec::new() };
        let series = [own, expansions.along(1 - h, 0, &branch, &vec![len; m])?];
        let coefficients = |n: usize| {
            let entry = |j: usize| series[j % 2].get(j / 2).and_then(|terms| terms.get(n)).cloned().unwrap_or_default();
            (0..2 * m).map(entry).collect()
        };
        let Partition { found, vanishing } = nonzero_index_vectorial(field, &set, (1..len).map(coefficients))?;
        let signature = |(i, j): (usize, usize)| Signature { m, h, n: i + 1, a: j / 2, k: h ^ (j % 2) };
        classes.extend(found.into_iter().map(|(part, index)| (part, signature(index))));
        if !vanishing.is_empty() && order >= max_n {
            return Err(Error::internal("a point has no signature"));
        }
        pending.extend(vanishing.into_iter().map(|part| (part, (2 * order).min(max_n))));
    }
    Ok(classes)
}

/// Splits the base of `set` until each of `classes`, which partition its points, lies above all of a factor or none.
fn group_by_base<F: Field>(
    field: &F,
    set: &MonicSet<F::Elem>,
    classes: &[(MonicSet<F::Elem>, Signature)],
) -> Result<Vec<SignatureClasses<F::Elem>>> {
    // Each factor, with the indices of the classes above it.
    let mut factors = vec![(set.base.clone(), Vec::new())];
    for (index, (class, _)) in classes.iter().enumerate() {
        for (base, indices) in std::mem::take(&mut factors) {
            let common = dense::gcd(field, &base, &class.base)?;
            let cofactor = dense::div(field, &base, &common)?;
            let parts = [(common, [&indices[..], &[index]].concat()), (cofactor, indices)];
            factors.extend(parts.into_iter().filter(|(factor, _)| factor.len() > 1));
        }
    }
    let mut groups = Vec::new();
    for (base, indices) in factors {
        let mut fibres = Vec::new();
        for (class, signature) in indices.into_iter().map(|index| &classes[index]) {
            fibres.extend(above(field, class, base.clone())?.map(|part| (part.fibre, *signature)));
        }
        groups.push((base, fibres));
    }
    Ok(groups)
}
