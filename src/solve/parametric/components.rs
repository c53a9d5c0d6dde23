//! A large RUR over Q, one irreducible component at a time. The size of an RUR in `m` parameters grows with the power
//! `m + 2` of its number of points, so the components together are far smaller than their product.
//!
//! By Hilbert's irreducibility theorem, the fibre at a random integer point almost always factors as the generic one
//! does. Each factor is lifted from that point.

use rand::Rng;
use rug::{Integer, Rational};

use super::fibre::{LiftedComponent, ParametricProblem, random_point};
use super::generic::GenericSolution;
use crate::arith::{Fp, PrimeSource, Random};
use crate::mpoly::{Polynomial, values_at};
use crate::multimodular::exchange::ImageExchange;
use crate::poly::dense;
use crate::runtime::cutoffs::{SPARSE_PARAMETERS, SPLIT_RUR_POINTS};
use crate::runtime::{Job, Result};
use crate::solve::answer::ExactComponent;
use crate::solve::assignment::substituted;
use crate::solve::{SolveOptions, general};

/// The coordinates of a centre have this many bits.
const CENTRE_BITS: u32 = 16;

impl ParametricProblem {
    /// The generic solution with a block for each irreducible component. `None` if it is to be found whole.
    pub fn by_components(
        &self,
        primes: &mut PrimeSource,
        random: &mut Random,
        job: &Job,
    ) -> Result<Option<GenericSolution>> {
        let family = &self.family;
        if !self.rur
            || self.triangular.is_some()
            || family.parameter_count < SPARSE_PARAMETERS
            || family.max_point_count() < SPLIT_RUR_POINTS as f64
        {
            return Ok(None);
        }
        let field = Fp::new(primes.draw(), &job.without_progress());
        let point = random_point(&field, family.parameter_count, random);
        let mut shape = self.solve(&field, &point, None, random)?.0.shape;
        if !self.is_liftable(&field, &shape) || shape.distinct_count() < SPLIT_RUR_POINTS {
            return Ok(None);
        }
        // A factor that exists only at a special centre cannot be lifted, so a second centre must split in the same
        // way.
        let components = self.components_at_centre(primes, random, job)?;
        let degrees = |components: &[LiftedComponent]| {
            let mut degrees: Vec<usize> = components.iter().map(|found| dense::degree(&found.polynomial)).collect();
            degrees.sort_unstable();
            degrees
        };
        if components.len() < 2 || degrees(&components) != degrees(&self.components_at_centre(primes, random, job)?) {
            return Ok(None);
        }
        let error_bits = self.error_bits + components.len().ilog2() + 1;
        let (mut blocks, mut pattern, mut product) = (Vec::new(), Vec::new(), vec![1]);
        for component in components {
            let degree = dense::degree(&component.polynomial);
            let problem =
                Self { rur: true, component: Some(component), ..Self::shape_only(family.clone(), error_bits) };
            let mut found = problem.over_rationals(primes, random, job)?;
            let block = found.blocks.swap_remove(0);
            product = dense::mul(&field, &product, &values_at(&field, &block[block.len() - degree - 1..], &point)?);
            blocks.push(block);
            pattern.push((1, degree));
            shape = found.shape;
        }
        // The witnesses have confirmed the number of points, and that each component is among them.
        let count = pattern.iter().map(|(_, degree)| degree).sum();
        if shape.pattern != [(1, count)] || product.len() != count + 1 || !dense::is_squarefree(&field, &product)? {
            return Ok(None);
        }
        job.count("lifted component", blocks.len());
        shape.pattern = pattern;
        Ok(Some(GenericSolution { shape, blocks }))
    }

    /// The irreducible components of the fibre at a random integer point. Empty if that is seen to be special.
    fn components_at_centre(
        &self,
        primes: &mut PrimeSource,
        random: &mut Random,
        job: &Job,
    ) -> Result<Vec<LiftedComponent>> {
        let (equations, job) = (&self.family.equations, &job.without_progress());
        let centre: Vec<Integer> =
            (0..self.family.parameter_count).map(|_| random.random_range(1..1u32 << CENTRE_BITS).into()).collect();
        let ring = equations.ring.with_variables(equations.ring.variables())?;
        let values: Vec<_> = ring.variables().iter().cloned().zip(centre.iter().map(Rational::from)).collect();
        let system: Vec<_> =
            equations.polynomials.iter().map(|f| Polynomial::from_integers(&ring, f.clone())).collect();
        let (system, options) = (substituted(&system, &values, job)?, SolveOptions::new().irreducible(true));
        let answer = general::over_rationals(&system, &options, primes, &mut ImageExchange::Local, random, job)?;
        let component = |found: ExactComponent| {
            let mut weights = vec![0; self.family.unknown_count()];
            for (monomial, weight) in found.rur.form.terms() {
                weights[monomial.iter().position(|&e| e == 1)?] = weight.to_i64()?;
            }
            let polynomial = found.rur.set.base;
            (found.multiplicity == 1).then(|| LiftedComponent { centre: centre.clone(), weights, polynomial })
        };
        Ok(answer.components.into_iter().map(component).collect::<Option<_>>().unwrap_or_default())
    }
}
