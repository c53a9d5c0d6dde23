//! Wiedemann's method for the minimal polynomial of a linear form in the quotient algebra, and the unknowns as
//! polynomials in it (sparse FGLM). A large algebra takes a block of linear functionals, so that the work is products
//! of matrices and a little over half as much (Coppersmith; Hyun, Neiger, Rahkooy and Schost).
//!
//! `rows` always has the normal forms of the form times each standard monomial, and then those of the unknowns.

use crate::arith::{Random, Ring};
use crate::linalg::{BlockMatrix, MatrixKernels, MatrixRow, SparseRow};
use crate::poly::matrix_generator::{MatrixGenerator, interleaved};
use crate::runtime::Result;
use crate::runtime::cutoffs::BLOCK_WIEDEMANN_ROWS;
use crate::triangular::ShapeForm;

/// The usual number of functionals.
pub const BLOCK_WIDTH: usize = 8;
/// Terms beyond the number that generic functionals need.
const EXTRA_TERMS: usize = 2;

pub struct Krylov<F: Ring> {
    /// The polynomial divides the form's minimal polynomial, and nearly always equals it. If its degree is the
    /// dimension of the algebra, the form generates that, and the coordinates are the unknowns.
    pub points: ShapeForm<F::Elem>,
    /// The relations among the functionals, if these generate the dual of the algebra. Their reversed determinant is
    /// then the form's characteristic polynomial.
    pub generator: Option<MatrixGenerator<F>>,
}

/// `len` is the dimension of the algebra.
pub fn wiedemann<F: MatrixKernels>(
    field: &F,
    rows: &[MatrixRow<F::Elem>],
    len: usize,
    random: &mut Random,
) -> Result<Krylov<F>> {
    if rows.iter().filter(|row| matches!(row, MatrixRow::Sparse(_))).count() >= BLOCK_WIEDEMANN_ROWS
        && let Some(found) = block_wiedemann(field, rows, len, BLOCK_WIDTH, random)?
    {
        return Ok(found);
    }
    Ok(Krylov { points: scalar_wiedemann(field, rows, len, random)?, generator: None })
}

/// Applies the transpose of multiplication by the form to one random functional, `2 len` times.
fn scalar_wiedemann<F: MatrixKernels>(
    field: &F,
    rows: &[MatrixRow<F::Elem>],
    len: usize,
    random: &mut Random,
) -> Result<ShapeForm<F::Elem>> {
    let computed = rows.iter().filter(|row| matches!(row, MatrixRow::Sparse(_)));
    field.job().reserve((3 * computed.clone().count() * len * size_of::<F::Elem>()) as f64)?;
    let dense: Vec<_> = computed.map(|row| row.to_dense(field, len)).collect();
    let matrix = field.matrix(&dense.iter().map(Vec::as_slice).collect::<Vec<_>>(), len);
    let mut functional: Vec<F::Elem> = (0..len).map(|_| field.random(random)).collect();
    let (mut powers, mut unknowns) = (Vec::new(), vec![Vec::new(); rows.len() - len]);
    for step in 0..2 * len {
        field.job().check()?;
        powers.push(functional[0].clone());
        let mut products = field.apply(&matrix, &functional).into_iter();
        let value = |row: &MatrixRow<F::Elem>| match row {
            MatrixRow::Unit(index) => functional[*index].clone(),
            MatrixRow::Sparse(_) => products.next().unwrap_or_else(|| field.zero()),
        };
        functional = rows[..if step < len { rows.len() } else { len }].iter().map(value).collect();
        unknowns.iter_mut().zip(functional.drain(len..)).for_each(|(values, value)| values.push(value));
    }
    ShapeForm::from_sequences(field, &powers, &unknowns)
}

/// Applies it to `width` random functionals, a multiple of 8. Their values at random elements give the relations among
/// them, and those extend the sequences of the first. `None` if the choices were unlucky.
pub fn block_wiedemann<F: MatrixKernels>(
    field: &F,
    rows: &[MatrixRow<F::Elem>],
    len: usize,
    width: usize,
    random: &mut Random,
) -> Result<Option<Krylov<F>>> {
    field.job().count("block Wiedemann", 1);
    // More elements shorten the sequence, which pays if the matrix has many entries.
    let entries: usize =
        rows.iter().map(|row| if let MatrixRow::Sparse(row) = row { row.values.len() } else { 0 }).sum();
    let element_count = width * (entries / len / (3 * width)).isqrt().clamp(1, 8);
    let columns: Vec<u32> = (0..len as u32).collect();
    let element =
        |_| MatrixRow::Sparse(SparseRow::new(field, &columns, (0..len).map(|_| field.random(random)).collect()));
    let elements: Vec<_> = (0..element_count).map(element).collect();
    let matrix = BlockMatrix::new(field, rows.iter().chain(&elements), width)?;
    let mut functionals: Vec<F::Elem> = (0..len * width).map(|_| field.random(random)).collect();
    field.pack(&mut functionals);
    // The values at 1 and at each unknown, and at the elements.
    let (mut known, mut sequence) = (vec![Vec::new(); 1 + rows.len() - len], Vec::new());
    for _ in 0..len.div_ceil(width) + len.div_ceil(element_count) + EXTRA_TERMS {
        known[0].extend_from_slice(&functionals[..width]);
        functionals = matrix.apply(field, &functionals)?;
        let (at_unknowns, at_elements) = functionals[len * width..].split_at((rows.len() - len) * width);
        known[1..].iter_mut().zip(at_unknowns.chunks(width)).for_each(|(all, values)| all.extend_from_slice(values));
        (0..width).for_each(|j| sequence.extend(at_elements[j..].iter().step_by(width).cloned()));
    }
    // True relations have degrees that add up to at most `len`, and those found are no higher. So if they reach it,
    // they are the true ones.
    let total = |generator: &MatrixGenerator<F>| generator.degrees.iter().sum::<usize>();
    let generator = MatrixGenerator::new(field, &sequence, width, element_count)?;
    let Some(generator) = generator.filter(|generator| total(generator) <= len) else { return Ok(None) };
    let column = |(index, mut values): (usize, Vec<F::Elem>)| {
        field.unpack(&mut values);
        (interleaved(field, &values, width), if index == 0 { 2 * len } else { len })
    };
    let sequences = generator.extend(field, &known.into_iter().enumerate().map(column).collect::<Vec<_>>())?;
    let points = ShapeForm::from_sequences(field, &sequences[0], &sequences[1..])?;
    Ok(Some(Krylov { points, generator: Some(generator).filter(|generator| total(generator) == len) }))
}
