//! All embeddings of a tower whose generators are roots of one monic integer polynomial. Each is a
//! choice among the roots in an unramified p-adic field, so the Galois action is a matter of indices.

use rug::Integer;
use rug::ops::Pow;

use crate::arith::{Fp, IntegersMod, PrimeSource, Random, Ring, log2, over_denominator, reduce_rationals};
use crate::factor::finite::{distinct_degree, random_irreducible, roots};
use crate::number_field::{Element, NumberField, root_bound};
use crate::poly::dense::{self, NewtonNodes, degree};
use crate::poly::{QuotientRing, bivariate};
use crate::runtime::{Error, Job, Result};

pub struct Embeddings<'k, 'a> {
    field: &'a NumberField<'k>,
    f: &'a [Integer],
    residues: QuotientRing<'a, Fp>,
    roots: Vec<Vec<u64>>,
    /// For each embedding, the index of each generator's root. The first generator's runs fastest, as in an element.
    pub points: Vec<Vec<usize>>,
}

/// The roots to some precision.
pub struct Lifted<'a> {
    pub ring: QuotientRing<'a, IntegersMod>,
    pub roots: Vec<Vec<Integer>>,
}

/// Of up to `tries` primes that leave `f` squarefree, the one with the smallest splitting field, and that field's degree.
pub fn choose_prime(f: &[Integer], tries: usize, source: &mut PrimeSource, job: &Job) -> Result<(Fp, usize)> {
    let (mut best, mut tried): (Option<(Fp, usize)>, _) = (None, 0);
    loop {
        let prime = Fp::new(source.draw(), job);
        let image = dense::reduce(&prime, f);
        if dense::is_squarefree(&prime, &image)? {
            let order = distinct_degree(&prime, &image)?
                .iter()
                .fold(Integer::from(1), |all, (_, size)| all.lcm(&(*size).into()));
            best = best
                .into_iter()
                .chain([(prime, order.to_usize().unwrap_or(usize::MAX))])
                .min_by_key(|(_, order)| *order);
            tried += 1;
        }
        if let Some(best) = best.take_if(|(_, order)| *order == 1 || tried >= tries) {
            return Ok(best);
        }
    }
}

impl<'k, 'a> Embeddings<'k, 'a> {
    pub fn new(
        field: &'a NumberField<'k>,
        f: &'a [Integer],
        (prime, order): &'a (Fp, usize),
        random: &mut Random,
    ) -> Result<Self> {
        prime.job().reserve(100.0 * (field.degree() * f.len()) as f64 * (*order as f64 + 1.0))?;
        let residues = QuotientRing::new(prime, random_irreducible(prime, *order, random)?);
        let image: Vec<_> = dense::reduce(prime, f).into_iter().map(|c| residues.embed(c)).collect();
        let mut this = Self { field, f, roots: roots(&residues, &image, random)?, residues, points: vec![Vec::new()] };
        for h in field.defining() {
            let above = this.roots_of(&h, this.points[0].len())?;
            let with_root =
                |k: usize| this.points.iter().zip(&above).map(move |(point, roots)| [&point[..], &[roots[k]]].concat());
            this.points = (0..degree(&h)).flat_map(with_root).collect();
        }
        Ok(this)
    }

    /// Applies `change` to each line of `data` along a generator, given the indices of that generator's roots on it.
    fn along<E: Default>(
        &self,
        level: usize,
        data: &mut [E],
        change: impl Fn(&[usize], Vec<E>) -> Vec<E>,
    ) -> Result<()> {
        let (below, all) = self.field.levels().nth(level).unwrap_or((1, 1));
        for (block, first) in (0..data.len() / all).flat_map(|block| (0..below).map(move |first| (block * all, first)))
        {
            self.residues.job().check()?;
            let places = || (first..all).step_by(below);
            let nodes: Vec<usize> = places().map(|at| self.points[at][level]).collect();
            let line = change(&nodes, places().map(|at| std::mem::take(&mut data[block + at])).collect());
            places().zip(line).for_each(|(at, entry)| data[block + at] = entry);
        }
        Ok(())
    }

    /// For each embedding of the field of the first `levels` generators, the roots of a factor of `f` over that field.
    pub fn roots_of(&self, factor: &[Element], levels: usize) -> Result<Vec<Vec<usize>>> {
        let (ring, count) = (&self.residues, self.field.levels().take(levels).next_back().map_or(1, |(_, all)| all));
        let mut values = Vec::new();
        for c in factor {
            let image = reduce_rationals(ring.base, c).ok_or_else(|| Error::internal("a denominator vanishes"))?;
            let mut data: Vec<Vec<u64>> = image.into_iter().map(|c| ring.embed(c)).collect();
            data.resize(count, Vec::new());
            let evaluate = |nodes: &[usize], line: Vec<_>| {
                let line = dense::trimmed(ring, line);
                nodes.iter().map(|&i| dense::evaluate(ring, &line, &self.roots[i])).collect()
            };
            (0..levels).try_for_each(|level| self.along(level, &mut data, evaluate))?;
            values.push(data);
        }
        let at_point = |point: usize| {
            ring.job().check()?;
            let image: Vec<Vec<u64>> = values.iter().map(|data| data[point].clone()).collect();
            let found: Vec<usize> =
                (0..self.roots.len()).filter(|&i| dense::evaluate(ring, &image, &self.roots[i]).is_empty()).collect();
            if found.len() == degree(factor) { Ok(found) } else { Err(Error::internal("a factor has lost a root")) }
        };
        (0..count).map(at_point).collect()
    }

