//! From points given by univariate representations to their equiprojectable decomposition, over a prime field.

use std::collections::BTreeMap;

use super::{SmallSet, Tower};
use crate::arith::{Field, Ring};
use crate::linalg::{Echelon, MatrixKernels};
use crate::poly::dense::{self, Poly, degree};
use crate::poly::{QuotientRing, bivariate};
use crate::runtime::{Error, Result, interrupt};

/// The points `coordinates(t)` at the roots of a monic squarefree polynomial.
#[derive(Clone)]
pub struct ShapeForm<E> {
    pub polynomial: Vec<E>,
    pub coordinates: Vec<Vec<E>>,
}

/// A monic triangular set, in the flat form of [`Tower`].
pub type FlatSet<E> = Vec<Vec<E>>;

impl<E: Clone + Send + Sync> ShapeForm<E> {
    /// From numerators over the derivative, unless the polynomial has a multiple root.
    pub fn from_numerators<F: Field<Elem = E>>(field: &F, set: &SmallSet<E>) -> Result<Option<Self>> {
        Ok(set.to_monic(field)?.map(|mut set| {
            set.fibre.pop();
            Self { polynomial: set.base, coordinates: set.fibre }
        }))
    }

    pub fn numerators<F: Field<Elem = E>>(&self, field: &F) -> SmallSet<E> {
        let (ring, slope) =
            (QuotientRing::new(field, self.polynomial.clone()), dense::derivative(field, &self.polynomial));
        SmallSet {
            tail: self.coordinates.iter().map(|row| ring.mul(row, &slope)).collect(),
            base: self.polynomial.clone(),
        }
    }

    /// The monic squarefree polynomial whose roots are one coordinate's values at the points, from their power sums by
    /// Newton's identities. The characteristic exceeds the number of points.
    pub fn minimal_polynomial<F: Field<Elem = E>>(&self, field: &F, coordinate: usize) -> Result<Vec<E>> {
        let (ring, len) = (QuotientRing::new(field, self.polynomial.clone()), degree(&self.polynomial));
        // The trace of an element is the top coefficient of its product with the derivative.
        let mut power = dense::derivative(field, &self.polynomial);
        let (mut reversed, mut pending_sums) = (vec![field.one()], vec![field.zero(); len + 1]);
        let mut power_sums = Vec::new();
        for _ in 0..len {
            field.job().check()?;
            power = ring.mul(&power, &self.coordinates[coordinate]);
            power_sums.push(power.get(len - 1).cloned().unwrap_or_else(|| field.zero()));
        }
        for k in 1..=len {
            field.job().check()?;
            field.add_scaled(&mut pending_sums[k..], &reversed[k - 1], &power_sums);
            reversed.push(field.mul(&pending_sums[k], &field.inv(&field.signed(-(k as i64)))?));
        }
        let characteristic: Vec<E> = reversed.into_iter().rev().collect();
        let repeated = dense::gcd(field, &characteristic, &dense::derivative(field, &characteristic))?;
        dense::div(field, &characteristic, &repeated)
    }

    /// The flat set whose first variable is the parameter.
    pub fn as_set<R: Ring<Elem = E>>(&self, ring: &R) -> FlatSet<E> {
        let linear = |value: &Vec<E>| {
            bivariate::pack(ring, &[dense::neg(ring, value), vec![ring.one()]], degree(&self.polynomial))
        };
        [self.polynomial.clone()].into_iter().chain(self.coordinates.iter().map(linear)).collect()
    }

    /// The inverse of [`Self::as_set`].
    pub fn from_set<R: Ring<Elem = E>>(ring: &R, set: &[Vec<E>]) -> Self {
        let value = |linear: &Vec<E>| dense::neg(ring, &linear[..degree(&set[0])]);
        Self { polynomial: set[0].clone(), coordinates: set[1..].iter().map(value).collect() }
    }

    /// The points at the roots of a monic factor.
    pub fn restricted<F: Field<Elem = E>>(&self, field: &F, polynomial: Vec<E>) -> Self {
        let ring = QuotientRing::new(field, polynomial.clone());
        Self { coordinates: self.coordinates.iter().map(|row| ring.reduce(row)).collect(), polynomial }
    }

    /// The minimal polynomial of an element `t` of an algebra of dimension `len`, or a factor of it, from the values
    /// of a linear form at the first `2 len` powers. If its degree is `len`, also other elements as polynomials in
    /// `t`, from the values at their products with the first `len` powers.
    pub fn from_sequences<F: Field<Elem = E>>(field: &F, powers: &[E], others: &[Vec<E>]) -> Result<Self> {
        let (len, reversed) =
            (powers.len() / 2, |values: &[E]| dense::trimmed(field, values.iter().rev().cloned().collect()));
        let power = [vec![field.zero(); 2 * len], vec![field.one()]].concat();
        let mut rows = [vec![power, Vec::new()], vec![reversed(powers), vec![field.one()]]];
        field.euclid(&mut rows, len)?;
        let polynomial = dense::monic(field, rows[1].swap_remove(1))?;
        if degree(&polynomial) < len {
            return Ok(Self { polynomial, coordinates: Vec::new() });
        }
        let numerator =
            |values: &[E]| dense::high(&dense::mul(field, &polynomial, &reversed(&values[..len])), len).to_vec();
        let ring = QuotientRing::new(field, polynomial.clone());
        let inverse = ring.inv(&numerator(powers))?;
        Ok(Self {
            coordinates: others.iter().map(|values| ring.mul(&numerator(values), &inverse)).collect(),
            polynomial,
        })
    }
}

