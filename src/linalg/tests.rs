//! The kernels and the block matrix against sums of single products.

use rand::Rng;

use super::*;
use crate::arith::{Fp, Ring};
use crate::testing::{fields, job, random};

#[test]
fn long_combinations_of_extreme_entries_do_not_overflow() {
    let narrow_limits = [2147483647, 2147483629, 1717986953, 2147483659].map(|p| Fp::new(p, &job()));
    for field in fields().chain(narrow_limits) {
        let (p, mut random) = (field.word.p, random(1));
        for (term_count, places) in [(1, vec![2]), (15, vec![1, 0]), (200, vec![0, 1, 2, 3, 6, 5, 4])] {
            for extremes in [vec![p / 2], vec![p / 2, p.div_ceil(2) % p], vec![0, 1, p - 1, p / 3]] {
                let mut entries =
                    |len| (0..len).map(|_| extremes[random.random_range(0..extremes.len())]).collect::<Vec<_>>();
                let (mut vectors, mut scalars, mut target) =
                    (entries(16 * term_count), entries(7 * term_count), entries(16 * 7));
                let (terms, mut wanted): (Vec<_>, _) =
                    ((0..term_count).map(|k| [16 * k, 7 * k]).collect(), target.clone());
                let plain =
                    Combinations { vectors: &vectors, scalars: &scalars, terms: &terms, width: 16, places: &places };
                (0..2)
                    .for_each(|_| plain.add_one_by_one(&field, &mut wanted, |sum, a, b| field.add_product(sum, a, b)));
                [&mut vectors, &mut scalars, &mut target].into_iter().for_each(|list| field.pack(list));
                let packed =
                    Combinations { vectors: &vectors, scalars: &scalars, terms: &terms, width: 16, places: &places };
                (0..2).for_each(|_| field.add_combinations(&mut target, &packed));
                field.normalize(&mut target);
                assert!(
                    target.iter().zip(&wanted).all(|(found, wanted)| (*found == 0) == (*wanted == 0)),
                    "modulo {p}"
                );
                field.unpack(&mut target);
                assert_eq!(target, wanted, "modulo {p}");
            }
        }
    }
}

#[test]
fn a_block_matrix_multiplies_like_its_rows() {
    for field in fields() {
        let mut random = random(2);
        // Three classes of nearly equal supports, some very sparse rows, and unit vectors.
        let row = |index: u32| {
            let columns: Vec<u32> = (0..60)
                .filter(|k| {
                    if index.is_multiple_of(7) {
                        k % 31 == index
                    } else {
                        k % 3 == index % 3 && random.random_bool(0.9)
                    }
                })
                .collect();
            let values = columns.iter().map(|_| field.random(&mut random)).collect();
            if index.is_multiple_of(5) {
                MatrixRow::Unit(index as usize % 60)
            } else {
                MatrixRow::Sparse(SparseRow::new(&field, &columns, values))
            }
        };
        let rows: Vec<_> = (0..70).map(row).collect();
        let mut vectors: Vec<u64> = (0..60 * 8).map(|_| field.random(&mut random)).collect();
        let dot = |row: &MatrixRow<u64>, lane| {
            field.word.dot(row.to_dense(&field, 60).into_iter().zip(vectors[lane..].iter().step_by(8).copied()))
        };
        let wanted: Vec<u64> = rows.iter().flat_map(|row| (0..8).map(move |lane| dot(row, lane))).collect();
        field.pack(&mut vectors);
        let mut found = BlockMatrix::new(&field, rows.iter(), 8).unwrap().apply(&field, &vectors).unwrap();
        field.unpack(&mut found);
        assert_eq!(found, wanted);
    }
}
