//! Says what an irreducible component is: by formulas in its free variables if its chain is linear, and otherwise by
//! its equations.

use super::simplify::Simplifier;
use super::surd::Surd;
use crate::mpoly::Polynomial;
use crate::runtime::{Context, Job, Result};
use crate::solve::IrreducibleComponent;

/// No formula is substituted into a polynomial if their numbers of terms multiply to more than this.
const MAX_TERMS: usize = 2000;

/// The coefficient of this power of a variable.
fn coefficient(f: &Polynomial, variable: usize, power: u32) -> Result<Polynomial> {
    let without = |monomial: &[u32]| [&monomial[..variable], &[0], &monomial[variable + 1..]].concat();
    Polynomial::from_terms(f.ring(), f.terms().filter(|(m, _)| m[variable] == power).map(|(m, c)| (without(m), c)))
}

/// The numerator of `f` at a variable's value `u / w`, unless that may be long.
fn substituted(f: &Polynomial, variable: usize, Surd { u, w, .. }: &Surd, job: &Job) -> Result<Option<Polynomial>> {
    let (mut sum, mut power) = (Polynomial::zero(f.ring()), Polynomial::constant(f.ring(), 1)?);
    for e in (0..=f.degrees()[variable]).rev() {
        if (sum.terms().len() + power.terms().len() * f.terms().len()) * u.terms().len().max(w.terms().len())
            > MAX_TERMS
        {
            return Ok(None);
        }
        sum = sum.times(u, job)?.plus(coefficient(f, variable, e)?.times(&power, job)?)?.reduced(job)?;
        power = power.times_reduced(w, job)?;
    }
    Ok(Some(sum))
}

impl IrreducibleComponent {
    /// Each variable that is not free, with its value as a fraction. `None` unless the chain is linear and they are
    /// short.
    fn parametrization(&self, simplifier: &Simplifier) -> Result<Option<Vec<(usize, Surd)>>> {
        let (ring, mut values) = (self.equations.ring(), Vec::<(usize, Surd)>::new());
        for f in &self.chain.polynomials {
            let is_known =
                |v: usize| self.chain.free.contains(&ring.variables()[v]) || values.iter().any(|pair| pair.0 == v);
            let (degrees, mut f) = (f.degrees(), f.clone());
            let main = (ring.generators().len()..degrees.len()).find(|&v| degrees[v] > 0 && !is_known(v));
            let Some(main) = main.filter(|&v| degrees[v] == 1) else { return Ok(None) };
            for (variable, value) in values.iter().filter(|pair| degrees[pair.0] > 0) {
                let Some(next) = substituted(&f, *variable, value, simplifier.job)? else { return Ok(None) };
                f = next;
            }
            let fraction = [coefficient(&f, main, 0)?.scaled(-1)?, Polynomial::zero(ring), coefficient(&f, main, 1)?];
            let [u, v, w] = simplifier.cancel_common_factor(fraction)?;
            values.push((main, Surd { u, v, d: Polynomial::constant(ring, 1)?, w }.normalized()?));
        }
        values.sort_by_key(|pair| pair.0);
        Ok(Some(values))
    }

    /// One line for a person, such as `x = 0, with y and z free`.
    ///
    /// ```
    /// use bivsolve::{Context, SolveOptions, System, solve};
    ///
    /// let context = Context::new();
    /// let system = System::parse(&context, "x y, x (z - 1)")?;
    /// let solution = solve(&context, system.polynomials(), &SolveOptions::new().components(true))?;
    /// let [plane, line] = solution.components().unwrap() else { panic!() };
    /// assert_eq!(plane.description(&context)?, "x = 0, with y and z free");
    /// assert_eq!(line.description(&context)?, "y = 0, z = 1, with x free");
    /// # Ok::<(), bivsolve::Error>(())
    /// ```
    pub fn description(&self, context: &Context) -> Result<String> {
        Job::run(context, |job| {
            let (names, values) =
                (self.equations.ring().variables(), self.parametrization(&Simplifier { context, job })?);
            let has_poles = values.iter().flatten().any(|(_, value)| !value.w.is_in_field());
            let mut parts: Vec<String> = match values {
                Some(values) => values
                    .iter()
                    .map(|(v, value)| Ok(format!("{} = {}", names[*v], value.text("I")?)))
                    .collect::<Result<_>>()?,
                None => self.equations.polynomials_in(job)?.iter().map(|f| format!("{f:#} = 0")).collect(),
            };
            let with = if parts.is_empty() { "" } else { "with " };
            match &self.chain.free[..] {
                [] => {}
                [only] => parts.push(format!("{with}{only} free")),
                [others @ .., last] => parts.push(format!("{with}{} and {last} free", others.join(", "))),
            }
            parts.extend(has_poles.then(|| "and the limits of these points".to_owned()));
            Ok(parts.join(", "))
        })
    }
}
