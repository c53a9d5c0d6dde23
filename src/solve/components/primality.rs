//! Proves an ideal prime and gives its regular chain, or finds a way to split it.
//!
//! If the ideal has a polynomial `c x + d` in which `c` is no zero divisor, it is prime exactly if its polynomials
//! without `x` generate a prime ideal (Garcia, Stillman and Sturmfels). Most variables go that way. What is left is
//! tested over the field of fractions of its free variables (Gianni, Trager and Zacharias).

use rand::Rng;
use rand::seq::{IndexedRandom, SliceRandom};
use rug::Integer;

use super::chains::{LinearPicks, Link, characteristic_set, coefficient};
use super::factors::{Factors, Split, variable};
use super::ideals::{Ideal, Ideals, Poly};
use crate::arith::Integers;
use crate::groebner::{HilbertSeries, Table};
use crate::mpoly::TermOrder;
use crate::runtime::{Error, Result};
use crate::solve::ideal::divides;

/// So many linear forms are tried for one choice of the free variables.
const FORMS_TRIED: u32 = 3;

pub enum Verdict {
    /// With its chain, from the top down.
    Prime(Vec<Link>),
    /// None of the polynomials is in the ideal.
    Factors(Split),
    /// With the saturation by it.
    ZeroDivisor(Poly, Ideal),
}

pub struct PrimalityTest<'t, 'a> {
    pub ideals: &'t mut Ideals<'a>,
    pub factors: &'t mut Factors,
    /// It is not the unit ideal.
    pub ideal: &'t Ideal,
    /// Polynomials that are known to be no zero divisors.
    pub regular: Vec<Poly>,
}

/// Returns the verdict of a step that has one.
macro_rules! conclude {
    ($step:expr) => {
        if let Some(verdict) = $step? {
            return Ok(verdict.into());
        }
    };
}

impl PrimalityTest<'_, '_> {
    fn codimension(&self) -> usize {
        self.ideal.variable_count - self.ideal.dimension() as usize
    }

    /// A verdict if `h` is a zero divisor.
    pub fn check_regular(&mut self, h: &Poly) -> Result<Option<Verdict>> {
        for factor in self.factors.of(self.ideals, h)?.unwrap_or_else(|| vec![h.clone()]) {
            if !factor.is_constant() && !self.regular.contains(&factor) {
                if let Some(saturation) = self.ideals.saturation(self.ideal, &factor)? {
                    return Ok(Some(Verdict::ZeroDivisor(factor, saturation)));
                }
                self.regular.push(factor);
            }
        }
        Ok(None)
    }

    /// A verdict if the polynomials hold the rest of a chain that starts with `top`.
    fn completing(&mut self, top: &[Link], polynomials: &[Poly]) -> Result<Option<Verdict>> {
        let Some(rest) = LinearPicks::new(polynomials).chain(self.codimension() - top.len()) else { return Ok(None) };
        if let Some((last, upper)) = rest.split_last() {
            conclude!(
                self.factors
                    .of(self.ideals, &last.polynomial)
                    .map(|found| found.map(Split::Either).map(Verdict::Factors))
            );
            for link in upper {
                conclude!(self.check_regular(&link.initial(&self.ideals.integers)));
            }
        }
        Ok(Some(Verdict::Prime([top, &rest].concat())))
    }

    /// A verdict if the ideal's own basis holds a chain.
    pub fn by_inspection(&mut self) -> Result<Option<Verdict>> {
        self.completing(&[], &self.ideal.polynomials)
    }

    /// The verdict in positive dimension, by eliminating one variable after another.
    pub fn by_elimination(&mut self) -> Result<Verdict> {
        let (count, mut top, mut projection) = (self.ideal.variable_count, Vec::new(), self.ideal.clone());
        loop {
            let degrees: Vec<Vec<u32>> = projection.polynomials.iter().map(Poly::degrees).collect();
            let least_degree = |v: usize| degrees.iter().map(|own| own[v]).filter(|&e| e > 0).min().unwrap_or(u32::MAX);
            let linear = LinearPicks::new(&projection.polynomials).best_variable();
            let main = linear.or_else(|| (0..count).min_by_key(|&v| least_degree(v))).unwrap_or(0);
            let mut basis = self.ideals.block_basis(&projection, &[main], TermOrder::Grevlex)?;
            let polynomials = basis.polynomials(&self.ideals.integers, count, <[u32]>::to_vec);
            let lower_count = basis.leads().filter(|lead| lead[main] == 0).count();
            conclude!(self.factors.of_any(self.ideals, &polynomials, &[]).map(|found| found.map(Verdict::Factors)));
            let link = Link { main, polynomial: polynomials[lower_count].clone() };
            if link.degree() > 1 {
                return self.over_fractions(top, &projection);
            }
            conclude!(self.check_regular(&link.initial(&self.ideals.integers)));
            top.push(link);
            conclude!(self.completing(&top, &polynomials[..lower_count]));
            basis.rows.truncate(lower_count);
            projection = self.ideals.ideal(count, basis)?;
        }
    }

