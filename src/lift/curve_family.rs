//! Lifts several triangular sets of simple common points of two curves together (Mehrabi's thesis, 2.5.1), so that the
//! curves are reduced modulo all of them at once.

use super::adic::AdicRings;
use super::linear_solver::LinearSolver;
use super::step::{Element, LiftingStep, StepRings};
use crate::arith::Ring;
use crate::poly::QuotientRing;
use crate::poly::bivariate::{self, Bivariate};
use crate::runtime::Result;
use crate::triangular::normal_forms_modulo_each;

/// The baby steps serve the two curves, and then four derivatives, each at about half the cost.
const PLANNED_COUNT: usize = 4;

struct Member<A: AdicRings> {
    label: usize,
    set: Vec<Element<A>>,
    solver: LinearSolver<A>,
}

/// Flat sets whose bases are pairwise coprime. `C` gives the two curves over the ring of any precision.
pub struct CurveFamily<A: AdicRings, C> {
    curves: C,
    members: Vec<Member<A>>,
    precision: usize,
}

impl<A: AdicRings, C: Fn(&A::Ring) -> [Bivariate<A::Ring>; 2]> CurveFamily<A, C> {
    /// From sets over the residue field, each after a label of the caller's.
    pub fn new(curves: C, sets: Vec<(usize, Vec<Element<A>>)>) -> Self {
        let members = sets.into_iter().map(|(label, set)| Member { label, set, solver: LinearSolver::default() });
        Self { curves, members: members.collect(), precision: 1 }
    }

    pub fn sets(&self, label: usize) -> impl Iterator<Item = &[Element<A>]> {
        self.members.iter().filter(move |member| member.label == label).map(|member| &member.set[..])
    }

    /// Stops lifting the sets with this label.
    pub fn remove(&mut self, label: usize) {
        self.members.retain(|member| member.label != label);
    }

    /// One Newton step, to a precision above the current one and at most twice it.
    pub fn advance(&mut self, adic: &A, precision: usize) -> Result<()> {
        let rings = StepRings::new(adic, std::mem::replace(&mut self.precision, precision), precision);
        let steps: Vec<_> = self.members.iter().map(|member| LiftingStep::new(adic, &rings, &member.set)).collect();
        let Some(first) = steps.first() else { return Ok(()) };
        let at_target: Vec<_> =
            steps.iter().zip(&self.members).map(|(step, member)| (&step.target, &member.set[..])).collect();
        let curves = (self.curves)(first.target.base());
        let mut powers = vec![Vec::new(); steps.len()];
        let mut values = normal_forms_modulo_each(&at_target, &curves, &mut powers, PLANNED_COUNT, &|ring, a| {
            invert(adic, precision, ring, a)
        })?;
        for (values, step) in values.iter_mut().zip(&steps) {
            values.iter_mut().for_each(|value| *value = step.shift_down(value));
        }
        let at_gain: Vec<_> = steps.iter().map(|step| (&step.gain, &step.gain_set[..])).collect();
        let (base, gained) = (first.gain.base(), first.gained_precision);
        powers.iter_mut().flatten().for_each(|power| *power = adic.truncate_all(power, base));
        let derivatives =
            (self.curves)(base).map(|f| [bivariate::x_derivative(base, &f), bivariate::y_derivative(base, &f)]);
        let jacobians =
            normal_forms_modulo_each(&at_gain, derivatives.as_flattened(), &mut powers, PLANNED_COUNT, &|ring, a| {
                invert(adic, gained, ring, a)
            })?;
        drop(powers);
        for (((member, step), values), jacobian) in self.members.iter_mut().zip(steps).zip(values).zip(jacobians) {
            let error = member.solver.solve(&step, &jacobian, &values)?;
            step.correct(&mut member.set, error)?;
        }
        Ok(())
    }
}

/// The inverse of a unit of `ring`, whose coefficients have this precision, by Newton's iteration from the residue field.
fn invert<A: AdicRings>(
    adic: &A,
    precision: usize,
    ring: &QuotientRing<A::Ring>,
    a: &Element<A>,
) -> Result<Element<A>> {
    if precision == 1 {
        return ring.inv(a);
    }
    let half_base = adic.ring(precision.div_ceil(2));
    let half = QuotientRing::new(&half_base, adic.truncate_all(ring.modulus(), &half_base));
    let inverse = invert(adic, precision.div_ceil(2), &half, &adic.truncate_all(a, &half_base))?;
    Ok(ring.mul(&inverse, &ring.sub(&ring.number(2), &ring.mul(a, &inverse))))
}
