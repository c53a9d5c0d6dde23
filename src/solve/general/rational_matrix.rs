//! The multiplication matrix over Q. Its entries are often far smaller than those of the RUR, so it is reconstructed
//! from the first few primes. The others then reduce it, and skip the replay of F4.

use std::sync::{Mutex, OnceLock};

use rug::Integer;

use crate::arith::{Fp, PrimeField, Ring};
use crate::linalg::{MatrixRow, SparseRow};
use crate::multimodular::Reconstruction;
use crate::runtime::{Result, interrupt};

/// The images that are kept hold at most this many words together.
const MAX_STORED_WORDS: f64 = (1 << 22) as f64;
/// Roughly the cycles that reducing an entry takes, for each prime that its reconstruction needed.
const REDUCTION_CYCLES: f64 = 4.0;

pub struct RationalMatrix {
    /// The cycles that a known matrix saves at each prime.
    saved_cycles: f64,
    /// The rows modulo the first prime that was given, whose columns the other images must fit.
    shape: OnceLock<Vec<MatrixRow<u64>>>,
    /// `None` once the matrix is known, or has turned out too large to pay.
    images: Mutex<Option<Reconstruction>>,
    /// The numerators of the entries, row after row, and then their denominator.
    entries: OnceLock<Vec<Integer>>,
}

impl RationalMatrix {
    pub fn new(saved_cycles: f64) -> Self {
        let images = Mutex::new(Some(Reconstruction::default()));
        Self { saved_cycles, shape: OnceLock::new(), images, entries: OnceLock::new() }
    }

    /// The rows modulo the prime. `None` if the matrix is not known, or the prime divides its denominator.
    pub fn reduce(&self, field: &Fp) -> Option<Vec<MatrixRow<u64>>> {
        let (denominator, numerators) = self.entries.get()?.split_last()?;
        let (inverse, mut numerators) = (field.inv(&field.reduce(denominator)).ok()?, numerators.iter());
        field.job().count("reduced rational matrix", 1);
        let reduce_row = |row: &MatrixRow<u64>| {
            let MatrixRow::Sparse(SparseRow { columns, .. }) = row else { return row.clone() };
            interrupt::poll(4 * columns.len() * denominator.as_limbs().len());
            let mut values: Vec<u64> = numerators.by_ref().take(columns.len()).map(|n| field.reduce(n)).collect();
            field.scale(&mut values, &inverse);
            MatrixRow::Sparse(SparseRow::new(field, columns, values))
        };
        Some(self.shape.get()?.iter().map(reduce_row).collect())
    }

    /// Takes in the rows modulo a prime, unless another thread is doing so. A candidate is accepted when one further
    /// prime agrees with it; the RUR that comes from it is confirmed like any other.
    pub fn add_image(&self, field: &Fp, rows: &[MatrixRow<u64>]) -> Result<()> {
        let Ok(mut state) = self.images.try_lock() else { return Ok(()) };
        let Some(mut images) = state.take() else { return Ok(()) };
        let mut image = Vec::new();
        let fits = self.shape.get_or_init(|| rows.to_vec()).iter().zip(rows).all(|pair| match pair {
            (MatrixRow::Sparse(first), MatrixRow::Sparse(row)) => row.spread(field, &first.columns, &mut image),
            _ => true,
        });
        image.push(1);
        let words = ((images.primes() + 1) * image.len()) as f64;
        let is_affordable = words <= MAX_STORED_WORDS.min(self.saved_cycles / REDUCTION_CYCLES)
            && field.job().reserve(32.0 * words).is_ok();
        if !fits || !is_affordable {
            return Ok(());
        }
        images.push(field.word, 1, image);
        match images.candidate.take() {
            Some(candidate) => _ = self.entries.set(candidate.values),
            None => {
                images.try_relations(field.job())?;
                *state = Some(images);
            }
        }
        Ok(())
    }
}
