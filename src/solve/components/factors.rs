//! Looks for polynomials that factor. Branches share most of their polynomials, so each is factored once.

use std::collections::HashMap;

use rug::Integer;

use super::ideals::{Ideals, Poly};
use crate::factor::{Decomposition, decompose};
use crate::runtime::Result;

/// Of a basis, only so many of the shortest polynomials go to the factoring algorithm.
const POLYNOMIALS_FACTORED: usize = 8;

/// What the factors of polynomials say about their common zeros.
pub enum Split {
    /// At each zero, one of these vanishes.
    Either(Vec<Poly>),
    /// All of these vanish.
    All(Vec<Poly>),
}

/// The distinct irreducible factors of each polynomial so far, or `None` if it is irreducible.
#[derive(Default)]
pub struct Factors(HashMap<Poly, Option<Vec<Poly>>>);

pub fn variable(ideals: &Ideals, variable_count: usize, index: usize) -> Poly {
    let monomial: Vec<u32> = (0..variable_count).map(|v| u32::from(v == index)).collect();
    Poly::from_terms(&ideals.integers, variable_count, [(monomial, Integer::from(1))])
}

/// Whether it is `a x + b` for a variable `x`, where `a` or `b` is one term. It has no monomial factor.
fn is_plainly_irreducible(f: &Poly) -> bool {
    let with = |v: usize| f.monomials().filter(|monomial| monomial[v] > 0).count();
    f.degrees().iter().enumerate().any(|(v, &degree)| degree == 1 && [1, f.len() - 1].contains(&with(v)))
}

/// The variables that divide `f`, and the rest unless it is constant. `None` if that leaves `f` as it is.
fn monomial_split(ideals: &Ideals, f: &Poly) -> Option<Vec<Poly>> {
    let content = f.monomial_content();
    if f.total_degree() <= 1 || content.iter().all(|&e| e == 0) {
        return None;
    }
    let mut rest = f.clone();
    rest.div_monomial(&content);
    let variables = (0..content.len()).filter(|&v| content[v] > 0).map(|v| variable(ideals, content.len(), v));
    Some(variables.chain((!rest.is_constant()).then(|| rest.primitive())).collect())
}

impl Factors {
    /// The distinct irreducible factors, or `None` if `f` is irreducible or constant.
    pub fn of(&mut self, ideals: &mut Ideals, f: &Poly) -> Result<Option<Vec<Poly>>> {
        if let Some(mut factors) = monomial_split(ideals, f) {
            let rest = factors.split_off(factors.len() - 1);
            factors.extend(self.of(ideals, &rest[0])?.unwrap_or(rest));
            return Ok(Some(factors));
        } else if f.total_degree() <= 1 || is_plainly_irreducible(f) {
            return Ok(None);
        } else if let Some(known) = self.0.get(f) {
            return Ok(known.clone());
        }
        let polynomial = ideals.polynomial(f)?;
        let found = decompose(ideals.engine.context, &polynomial, Decomposition::Irreducible, ideals.engine.job)?;
        let is_irreducible = matches!(found.factors(), [] | [(_, 1)]);
        let factors =
            (!is_irreducible).then(|| found.factors().iter().map(|(g, _)| g.to_integers().primitive()).collect());
        Ok(self.0.entry(f.clone()).or_insert(factors).clone())
    }

    /// A way to split an ideal with these polynomials, from their factors other than those that are known not to
    /// vanish. It prefers few factors of low degree.
    pub fn of_any(&mut self, ideals: &mut Ideals, polynomials: &[Poly], nonzero: &[Poly]) -> Result<Option<Split>> {
        let open = |mut factors: Vec<Poly>| {
            factors.retain(|f| !nonzero.contains(f));
            factors
        };
        let mut found: Vec<Vec<Poly>> =
            polynomials.iter().filter_map(|f| monomial_split(ideals, f)).map(open).collect();
        if found.is_empty() {
            let mut candidates: Vec<&Poly> =
                polynomials.iter().filter(|f| f.total_degree() > 1 && !is_plainly_irreducible(f)).collect();
            candidates.sort_by_key(|f| (f.len(), f.total_degree()));
            let mut attempts = candidates.into_iter().take(POLYNOMIALS_FACTORED).map(|f| self.of(ideals, f));
            found.extend(attempts.find_map(Result::transpose).transpose()?.map(open));
        }
        found.sort_by_cached_key(|factors| (factors.len(), factors.iter().map(Poly::total_degree).sum::<u32>()));
        let certain = found.iter().take_while(|factors| factors.len() == 1).count();
        Ok(match certain {
            0 => found.into_iter().next().map(Split::Either),
            _ => Some(Split::All(found.into_iter().take(certain).flatten().collect())),
        })
    }
}
