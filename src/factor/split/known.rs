//! Factors that follow from what is known, with no factoring.
//!
//! A factorization over the field of the first generators holds at any conjugate of them, and later
//! roots may form one. And if a discriminant is a square, the Galois group keeps the sign of an arrangement.

use std::collections::{HashMap, HashSet};

use super::embeddings::Embeddings;
use super::tower_factor::Part;
use crate::number_field::Element;
use crate::runtime::{Job, Result};

/// The most conjugates that are tried for one relation.
const MOST_CONJUGATES: usize = 1 << 12;

/// A polynomial that was found to be a factor over the field of the first `levels` generators.
pub struct Relation {
    pub levels: usize,
    pub factor: Vec<Element>,
}

/// A part, with its roots in each embedding. Its polynomial is empty while only those are known.
struct Located {
    part: Part,
    roots: Vec<Vec<usize>>,
}

/// Splits the parts further. `even` lists the irreducible factors over the rationals whose discriminant is a square.
pub fn refine(
    embeddings: &Embeddings,
    parts: Vec<Part>,
    (relations, even): (&[Relation], &[usize]),
    job: &Job,
) -> Result<Vec<Part>> {
    let locate =
        |part: Part| Ok(Located { roots: embeddings.roots_of(&part.polynomial, embeddings.points[0].len())?, part });
    let mut located = parts.into_iter().map(locate).collect::<Result<Vec<_>>>()?;
    let tables = relations.iter().map(|r| embeddings.roots_of(&r.factor, r.levels)).collect::<Result<Vec<_>>>()?;
    let mut before = 0;
    while located.len() > before {
        before = located.len();
        for (relation, table) in relations.iter().zip(&tables) {
            transport(&embeddings.points[..table.len()], (relation.levels, table), &mut located, job)?;
        }
        even.iter().for_each(|&origin| split_by_sign(&mut located, origin));
    }
    let is_new = |l: &Located| l.part.polynomial.is_empty();
    let choices: Vec<_> = located.iter().filter(|l| is_new(l)).map(|l| l.roots.clone()).collect();
    let mut found = if choices.is_empty() { Vec::new() } else { embeddings.polynomials(&choices)? }.into_iter();
    let finish =
        |l: Located| if is_new(&l) { Part { polynomial: found.next().unwrap_or_default(), ..l.part } } else { l.part };
    Ok(located.into_iter().map(finish).collect())
}

/// Moves to a new part the roots of `located[at]` that `moves` picks in each embedding.
fn divide(located: &mut Vec<Located>, at: usize, moves: impl Fn(usize, usize) -> bool) {
    let halves =
        located[at].roots.iter().enumerate().map(|(point, roots)| roots.iter().partition(|&&root| moves(point, root)));
    let (moved, kept): (Vec<Vec<usize>>, Vec<Vec<usize>>) = halves.unzip();
    let part = || Part { polynomial: Vec::new(), origin: located[at].part.origin };
    let pieces = [Located { part: part(), roots: kept }, Located { part: part(), roots: moved }];
    located.splice(at..=at, pieces);
}

/// `table` has the roots of a relation's factor at each of `points`, of which the first `levels` entries count.
fn transport(
    points: &[Vec<usize>],
    (levels, table): (usize, &[Vec<usize>]),
    located: &mut Vec<Located>,
    job: &Job,
) -> Result<()> {
    let known: Vec<Vec<usize>> = located.iter().filter(|l| l.roots[0].len() == 1).map(|l| l.roots.concat()).collect();
    let is_known: HashSet<usize> = known.iter().map(|root| root[0]).collect();
    let index: HashMap<&[usize], usize> = points.iter().map(|point| &point[..levels]).zip(0..).collect();
    // The conjugates that consist of known roots are the same in every embedding, so the first shows them.
    let conjugates =
        points.iter().zip(table).filter(|(point, _)| point[..levels].iter().all(|root| is_known.contains(root)));
    for (conjugate, picked) in conjugates.take(MOST_CONJUGATES) {
        job.check()?;
        let roots: Vec<&Vec<usize>> =
            conjugate[..levels].iter().filter_map(|&root| known.iter().find(|own| own[0] == root)).collect();
        let picks = |point: usize| &table[index[&roots.iter().map(|root| root[point]).collect::<Vec<_>>()[..]]];
        let is_cut = |l: &Located| {
            (1..l.roots[0].len()).contains(&l.roots[0].iter().filter(|root| picked.contains(root)).count())
        };
        while let Some(at) = located.iter().position(is_cut) {
            divide(located, at, |point, root| picks(point).contains(&root));
        }
    }
    Ok(())
}

/// If all but two roots of a factor are known, they are told apart by the sign of the whole arrangement.
fn split_by_sign(located: &mut Vec<Located>, origin: usize) {
    let own = || located.iter().enumerate().filter(|(_, l)| l.part.origin == origin);
    let [(at, pair)] = own().filter(|(_, l)| l.roots[0].len() > 1).collect::<Vec<_>>()[..] else { return };
    let moved = |point: usize| {
        let order: Vec<usize> = own().flat_map(|(_, l)| l.roots[point].iter().copied()).collect();
        let inversions: usize =
            (0..order.len()).map(|i| order[..i].iter().filter(|&&earlier| earlier > order[i]).count()).sum();
        pair.roots[point][inversions % 2]
    };
    if pair.roots[0].len() == 2 {
        let moved: Vec<usize> = (0..pair.roots.len()).map(moved).collect();
        divide(located, at, |point, root| moved[point] == root);
    }
}
