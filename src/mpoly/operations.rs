//! The public arithmetic of [`Polynomial`]. Each call runs within its context's limits, and can be cancelled.

use rug::Rational;

use super::polynomial::Polynomial;
use crate::arith::{Rationals, Ring, poll_rational};
use crate::runtime::limits::check_number;
use crate::runtime::{Context, Error, Job, Result};

impl Polynomial {
    /// The sum with a polynomial of the same ring.
    pub fn add(&self, context: &Context, other: &Self) -> Result<Self> {
        self.ring().check_members([other])?;
        Job::run(context, |_| self.expanded().plus(other.expanded()))
    }

    /// The difference with a polynomial of the same ring.
    pub fn sub(&self, context: &Context, other: &Self) -> Result<Self> {
        self.ring().check_members([other])?;
        Job::run(context, |_| self.expanded().minus(&other.expanded()))
    }

    /// The product with a polynomial of the same ring.
    ///
    /// ```
    /// use bivsolve::{Context, System};
    ///
    /// let context = Context::new();
    /// let system = System::parse(&context, "x + y, x - y")?;
    /// let [f, g] = system.polynomials() else { unreachable!() };
    /// let product = f.mul(&context, g)?;
    /// assert_eq!(product.to_string(), "-y^2+x^2");
    /// assert_eq!(product.div_exact(&context, f)?.as_ref(), Some(g));
    /// assert_eq!(product.evaluate(&context, &[3.into(), 2.into()])?, 5);
    /// # Ok::<(), bivsolve::Error>(())
    /// ```
    pub fn mul(&self, context: &Context, other: &Self) -> Result<Self> {
        self.ring().check_members([other])?;
        Job::run(context, |job| self.times_reduced(other, job))
    }

    /// The power. Any polynomial to the power 0 is 1.
    pub fn pow(&self, context: &Context, exponent: u32) -> Result<Self> {
        Job::run(context, |job| self.power(exponent, job)?.reduced(job))
    }

    /// The quotient by a polynomial of the same ring that is not zero, or `None` if it does not divide this one.
    pub fn div_exact(&self, context: &Context, divisor: &Self) -> Result<Option<Self>> {
        self.ring().check_members([divisor])?;
        if divisor.is_zero() {
            return Err(Error::bad_input("division by zero"));
        } else if divisor.degrees()[..self.ring().generators().len()].iter().any(|&degree| degree > 0) {
            return Err(Error::Unsupported(
                "a divisor with algebraic coefficients needs the cofactors of a gcd".into(),
            ));
        }
        Job::run(context, |job| self.divided_exactly(divisor, job))
    }

    /// The partial derivative in the variable with this index.
    pub fn derivative(&self, context: &Context, variable: usize) -> Result<Self> {
        let count = self.ring().variable_count();
        if variable >= count {
            return Err(Error::bad_input(format!(
                "there is no variable {variable}: there are {count}, counted from 0"
            )));
        }
        Job::run(context, |job| self.differentiated(variable, job))
    }

    /// Replaces all variables at once, each by its value. The values belong to one ring over the same field, and so
    /// does the result.
    pub fn substitute(&self, context: &Context, values: &[Self]) -> Result<Self> {
        self.check_one_for_each_variable(values.len())?;
        let target = values.first().map_or(self.ring(), Self::ring);
        target.check_members(values)?;
        if target.field() != self.ring().field() {
            return Err(Error::bad_input("the values have another characteristic than the polynomial"));
        }
        Job::run(context, |job| self.composed(target, values, job)?.reduced(job))
    }

    /// The value at a point with one coordinate for each variable. Modulo a prime `p` it is an integer from 0 to
    /// `p - 1`.
    pub fn evaluate(&self, context: &Context, point: &[Rational]) -> Result<Rational> {
        self.check_one_for_each_variable(point.len())?;
        Job::run(context, |job| self.value_at(point, job))
    }

    /// [`Self::evaluate`] within a running job.
    pub(crate) fn value_at(&self, point: &[Rational], job: &Job) -> Result<Rational> {
        let (field, rationals) = (self.ring().field(), Rationals::new(job));
        let point = point.iter().map(|c| field.normalize(c.clone())).collect::<Result<Vec<_>>>()?;
        let bits = |c: &Rational| f64::from(c.numer().significant_bits().max(c.denom().significant_bits()));
        let add = |a: Rational, b: Rational| {
            poll_rational(&a);
            field.normalize(a + b)
        };
        let mul = |a: &Rational, b: &Rational| {
            check_number(bits(a) + bits(b))?;
            let is_integer = a.is_integer() && b.is_integer();
            field.normalize(if is_integer { rationals.0.mul(a.numer(), b.numer()).into() } else { rationals.mul(a, b) })
        };
        Ok(self.sparse().evaluate_in(&point, |c| Ok(c.clone()), add, mul)?.unwrap_or_default())
    }

    fn check_one_for_each_variable(&self, count: usize) -> Result<()> {
        let wanted = self.ring().variable_count();
        if count != wanted {
            return Err(Error::bad_input(format!(
                "there are {count} values for {wanted} variables: give one for each"
            )));
        }
        Ok(())
    }
}