/// The sets, largest fibres first. Points with one coordinate may repeat.
pub fn equiprojectable<F: MatrixKernels>(field: &F, points: &[ShapeForm<F::Elem>]) -> Result<Vec<FlatSet<F::Elem>>> {
    let Some(first) = points.first() else { return Ok(Vec::new()) };
    if let Some(set) = by_first_coordinate(field, points)? {
        return Ok(vec![set]);
    }
    let (width, mut sets) = (first.coordinates.len(), Vec::new());
    let mut pending = vec![(points.to_vec(), width)];
    while let Some((points, levels)) = pending.pop() {
        match triangulate(field, &points, width)? {
            Ok(set) => sets.push(set),
            Err(_) if levels == 0 => return Err(Error::internal("an equiprojectable set has split")),
            Err(_) => pending.extend(by_fibres(field, points, levels)?.into_values().map(|class| (class, levels - 1))),
        }
    }
    Ok(sets)
}

/// The one set, if the first coordinate separates the points: power projection by baby steps and giant steps.
fn by_first_coordinate<F: MatrixKernels>(field: &F, points: &[ShapeForm<F::Elem>]) -> Result<Option<FlatSet<F::Elem>>> {
    let (len, width) = (points.iter().map(|own| degree(&own.polynomial)).sum::<usize>(), points[0].coordinates.len());
    let steps = (2 * len * (width + 1)).isqrt().min(len);
    field.job().reserve(4.0 * (size_of::<F::Elem>() * steps * len) as f64)?;
    let mut sequences = vec![vec![field.zero(); (2 * len).next_multiple_of(steps)]; width];
    for ShapeForm { polynomial, coordinates } in points {
        let (ring, own) = (QuotientRing::new(field, polynomial.clone()), degree(polynomial));
        let mut babies = dense::powers(&ring, coordinates[0].clone(), steps + 1)?;
        let giant = babies.swap_remove(steps);
        let matrix = field.matrix(&babies.iter().map(Vec::as_slice).collect::<Vec<_>>(), own);
        // The linear form takes an element to the residue at infinity of its quotient by the polynomial.
        let series =
            dense::series_inverse(field, &polynomial.iter().rev().cloned().collect::<Vec<_>>(), &field.one(), own);
        for (i, sequence) in sequences.iter_mut().enumerate() {
            let mut factor = if i == 0 { ring.one() } else { coordinates[i].clone() };
            for values in sequence.chunks_mut(steps).take((if i == 0 { 2 * len } else { len }).div_ceil(steps)) {
                field.job().check()?;
                let reversed: Poly<F> =
                    (0..own).rev().map(|k| factor.get(k).cloned().unwrap_or_else(|| field.zero())).collect();
                let form = dense::mul(field, &reversed, &series);
                field.add_scaled(values, &field.one(), &field.apply(&matrix, dense::low(&form, own)));
                factor = ring.mul(&factor, &giant);
            }
        }
    }
    let found = ShapeForm::from_sequences(field, &sequences[0][..2 * len], &sequences[1..])?;
    Ok((degree(&found.polynomial) == len).then(|| found.as_set(field)))
}

/// Sorts points, whose fibres in the coordinates after the first `levels` have equal sizes, by the size of the next.
fn by_fibres<F: Field>(
    field: &F,
    points: Vec<ShapeForm<F::Elem>>,
    levels: usize,
) -> Result<BTreeMap<usize, Vec<ShapeForm<F::Elem>>>> {
    // A split comes from a function of the earlier coordinates, so no piece cuts a fibre.
    let (mut pending, mut classes) = (vec![points], BTreeMap::<usize, Vec<_>>::new());
    while let Some(piece) = pending.pop() {
        match triangulate(field, &piece, levels)? {
            Ok(set) => classes.entry(degrees(&set)[levels - 1]).or_default().extend(piece),
            Err(halves) => pending.extend(halves),
        }
    }
    Ok(classes)
}

/// One set, or two halves of the points.
type Triangulated<E> = std::result::Result<FlatSet<E>, [Vec<ShapeForm<E>>; 2]>;

