//! Lifts the factors of a fibre to all variables, one variable at a time, by sparse Hensel lifting (Monagan and Tuncer;
//! Chen and Monagan). Each step interpolates the results of lifting in two variables, with the supports of the step
//! before, or on a grid if those are dense.
//!
//! The variables are scaled so that the fibre is at `(1, ..., 1)`. The factor of highest degree is never lifted: it is
//! the *cofactor* of the others. A step starts with a *probe*, a lifting at one random point, which shows the factors'
//! degrees in the new variable. If it finds no polynomials, bivariate factoring says which factors to merge.

use super::hensel::{Rows, from_series, split, to_series};
use crate::arith::{Field, Random, Ring};
use crate::factor::plane::recombine;
use crate::mpoly::interpolation::{BlackBox, Inputs, pointwise, random_units, with_next_variable};
use crate::mpoly::{MPoly, MainVariable};
use crate::poly::bivariate;
use crate::poly::dense::{self, Poly};
use crate::runtime::Result;

struct Lifting<'a, F: Ring> {
    field: &'a F,
    /// The scaled polynomial, with the power of the main variable in each term.
    f: MPoly<F>,
    powers: Vec<u32>,
    /// The index of the term with the highest power.
    lead: usize,
    pivot: usize,
    lifted: Vec<usize>,
    /// In the lifted variables, and with the main variable in the place of the pivot.
    factors: Vec<MPoly<F>>,
}

/// The images in the main variable and the next one, `y`. The inputs' values are the rows of the polynomial, and then
/// the factors at `y = 1`.
struct Step<'a, F: Ring> {
    field: &'a F,
    row_count: usize,
    row_len: usize,
    /// The power of `y` in the leading coefficient.
    lead_power: usize,
    factor_lens: Vec<usize>,
}

/// The power of `y` in a factor's leading coefficient, and its number of rows.
type Shape = (usize, usize);
/// A factor's shape, and its monic rows at one point.
type Probed<F> = (Shape, Rows<F>);

impl<F: Field> Step<'_, F> {
    fn rows(&self, values: &[F::Elem]) -> Rows<F> {
        values.chunks(self.row_len).take(self.row_count).map(<[_]>::to_vec).collect()
    }

    fn fibres<'v>(&self, values: &'v [F::Elem]) -> impl Iterator<Item = &'v [F::Elem]> {
        let mut rest = &values[self.row_count * self.row_len..];
        self.factor_lens.iter().filter_map(move |&len| rest.split_off(..len))
    }

    /// So many terms of the series of each factor, and then of the cofactor.
    fn series(&self, values: &[F::Elem], len: usize) -> Result<Option<Vec<Rows<F>>>> {
        let (mut rest, mut all) = (to_series(self.field, self.rows(values), self.lead_power, len)?, Vec::new());
        for fibre in self.fibres(values) {
            let first = dense::monic(self.field, fibre.to_vec())?;
            let Some([factor, cofactor]) = split(self.field, rest, first)? else { return Ok(None) };
            all.push(factor);
            rest = cofactor;
        }
        all.push(rest);
        Ok(Some(all))
    }

    /// The factors, if they are polynomials.
    fn probe(&self, values: &[F::Elem]) -> Result<Option<Vec<Probed<F>>>> {
        let Some(all) = self.series(values, self.row_count)? else { return Ok(None) };
        let (mut found, mut degree_sum) = (Vec::new(), 0);
        for series in all {
            let mut rows = from_series(self.field, series, self.lead_power, self.row_count)?;
            let is_used = |row: &Poly<F>| row.iter().any(|c| !self.field.is_zero(c));
            rows.truncate(rows.iter().rposition(is_used).map_or(0, |top| top + 1));
            let valuation = rows.iter().position(is_used).unwrap_or(0);
            degree_sum += rows.len() - valuation - 1;
            found.push(((self.lead_power - valuation, rows.len() - valuation), rows.split_off(valuation)));
        }
        found.pop();
        Ok((degree_sum + 1 == self.row_count).then_some(found))
    }

    /// The coefficients of the powers of `y`, with those of all factors side by side in each.
    fn outputs(&self, values: &[F::Elem], factors: impl Iterator<Item = Rows<F>>, len: usize) -> Vec<F::Elem> {
        let width: usize = self.factor_lens.iter().sum();
        let (mut outputs, mut start) = (vec![self.field.zero(); len * width], 0);
        for (rows, fibre) in factors.zip(self.fibres(values)) {
            for (k, row) in rows.iter().enumerate() {
                self.field.add_scaled(&mut outputs[k * width + start..], &fibre[fibre.len() - 1], row);
            }
            start += fibre.len();
        }
        outputs
    }

    /// The classes of the factors and the cofactor, which comes last, that divide one factor of the image.
    fn classes(&self, values: &[F::Elem], random: &mut Random) -> Result<Option<Vec<Vec<usize>>>> {
        let field = self.field;
        let rows: Rows<F> = self.rows(values).into_iter().map(|row| dense::trimmed(field, row)).collect();
        let whole = dense::monic(field, rows.iter().fold(Vec::new(), |sum, row| dense::add(field, &sum, row)))?;
        let mut fibres =
            self.fibres(values).map(|fibre| dense::monic(field, fibre.to_vec())).collect::<Result<Vec<_>>>()?;
        let (cofactor, remainder) = dense::div_rem(field, &whole, &dense::product(field, fibres.clone())?)?;
        if !remainder.is_empty() || rows[0].is_empty() || !dense::is_squarefree(field, &whole)? {
            return Ok(None);
        }
        fibres.push(cofactor);
        let found = recombine::factors(field, &bivariate::transpose(field, &rows), &field.one(), fibres, random)?;
        let mut classes: Vec<Vec<usize>> = found.into_iter().map(|(_, members)| members).collect();
        classes.sort_by_key(|members| members.iter().copied().min());
        Ok(Some(classes))
    }
}

