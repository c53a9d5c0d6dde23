//! Symbolic preprocessing, which builds a matrix of F4 by finding a reducer for every monomial that has one.

use std::collections::HashMap;

use super::monomials::MonomialId;
use super::polynomials::{MINUS_ONE, Polynomials, Rule, Sum};
use crate::linalg::{GroupRow, RowGroup, SparseReduction};
use crate::runtime::{Error, Job, Result, interrupt};

/// Marks a monomial that occurs in no row so far.
const UNSEEN: u32 = u32::MAX;
/// Degrees stay below this, so that the product of two monomials does not overflow.
const DEGREE_LIMIT: u64 = 1 << 31;

/// A row to reduce.
#[derive(Clone, Copy)]
pub enum Row {
    /// A sum times a monomial.
    Multiple(Sum, MonomialId),
    /// The multiple of the basis polynomial of this index that has this leading monomial, up to sign.
    WithLead(usize, MonomialId),
}

/// A reduction, and the monomials of its free columns, which descend.
pub struct Matrix {
    pub reduction: SparseReduction,
    pub free: Vec<MonomialId>,
}

/// The multiples by one monomial of sums with one support.
#[derive(Default)]
struct Group {
    /// Rows to reduce have their columns already, and pivot rows the ids of their leading monomials.
    rows: Vec<GroupRow>,
    has_pivots: bool,
    /// The products of the monomial with as much of the support as the rows use, last first.
    monomials: Vec<MonomialId>,
}

struct Preprocessor<'a> {
    polynomials: &'a mut Polynomials,
    groups: Vec<Group>,
    /// The index of the group with this support and multiplier, for pivot rows or the others.
    indices: HashMap<(usize, MonomialId, bool), usize>,
    /// Each monomial's column. Until the columns are numbered, 0 marks a monomial that has been seen.
    columns: Vec<u32>,
    /// Monomials that have been seen, and whose reducer is still to be sought.
    pending: Vec<MonomialId>,
    product_count: usize,
}

impl Preprocessor<'_> {
    fn see(&mut self, monomial: MonomialId) {
        if monomial as usize >= self.columns.len() {
            self.columns.resize(2 * self.polynomials.table.len(), UNSEEN);
        }
        if std::mem::replace(&mut self.columns[monomial as usize], 0) == UNSEEN {
            self.pending.push(monomial);
        }
    }

    fn add_row(&mut self, sum: Sum, multiplier: MonomialId, column: u32, has_pivots: bool) {
        let index = *self.indices.entry((sum.support, multiplier, has_pivots)).or_insert(self.groups.len());
        if index == self.groups.len() {
            self.groups.push(Group { has_pivots, ..Group::default() });
        }
        self.groups[index].rows.push(GroupRow { column, start: sum.start, first_entry: sum.first_entry });
        let mut monomials = std::mem::take(&mut self.groups[index].monomials);
        let missing = sum.first_entry..self.polynomials.supports[sum.support].len() - monomials.len();
        interrupt::poll(100 + missing.len() * (30 + self.polynomials.table.variable_count()));
        self.product_count += missing.len();
        monomials.reserve(missing.len());
        for entry in missing.rev() {
            let Polynomials { table, supports, .. } = &mut *self.polynomials;
            let product = table.product(supports[sum.support][entry], multiplier);
            monomials.push(product);
            self.see(product);
        }
        self.groups[index].monomials = monomials;
    }

    /// Adds the tail of a basis polynomial's multiple with this leading monomial.
    fn add_tail(&mut self, index: usize, lead: MonomialId, column: u32, has_pivots: bool) -> Result<()> {
        let (Rule { lead: own, tail }, table) = (self.polynomials.rules[index], &mut self.polynomials.table);
        if table.degree(lead) >= DEGREE_LIMIT {
            return Err(Error::Unsupported("a degree in the Gröbner basis reaches 2^31".into()));
        }
        let multiplier = table.quotient(lead, own);
        self.add_row(tail, multiplier, column, has_pivots);
        Ok(())
    }

    /// The oldest polynomial whose leading monomial divides this one. Old ones have low degrees and few terms, which
    /// halves the time on Katsura's and Morgan's systems against the newest.
    fn reducer(&self, monomial: MonomialId) -> Option<usize> {
        let Polynomials { table, pairs, .. } = &*self.polynomials;
        let mask = table.mask(monomial);
        interrupt::poll(2 * pairs.minimal.len());
        pairs.minimal.iter().find(|lead| lead.divides(table, monomial, mask)).map(|lead| lead.index)
    }
}

/// The matrix that reduces `rows` by multiples of the basis. `chosen` has the index of the reducer of some monomials.
pub fn preprocess(
    polynomials: &mut Polynomials,
    rows: &[Row],
    chosen: &HashMap<MonomialId, usize>,
    job: &Job,
) -> Result<Matrix> {
    let columns = vec![UNSEEN; polynomials.table.len()];
    let mut state = Preprocessor {
        polynomials,
        groups: Vec::new(),
        indices: HashMap::new(),
        columns,
        pending: Vec::new(),
        product_count: 0,
    };
    for (&row, column) in rows.iter().zip(0..) {
        match row {
            Row::Multiple(sum, multiplier) => state.add_row(sum, multiplier, column, false),
            Row::WithLead(index, lead) => {
                state.add_tail(index, lead, column, false)?;
                let rows = vec![GroupRow { column, start: MINUS_ONE, first_entry: 0 }];
                state.groups.push(Group { rows, has_pivots: false, monomials: vec![lead] });
                state.see(lead);
            }
        }
    }
    let (mut pivots, mut free) = (Vec::new(), Vec::new());
    while let Some(monomial) = state.pending.pop() {
        let Some(index) = chosen.get(&monomial).copied().or_else(|| state.reducer(monomial)) else {
            free.push(monomial);
            continue;
        };
        let table = &state.polynomials.table;
        job.check()?;
        job.reserve((12 * state.product_count + table.len() * (200 + 8 * table.variable_count())) as f64)?;
        state.add_tail(index, monomial, monomial, true)?;
        pivots.push(monomial);
    }
    let Preprocessor { polynomials: Polynomials { table, .. }, groups, mut columns, .. } = state;
    for monomials in [&mut pivots, &mut free] {
        monomials.sort_unstable_by(|&a, &b| {
            interrupt::poll(30);
            table.compare(b, a)
        });
    }
    pivots
        .iter()
        .chain(&free)
        .zip(rows.len() as u32..)
        .for_each(|(&monomial, column)| columns[monomial as usize] = column);
    let with_columns = |Group { mut rows, has_pivots, mut monomials }| {
        interrupt::poll(8 * monomials.len());
        rows.iter_mut().filter(|_| has_pivots).for_each(|row| row.column = columns[row.column as usize]);
        monomials.reverse();
        monomials.iter_mut().for_each(|monomial| *monomial = columns[*monomial as usize]);
        RowGroup { rows, columns: monomials }
    };
    let reduction =
        SparseReduction::new(groups.into_iter().map(with_columns).collect(), [rows.len(), pivots.len(), free.len()]);
    Ok(Matrix { reduction, free })
}