    /// The verdict from the algebra that a projection defines over the fractions of its free variables.
    fn over_fractions(&mut self, top: Vec<Link>, projection: &Ideal) -> Result<Verdict> {
        let (count, mut free) = (projection.variable_count, projection.free.clone().unwrap_or_default());
        let mut bound: Vec<usize> = (0..count).filter(|v| !free.contains(v)).collect();
        for round in 0.. {
            let basis = self.ideals.block_basis(projection, &bound, TermOrder::Lex)?;
            let polynomials = basis.polynomials(&self.ideals.integers, count, <[u32]>::to_vec);
            conclude!(
                self.factors
                    .of(self.ideals, &polynomials[0])
                    .map(|found| found.map(Split::Either).map(Verdict::Factors))
            );
            let (leads, initials) = self.minimal_leads(&basis, &polynomials, &bound);
            for initial in &initials {
                conclude!(self.check_regular(initial));
            }
            let series = HilbertSeries::new(bound.len(), leads.iter().map(Vec::as_slice), self.ideals.engine.job)?;
            let (degree, least) = (series.degree(0), bound[bound.len() - 1]);
            let prime = Verdict::Prime([&top[..], &characteristic_set(&basis, &polynomials, &bound)].concat());
            if polynomials[0].degrees()[least] == degree {
                return Ok(prime);
            }
            let used: Vec<usize> =
                free.iter().copied().filter(|&v| polynomials.iter().any(|f| f.degrees()[v] > 0)).collect();
            for attempt in round * FORMS_TRIED..(round + 1) * FORMS_TRIED {
                let form = self.random_form(&bound, &used, attempt);
                if let Some(fibre) = self.random_fibre(projection, &free, &initials, attempt)? {
                    let (special, is_irreducible) = self.on_fibre(&fibre, &form)?;
                    if is_irreducible && special == degree {
                        return Ok(prime);
                    }
                    conclude!(self.split_by_pair(projection, &fibre, &bound, &form));
                }
                let minimal = self.minimal_polynomial(projection, &bound, &form)?;
                conclude!(self.split_by_form(&minimal, &form));
                if minimal.degrees()[count] == degree {
                    return Ok(prime);
                }
            }
            // In characteristic p the algebra may be an inseparable field, which no form generates. It is separable for
            // some other free variables, and random exchanges reach those.
            let (degrees, random) = (polynomials[0].degrees(), &mut self.ideals.random);
            let partners: Vec<usize> = (0..free.len()).filter(|&k| degrees[free[k]] > 0).collect();
            if let Some((&k, last)) = partners.choose(random).zip(bound.last_mut()) {
                std::mem::swap(&mut free[k], last);
            }
            bound.shuffle(random);
        }
        Err(Error::internal("no form generates a field"))
    }

    /// The minimal leading monomials in the bound variables, and their coefficients in the free ones.
    fn minimal_leads(
        &self,
        basis: &Table<Integer>,
        polynomials: &[Poly],
        bound: &[usize],
    ) -> (Vec<Vec<u32>>, Vec<Poly>) {
        let (mut leads, mut initials) = (Vec::<Vec<u32>>::new(), Vec::new());
        for (lead, f) in basis.leads().zip(polynomials) {
            let own: Vec<u32> = bound.iter().map(|&v| lead[v]).collect();
            if !leads.iter().any(|earlier| divides(earlier, &own)) {
                leads.push(own);
                initials.push(coefficient(&self.ideals.integers, f, bound, lead));
            }
        }
        (leads, initials)
    }

    /// A linear form in the bound variables. A small field has too few, so later attempts have coefficients in the free
    /// variables, and products of bound ones.
    fn random_form(&mut self, bound: &[usize], free: &[usize], attempt: u32) -> Poly {
        let (count, random, size) = (self.ideal.variable_count, &mut self.ideals.random, 2 + 3 * i64::from(attempt));
        let mut terms = Vec::new();
        for (&v, extra) in bound.iter().flat_map(|v| (0..=attempt / FORMS_TRIED).map(move |extra| (v, extra))) {
            let mut monomial = vec![0; count];
            monomial[v] = 1;
            let pool = if free.is_empty() { bound } else { free };
            (0..extra).filter_map(|_| pool.choose(random)).for_each(|&u| monomial[u] += 1);
            terms.push((monomial, Integer::from(random.random_range(1..=size))));
        }
        Poly::from_terms(&self.ideals.integers, count, terms)
    }

