//! The answer along a line of the parameter space, as fractions in the line's own parameter.

use rand::{Rng, SeedableRng};

use super::fibre::{Model, Problem};
use super::series;
use crate::arith::{Field, Random, Ring};
use crate::error::{Error, Result};
use crate::linalg::Vectorized;
use crate::poly::Quotient;
use crate::poly::dense::{self, Poly};

/// A fraction is accepted if this many samples more than it needs agree with it.
const MARGIN: usize = 2;
/// The samples that a constant takes.
pub const LEAST_SAMPLES: usize = MARGIN + 1;
/// The model is taken to be unlucky if this many more points differ from it than agree.
const MOST_MISSES: usize = 8;

/// For each block, coprime polynomials in proportion to its entries. The last is the denominator.
pub type Curve<F> = Vec<Vec<Poly<F>>>;

/// For each parameter, a polynomial of degree at most 1.
pub type Line<F> = [Poly<F>];

pub fn field_too_small<F: Field>(field: &F) -> Error {
    let p = field.characteristic();
    Error::Unsupported(format!("the field of {p} elements has too few lucky values for the parameters of this system"))
}

/// The most samples that leave a draw likely to be fresh.
pub fn most_samples<F: Field>(field: &F) -> usize {
    field.characteristic().to_usize().unwrap_or(usize::MAX).saturating_sub(2 * MOST_MISSES) / 4
}

pub fn point_on<R: Ring>(ring: &R, line: &Line<R>, s: &R::Elem) -> Vec<R::Elem> {
    line.iter().map(|coordinate| dense::evaluate(ring, coordinate, s)).collect()
}

pub struct Walker<'a, F> {
    pub field: &'a F,
    pub problem: &'a Problem,
    pub model: &'a Model,
    pub random: Random,
}

impl<F: Vectorized> Walker<'_, F> {
    /// `samples` is how many to try first, and becomes how many were needed. `None` if the model or the line is unlucky.
    pub fn along(&mut self, line: &Line<F>, samples: &mut usize) -> Result<Option<Curve<F>>> {
        let curve = match series::lifted(self, line, *samples)? {
            None => self.interpolated(line, *samples)?,
            curve => curve,
        };
        let needs = |block: &Vec<Poly<F>>| block.iter().map(Vec::len).max().unwrap_or(1) + block[block.len() - 1].len();
        *samples = curve.iter().flatten().map(|block| needs(block) + MARGIN - 1).max().unwrap_or(*samples);
        Ok(curve)
    }

    fn interpolated(&mut self, line: &Line<F>, mut count: usize) -> Result<Option<Curve<F>>> {
        let (field, problem, model) = (self.field, self.problem, self.model);
        let (mut tried, mut nodes, mut values) = (Vec::new(), Vec::new(), Vec::<Vec<Vec<F::Elem>>>::new());
        loop {
            let entries: usize = values.iter().take(1).flatten().map(Vec::len).sum();
            field.job().reserve(3.0 * size_of::<F::Elem>() as f64 * count as f64 * (count + entries) as f64)?;
            while nodes.len() < count {
                if tried.len() > 2 * nodes.len() + MOST_MISSES {
                    return Ok(None);
                }
                let (start, seed) = (tried.len(), self.random.random::<u64>());
                while tried.len() < start + count - nodes.len() {
                    field.job().check()?;
                    let s = field.random(&mut self.random);
                    tried.extend((!tried.contains(&s)).then_some(s));
                }
                let found = field.job().quiet().map(tried.len() - start, model.cycles(), |i, _| {
                    let (point, mut random) =
                        (point_on(field, line, &tried[start + i]), Random::seed_from_u64(seed ^ i as u64));
                    let fibre = problem.follow(field, model, &point, &mut random)?;
                    fibre.map(|fibre| problem.blocks(field, &fibre)).transpose()
                })?;
                for (s, blocks) in tried[start..].iter().zip(found).filter_map(|(s, blocks)| Some((s, blocks?))) {
                    nodes.push(s.clone());
                    values.push(blocks);
                }
            }
            let (modulus, matrix) = lagrange(field, &nodes)?;
            let entry = |b: usize, k: usize| {
                let mut residue = field.apply(&matrix, &values.iter().map(|own| own[b][k].clone()).collect::<Vec<_>>());
                field.trim(&mut residue);
                field.job().check().map(|()| residue)
            };
            let block = |(b, own): (usize, &Vec<F::Elem>)| (0..own.len()).map(|k| entry(b, k)).collect();
            let residues = values[0].iter().enumerate().map(block).collect::<Result<_>>()?;
            if let Some(curve) = fractions(field, modulus, residues, &mut self.random)? {
                return Ok(Some(curve));
            } else if count >= most_samples(field) {
                return Err(field_too_small(field));
            }
            count = most_samples(field).min(count + count / 2);
        }
    }
}

/// The polynomial that vanishes at the nodes, and the matrix that takes values there to coefficients.
fn lagrange<F: Vectorized>(field: &F, nodes: &[F::Elem]) -> Result<(Poly<F>, F::Matrix)> {
    let modulus = dense::product(field, nodes.iter().map(|s| vec![field.neg(s), field.one()]))?;
    // Row k holds the coefficient of x^k in each quotient of the modulus by x - node.
    let mut rows = vec![vec![field.one(); nodes.len()]];
    let mut slopes = rows[0].clone();
    for c in modulus[1..nodes.len()].iter().rev() {
        field.job().check()?;
        let next: Vec<_> =
            rows[rows.len() - 1].iter().zip(nodes).map(|(a, s)| field.add(&field.mul(a, s), c)).collect();
        slopes.iter_mut().zip(nodes).zip(&next).for_each(|((a, s), b)| *a = field.add(&field.mul(a, s), b));
        rows.push(next);
    }
    let weights = slopes.iter().map(|slope| field.inv(slope)).collect::<Result<Vec<_>>>()?;
    for row in &mut rows {
        field.job().check()?;
        row.iter_mut().zip(&weights).for_each(|(a, weight)| *a = field.mul(a, weight));
    }
    Ok((modulus, field.matrix(&rows.iter().rev().map(Vec::as_slice).collect::<Vec<_>>(), nodes.len())))
}

/// The fractions that have these residues, unless the modulus is too small to show them.
pub fn fractions<F: Field>(
    field: &F,
    modulus: Poly<F>,
    mut blocks: Curve<F>,
    random: &mut Random,
) -> Result<Option<Curve<F>>> {
    let ring = Quotient::new(field, modulus.clone());
    for block in &mut blocks {
        let mut probe = Vec::new();
        block.iter().for_each(|entry| dense::add_multiple(field, &mut probe, &field.random(random), 0, entry));
        let mut rows = [vec![modulus.clone(), Vec::new()], vec![probe, vec![field.one()]]];
        while rows[0][0].len() <= rows[1][0].len() + MARGIN {
            field.job().check()?;
            let Some(stop) = rows[1][0].len().checked_sub(1) else { return Ok(None) };
            field.euclid(&mut rows, stop)?;
        }
        // A factor that it shares with the modulus comes from a point that only seemed lucky.
        let (denominator, spurious) = (&rows[1][1], dense::gcd(field, &modulus, &rows[1][1])?);
        for entry in block {
            field.job().check()?;
            *entry = ring.mul(entry, denominator);
            if entry.len() + denominator.len() + MARGIN > modulus.len() {
                return Ok(None);
            } else if spurious.len() > 1 {
                *entry = dense::div(field, entry, &spurious)?;
            }
        }
    }
    Ok(Some(blocks))
}
