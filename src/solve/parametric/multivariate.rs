//! The answer in all the parameters from one fibre, by Newton-Hensel lifting in multivariate power series (Schost, 3.2
//! to 3.5) and multivariate rational reconstruction (Dahan's thesis, 1.4.2).
//!
//! The parameters are `centre + t (1, g2 + Y2, ..., gm + Ym)`, with a random *direction* `g`. The paper doubles the
//! precision until reconstruction succeeds. Here that search runs on the line `Y = 0`, which shows the answer's total
//! degrees, so the series in all the variables are lifted once, and no further than is needed.

use super::fibre::{Fibre, ParametricProblem, ReferenceFibre, random_point};
use super::fibre_lifting::{StartingSets, SystemInSeries};
use super::graded::{GradedMonomials, monomial_count};
use super::grid::{CoefficientLayout, Interpolant};
use super::pade::{self, Degrees};
use super::rational_functions::MIN_SAMPLES;
use super::series::lift_along_line;
use super::series_ring::{Series, SeriesRing};
use crate::arith::{Field, Random};
use crate::linalg::MatrixKernels;
use crate::poly::dense::{self, Poly, degree};
use crate::runtime::{Result, interrupt};

/// The coordinates in which the parameters are power series.
struct Coordinates<'a, E> {
    centre: &'a [E],
    /// Its first entry is 1.
    direction: Vec<E>,
}

/// Lifts `fibre`, the one at `centre`. There is at least one parameter. `None` if a random choice is unlucky.
pub fn lift<F: MatrixKernels>(
    field: &F,
    problem: &ParametricProblem,
    reference: &ReferenceFibre,
    centre: &[F::Elem],
    fibre: &Fibre<F::Elem>,
    random: &mut Random,
) -> Result<Option<Interpolant<F::Elem>>> {
    let Some(start) = StartingSets::new(field, problem, &reference.shape, fibre, random)? else { return Ok(None) };
    let direction = [vec![field.one()], random_point(field, centre.len() - 1, random)].concat();
    let coordinate = |(c, g): (&F::Elem, &F::Elem)| dense::trimmed(field, vec![c.clone(), g.clone()]);
    let line: Vec<_> = centre.iter().zip(&direction).map(coordinate).collect();
    let Some(on_line) = lift_along_line(field, problem, reference, &start, &line, MIN_SAMPLES, random)? else {
        return Ok(None);
    };
    let block_degrees = |block: &Vec<Poly<F>>| Degrees {
        numerator: block.iter().map(|entry| degree(entry)).max().unwrap_or(0),
        denominator: degree(&block[block.len() - 1]),
    };
    let degrees: Vec<_> = on_line.iter().map(block_degrees).collect();
    let coordinates = Coordinates { centre, direction };
    if centre.len() == 1 {
        let series = |entry: Poly<F>| entry.into_iter().map(|c| vec![c]).collect();
        let blocks = on_line.into_iter().map(|block| block.into_iter().map(series).collect()).collect();
        return coordinates.in_parameters(field, blocks, &degrees).map(Some);
    }
    let Some(blocks) = coordinates.lift_and_reconstruct(field, &start, &degrees, random)? else { return Ok(None) };
    let answer = coordinates.in_parameters(field, blocks, &degrees)?;
    // The paper's stop criterion: the answer must specialize to the fibre at another point.
    let point = random_point(field, centre.len(), random);
    let Some(fibre) = problem.replay(field, reference, &point, random)? else { return Ok(None) };
    let values = values_at(field, &answer, &point, on_line.iter().map(Vec::len))?;
    Ok(problem.agrees_with(field, &fibre, &values)?.then_some(answer))
}