    /// The least polynomial of the ideal in the form, which is a new last variable, and in those that are not `bound`.
    fn minimal_polynomial(&mut self, ideal: &Ideal, bound: &[usize], form: &Poly) -> Result<Poly> {
        let (count, integers) = (ideal.variable_count, Integers(self.ideals.engine.job.clone()));
        let mut definition = form.map_monomials(&integers, count + 1, |monomial| [monomial, &[0]].concat());
        definition.add_scaled(&integers, &Integer::from(-1), &variable(self.ideals, count + 1, count));
        let graph = self.ideals.sum(&self.ideals.with_new_variable(ideal)?, &[definition])?;
        let basis = self.ideals.block_basis(&graph, bound, TermOrder::Grevlex)?;
        Ok(Poly::from_terms(&integers, count + 1, basis.terms(0).map(|(monomial, c)| (monomial, c.clone()))))
    }

    /// A verdict if the minimal polynomial of the form factors.
    fn split_by_form(&mut self, minimal: &Poly, form: &Poly) -> Result<Option<Verdict>> {
        let Some(factors) = self.factors.of(self.ideals, minimal)? else { return Ok(None) };
        let at_form = factors.iter().map(|f| self.at_form(f, form)).collect::<Result<_>>()?;
        Ok(Some(Verdict::Factors(Split::Either(at_form))))
    }

    /// A verdict if the part of the form in two variables splits the ideal. Its minimal polynomial is far smaller than
    /// that of the whole form, and is computed only if it factors on the fibre.
    fn split_by_pair(&mut self, ideal: &Ideal, fibre: &Ideal, bound: &[usize], form: &Poly) -> Result<Option<Verdict>> {
        let pairs = (0..bound.len()).rev().flat_map(|i| (i + 1..bound.len()).map(move |j| [bound[i], bound[j]]));
        for pair in pairs.filter(|_| bound.len() > 2) {
            let mut part = form.clone();
            part.retain(|monomial, _| bound.iter().all(|v| pair.contains(v) || monomial[*v] == 0));
            if !self.on_fibre(fibre, &part)?.1 {
                let minimal = self.minimal_polynomial(ideal, bound, &part)?;
                conclude!(self.split_by_form(&minimal, &part));
            }
        }
        Ok(None)
    }

    /// The degree of the form's minimal polynomial on a fibre, and whether that is irreducible.
    fn on_fibre(&mut self, fibre: &Ideal, form: &Poly) -> Result<(u32, bool)> {
        let minimal = self.minimal_polynomial(fibre, &(0..fibre.variable_count).collect::<Vec<_>>(), form)?;
        Ok((minimal.degrees()[fibre.variable_count], self.factors.of(self.ideals, &minimal)?.is_none()))
    }

    /// The ideal at a random value of the free variables, unless an initial vanishes there. A generic minimal
    /// polynomial specialises to it, and so is irreducible if the fibre's is and has the full degree.
    fn random_fibre(
        &mut self,
        ideal: &Ideal,
        free: &[usize],
        initials: &[Poly],
        attempt: u32,
    ) -> Result<Option<Ideal>> {
        let (count, size) = (ideal.variable_count, 8 << attempt.min(20));
        let mut values = Vec::new();
        for &v in free {
            let mut value = variable(self.ideals, count, v);
            value.push(&vec![0; count], Integer::from(self.ideals.random.random_range(2..=size)));
            values.push(value);
        }
        let point = self.ideals.sum(&Ideal::zero(count), &values)?;
        if self.ideals.members(&point, initials)?.contains(&true) {
            return Ok(None);
        }
        self.ideals.sum(ideal, &values).map(Some)
    }

    /// `f` with the form in place of its last variable.
    fn at_form(&self, f: &Poly, form: &Poly) -> Result<Poly> {
        let (count, integers) = (form.variable_count(), &self.ideals.integers);
        let point: Vec<Poly> = (0..count).map(|v| variable(self.ideals, count, v)).chain([form.clone()]).collect();
        let add = |mut a: Poly, b: Poly| {
            a.append(b);
            a.normalize(integers);
            Ok(a)
        };
        let value =
            f.evaluate_in(&point, |c| Ok(Poly::constant(integers, count, c.clone())), add, |a, b| a.mul(integers, b))?;
        Ok(value.unwrap_or_else(|| Poly::zero(count)))
    }
}