/// The set of the projection to the first `levels` coordinates, from the first relations among monomials. A
/// relation whose leading coefficient is not constant shows a zero divisor, which splits the points.
fn triangulate<F: Field>(field: &F, points: &[ShapeForm<F::Elem>], levels: usize) -> Result<Triangulated<F::Elem>> {
    let rings: Vec<QuotientRing<F>> =
        points.iter().map(|own| QuotientRing::new(field, own.polynomial.clone())).collect();
    let len: usize = rings.iter().map(QuotientRing::degree).sum();
    field.job().reserve(4.0 * size_of::<F::Elem>() as f64 * (len as f64).powi(2))?;
    let flat = |element: &[Poly<F>]| -> Vec<F::Elem> {
        let padded = |(own, ring): (&Poly<F>, &QuotientRing<F>)| {
            [own.clone(), vec![field.zero(); ring.degree() - own.len()]].concat()
        };
        element.iter().zip(&rings).flat_map(padded).collect()
    };
    let (mut monomials, mut echelon, mut set) =
        (vec![vec![vec![field.one()]; rings.len()]], Echelon::new(len), Vec::new());
    echelon.insert_tagged(field, flat(&monomials[0]), 0)?;
    for level in 0..levels {
        let below = monomials.len();
        let relation = loop {
            let times = |(k, ring): (usize, &QuotientRing<F>)| {
                ring.mul(&monomials[monomials.len() - below][k], &points[k].coordinates[level])
            };
            let next: Vec<Poly<F>> = rings.iter().enumerate().map(times).collect();
            match echelon.insert_tagged(field, flat(&next), monomials.len())? {
                Some(relation) => break relation,
                None => monomials.push(next),
            }
        };
        if monomials.len() % below == 0 {
            set.push(relation);
            continue;
        }
        let mut halves = [Vec::new(), Vec::new()];
        for (k, own) in points.iter().enumerate() {
            let mut initial = Vec::new();
            relation[monomials.len() / below * below..]
                .iter()
                .zip(&monomials)
                .for_each(|(c, m)| dense::add_multiple(field, &mut initial, c, 0, &m[k]));
            let on = dense::gcd(field, &own.polynomial, &initial)?;
            for (half, factor) in halves.iter_mut().zip([dense::div(field, &own.polynomial, &on)?, on]) {
                half.extend((factor.len() > 1).then(|| own.restricted(field, factor)));
            }
        }
        return Ok(Err(halves));
    }
    Ok(Ok(set))
}

/// Each polynomial's degree in its greatest variable.
pub fn degrees<E>(set: &[Vec<E>]) -> Vec<usize> {
    (0..set.len()).map(|i| degree(&set[i]) / if i == 0 { 1 } else { degree(&set[i - 1]) }).collect()
}

/// Each polynomial times the derivatives of those before it (Dahan's thesis, 4.1), flat in the same way.
pub fn small_form<F: Field>(field: &F, set: &[Poly<F>]) -> Result<FlatSet<F::Elem>> {
    let (mut small, mut initial) = (vec![set[0].clone()], dense::derivative(field, &set[0]));
    for level in 1..set.len() {
        field.job().check()?;
        let (tower, below) = (Tower::new(field, &set[..level]), degree(&set[level - 1]));
        let rows = dense::scaled(&tower, bivariate::unpack(field, &set[level], below), &initial);
        initial = bivariate::pack(field, &dense::derivative(&tower, &rows), below);
        small.push(bivariate::pack(field, &rows, below));
    }
    Ok(small)
}

/// A flat polynomial in full length, divided by its leading coefficient modulo `set`, if that is a unit.
pub fn monic_over<F: Field>(field: &F, set: &[Poly<F>], flat: &[F::Elem]) -> Result<Option<Poly<F>>> {
    let Some(below) = set.last().map(|last| degree(last)) else {
        return (!field.is_zero(&flat[degree(flat)])).then(|| dense::monic(field, flat.to_vec())).transpose();
    };
    let (tower, mut rows) = (Tower::new(field, set), bivariate::unpack(field, flat, below));
    let Some(lead) = rows.pop().filter(|_| (rows.len() + 1) * below == flat.len()) else { return Ok(None) };
    match tower.inv(&lead) {
        Ok(inverse) => {
            tower.scale(&mut rows, &inverse);
            rows.push(tower.one());
            Ok(Some(bivariate::pack(field, &rows, below)))
        }
        Err(Error::ZeroDivisor) => Ok(None),
        Err(error) => Err(error),
    }
}

/// The terms of a flat polynomial in `width` variables, all but the last of which have these degrees.
pub fn flat_terms<E>(flat: Vec<E>, degrees: &[usize], width: usize) -> impl Iterator<Item = (Vec<u32>, E)> {
    flat.into_iter().enumerate().map(move |(mut at, c)| {
        interrupt::poll(100 + 30 * width);
        let mut monomial = vec![0; width];
        for (exponent, &degree) in monomial.iter_mut().zip(degrees.iter().chain(&[usize::MAX])) {
            (at, *exponent) = (at / degree, (at % degree) as u32);
        }
        (monomial, c)
    })
}
