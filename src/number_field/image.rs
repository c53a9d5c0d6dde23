//! A number field modulo a prime: a product of finite fields. Coefficients cannot swell here, so it is
//! written with one generator, for which arithmetic is fastest.

use rug::Rational;

use super::{Element, NumberField};
use crate::arith::{Fp, Ring, reduce_rationals};
use crate::linalg::coordinates;
use crate::poly::{QuotientRing, bivariate, dense};
use crate::runtime::{Error, Result};

pub type Residue = Vec<u64>;

/// The generator is `z_q`, where `z_i = t_i + shift_i * z_(i-1)`. The shifts are the same for all primes.
pub struct FieldImage<'a> {
    pub ring: QuotientRing<'a, Fp>,
    /// The tower's monomials, in full length. Empty if they are the generator's powers.
    monomials: Vec<Residue>,
}

impl<'a> FieldImage<'a> {
    /// `None` if the prime is unlucky. The first call must not race with others.
    pub fn new(number_field: &NumberField, field: &'a Fp) -> Result<Option<Self>> {
        let mut image = Self { ring: QuotientRing::new(field, dense::variable(field)), monomials: Vec::new() };
        let mut shifts = Vec::new();
        for (level, h) in number_field.defining().enumerate() {
            let Some(h) = image.reduce_row(&h) else { return Ok(None) };
            let known = number_field.shifts.get().map(|shifts| shifts[level]);
            let tried = (1..=(h.len() * image.ring.degree()) as i64).flat_map(|shift| [shift, -shift]);
            let mut candidates = known.into_iter().chain(tried.filter(|_| known.is_none()));
            image = loop {
                let Some(shift) = candidates.next() else { return Ok(None) };
                if let Some(larger) = image.extended(&h, shift)? {
                    shifts.push(shift);
                    break larger;
                }
            };
        }
        let modulus = image.ring.modulus();
        if !dense::is_squarefree(field, modulus)? {
            return Ok(None);
        }
        number_field.shifts.get_or_init(|| shifts);
        Ok(Some(image))
    }

    /// With a root of `h`, unless that plus `shift` times the generator is not primitive.
    fn extended(&self, h: &[Residue], shift: i64) -> Result<Option<Self>> {
        let (field, below) = (self.ring.base, self.ring.degree());
        let all = below * dense::degree(h);
        if below == 1 {
            return Ok(Some(Self {
                ring: QuotientRing::new(field, bivariate::pack(field, h, 1)),
                monomials: Vec::new(),
            }));
        }
        field.job().reserve(48.0 * (all as f64).powi(2))?;
        let mut powers = self.flat_powers(h, shift, all + 1)?;
        let mut targets = powers.split_off(all);
        for at in 0..all {
            let mut monomial = vec![0; all];
            match self.monomials.get(at % below) {
                Some(lower) => monomial[at - at % below..][..below].copy_from_slice(lower),
                None => monomial[at] = 1,
            }
            targets.push(monomial);
        }
        Ok(coordinates(field, &powers, &targets)?.map(|mut monomials| {
            let modulus = monomials.remove(0).iter().map(|c| field.neg(c)).chain([1]).collect();
            Self { ring: QuotientRing::new(field, modulus), monomials }
        }))
    }

    /// The first powers of `x + shift * generator` modulo the monic `h`, each with its coefficients side by side.
    pub fn flat_powers(&self, h: &[Residue], shift: i64, count: usize) -> Result<Vec<Vec<u64>>> {
        let (ring, field, below) = (&self.ring, self.ring.base, self.ring.degree());
        let (step, mut power) =
            ([dense::scaled(field, ring.generator(), &field.signed(shift)), ring.one()], vec![ring.one()]);
        let next = |_| {
            let mut flat = bivariate::pack(field, &power, below);
            flat.resize(below * dense::degree(h), 0);
            power = dense::div_rem(ring, &dense::mul(ring, &step, &power), h)?.1;
            Ok(flat)
        };
        (0..count).map(next).collect()
    }

    /// `None` if a denominator vanishes.
    pub fn reduce(&self, a: &[Rational]) -> Option<Residue> {
        let (field, coordinates) = (self.ring.base, reduce_rationals(self.ring.base, a)?);
        if self.monomials.is_empty() {
            return Some(dense::trimmed(field, coordinates));
        }
        let mut sum = vec![0; self.ring.degree()];
        coordinates
            .iter()
            .zip(&self.monomials)
            .filter(|(c, _)| **c != 0)
            .for_each(|(c, m)| field.add_scaled(&mut sum, c, m));
        Some(dense::trimmed(field, sum))
    }

    /// Also `None` if the leading coefficient vanishes.
    pub fn reduce_row(&self, f: &[Element]) -> Option<Vec<Residue>> {
        let row: Vec<Residue> = f.iter().map(|c| self.reduce(c)).collect::<Option<_>>()?;
        row.last().is_none_or(|lead| !lead.is_empty()).then_some(row)
    }

    pub fn reduce_curve(&self, f: &[Vec<Element>]) -> Option<Vec<Vec<Residue>>> {
        f.iter().map(|row| self.reduce_row(row)).collect()
    }

    /// The coordinates in the tower, in full length.
    pub fn coordinates(&self, mut elements: Vec<Residue>) -> Result<Vec<Vec<u64>>> {
        elements.iter_mut().for_each(|a| a.resize(self.ring.degree(), 0));
        if self.monomials.is_empty() {
            return Ok(elements);
        }
        coordinates(self.ring.base, &self.monomials, &elements)?
            .ok_or_else(|| Error::internal("the monomials are no basis"))
    }
}
