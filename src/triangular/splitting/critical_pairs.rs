//! The removal of critical pairs, by coprime factorization at one level after another (Dahan's thesis, 5.6).

use super::parts::{Label, Part, Parts};
use super::split::split;
use crate::arith::Field;
use crate::poly::dense::Poly;
use crate::runtime::Result;
use crate::triangular::flat::FlatSet;
use crate::triangular::product_of_fields::ProductOfFields;

/// A non-critical family. Each label has `(i, 1)` for each index `i`, ascending, of an old set that contains the new.
type Refinement<E> = Vec<(FlatSet<E>, Label)>;

/// For each of `count` old sets, the positions of the labels that name it.
pub fn sets_of_members<'l>(labels: impl Iterator<Item = &'l Label>, count: usize) -> Vec<Vec<usize>> {
    let mut positions = vec![Vec::new(); count];
    labels.enumerate().for_each(|(k, label)| label.iter().for_each(|&(member, _)| positions[member].push(k)));
    positions
}

/// A non-critical family in which each of `sets` is a union of sets. They are radical and equally long, and may overlap.
pub fn non_critical_refinement<F: Field>(field: &F, sets: &[&[Poly<F>]]) -> Result<Refinement<F::Elem>> {
    let mut family: Refinement<F::Elem> = vec![(Vec::new(), (0..sets.len()).map(|member| (member, 1)).collect())];
    for level in 0..sets.first().map_or(0, |set| set.len()) {
        // The polynomials of this level above each new set, with the old sets that have them.
        let mut above: Vec<Vec<(Poly<F>, Label)>> = vec![Vec::new(); family.len()];
        for (member, inside) in sets_of_members(family.iter().map(|set| &set.1), sets.len()).iter().enumerate() {
            let (set, subsets) = (sets[member], inside.iter().map(|&k| &family[k].0[..]).collect::<Vec<_>>());
            for (&k, (_, mut flats)) in
                inside.iter().zip(split(field, &set[..level], &subsets, vec![set[level].clone()])?)
            {
                match above[k].last_mut() {
                    Some((previous, members)) if *previous == flats[0] => members.push((member, 1)),
                    _ => above[k].push((flats.swap_remove(0), vec![(member, 1)])),
                }
            }
        }
        let (count, mut parts) = (family.len(), Vec::new());
        for ((set, _), above) in family.into_iter().zip(above) {
            let ring = ProductOfFields::new(field, set);
            for mut part in ring.coprime_factors(above.iter().map(|(flat, _)| ring.unpack(flat)).collect())? {
                for label in &mut part.labels {
                    *label = label.iter().rev().flat_map(|&(operand, _)| above[operand].1.iter().copied()).collect();
                }
                parts.push(part);
            }
        }
        // The gcds may have split the lower levels, and so made new critical pairs there.
        if parts.len() > count {
            parts = ProductOfFields::remove_critical_pairs(field, parts)?;
        }
        family = Vec::new();
        for Part { ring, values, labels } in parts {
            family.extend(values.iter().map(|factor| ring.extended(ring.pack(factor))).zip(labels));
        }
    }
    Ok(family)
}

impl<'a, F: Field> ProductOfFields<'a, F> {
    /// Non-critical parts with the same points and the same values at each, from disjoint ones.
    pub(super) fn remove_critical_pairs(field: &'a F, parts: Parts<'a, F>) -> Result<Parts<'a, F>> {
        let family = non_critical_refinement(field, &parts.iter().map(|part| &part.ring.set[..]).collect::<Vec<_>>())?;
        let positions = sets_of_members(family.iter().map(|set| &set.1), parts.len());
        let mut refined = Vec::new();
        for (part, inside) in parts.into_iter().zip(positions) {
            if let [k] = inside[..] {
                refined.push((k, part));
                continue;
            }
            let subsets: Vec<_> = inside.iter().map(|&k| &family[k].0[..]).collect();
            let flats = part.values.iter().map(|rows| part.ring.pack(rows)).collect();
            for (&k, (sets, flats)) in inside.iter().zip(split(field, &part.ring.set, &subsets, flats)?) {
                let ring = Self::new(field, sets[0].to_vec());
                let values = flats.iter().map(|flat| ring.unpack(flat)).collect();
                refined.push((k, Part { ring, values, labels: part.labels.clone() }));
            }
        }
        refined.sort_unstable_by_key(|&(k, _)| k);
        Ok(refined.into_iter().map(|(_, part)| part).collect())
    }
}
