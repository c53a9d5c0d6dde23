//! A number field modulo a prime, which is a product of finite fields. Coefficients cannot swell here, so the tower is
//! rewritten with one primitive element, for which arithmetic is fastest.

use rug::Rational;

use super::{Element, NumberField};
use crate::arith::{Fp, Ring, reduce_rationals};
use crate::linalg::coordinates;
use crate::poly::{QuotientRing, bivariate, dense};
use crate::runtime::{Error, Result};

/// An element of a [`FieldImage`], as a polynomial in its generator.
pub type Residue = Vec<u64>;

/// For the tower's generators `t_i`, let `z_i = t_i + shift_i * z_(i-1)`. The last `z_i` generates this ring. The
/// shifts are the same for all primes.
pub struct FieldImage<'a> {
    pub ring: QuotientRing<'a, Fp>,
    /// The images of the tower's basis monomials, padded to the degree. Empty if they are the generator's powers.
    monomials: Vec<Residue>,
}

impl<'a> FieldImage<'a> {
    /// `None` if the prime is unlucky. The first call that succeeds fixes the shifts, so it must not race with others.
    pub fn new(number_field: &NumberField, field: &'a Fp) -> Result<Option<Self>> {
        let mut image = Self { ring: QuotientRing::new(field, dense::variable(field)), monomials: Vec::new() };
        let mut shifts = Vec::new();
        for (level, h) in number_field.defining_polynomials().enumerate() {
            let Some(h) = image.reduce_univariate(&h) else { return Ok(None) };
            let fixed_shift = number_field.shifts.get().map(|shifts| shifts[level]);
            let tried = (1..=(h.len() * image.ring.degree()) as i64).flat_map(|shift| [shift, -shift]);
            let mut candidates = fixed_shift.into_iter().chain(tried.filter(|_| fixed_shift.is_none()));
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

    /// The ring with a root of `h` adjoined. `None` if that root plus `shift` times the generator is not primitive.
    fn extended(&self, h: &[Residue], shift: i64) -> Result<Option<Self>> {
        let (field, lower_degree) = (self.ring.base, self.ring.degree());
        let upper_degree = lower_degree * dense::degree(h);
        if lower_degree == 1 {
            return Ok(Some(Self {
                ring: QuotientRing::new(field, bivariate::pack(field, h, 1)),
                monomials: Vec::new(),
            }));
        }
        field.job().reserve(48.0 * (upper_degree as f64).powi(2))?;
        let mut powers = self.flat_powers(h, shift, upper_degree + 1)?;
        let mut targets = powers.split_off(upper_degree);
        for index in 0..upper_degree {
            let mut monomial = vec![0; upper_degree];
            match self.monomials.get(index % lower_degree) {
                Some(lower) => monomial[index - index % lower_degree..][..lower_degree].copy_from_slice(lower),
                None => monomial[index] = 1,
            }
            targets.push(monomial);
        }
        Ok(coordinates(field, &powers, &targets)?.map(|mut monomials| {
            let modulus = monomials.remove(0).iter().map(|c| field.neg(c)).chain([1]).collect();
            Self { ring: QuotientRing::new(field, modulus), monomials }
        }))
    }

    /// The first `count` powers of `x + shift * generator` modulo the monic `h`, each as one vector of coordinates.
    pub fn flat_powers(&self, h: &[Residue], shift: i64, count: usize) -> Result<Vec<Vec<u64>>> {
        let (ring, field, lower_degree) = (&self.ring, self.ring.base, self.ring.degree());
        let step = [dense::scaled(field, ring.generator(), &field.signed(shift)), ring.one()];
        let mut power = vec![ring.one()];
        let next = |_| {
            let mut flat = bivariate::pack(field, &power, lower_degree);
            flat.resize(lower_degree * dense::degree(h), 0);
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

    /// `None` if a denominator or the leading coefficient vanishes.
    pub fn reduce_univariate(&self, f: &[Element]) -> Option<Vec<Residue>> {
        let row: Vec<Residue> = f.iter().map(|c| self.reduce(c)).collect::<Option<_>>()?;
        row.last().is_none_or(|lead| !lead.is_empty()).then_some(row)
    }

    pub fn reduce_bivariate(&self, f: &[Vec<Element>]) -> Option<Vec<Vec<Residue>>> {
        f.iter().map(|row| self.reduce_univariate(row)).collect()
    }

    /// The coordinates of the elements in the tower's basis, padded to the degree.
    pub fn coordinates(&self, mut elements: Vec<Residue>) -> Result<Vec<Vec<u64>>> {
        elements.iter_mut().for_each(|a| a.resize(self.ring.degree(), 0));
        if self.monomials.is_empty() {
            return Ok(elements);
        }
        coordinates(self.ring.base, &self.monomials, &elements)?
            .ok_or_else(|| Error::internal("the monomials are no basis"))
    }
}
