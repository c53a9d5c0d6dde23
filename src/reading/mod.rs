//! The public calls that read text. They run the reader of `text/`, and build the fields that it asks for.

mod conway;
mod radicals;

use rug::{Integer, Rational};

use crate::mpoly::{Polynomial, PolynomialRing};
use crate::runtime::{Context, Job, Result};
use crate::solve::over_field::extended;
use crate::text::{self, FieldBuilder, Radical, ReadOptions, System};

struct Fields<'a> {
    context: &'a Context,
    job: &'a Job,
}

impl FieldBuilder for Fields<'_> {
    fn root(&self, radical: &Radical, taken: &dyn Fn(&str) -> bool) -> Result<Polynomial> {
        radicals::principal_root(self.context, radical, taken, &self.job.without_progress())
    }

    fn extension(&self, defining: &Polynomial, near: Option<&[Rational; 2]>) -> Result<PolynomialRing> {
        let ring = defining.ring();
        extended(self.context, &ring.with_variables::<&str>(&[])?, (&ring.variables()[0], defining), near, self.job)
    }

    fn conway(&self, p: &Integer, degree: u32) -> Result<Vec<u64>> {
        conway::conway_polynomial(p, degree, self.job)
    }
}

impl System {
    /// Reads msolve's format: a line of variables, a line with the characteristic, then polynomials
    /// or equations separated by commas. Without the two lines, the field is the rationals and the
    /// variables are the names that occur, in alphabetical order.
    ///
    /// It also reads the lines of a worksheet in Maple, Sage, SymPy, Mathematica, MATLAB, Julia, Singular, Macaulay2 or
    /// Maxima. Where those name the unknowns, the other names become [the ring's
    /// parameters](PolynomialRing::parameters). Radicals and a declared field give the ring [its
    /// generators](PolynomialRing::generators), and inequalities and denominators [its
    /// constraints](PolynomialRing::constraints).
    ///
    /// ```
    /// use bivsolve::{Context, System};
    ///
    /// let system = System::parse(&Context::new(), "x^2 + y^2 = 1, y = 0.5(x + 1)")?;
    /// assert_eq!(system.polynomials()[1].to_string(), "y-1/2*x-1/2");
    ///
    /// let pasted = System::parse(&Context::new(), "r := 2: solve(a*x^2 = r, x);")?;
    /// assert_eq!(pasted.polynomials()[0].to_string(), "a*x^2-2");
    /// assert_eq!(pasted.ring().parameters(), ["a"]);
    /// # Ok::<(), bivsolve::Error>(())
    /// ```
    pub fn parse(context: &Context, text: &str) -> Result<Self> {
        Self::read(context, text, &ReadOptions::new())
    }

    /// [`System::parse`], with what the text may leave open: the unknowns, the characteristic and the purpose.
    pub fn read(context: &Context, text: &str, options: &ReadOptions) -> Result<Self> {
        Job::run(context, |job| text::read_system(text, options, &Fields { context, job }, job))
    }
}

impl Polynomial {
    /// Reads one polynomial or equation in the variables of `ring`, and expands it. Radicals must lie in the ring's
    /// field.
    pub fn parse(context: &Context, ring: &PolynomialRing, text: &str) -> Result<Self> {
        Job::run(context, |job| text::read_polynomial(text, ring, &Fields { context, job }, job))
    }
}