impl<F: Field> Lifting<'_, F> {
    /// Keeps all these factors but the one of highest degree.
    fn set_factors(&mut self, mut all: Vec<MPoly<F>>) {
        all.remove((0..all.len()).max_by_key(|&index| all[index].degrees()[self.pivot]).unwrap_or(0));
        self.factors = all;
    }

    /// Brings in a variable, or merges factors. False if a random choice was unlucky.
    fn step(&mut self, variable: usize, degree: u32, random: &mut Random) -> Result<bool> {
        let (field, f, variable_count) = (self.field, &self.f, self.f.variable_count());
        let (row_count, row_len) = (degree as usize + 1, self.powers[self.lead] as usize + 1);
        field.job().reserve((16 * size_of::<F::Elem>() * row_count) as f64 * row_len as f64)?;
        let mut inputs = Inputs::new(variable_count, self.lifted.iter().copied());
        inputs.push(f, row_count * row_len, |k| f.monomial(k)[variable] as usize * row_len + self.powers[k] as usize);
        let supports: Vec<_> = self.factors.iter().map(|g| g.coefficients_in(self.pivot)).collect();
        for (g, coefficients) in self.factors.iter().zip(&supports) {
            inputs.push(g, coefficients.len(), |k| g.monomial(k)[self.pivot] as usize);
        }
        let (lead_power, factor_lens) =
            (f.monomial(self.lead)[variable] as usize, supports.iter().map(Vec::len).collect());
        let step = Step { field, row_count, row_len, lead_power, factor_lens };
        let values = inputs.values_at(field, &random_units(field, variable_count, random));
        if step.fibres(&values).any(|fibre| field.is_zero(&fibre[fibre.len() - 1])) {
            return Ok(false);
        }
        let Some(probed) = step.probe(&values)? else {
            return step.classes(&values, random)?.map_or(Ok(false), |classes| self.merge(&classes));
        };
        let (shapes, rows): (Vec<Shape>, Vec<_>) = probed.into_iter().unzip();
        let (len, supports) = (shapes.iter().map(|shape| shape.1).max().unwrap_or(1), supports.concat());
        let next = if len == 1 {
            supports
        } else if self.lifted.is_empty() {
            let outputs = step.outputs(&values, rows.into_iter(), len);
            let column = |k: usize| outputs[k..].iter().step_by(supports.len()).cloned().collect();
            (0..supports.len()).map(|k| MPoly::from_dense(field, variable_count, variable, column(k))).collect()
        } else {
            let map = pointwise(|values: &[F::Elem]| {
                let Some(all) = step.series(values, len)? else { return Ok(None) };
                let factors =
                    all.into_iter().zip(&shapes).map(|(series, &(power, len))| from_series(field, series, power, len));
                Ok(Some(step.outputs(values, factors.collect::<Result<Vec<_>>>()?.into_iter(), len)))
            });
            let cycles =
                (len * (row_len + 30) * (4 * supports.len() + 2 * row_count + len) + 5000 * shapes.len()) as f64;
            let black_box = BlackBox::new(field, &inputs, len * supports.len(), &map, cycles);
            let Some(next) = with_next_variable(&black_box, &supports, variable, random)? else { return Ok(false) };
            next
        };
        let mut next = &next[..];
        for (factor, &len) in self.factors.iter_mut().zip(&step.factor_lens) {
            let coefficients = next.split_off(..len).unwrap_or_default();
            if coefficients[len - 1].len() != 1 {
                return Ok(false);
            }
            *factor = MPoly::from_coefficients_in(field, self.pivot, coefficients);
        }
        self.lifted.push(variable);
        Ok(true)
    }

    /// Merges the factors in each class. That proves something only if they are true factors in the lifted variables,
    /// so it is checked by division.
    fn merge(&mut self, classes: &[Vec<usize>]) -> Result<bool> {
        let (field, mut cofactor) = (self.field, self.f.clone());
        field.job().count("merged factors", 1);
        let dropped: Vec<usize> =
            (0..cofactor.variable_count()).filter(|variable| !self.lifted.contains(variable)).collect();
        cofactor.change_monomials(field, |term, monomial| {
            dropped.iter().for_each(|&variable| monomial[variable] = 0);
            monomial[self.pivot] = self.powers[term];
        });
        for factor in &self.factors {
            let Some(quotient) = cofactor.div_in_field(field, factor)? else { return Ok(false) };
            cofactor = quotient;
        }
        let member = |&index: &usize| self.factors.get(index).unwrap_or(&cofactor);
        let product = |class: &Vec<usize>| {
            class[1..].iter().map(member).try_fold(member(&class[0]).clone(), |g, h| g.mul(field, h))
        };
        let (merged, has_merged) =
            (classes.iter().map(product).collect::<Result<_>>()?, classes.len() <= self.factors.len());
        self.set_factors(merged);
        Ok(has_merged)
    }
}

