//! Factors over a tower that follow from the action of the Galois group, with no factoring.
//!
//! A factorization over the field of the first generators also holds at any conjugate of those generators, and roots
//! that were adjoined later may form such a conjugate. And if a polynomial's discriminant is a square, the group
//! permutes its roots evenly, which separates the last two.

use std::collections::{HashMap, HashSet};

use super::embeddings::Embeddings;
use super::tower_factor::TowerFactor;
use crate::number_field::Element;
use crate::runtime::{Job, Result};

/// The most conjugates that are tried for one relation.
const MAX_CONJUGATES: usize = 1 << 12;

/// A polynomial that was found to be a factor over the field of the first `levels` generators.
pub struct Relation {
    pub levels: usize,
    pub factor: Vec<Element>,
}

/// A factor, with the indices of its roots in each embedding. Its polynomial is empty until it is interpolated.
struct FactorWithRoots {
    factor: TowerFactor,
    roots: Vec<Vec<usize>>,
}

/// Splits the factors as far as the relations and the discriminants allow. `square_discriminants` has the indices of
/// the irreducible integer polynomials whose discriminant is a square.
pub fn refine(
    embeddings: &Embeddings,
    tower_factors: Vec<TowerFactor>,
    relations: &[Relation],
    square_discriminants: &[usize],
    job: &Job,
) -> Result<Vec<TowerFactor>> {
    let with_roots = |factor: TowerFactor| {
        Ok(FactorWithRoots { roots: embeddings.roots_of(&factor.polynomial, embeddings.points[0].len())?, factor })
    };
    let mut factors = tower_factors.into_iter().map(with_roots).collect::<Result<Vec<_>>>()?;
    let tables = relations.iter().map(|r| embeddings.roots_of(&r.factor, r.levels)).collect::<Result<Vec<_>>>()?;
    let mut previous_count = 0;
    while factors.len() > previous_count {
        previous_count = factors.len();
        for (relation, table) in relations.iter().zip(&tables) {
            apply_conjugates(&embeddings.points[..table.len()], relation.levels, table, &mut factors, job)?;
        }
        square_discriminants.iter().for_each(|&base_factor| split_by_sign(&mut factors, base_factor));
    }
    let is_new = |f: &FactorWithRoots| f.factor.polynomial.is_empty();
    let root_sets: Vec<_> = factors.iter().filter(|f| is_new(f)).map(|f| f.roots.clone()).collect();
    let mut found =
        if root_sets.is_empty() { Vec::new() } else { embeddings.interpolate_factors(&root_sets)? }.into_iter();
    let finish = |f: FactorWithRoots| {
        if is_new(&f) { TowerFactor { polynomial: found.next().unwrap_or_default(), ..f.factor } } else { f.factor }
    };
    Ok(factors.into_iter().map(finish).collect())
}

/// Splits `factors[index]` in two. The second factor takes the roots for which `moves(embedding, root)` holds.
fn split_factor(factors: &mut Vec<FactorWithRoots>, index: usize, moves: impl Fn(usize, usize) -> bool) {
    let halves = factors[index]
        .roots
        .iter()
        .enumerate()
        .map(|(point, roots)| roots.iter().partition(|&&root| moves(point, root)));
    let (moved, kept): (Vec<Vec<usize>>, Vec<Vec<usize>>) = halves.unzip();
    let factor = || TowerFactor { polynomial: Vec::new(), base_factor: factors[index].factor.base_factor };
    let pieces =
        [FactorWithRoots { factor: factor(), roots: kept }, FactorWithRoots { factor: factor(), roots: moved }];
    factors.splice(index..=index, pieces);
}

/// Splits factors by the conjugates of one relation. `table` has the roots of the relation's factor at each of
/// `points`, whose first `levels` entries are the roots that its generators map to.
fn apply_conjugates(
    points: &[Vec<usize>],
    levels: usize,
    table: &[Vec<usize>],
    factors: &mut Vec<FactorWithRoots>,
    job: &Job,
) -> Result<()> {
    let field_roots: Vec<Vec<usize>> =
        factors.iter().filter(|f| f.roots[0].len() == 1).map(|f| f.roots.concat()).collect();
    let in_field: HashSet<usize> = field_roots.iter().map(|root| root[0]).collect();
    let point_index: HashMap<&[usize], usize> = points.iter().map(|point| &point[..levels]).zip(0..).collect();
    // Whether a conjugate consists of roots in the field does not depend on the embedding, so the first is used.
    let conjugates =
        points.iter().zip(table).filter(|(point, _)| point[..levels].iter().all(|root| in_field.contains(root)));
    for (conjugate, relation_roots) in conjugates.take(MAX_CONJUGATES) {
        job.check()?;
        let roots: Vec<&Vec<usize>> = conjugate[..levels]
            .iter()
            .filter_map(|&root| field_roots.iter().find(|images| images[0] == root))
            .collect();
        let relation_roots_at =
            |point: usize| &table[point_index[&roots.iter().map(|root| root[point]).collect::<Vec<_>>()[..]]];
        let is_split = |f: &FactorWithRoots| {
            (1..f.roots[0].len()).contains(&f.roots[0].iter().filter(|root| relation_roots.contains(root)).count())
        };
        while let Some(index) = factors.iter().position(is_split) {
            split_factor(factors, index, |point, root| relation_roots_at(point).contains(&root));
        }
    }
    Ok(())
}

/// If all but two roots of an integer polynomial lie in the field, separates those two by the sign of the permutation
/// that lists all its roots.
fn split_by_sign(factors: &mut Vec<FactorWithRoots>, base_factor: usize) {
    let siblings = || factors.iter().enumerate().filter(|(_, f)| f.factor.base_factor == base_factor);
    let [(index, pair)] = siblings().filter(|(_, f)| f.roots[0].len() > 1).collect::<Vec<_>>()[..] else { return };
    let moved = |point: usize| {
        let order: Vec<usize> = siblings().flat_map(|(_, f)| f.roots[point].iter().copied()).collect();
        let inversions: usize =
            (0..order.len()).map(|i| order[..i].iter().filter(|&&earlier| earlier > order[i]).count()).sum();
        pair.roots[point][inversions % 2]
    };
    if pair.roots[0].len() == 2 {
        let moved: Vec<usize> = (0..pair.roots.len()).map(moved).collect();
        split_factor(factors, index, |point, root| moved[point] == root);
    }
}
