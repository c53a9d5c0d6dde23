//! The JSON records of a solution and of a factorization. Keys are written in the order of the fields.

use bivsolve::{Error, Factorization, Interval, Point, Points, Polynomial, Rur, SigmaClass, Signature, TriangularSet};
use serde::Serialize;
use serde_json::value::RawValue;

use crate::components::{self, IrreducibleRecord};
use crate::failure::Failure;
use crate::record::{CertaintyKeys, Expression, FieldRecord};
use crate::report::SolveReport;
use crate::run::Run;

#[derive(Serialize)]
pub struct SolutionRecord {
    variables: Vec<Expression>,
    /// A JSON number of any size.
    characteristic: Box<RawValue>,
    #[serde(skip_serializing_if = "Option::is_none")]
    field: Option<FieldRecord>,
    dimension: i32,
    #[serde(flatten)]
    counts: Option<Counts>,
    #[serde(flatten)]
    certainty: CertaintyKeys,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    not_applied: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    parameters: Option<Vec<Expression>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    exceptional: Option<Expression>,
    #[serde(skip_serializing_if = "Option::is_none")]
    conditions: Option<Vec<Expression>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    verified: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    common_factor: Option<Expression>,
    #[serde(skip_serializing_if = "Option::is_none")]
    components: Option<Vec<IrreducibleRecord>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    rur: Option<RurRecord>,
    #[serde(skip_serializing_if = "Option::is_none")]
    triangular: Option<Vec<TriangularSetRecord>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    sigma: Option<SigmaRecord>,
    #[serde(skip_serializing_if = "Option::is_none")]
    bits: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    real: Option<Vec<RealPoint>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    complex: Option<Vec<ComplexPoint>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    rational: Option<Vec<RationalPoint>>,
}

impl SolutionRecord {
    pub fn new(run: &mut Run, report: &SolveReport) -> Result<Self, Failure> {
        let solution = &report.solution;
        let counts = solution.distinct().zip(solution.with_multiplicity());
        let sigma = solution.sigma().zip(solution.rur());
        Ok(Self {
            variables: Expression::names(solution.ring().variables()),
            characteristic: RawValue::from_string(solution.ring().characteristic().to_string())
                .map_err(|error| Error::Internal(error.to_string()))?,
            field: FieldRecord::new(solution.field()),
            dimension: solution.dimension(),
            counts: counts.map(|(distinct, with_multiplicity)| Counts { distinct, with_multiplicity }),
            certainty: solution.certainty().into(),
            not_applied: solution.not_applied().to_vec(),
            parameters: solution.exceptional().map(|_| Expression::names(solution.parameters())),
            exceptional: solution.exceptional().map(|f| Expression::polynomial(run, f)).transpose()?,
            conditions: solution.conditions().map(|all| Expression::polynomials(run, all)).transpose()?,
            verified: report.says_verified().then_some(true),
            components: components::records(run, report)?,
            common_factor: solution.common_factor().map(|f| Expression::polynomial(run, f)).transpose()?,
            rur: solution.rur().filter(|_| report.with_rur).map(|rur| RurRecord::new(run, rur)).transpose()?,
            triangular: solution.triangular().map(|sets| triangular_sets(run, sets)).transpose()?,
            sigma: sigma.map(|(classes, rur)| SigmaRecord::new(run, rur.variable(), classes)).transpose()?,
            bits: (report.real.is_some() || report.complex.is_some()).then_some(report.bits),
            real: report.real.as_ref().map(point_records),
            complex: report.complex.as_ref().map(point_records),
            rational: report.rational.as_ref().map(point_records),
        })
    }
}

#[derive(Serialize)]
struct Counts {
    distinct: usize,
    with_multiplicity: usize,
}

/// The keys that a component of the RUR and a class of the sigma-decomposition share.
#[derive(Serialize)]
struct Parametrization {
    form: Expression,
    polynomial: Expression,
    numerators: Vec<Expression>,
}

impl Parametrization {
    fn new(
        run: &mut Run,
        form: &Polynomial,
        polynomial: &Polynomial,
        numerators: &[Polynomial],
    ) -> Result<Self, Failure> {
        Ok(Self {
            form: Expression::new(form),
            polynomial: Expression::polynomial(run, polynomial)?,
            numerators: Expression::polynomials(run, numerators)?,
        })
    }
}

#[derive(Serialize)]
struct RurRecord {
    variable: Expression,
    components: Vec<ComponentRecord>,
}

#[derive(Serialize)]
struct ComponentRecord {
    multiplicity: usize,
    #[serde(flatten)]
    points: Parametrization,
}

