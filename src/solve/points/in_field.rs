//! The solutions whose coordinates lie in an extension field: those at the roots of the RUR's polynomials in it.

use super::Point;
use crate::factor::{FactorOptions, roots_in};
use crate::mpoly::{Polynomial, to_ring};
use crate::runtime::{Context, Job, Result};
use crate::solve::Rur;

/// The points, ordered by the texts of their coordinates.
pub fn points(context: &Context, rur: &Rur, job: &Job) -> Result<Vec<Point>> {
    let (ring, t, field) = (&rur.ring, rur.ring.variable_count() - 1, rur.ring.over_same_field::<&str>(&[])?);
    let mut points = Vec::new();
    for component in rur.components() {
        let derivative = component.polynomial().differentiated(t, job)?;
        for (root, _) in roots_in(context, component.polynomial(), &[], &FactorOptions::new(), job)? {
            let values: Vec<_> = (0..t).map(|index| Polynomial::variable(ring, index)).chain([root]).collect();
            let value = |f: &Polynomial| {
                let constant = |c: &_| Polynomial::constant(ring, c);
                let value =
                    f.sparse().evaluate_in(&values, constant, Polynomial::plus, |a, b| a.times_reduced(b, job))?;
                value.map_or_else(|| Ok(Polynomial::zero(&field)), |value| to_ring(&value, &field))
            };
            let inverse = value(&derivative)?.inverse(job)?;
            let exact =
                component.numerators().iter().map(|f| value(f)?.times_reduced(&inverse, job)).collect::<Result<_>>()?;
            points.push(Point { exact, ..Point::new(component.multiplicity(), None) });
        }
    }
    points.sort_by_cached_key(|point| point.exact.iter().map(|f| (f.degrees(), f.to_string())).collect::<Vec<_>>());
    Ok(points)
}
