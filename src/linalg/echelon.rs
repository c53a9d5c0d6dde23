//! Incremental Gaussian elimination: a row echelon form that grows by one vector at a time.

use crate::arith::Field;
use crate::runtime::Result;

/// A row echelon form with pivots among the first `column_count` columns. Further columns are an augmented part: they
/// undergo the same row operations, and so can record how a row was formed.
#[derive(Clone)]
pub struct Echelon<E> {
    column_count: usize,
    /// Each row's pivot column, and its entries from that column on, of which the first is 1.
    rows: Vec<(usize, Vec<E>)>,
}

impl<E: Clone> Echelon<E> {
    pub fn new(column_count: usize) -> Self {
        Self { column_count, rows: Vec::new() }
    }

    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// Subtracts multiples of the rows from `vector` until it is zero in every pivot column. No row may be longer than
    /// it.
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

    /// Adds a vector as a row. If it is already in the span, returns the augmented part of its reduction instead.
    pub fn insert<F: Field<Elem = E>>(&mut self, field: &F, mut vector: Vec<E>) -> Result<Option<Vec<E>>> {
        self.reduce(field, &mut vector)?;
        let Some(pivot) = vector[..self.column_count].iter().position(|c| !field.is_zero(c)) else {
            return Ok(Some(vector.split_off(self.column_count)));
        };
        let mut row = vector.split_off(pivot);
        let inverse = field.inv(&row[0])?;
        field.scale(&mut row, &inverse);
        self.rows.push((pivot, row));
        Ok(None)
    }

    /// Adds a vector, augmented by the unit vector of index `tag`. If it depends on the earlier tagged vectors, returns
    /// the coefficients of the relation, of which the last is 1.
    pub fn insert_tagged<F: Field<Elem = E>>(
        &mut self,
        field: &F,
        mut vector: Vec<E>,
        tag: usize,
    ) -> Result<Option<Vec<E>>> {
        vector.resize(self.column_count + tag, field.zero());
        vector.push(field.one());
        self.insert(field, vector)
    }

    /// Removes the augmented part of every row.
    pub fn drop_tags(&mut self) {
        self.rows.iter_mut().for_each(|(pivot, row)| row.truncate(self.column_count - *pivot));
    }

    /// The reduced row echelon form: by ascending pivot column, that column and the row's entries from it on.
    pub fn into_reduced<F: Field<Elem = E>>(self, field: &F) -> Result<Vec<(usize, Vec<E>)>> {
        let mut rows = self.rows;
        rows.sort_by_key(|&(pivot, _)| pivot);
        for index in (1..rows.len()).rev() {
            field.job().check()?;
            let (above, below) = rows.split_at_mut(index);
            let (first, row) = &mut above[index - 1];
            for (pivot, other) in below {
                if !field.is_zero(&row[*pivot - *first]) {
                    let c = field.neg(&row[*pivot - *first]);
                    field.add_scaled(&mut row[*pivot - *first..], &c, other);
                }
            }
        }
        Ok(rows)
    }
}