/// Monic candidates for all factors of `f` but one, from those of its fibre at `anchor`, each of which must divide the
/// fibre of a single true factor. `f` has at most one factor more than there are candidates. `None` if a random choice
/// was unlucky.
pub fn lift_factors<F: Field>(
    field: &F,
    f: &MPoly<F>,
    main: &MainVariable,
    anchor: &[F::Elem],
    fibre: &[&MPoly<F>],
    random: &mut Random,
) -> Result<Option<Vec<MPoly<F>>>> {
    let ((powers, len), degrees, pivot) = (main.powers(f)?, f.degrees(), main.pivot);
    let lead = powers.iter().position(|&power| power as usize + 1 == len).unwrap_or(0);
    let mut lifting = Lifting {
        field,
        f: f.scale_variables(field, anchor),
        powers,
        lead,
        pivot,
        lifted: Vec::new(),
        factors: Vec::new(),
    };
    lifting.set_factors(fibre.iter().copied().cloned().collect());
    let mut variables: Vec<usize> =
        (0..degrees.len()).filter(|&variable| variable != pivot && degrees[variable] > 0).collect();
    variables.sort_by_key(|&variable| std::cmp::Reverse(degrees[variable]));
    while let Some(&variable) = variables.get(lifting.lifted.len()).filter(|_| !lifting.factors.is_empty()) {
        if !lifting.step(variable, degrees[variable], random)? {
            return Ok(None);
        }
    }
    let Some(inverses) = dense::inverses(field, anchor)? else { return Ok(None) };
    let restore = |g: &MPoly<F>| main.restore(field, g.scale_variables(field, &inverses))?.monic(field);
    lifting.factors.iter().map(restore).collect::<Result<_>>().map(Some)
}
