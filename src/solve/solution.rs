//! The public result of solving: counts, the rational univariate representation (RUR), triangular sets and signature
//! classes.

use super::certainty::Certainty;
use super::irreducible_component::IrreducibleComponent;
use super::options::SolveOptions;
use crate::lift::Signature;
use crate::mpoly::{Polynomial, PolynomialRing, Relation};
use crate::runtime::Result;

/// The solutions of a system.
///
/// Where two curves share a factor, or the options ask for components, the counts, the RUR and the triangular sets are
/// those of the isolated points. Other systems of positive dimension have none of these.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Solution {
    pub(crate) ring: PolynomialRing,
    pub(crate) dimension: i32,
    pub(crate) common_factor: Option<Polynomial>,
    pub(crate) certainty: Certainty,
    pub(crate) rur: Option<Rur>,
    pub(crate) triangular: Option<Vec<TriangularSet>>,
    pub(crate) sigma: Option<Vec<SigmaClass>>,
    pub(crate) parameters: Option<Box<GenericSolutionData>>,
    pub(crate) setting: Setting,
    pub(crate) decomposition: Option<IrreducibleComponents>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct IrreducibleComponents {
    pub list: Vec<IrreducibleComponent>,
    /// Whether exact division has shown that each solves the system.
    pub is_verified: bool,
}

/// The field of a solution, and the restrictions on its real points.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Setting {
    /// Its variables are the generators.
    pub field: PolynomialRing,
    /// In the generators and the unknowns.
    pub inequalities: Vec<(Polynomial, Relation)>,
    pub is_real: bool,
    pub not_applied: Vec<String>,
}

impl Setting {
    /// The field of this ring, with no restriction.
    pub fn new(ring: &PolynomialRing) -> Result<Self> {
        Ok(Self {
            field: ring.over_same_field::<&str>(&[])?,
            inequalities: Vec::new(),
            is_real: false,
            not_applied: Vec::new(),
        })
    }
}

/// The additional data of a generic solution, which is that of a system with parameters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct GenericSolutionData {
    /// See [`Solution::exceptional`].
    pub exceptional: Polynomial,
    /// The number of distinct points, and the number with multiplicity.
    pub counts: Option<[usize; 2]>,
    pub conditions: Option<Vec<Polynomial>>,
    pub is_verified: bool,
    pub origin: Origin,
}

/// The problem that a generic solution answers. Its options, such as the strategy, do not count in comparisons.
#[derive(Clone, Debug, Eq)]
pub(crate) struct Origin {
    pub system: Vec<Polynomial>,
    pub options: SolveOptions,
}

impl PartialEq for Origin {
    fn eq(&self, other: &Self) -> bool {
        self.system == other.system
    }
}

impl Solution {
    /// The parameters that the options named.
    pub fn parameters(&self) -> &[String] {
        self.exceptional().map_or(&[], |parameters| parameters.ring().variables())
    }

    /// With parameters, a polynomial in them. At values of the parameters where it is not zero, each of these gives a
    /// solution: a simple root of a component's polynomial, a zero of a monic set, and a zero of a small set at which
    /// no initial vanishes.
    pub fn exceptional(&self) -> Option<&Polynomial> {
        self.parameters.as_ref().map(|parameters| &parameters.exceptional)
    }

    /// With parameters, and if the options asked for them: irreducible polynomials in the parameters. Wherever none
    /// vanishes, the answer specialises to all solutions, with its dimension, counts and multiplicities.
    pub fn conditions(&self) -> Option<&[Polynomial]> {
        self.parameters.as_ref()?.conditions.as_deref()
    }

    /// The irreducible components, none inside another, by descending dimension, if the options asked for them.
    pub fn components(&self) -> Option<&[IrreducibleComponent]> {
        Some(&self.decomposition.as_ref()?.list)
    }

    /// Whether the components, or else the points of the RUR, are proved to be solutions, even if it is only probable
    /// that there are no others. With components or parameters, that may take [`SolveOptions::certify`].
    pub fn is_verified(&self) -> bool {
        self.certainty == Certainty::Proved
            || self.decomposition.as_ref().is_some_and(|found| found.is_verified)
            || self.parameters.as_ref().is_some_and(|data| data.is_verified)
    }

    /// The ring of the system's unknowns.
    pub fn ring(&self) -> &PolynomialRing {
        &self.ring
    }

    /// The coefficient field, as a ring whose variables are its [generators](PolynomialRing::generators). They come
    /// first in the polynomials of the answer. A prime field has none.
    pub fn field(&self) -> &PolynomialRing {
        &self.setting.field
    }

    /// Whether the problem asks for [real](Self::real) solutions, by an inequality or by declaring its unknowns real,
    /// and those can be given.
    pub fn asks_for_real(&self) -> bool {
        self.setting.is_real
    }

    /// The inequalities and assumptions that the answer does not take into account, in words. Inequalities apply only
    /// to isolated points, and without parameters.
    pub fn not_applied(&self) -> &[String] {
        &self.setting.not_applied
    }

    /// The dimension of the set of solutions, or -1 if it is empty. When only simple solutions are
    /// kept and the curves share no factor, it is that of the kept set.
    pub fn dimension(&self) -> i32 {
        self.dimension
    }