impl RurRecord {
    fn new(run: &mut Run, rur: &Rur) -> Result<Self, Failure> {
        let mut components = Vec::new();
        for component in rur.components() {
            let points = Parametrization::new(run, component.form(), component.polynomial(), component.numerators())?;
            components.push(ComponentRecord { multiplicity: component.multiplicity(), points });
        }
        Ok(Self { variable: Expression::new(rur.variable()), components })
    }
}

#[derive(Serialize)]
struct SigmaRecord {
    variable: Expression,
    classes: Vec<SigmaClassRecord>,
}

#[derive(Serialize)]
struct SigmaClassRecord {
    signature: SignatureRecord,
    #[serde(flatten)]
    points: Parametrization,
}

#[derive(Serialize)]
struct SignatureRecord {
    m: usize,
    #[serde(rename = "H")]
    h: usize,
    n: usize,
    a: usize,
    #[serde(rename = "K")]
    k: usize,
}

impl SigmaRecord {
    fn new(run: &mut Run, variable: &str, classes: &[SigmaClass]) -> Result<Self, Failure> {
        let mut records = Vec::new();
        for class in classes {
            let Signature { m, h, n, a, k, .. } = class.signature();
            let points = Parametrization::new(run, class.form(), class.polynomial(), class.numerators())?;
            records.push(SigmaClassRecord { signature: SignatureRecord { m, h, n, a, k }, points });
        }
        Ok(Self { variable: Expression::new(variable), classes: records })
    }
}

#[derive(Serialize)]
struct TriangularSetRecord {
    degrees: Vec<usize>,
    polynomials: Vec<Expression>,
}

fn triangular_sets(run: &mut Run, sets: &[TriangularSet]) -> Result<Vec<TriangularSetRecord>, Failure> {
    let record = |set: &TriangularSet| {
        let polynomials = Expression::polynomials(run, set.polynomials())?;
        Ok(TriangularSetRecord { degrees: set.degrees().to_vec(), polynomials })
    };
    sets.iter().map(record).collect()
}

fn point_records<T: for<'a> From<&'a Point>>(points: &Points) -> Vec<T> {
    points.as_slice().iter().map(T::from).collect()
}

pub type Endpoints = [Expression; 2];

pub fn endpoints(interval: &Interval) -> Endpoints {
    [Expression::new(interval.lower()), Expression::new(interval.upper())]
}

#[derive(Serialize)]
struct RealPoint {
    multiplicity: usize,
    r#box: Vec<Endpoints>,
}

impl From<&Point> for RealPoint {
    fn from(point: &Point) -> Self {
        Self { multiplicity: point.multiplicity(), r#box: point.re().iter().map(endpoints).collect() }
    }
}

#[derive(Serialize)]
struct ComplexPoint {
    multiplicity: usize,
    real: bool,
    r#box: Vec<ComplexInterval>,
}

#[derive(Serialize)]
struct ComplexInterval {
    re: Endpoints,
    im: Endpoints,
}

impl From<&Point> for ComplexPoint {
    fn from(point: &Point) -> Self {
        let coordinates = point.re().iter().zip(point.im());
        let r#box = coordinates.map(|(re, im)| ComplexInterval { re: endpoints(re), im: endpoints(im) }).collect();
        Self { multiplicity: point.multiplicity(), real: point.is_real(), r#box }
    }
}

#[derive(Serialize)]
struct RationalPoint {
    multiplicity: usize,
    point: Vec<Expression>,
}

impl From<&Point> for RationalPoint {
    fn from(point: &Point) -> Self {
        let coordinates = point
            .re()
            .iter()
            .map(|exact| Expression::new(exact.lower()))
            .chain(point.in_field().iter().map(Expression::new));
        Self { multiplicity: point.multiplicity(), point: coordinates.collect() }
    }
}

#[derive(Serialize)]
pub struct FactorizationRecord {
    #[serde(skip_serializing_if = "Option::is_none")]
    field: Option<FieldRecord>,
    unit: Expression,
    factors: Vec<FactorRecord>,
}

#[derive(Serialize)]
struct FactorRecord {
    polynomial: Expression,
    exponent: usize,
}

impl FactorizationRecord {
    pub fn new(run: &mut Run, factorization: &Factorization) -> Result<Self, Failure> {
        let mut factors = Vec::new();
        for (factor, exponent) in factorization.factors() {
            factors.push(FactorRecord { polynomial: Expression::polynomial(run, factor)?, exponent: *exponent });
        }
        Ok(Self {
            field: FieldRecord::new(factorization.unit().ring()),
            unit: Expression::new(factorization.unit()),
            factors,
        })
    }
}
