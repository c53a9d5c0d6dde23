//! Normal forms modulo several triangular sets in two variables at once (Mehrabi's thesis, 2.4.2).
//!
//! Sets whose fibre sizes are within a factor of 2 get equal ones, by a product with a power of `y`, and become one set
//! by Chinese remaindering. A normal form modulo that goes down a remainder tree to each.

use std::collections::BTreeMap;

use super::MonicSet;
use super::normal_form::{normal_forms, normal_forms_with_powers};
use super::small_form::SmallSet;
use super::tower::Tower;
use crate::arith::{Field, Ring};
use crate::poly::QuotientRing;
use crate::poly::bivariate::{self, Bivariate};
use crate::poly::dense::{self, Poly, ProductTree, degree};
use crate::runtime::Result;

/// A flat set, after the quotient by it.
pub type SetWithTower<'s, 'r, R> = (&'s Tower<'r, R>, &'s [Poly<R>]);

/// Inverts a unit. Modulo a prime power, Euclid's algorithm could fail.
pub type Inverter<'i, R> = &'i dyn Fn(&QuotientRing<R>, &Poly<R>) -> Result<Poly<R>>;

/// For each set, the normal form of each polynomial. The product of the sets' bases is squarefree.
///
/// `powers` has a list for each set, at first empty. A set that is reduced by itself leaves its baby steps there, as many
/// as suit `planned_count` polynomials, or finds those of an earlier call.
pub fn normal_forms_modulo_each<R: Field>(
    sets: &[SetWithTower<R>],
    polynomials: &[Bivariate<R>],
    powers: &mut [Vec<Poly<R>>],
    planned_count: usize,
    invert: Inverter<R>,
) -> Result<Vec<Vec<Poly<R>>>> {
    let mut groups = BTreeMap::<u32, Vec<usize>>::new();
    for (index, (_, set)) in sets.iter().enumerate() {
        groups.entry((degree(&set[1]) / degree(&set[0])).ilog2()).or_default().push(index);
    }
    let mut found = vec![Vec::new(); sets.len()];
    for group in groups.into_values() {
        let forms = match group.iter().map(|&index| sets[index]).collect::<Vec<_>>()[..] {
            [(tower, _)] => vec![normal_forms_with_powers(tower, polynomials, &mut powers[group[0]], planned_count)?],
            ref similar => modulo_similar_sets(similar, polynomials, invert)?,
        };
        group.into_iter().zip(forms).for_each(|(index, forms)| found[index] = forms);
    }
    Ok(found)
}

fn modulo_similar_sets<R: Field>(
    sets: &[SetWithTower<R>],
    polynomials: &[Bivariate<R>],
    invert: Inverter<R>,
) -> Result<Vec<Vec<Poly<R>>>> {
    let ring = sets[0].0.base();
    ring.job().count("set in a joint reduction", sets.len());
    let fibres: Vec<Bivariate<R>> =
        sets.iter().map(|(_, set)| bivariate::unpack(ring, &set[1], degree(&set[0]))).collect();
    let row_count = fibres.iter().map(Vec::len).max().unwrap_or(0);
    let padded = |((_, set), fibre): (&SetWithTower<R>, &Bivariate<R>)| {
        let fibre = [vec![Vec::new(); row_count - fibre.len()], fibre.clone()].concat();
        SmallSet::from_monic(ring, &MonicSet { base: set[0].clone(), fibre })
    };
    let SmallSet { tail, base } = SmallSet::union(ring, sets.iter().zip(&fibres).map(padded).collect())?;
    let modulo_base = QuotientRing::new(ring, base.clone());
    let inverse = invert(&modulo_base, &dense::derivative(ring, &base))?;
    let fibre: Bivariate<R> =
        tail.iter().map(|row| modulo_base.mul(row, &inverse)).chain([modulo_base.one()]).collect();
    let stride = degree(&base);
    let joint = Tower::new(ring, &[base, bivariate::pack(ring, &fibre, stride)]);
    let tree = ProductTree::new(ring, sets.iter().map(|(_, set)| set[0].clone()).collect())?;
    let mut found = vec![Vec::new(); sets.len()];
    for form in normal_forms(&joint, polynomials)? {
        let mut rows_by_set = vec![Vec::new(); sets.len()];
        for row in bivariate::unpack(ring, &form, stride) {
            rows_by_set.iter_mut().zip(tree.remainders(ring, &row)?).for_each(|(rows, remainder)| rows.push(remainder));
        }
        for (((forms, rows), (tower, _)), fibre) in found.iter_mut().zip(rows_by_set).zip(sets).zip(&fibres) {
            let remainder = dense::rem(&tower.first, &bivariate::trimmed(rows), fibre)?;
            forms.push(bivariate::pack(ring, &remainder, tower.first.degree()));
        }
    }
    Ok(found)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Fp;
    use crate::runtime::{Context, Job};
    use crate::testing::{random, random_curve, random_poly};

    #[test]
    fn joint_reduction_agrees_with_one_set_at_a_time() {
        let (context, mut random) = (Context::new(), random(1));
        let field = Fp::new(1073741827, &Job::start(&context));
        let mut monic = |len| [random_poly(&field, &mut random, len), vec![1]].concat();
        let sets =
            [(30, 1), (1, 1), (7, 2), (3, 3), (2, 3), (5, 4), (1, 7), (2, 9)].map(|(m, n)| [monic(m), monic(m * n)]);
        let towers = sets.each_ref().map(|set| Tower::new(&field, set));
        let curves =
            [random_curve(&field, &mut random, 14, 0.9), Vec::new(), random_curve(&field, &mut random, 2, 1.0)];
        let pairs: Vec<_> = towers.iter().zip(&sets).map(|(tower, set)| (tower, &set[..])).collect();
        // The second call has the baby steps of the first, which were planned for lower degrees.
        let mut powers = vec![Vec::new(); sets.len()];
        for curves in [&curves[1..], &curves] {
            let found = normal_forms_modulo_each(&pairs, curves, &mut powers, 1, &|ring, a| ring.inv(a)).unwrap();
            assert_eq!(found, towers.each_ref().map(|tower| normal_forms(tower, curves).unwrap()));
        }
        assert_eq!(context.counts.of("set in a joint reduction"), 2 * 7);
    }
}