    /// The gcd of two curves, unless it is constant: primitive over the rationals, and monic modulo a prime.
    pub fn common_factor(&self) -> Option<&Polynomial> {
        self.common_factor.as_ref()
    }

    /// Whether all of this is proved.
    pub fn certainty(&self) -> Certainty {
        self.certainty
    }

    /// The number of distinct points.
    pub fn distinct(&self) -> Option<usize> {
        Some(self.counts()?[0])
    }

    /// The sum of the points' intersection multiplicities.
    pub fn with_multiplicity(&self) -> Option<usize> {
        Some(self.counts()?[1])
    }

    fn counts(&self) -> Option<[usize; 2]> {
        let add =
            |[distinct, total]: [usize; 2], c: &Component| [distinct + c.degree(), total + c.multiplicity * c.degree()];
        self.rur().map(|rur| rur.components.iter().fold([0; 2], add)).or_else(|| self.parameters.as_ref()?.counts)
    }

    /// The rational univariate representation of the points.
    pub fn rur(&self) -> Option<&Rur> {
        self.rur.as_ref()
    }

    /// The equiprojectable decomposition of the distinct points, largest fibres first, if the options asked for it.
    pub fn triangular(&self) -> Option<&[TriangularSet]> {
        self.triangular.as_deref()
    }

    /// The points by signature, least first, if the options asked for it.
    pub fn sigma(&self) -> Option<&[SigmaClass]> {
        self.sigma.as_deref()
    }
}

/// A rational univariate representation: points given as rational functions of the roots of polynomials.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rur {
    pub(crate) ring: PolynomialRing,
    pub(crate) components: Vec<Component>,
}

impl Rur {
    /// The name of the RUR's variable `t`, which differs from all the system's variables.
    pub fn variable(&self) -> &str {
        &self.ring.variables()[self.ring.variable_count() - 1]
    }

    /// One component for each multiplicity, ascending, all with the same linear form. Over a field
    /// too small to have such a form, a multiplicity may have several, each with its own form. With three or more
    /// parameters, 128 or more simple points over Q may come as irreducible components.
    pub fn components(&self) -> &[Component] {
        &self.components
    }
}

/// The points `numerators[i](t) / polynomial'(t)` at the roots `t` of a squarefree `polynomial`.
///
/// Over the rationals all coefficients are integers, with no factor common to all. Modulo a prime
/// the polynomial is monic.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Component {
    pub(crate) multiplicity: usize,
    pub(crate) points: RurPolynomials,
}

/// An RUR without a multiplicity: the points `numerators[i](t) / polynomial'(t)` at the roots `t` of `polynomial`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct RurPolynomials {
    pub form: Polynomial,
    pub polynomial: Polynomial,
    pub numerators: Vec<Polynomial>,
}

impl RurPolynomials {
    fn degree(&self) -> usize {
        self.polynomial.terms().next().map_or(0, |(monomial, _)| monomial[monomial.len() - 1] as usize)
    }
}

impl Component {
    /// The intersection multiplicity of each point.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// The number of points.
    pub fn degree(&self) -> usize {
        self.points.degree()
    }

    /// The polynomial in the system's variables whose value at each point is `t`.
    pub fn form(&self) -> &Polynomial {
        &self.points.form
    }

    /// The polynomial in `t`.
    pub fn polynomial(&self) -> &Polynomial {
        &self.points.polynomial
    }

    /// One polynomial in `t` for each variable, in the ring's order.
    pub fn numerators(&self) -> &[Polynomial] {
        &self.points.numerators
    }
}

/// The points of one [`Signature`], given as a [`Component`] gives its points, with the RUR's form and variable.
///
/// The signature's `t` is the form, and its `s` is the second variable, or the first if the form is
/// the second. Curves that share a factor are divided by it first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SigmaClass {
    pub(crate) signature: Signature,
    pub(crate) points: RurPolynomials,
}

impl SigmaClass {
    /// The signature of each point.
    pub fn signature(&self) -> Signature {
        self.signature
    }

    /// The number of points.
    pub fn degree(&self) -> usize {
        self.points.degree()
    }

    /// The polynomial in the system's variables whose value at each point is `t`.
    pub fn form(&self) -> &Polynomial {
        &self.points.form
    }

    /// The polynomial in `t`.
    pub fn polynomial(&self) -> &Polynomial {
        &self.points.polynomial
    }

    /// One polynomial in `t` for each variable, in the ring's order.
    pub fn numerators(&self) -> &[Polynomial] {
        &self.points.numerators
    }
}

/// Polynomials of which the `i`-th has the `i`-th variable as its greatest, and whose common zeros are distinct.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TriangularSet {
    pub(crate) polynomials: Vec<Polynomial>,
}

impl TriangularSet {
    /// The polynomials, from the least variable up.
    pub fn polynomials(&self) -> &[Polynomial] {
        &self.polynomials
    }

    /// The degree of each polynomial in its greatest variable. Their product is the number of points.
    pub fn degrees(&self) -> Vec<usize> {
        let degree = |f: &Polynomial| f.terms().next()?.0.iter().rfind(|&&e| e > 0).map(|&e| e as usize);
        self.polynomials.iter().map(|f| degree(f).unwrap_or(0)).collect()
    }
}
