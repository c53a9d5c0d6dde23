//! A subspace that grows one vector at a time.

use crate::arith::Field;
use crate::runtime::Result;

/// Entries past the width are carried along, and can record how a row was made.
#[derive(Clone)]
pub struct Echelon<E> {
    width: usize,
    /// Each row's pivot, and its entries from there on, of which the first is 1.
    rows: Vec<(usize, Vec<E>)>,
}

impl<E: Clone> Echelon<E> {
    pub fn new(width: usize) -> Self {
        Self { width, rows: Vec::new() }
    }

    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// Subtracts rows from a vector, which is as long as any, until it is zero at every pivot.
    pub fn reduce<F: Field<Elem = E>>(&self, field: &F, vector: &mut [E]) -> Result<()> {
        field.job().check()?;
        for (pivot, row) in &self.rows {
            if !field.is_zero(&vector[*pivot]) {
                let c = field.neg(&vector[*pivot]);
                field.add_scaled(&mut vector[*pivot..], &c, row);
            }
        }
        Ok(())
    }

    /// Adds a vector. If it is there already, gives what is left of its entries past the width.
    pub fn insert<F: Field<Elem = E>>(&mut self, field: &F, mut vector: Vec<E>) -> Result<Option<Vec<E>>> {
        self.reduce(field, &mut vector)?;
        let Some(pivot) = vector[..self.width].iter().position(|c| !field.is_zero(c)) else {
            return Ok(Some(vector.split_off(self.width)));
        };
        let mut row = vector.split_off(pivot);
        let inverse = field.inv(&row[0])?;
        field.scale(&mut row, &inverse);
        self.rows.push((pivot, row));
        Ok(None)
    }

    /// Adds a vector, with a 1 at `tag` past the width. If it depends on tagged ones, gives the relation, whose last entry is that 1.
    pub fn insert_tagged<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        mut vector: Vec<E>,
        tag: usize,
    ) -> Result<Option<Vec<E>>> {
        vector.resize(self.width + tag, field.zero());
        vector.push(field.one());
        self.insert(field, vector)
    }

    pub fn drop_tags(&mut self) {
        self.rows.iter_mut().for_each(|(pivot, row)| row.truncate(self.width - *pivot));
    }

    /// The reduced echelon form, in full rows.
    pub fn into_reduced<F: Field<Elem = E>>(self, field: &F) -> Result<Vec<Vec<E>>> {
        let (mut rows, mut later) = (self.rows, Self::new(self.width));
        rows.sort_by_key(|&(pivot, _)| pivot);
        let mut reduced = Vec::new();
        for (pivot, tail) in rows.into_iter().rev() {
            let mut row = [vec![field.zero(); pivot], tail].concat();
            later.reduce(field, &mut row)?;
            later.rows.push((pivot, row[pivot..].to_vec()));
            reduced.push(row);
        }
        reduced.reverse();
        Ok(reduced)
    }
}