impl<E: Clone + Send + Sync> Coordinates<'_, E> {
    /// The answer's blocks, of these degrees, as polynomials in `t` and the slopes.
    fn lift_and_reconstruct<F: MatrixKernels<Elem = E>>(
        &self,
        field: &F,
        start: &StartingSets<E>,
        degrees: &[Degrees],
        random: &mut Random,
    ) -> Result<Option<Vec<Vec<Series<F>>>>> {
        let (job, parameter_count) = (field.job(), self.centre.len());
        let precision = degrees.iter().map(|degrees| degrees.precision()).fold(2, usize::max);
        job.reserve(start.bytes_per_word() * monomial_count(parameter_count, precision))?;
        let slopes = &GradedMonomials::new(parameter_count - 1, precision, job)?;
        let adic = &SeriesRing { field, slopes, precision };
        // In the graded order, the monomials of degree 1 follow 1 in the order of their variables.
        let parameter = |i: usize| {
            let mut slope = vec![field.zero(); i + 1];
            slope[i] = field.one();
            slope[0] = self.direction[i].clone();
            adic.series([vec![self.centre[i].clone()], slope])
        };
        let parameters = &(0..parameter_count).map(parameter).collect::<Vec<_>>();
        let integer = &|n: &_| adic.constant(field.integer(n));
        let mut lifting =
            start.lifting(|c| adic.constant(c.clone()), |system| SystemInSeries { system, adic, parameters, integer });
        let Some(blocks) = lifting.blocks(adic, precision)? else { return Ok(None) };
        blocks.iter().zip(degrees).map(|(block, &degrees)| pade::reconstruct(adic, block, degrees, random)).collect()
    }

    /// Rewrites blocks of polynomials in `t` and the slopes as polynomials in the parameters.
    fn in_parameters<F: Field<Elem = E>>(
        &self,
        field: &F,
        blocks: Vec<Vec<Series<F>>>,
        degrees: &[Degrees],
    ) -> Result<Interpolant<E>> {
        let bound = 1 + degrees.iter().map(|degrees| degrees.numerator).max().unwrap_or(0);
        let monomials = GradedMonomials::new(self.centre.len(), bound, field.job())?;
        let rewritten = |(block, degrees): (Vec<Series<F>>, &Degrees)| {
            // The coefficient of `t^j` is the part of degree `j` in the variables `t, t Y2, ..., t Ym`.
            let mut rows = vec![vec![field.zero(); block.len()]; monomials.count_below(degrees.numerator + 1)];
            for (entry, series) in block.into_iter().enumerate() {
                for (j, part) in series.into_iter().enumerate() {
                    interrupt::poll(10 * part.len());
                    rows[monomials.count_below(j)..].iter_mut().zip(part).for_each(|(row, c)| row[entry] = c);
                }
            }
            let shears = self.direction.iter().enumerate().skip(1).map(|(i, g)| ((i, Some(0)), g));
            for (variables, c) in shears.chain(self.centre.iter().enumerate().map(|(i, c)| ((i, None), c))) {
                monomials.shear(field, &mut rows, degrees.numerator + 1, variables, &field.neg(c))?;
            }
            Ok(rows.concat())
        };
        let blocks = blocks.into_iter().zip(degrees).map(rewritten).collect::<Result<_>>()?;
        let monomials = (0..monomials.count_below(bound)).map(|index| monomials.exponents(index)).collect();
        Ok(Interpolant { layout: CoefficientLayout { monomials, stride: 1 }, blocks })
    }
}

/// The values at a point of the answer's entries. Its stride is 1.
fn values_at<F: Field>(
    field: &F,
    answer: &Interpolant<F::Elem>,
    point: &[F::Elem],
    block_lens: impl Iterator<Item = usize>,
) -> Result<Vec<Vec<F::Elem>>> {
    let value = |monomial: &Vec<u32>| {
        let mut factors = point.iter().zip(monomial);
        factors.try_fold(field.one(), |product, (x, &e)| Ok(field.mul(&product, &field.pow(x, &e.into())?)))
    };
    let monomial_values = answer.layout.monomials.iter().map(value).collect::<Result<Vec<_>>>()?;
    let values = |(block, len): (&Vec<F::Elem>, usize)| {
        interrupt::poll(4 * block.len());
        let mut values = vec![field.zero(); len];
        block.chunks(len).zip(&monomial_values).for_each(|(row, c)| field.add_scaled(&mut values, c, row));
        values
    };
    Ok(answer.blocks.iter().zip(block_lens).map(values).collect())
}