    /// The base-2 logarithm of a bound on the roots.
    pub fn root_size(&self) -> f64 {
        root_bound(&self.f.iter().map(log2).collect::<Vec<_>>())
    }

    pub fn residue_roots(&self) -> (&QuotientRing<'a, Fp>, &[Vec<u64>]) {
        (&self.residues, &self.roots)
    }

    /// By Newton's iteration from the residue field: Euclid's algorithm could meet a multiple of the prime.
    fn inverse(&self, ring: &QuotientRing<IntegersMod>, a: &Vec<Integer>) -> Result<Vec<Integer>> {
        let mut inverse: Vec<Integer> =
            self.residues.inv(&dense::reduce(self.residues.base, a))?.into_iter().map(Integer::from).collect();
        loop {
            ring.job().check()?;
            let error = ring.sub(&ring.one(), &ring.mul(a, &inverse));
            if error.is_empty() {
                return Ok(inverse);
            }
            inverse = ring.add(&inverse, &ring.mul(&inverse, &error));
        }
    }

    /// Runs `work` with the roots to a precision that holds integers below `2^bits`.
    pub fn lifted<T>(&self, bits: f64, work: impl FnOnce(&Lifted) -> Result<T>) -> Result<T> {
        let (p, job) = (self.residues.base.word.p, self.residues.job());
        let precision = ((bits + 2.0) / (p as f64).log2()).ceil() as u32;
        job.reserve(bits * (self.residues.degree() * self.f.len() * self.field.degree().max(self.f.len())) as f64)?;
        let (base, widen) =
            (IntegersMod::new(Integer::from(p).pow(precision), job), |a: &[u64]| a.iter().map(|&c| c.into()).collect());
        let ring = QuotientRing::new(&base, widen(self.residues.modulus()));
        let f: Vec<_> = dense::reduce(&base, self.f).into_iter().map(|c| ring.embed(c)).collect();
        let slope = dense::derivative(&ring, &f);
        let step = |root: Vec<Integer>, _| {
            job.check()?;
            Ok(ring.sub(
                &root,
                &ring.mul(
                    &dense::evaluate(&ring, &f, &root),
                    &self.inverse(&ring, &dense::evaluate(&ring, &slope, &root))?,
                ),
            ))
        };
        let roots =
            self.roots.iter().map(|root| (0..precision.next_power_of_two().ilog2()).try_fold(widen(root), step));
        work(&Lifted { roots: roots.collect::<Result<_>>()?, ring })
    }

    /// The monic polynomials that have these roots in each embedding, which must be a choice that the Galois group respects.
    ///
    /// Lagrange's formula divides by distinct differences of roots. So a coordinate times the discriminant
    /// is an integer, with a bound that needs no check afterwards.
    pub fn polynomials(&self, choices: &[Vec<Vec<usize>>]) -> Result<Vec<Vec<Element>>> {
        let (n, size) = (self.roots.len(), self.root_size() + 1.0);
        self.lifted((n * n) as f64 * size + (self.field.degree() as f64).log2(), |Lifted { ring, roots }| {
            let difference = |i: usize, j: usize| ring.sub(&roots[i], &roots[j]);
            let newton = NewtonNodes::new(ring, roots.clone(), |a| self.inverse(ring, a))?;
            let product = (0..n)
                .flat_map(|i| (0..i).map(move |j| (i, j)))
                .fold(ring.one(), |all, (i, j)| ring.mul(&all, &difference(i, j)));
            let discriminant = ring.mul(&product, &product);
            let interpolate = |nodes: &[usize], values: Vec<Vec<Integer>>| {
                let mut rows: Vec<_> = values.into_iter().map(|value| vec![value]).collect();
                newton.divided_differences(ring, nodes, &mut rows);
                newton.expand(ring, nodes, &mut rows);
                rows.into_iter().flatten().collect()
            };
            let polynomial = |choice: &Vec<Vec<usize>>| {
                let image =
                    |own: &Vec<usize>| dense::product(ring, own.iter().map(|&i| vec![ring.neg(&roots[i]), ring.one()]));
                let images = choice.iter().map(image).collect::<Result<Vec<_>>>()?;
                let mut flat = Vec::new();
                for power in 0..choice[0].len() {
                    let mut data: Vec<_> = images.iter().map(|image| ring.mul(&image[power], &discriminant)).collect();
                    (0..self.field.set.len()).rev().try_for_each(|level| self.along(level, &mut data, interpolate))?;
                    flat.extend(integers(ring, &data)?);
                }
                let mut flat = over_denominator(flat, &integers(ring, std::slice::from_ref(&discriminant))?[0]);
                flat.push(1.into());
                Ok(bivariate::unpack(self.field.ring.base(), &flat, self.field.degree()))
            };
            choices.iter().map(polynomial).collect()
        })
    }
}

/// The integers of least size with these images.
pub fn integers(ring: &QuotientRing<IntegersMod>, images: &[Vec<Integer>]) -> Result<Vec<Integer>> {
    let integer = |image: &Vec<Integer>| match &image[..] {
        [] => Ok(Integer::ZERO),
        [residue] => Ok(residue.clone().div_rem_round(ring.base.modulus.clone()).1),
        _ => Err(Error::internal("a symmetric function is no integer")),
    };
    images.iter().map(integer).collect()
}
