//! Multiple points whose local rings have no single generator, from Wiedemann's sequences in a large characteristic.
//!
//! If the form is generic, the coordinates of the point at a root of its minimal polynomial are still the quotients
//! that Wiedemann's method gives (Bostan, Salvy and Schost). The multiplicities are those of the roots of its
//! characteristic polynomial. A form that is not generic fails [`has_no_other_points`].

use super::wiedemann::{BLOCK_WIDTH, Krylov, block_wiedemann};
use crate::arith::{Random, Ring, log2};
use crate::linalg::{BlockMatrix, MatrixKernels, MatrixRow};
use crate::poly::QuotientRing;
use crate::poly::dense::{self, Poly, degree};
use crate::poly::matrix_generator::MatrixGenerator;
use crate::runtime::Result;
use crate::triangular::ShapeForm;

/// Squarefree polynomials, each with its multiplicity, which ascend.
pub type Factors<F> = Vec<(Poly<F>, usize)>;

/// The squarefree decomposition of the form's characteristic polynomial, whose distinct roots are those of `roots`.
/// `None` if they are not, or if it takes nearly as many functionals as the dimension `len`.
pub fn multiplicities<F: MatrixKernels>(
    field: &F,
    rows: &[MatrixRow<F::Elem>],
    len: usize,
    (mut roots, mut generator): (Poly<F>, Option<MatrixGenerator<F>>),
    random: &mut Random,
) -> Result<Option<Factors<F>>> {
    // The functionals must be at least as many as the Jordan blocks at any root.
    for width in (1..).map(|doublings| BLOCK_WIDTH << doublings).take_while(|width| 2 * width <= len) {
        if generator.is_none() {
            generator = block_wiedemann(field, &rows[..len], len, width, random)?
                .and_then(|Krylov { generator, .. }| generator);
        }
    }
    let Some(generator) = generator.filter(|_| roots.len() > 1) else { return Ok(None) };
    // The series of the power sums is `numerator / roots`, whose residue at a root is the multiplicity.
    let count = degree(&roots);
    let reversed: Poly<F> = generator.power_sums(field, count)?.into_iter().rev().collect();
    let numerator = dense::high(&dense::mul(field, &roots, &reversed), count).to_vec();
    let ring = QuotientRing::new(field, roots.clone());
    let mut residues = ring.mul(&numerator, &ring.inv(&dense::derivative(field, &roots))?);
    let (mut factors, mut total) = (Vec::new(), 0);
    for multiplicity in 1.. {
        if roots.len() == 1 || total + multiplicity * degree(&roots) > len {
            break;
        }
        let factor = dense::gcd(field, &roots, &dense::sub(field, &residues, &[field.number(multiplicity as u64)]))?;
        if factor.len() > 1 {
            roots = dense::div(field, &roots, &factor)?;
            residues = dense::rem(field, &residues, &roots)?;
            total += multiplicity * degree(&factor);
            factors.push((factor, multiplicity));
        }
    }
    Ok((roots.len() == 1 && total == len).then_some(factors))
}

/// Whether every solution is one of `points`, by a test that errs with probability at most `2^-error_bits`. That is so
/// if their polynomial vanishes at the form `t`, and if `(x - c(t))^e` is zero for each unknown `x` and its coordinate
/// `c`.
///
/// `rows` has the matrix of the form. `powers` has the normal forms of the first `e` powers of each unknown.
pub fn has_no_other_points<F: MatrixKernels>(
    field: &F,
    rows: &[MatrixRow<F::Elem>],
    powers: &[MatrixRow<F::Elem>],
    points: &ShapeForm<F::Elem>,
    error_bits: u32,
    random: &mut Random,
) -> Result<bool> {
    let (exponent, ring) =
        (powers.len() / points.coordinates.len(), QuotientRing::new(field, points.polynomial.clone()));
    let width = ((f64::from(error_bits) / log2(&field.order())).ceil() as usize).next_multiple_of(BLOCK_WIDTH);
    // Each element that must vanish, as polynomials in `t` times 1 or times one of the powers.
    let mut elements = vec![vec![(None, points.polynomial.clone())]];
    field.job().reserve((powers.len() * points.polynomial.len() * size_of::<F::Elem>()) as f64)?;
    for (unknown, coordinate) in points.coordinates.iter().enumerate() {
        let (mut terms, mut factor) = (Vec::new(), ring.one());
        for power in (0..=exponent).rev() {
            field.job().check()?;
            let ratio =
                field.mul(&field.signed(-(power as i64)), &field.inv(&field.number((exponent - power + 1) as u64))?);
            let next = dense::scaled(field, ring.mul(&factor, coordinate), &ratio);
            terms.push((
                power.checked_sub(1).map(|index| unknown * exponent + index),
                std::mem::replace(&mut factor, next),
            ));
        }
        elements.push(terms);
    }
    let matrix = BlockMatrix::new(field, rows.iter().chain(powers), width)?;
    let mut functionals: Vec<F::Elem> = (0..rows.len() * width).map(|_| field.random(random)).collect();
    field.pack(&mut functionals);
    let mut sums = vec![vec![field.zero(); width]; elements.len()];
    for step in 0..points.polynomial.len() {
        let mut values = functionals[..width].to_vec();
        functionals = matrix.apply(field, &functionals)?;
        values.extend_from_slice(&functionals[rows.len() * width..]);
        field.unpack(&mut values);
        for (sum, terms) in sums.iter_mut().zip(&elements) {
            for (power, c) in terms.iter().filter_map(|(power, factor)| Some((power, factor.get(step)?))) {
                field.add_scaled(sum, c, &values[power.map_or(0, |index| index + 1) * width..][..width]);
            }
        }
    }
    Ok(sums.iter().flatten().all(|sum| field.is_zero(sum)))
}
