//! A generic solution at values of its parameters.

use rug::Rational;

use super::export;
use crate::mpoly::Polynomial;
use crate::runtime::{Context, Error, Job, Result};
use crate::solve::assignment::{Assignment, check_names, substituted};
use crate::solve::solution::{GenericSolutionData, RurPolynomials, Setting};
use crate::solve::{Component, Rur, Solution, solve_in};

impl Solution {
    /// The solution at these values of some or all of the parameters. Once all have values, it has boxes.
    ///
    /// The values are put into the RUR if all parameters get one, the [conditions](Self::conditions) are known and none
    /// vanishes, and neither triangular sets nor irreducible components were asked for, over a prime field and with no
    /// inequality. In every other case the system is solved afresh, with the same options.
    ///
    /// ```
    /// use bivsolve::{Context, SolveOptions, System, solve};
    ///
    /// let context = Context::new();
    /// let system = System::parse(&context, "a x^2 + x = 1")?;
    /// let generic = solve(&context, system.polynomials(), &SolveOptions::new().parameters(&["a"]).conditions(true))?;
    /// let count = |a: i32| generic.at(&context, &[("a", a.into())]).map(|solution| solution.distinct());
    /// assert_eq!((count(2)?, count(0)?), (Some(2), Some(1)));
    /// # Ok::<(), bivsolve::Error>(())
    /// ```
    pub fn at<S: AsRef<str>>(&self, context: &Context, values: &[(S, Rational)]) -> Result<Self> {
        let data = self.parameters.as_ref().ok_or_else(|| Error::bad_input("the solution has no parameters"))?;
        let mut options = data.origin.options.clone().at(values);
        let values = options.values.clone();
        check_names(data.exceptional.ring(), &values)?;
        options.values.extend(data.origin.options.values.iter().cloned());
        Job::run(context, |job| match self.specialized(data, &values, job)? {
            Some(solution) => Ok(solution),
            None => solve_in(context, &data.origin.system, &options, job),
        })
    }

    fn specialized(&self, data: &GenericSolutionData, values: &Assignment, job: &Job) -> Result<Option<Self>> {
        let (Some(rur), Some(conditions), None) = (&self.rur, &data.conditions, &self.triangular) else {
            return Ok(None);
        };
        let one = Polynomial::constant(data.exceptional.ring(), 1)?;
        if values.len() < self.parameters().len()
            || data.origin.options.irreducible
            || self.setting != Setting::new(&self.ring)?
            || substituted(&[&[one], &conditions[..]].concat(), values, job)?.iter().any(Polynomial::is_zero)
        {
            return Ok(None);
        }
        job.count("specialized RUR", 1);
        let component = |Component { multiplicity, points }: &Component| {
            let rows =
                substituted(&[&points.numerators[..], std::slice::from_ref(&points.polynomial)].concat(), values, job)?;
            let mut numerators = export::normalized(rows)?;
            let polynomial = numerators.swap_remove(points.numerators.len());
            Ok(Component {
                multiplicity: *multiplicity,
                points: RurPolynomials { form: points.form.clone(), polynomial, numerators },
            })
        };
        let components = rur.components.iter().map(component).collect::<Result<_>>()?;
        let rur = Rur { ring: self.ring.with_variables(&[rur.variable()])?, components };
        Ok(Some(Self { rur: Some(rur), parameters: None, ..self.clone() }))
    }
}
