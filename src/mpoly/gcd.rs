//! The gcd over a large field: univariate gcds in a main variable, interpolated in the other variables. The result is a
//! candidate. No true gcd has a higher degree in the main variable, so one that divides both polynomials is right.

use super::MPoly;
use super::interpolation::{BlackBox, Bounds, Inputs, interpolate, pointwise, random_units, with_supports};
use super::main_variable::MainVariable;
use crate::arith::{Field, Fp, Random, Ring};
use crate::poly::dense::{self, degree};
use crate::poly::smooth_group::Logarithms;
use crate::runtime::Result;

/// A pair of polynomials that no variable divides, and a main variable for the first.
pub struct GcdImage<'a, F: Ring> {
    pub field: &'a F,
    pub pair: [&'a MPoly<F>; 2],
    pub main: &'a MainVariable,
}

/// The degree of the gcd in one variable, given each term's value at a random point and its exponent. The first `split`
/// terms are those of the first polynomial. Also returns the least of each polynomial's exponents.
fn gcd_degree<F: Field>(field: &F, values: &[F::Elem], exponents: &[u32], split: usize) -> Result<(usize, [u32; 2])> {
    let image = |values: &[F::Elem], exponents: &[u32]| {
        let (least, greatest) = exponents.iter().fold((u32::MAX, 0), |(a, b), &e| (a.min(e), b.max(e)));
        field.job().reserve((16 * size_of::<F::Elem>()) as f64 * f64::from(greatest - least))?;
        let mut image = vec![field.zero(); (greatest - least) as usize + 1];
        for (value, &e) in values.iter().zip(exponents) {
            let sum = &mut image[(e - least) as usize];
            *sum = field.add(sum, value);
        }
        field.job().check().map(|()| (dense::trimmed(field, image), least))
    };
    let (a, b) = (image(&values[..split], &exponents[..split])?, image(&values[split..], &exponents[split..])?);
    Ok((degree(&dense::gcd(field, &a.0, &b.0)?), [a.1, b.1]))
}

impl<F: Field> GcdImage<'_, F> {
    /// A monic candidate, whose support is `known` if that is given. `None` if a random choice was unlucky.
    pub fn candidate(
        &self,
        known: Option<&MPoly<Fp>>,
        logarithms: Option<&dyn Logarithms<F::Elem>>,
        random: &mut Random,
    ) -> Result<Option<MPoly<F>>> {
        let Self { field, pair, main } = *self;
        let (variable_count, powers) = (pair[0].variable_count(), [main.powers(pair[0])?, main.powers(pair[1])?]);
        let mut inputs = Inputs::new(variable_count, 0..variable_count);
        pair.iter().zip(&powers).for_each(|(f, (powers, len))| inputs.push(f, *len, |term| powers[term] as usize));
        // Scaling the variables at random makes 1 a random value for each.
        let values = inputs.terms_at(field, &random_units(field, variable_count, random));
        inputs.columns.retain(|column| column.variable != main.pivot && column.degree > 0);
        let (main_degree, _) = gcd_degree(field, &values, &inputs.slots, pair[0].len())?;
        if main_degree == 0 {
            return Ok(Some(MPoly::constant(field, variable_count, field.one())));
        } else if main_degree + 1 == powers[0].1 {
            return pair[0].clone().monic(field).map(Some);
        }
        let known = known.map(|support| main.substitute(field, support.map_nonzero(|_| field.one()))).transpose()?;
        let supports = known.map(|support| support.coefficients_in(main.pivot));
        // The images are monic. Times this monomial, they are those of a polynomial.
        let (scale, bounds) = match &supports {
            Some(supports) if supports.len() == main_degree + 1 => (supports[main_degree].monomial(0).to_vec(), None),
            Some(_) => return Ok(None),
            None => {
                let lead = powers[0].0.iter().position(|&power| power as usize + 1 == powers[0].1).unwrap_or(0);
                let (scale, bounds) = self.bounds(&inputs, &values, pair[0].monomial(lead))?;
                (scale, Some(bounds))
            }
        };
        inputs.push(&MPoly::from_terms(field, variable_count, [(scale, field.one())]), 1, |_| 0);
        let [first_len, second_len] = [powers[0].1, powers[1].1];
        let map = pointwise(|values: &[F::Elem]| {
            let second = dense::trimmed(field, values[first_len..][..second_len].to_vec());
            let common = dense::gcd(field, &values[..first_len], &second)?;
            Ok((degree(&common) == main_degree).then(|| dense::scaled(field, common, &values[first_len + second_len])))
        });
        let black_box =
            BlackBox::new(field, &inputs, main_degree + 1, &map, (3000 + first_len * (second_len + 200)) as f64);
        let coefficients = match bounds {
            None => with_supports(&black_box, &supports.unwrap_or_default(), random)?,
            Some(bounds) => {
                interpolate(&black_box, &bounds, inputs.density(), logarithms, random)?.map(|found| found.polynomials)
            }
        };
        let Some(coefficients) = coefficients.filter(|found| found[main_degree].len() == 1 && !found[0].is_zero())
        else {
            return Ok(None);
        };
        main.restore(field, MPoly::from_coefficients_in(field, main.pivot, &coefficients))?.monic(field).map(Some)
    }

    /// A multiple of the gcd's leading coefficient, from the first polynomial's `lead`, and likely bounds on the
    /// multiple of the gcd that has it as its own.
    fn bounds(&self, inputs: &Inputs<F::Elem>, values: &[F::Elem], lead: &[u32]) -> Result<(Vec<u32>, Bounds)> {
        let (mut scale, mut degrees, split) = (vec![0; lead.len()], vec![0; lead.len()], self.pair[0].len());
        let mut totals = vec![0u32; values.len()];
        for column in &inputs.columns {
            let degree = gcd_degree(self.field, values, &column.exponents, split)?.0 as u32;
            scale[column.variable] = degree.min(lead[column.variable]);
            degrees[column.variable] = (degree + scale[column.variable]).min(column.degree);
            totals.iter_mut().zip(&column.exponents).for_each(|(total, &e)| *total = total.saturating_add(e));
        }
        let (span, [a, b]) = gcd_degree(self.field, values, &totals, split)?;
        let total = span as u64 + u64::from(a.min(b)) + scale.iter().copied().map(u64::from).sum::<u64>();
        Ok((scale, Bounds { degrees, total }))
    }
}
