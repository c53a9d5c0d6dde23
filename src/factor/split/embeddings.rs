//! All embeddings in an unramified p-adic field of a tower whose generators are roots of one monic integer polynomial
//! `f`. An embedding assigns a p-adic root of `f` to each generator, so the Galois group acts on indices of roots.

use rug::Integer;
use rug::ops::Pow;

use crate::arith::{Fp, IntegersMod, PrimeSource, Random, Ring, log2, over_denominator, reduce_rationals};
use crate::factor::finite::{distinct_degree, random_irreducible, roots};
use crate::number_field::{Element, NumberField, log_root_bound};
use crate::poly::dense::{self, NewtonNodes, degree};
use crate::poly::{QuotientRing, bivariate};
use crate::runtime::{Error, Job, Result};

pub struct Embeddings<'k, 'a> {
    field: &'a NumberField<'k>,
    f: &'a [Integer],
    /// The residue field: the splitting field of `f` modulo the prime.
    residues: QuotientRing<'a, Fp>,
    roots: Vec<Vec<u64>>,
    /// For each embedding, the index of each generator's root. The first generator's varies fastest, as its exponent
    /// does in the coordinates of an element.
    pub points: Vec<Vec<usize>>,
}

/// The roots of `f` modulo a power of the prime.
pub struct LiftedRoots<'a> {
    pub ring: QuotientRing<'a, IntegersMod>,
    pub roots: Vec<Vec<Integer>>,
}

/// A prime that leaves `f` squarefree, and the degree of the splitting field of `f` modulo it.
pub struct UnramifiedPrime {
    field: Fp,
    residue_degree: usize,
}

/// Of up to `tries` primes that leave `f` squarefree, the one with the least residue degree.
pub fn choose_prime(f: &[Integer], tries: usize, primes: &mut PrimeSource, job: &Job) -> Result<UnramifiedPrime> {
    let mut best: Option<UnramifiedPrime> = None;
    let mut tried = 0;
    loop {
        let field = Fp::new(primes.draw(), job);
        let image = dense::reduce(&field, f);
        if dense::is_squarefree(&field, &image)? {
            let parts = distinct_degree(&field, &image)?;
            let lcm = parts.iter().fold(Integer::from(1), |lcm, &(_, factor_degree)| lcm.lcm(&factor_degree.into()));
            let prime = UnramifiedPrime { field, residue_degree: lcm.to_usize().unwrap_or(usize::MAX) };
            best = best.into_iter().chain([prime]).min_by_key(|prime| prime.residue_degree);
            tried += 1;
        }
        if let Some(best) = best.take_if(|prime| prime.residue_degree == 1 || tried >= tries) {
            return Ok(best);
        }
    }
}

impl<'k, 'a> Embeddings<'k, 'a> {
    pub fn new(
        field: &'a NumberField<'k>,
        f: &'a [Integer],
        prime: &'a UnramifiedPrime,
        random: &mut Random,
    ) -> Result<Self> {
        let UnramifiedPrime { field: prime, residue_degree } = prime;
        prime.job().reserve(100.0 * (field.degree() * f.len()) as f64 * (*residue_degree as f64 + 1.0))?;
        let residues = QuotientRing::new(prime, random_irreducible(prime, *residue_degree, random)?);
        let image: Vec<_> = dense::reduce(prime, f).into_iter().map(|c| residues.embed(c)).collect();
        let mut this = Self { field, f, roots: roots(&residues, &image, random)?, residues, points: vec![Vec::new()] };
        for h in field.defining_polynomials() {
            let next_roots = this.roots_of(&h, this.points[0].len())?;
            let with_root = |k: usize| {
                this.points.iter().zip(&next_roots).map(move |(point, roots)| [&point[..], &[roots[k]]].concat())
            };
            this.points = (0..degree(&h)).flat_map(with_root).collect();
        }
        Ok(this)
    }

    /// Applies `transform` to the multidimensional array `data` along the axis of generator `level`. It gets each line
    /// of entries, with the indices of that generator's roots on the line.
    fn along_axis<E: Default>(
        &self,
        level: usize,
        data: &mut [E],
        transform: impl Fn(&[usize], Vec<E>) -> Vec<E>,
    ) -> Result<()> {
        let (lower_degree, upper_degree) = self.field.level_degrees().nth(level).unwrap_or((1, 1));
        for (block, first) in (0..data.len() / upper_degree)
            .flat_map(|block| (0..lower_degree).map(move |first| (block * upper_degree, first)))
        {
            self.residues.job().check()?;
            let positions = || (first..upper_degree).step_by(lower_degree);
            let nodes: Vec<usize> = positions().map(|index| self.points[index][level]).collect();
            let line = transform(&nodes, positions().map(|index| std::mem::take(&mut data[block + index])).collect());
            positions().zip(line).for_each(|(index, entry)| data[block + index] = entry);
        }
        Ok(())
    }

    /// For each embedding of the field of the first `levels` generators, the roots of a factor of `f` over that field.
    pub fn roots_of(&self, factor: &[Element], levels: usize) -> Result<Vec<Vec<usize>>> {
        let ring = &self.residues;
        let count = self.field.level_degrees().take(levels).next_back().map_or(1, |(_, upper_degree)| upper_degree);
        let mut values = Vec::new();
        for c in factor {
            let image = reduce_rationals(ring.base, c).ok_or_else(|| Error::internal("a denominator vanishes"))?;
            let mut data: Vec<Vec<u64>> = image.into_iter().map(|c| ring.embed(c)).collect();
            data.resize(count, Vec::new());
            let evaluate = |nodes: &[usize], line: Vec<_>| {
                let line = dense::trimmed(ring, line);
                nodes.iter().map(|&i| dense::evaluate(ring, &line, &self.roots[i])).collect()
            };
            (0..levels).try_for_each(|level| self.along_axis(level, &mut data, evaluate))?;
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
    pub fn log_root_bound(&self) -> f64 {
        log_root_bound(&self.f.iter().map(log2).collect::<Vec<_>>())
    }

    /// The residue field, and the roots of `f` in it.
    pub fn residue_roots(&self) -> (&QuotientRing<'a, Fp>, &[Vec<u64>]) {
        (&self.residues, &self.roots)
    }

    /// The inverse of a unit, by Newton's iteration from the residue field. Euclid's algorithm could meet a leading
    /// coefficient that the prime divides.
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

    /// Runs `work` on the roots, lifted to a precision that determines integers below `2^bits` in absolute value.
    pub fn with_lifted_roots<T>(&self, bits: f64, work: impl FnOnce(&LiftedRoots) -> Result<T>) -> Result<T> {
        let (p, job) = (self.residues.base.word.p, self.residues.job());
        let precision = ((bits + 2.0) / (p as f64).log2()).ceil() as u32;
        job.reserve(bits * (self.residues.degree() * self.f.len() * self.field.degree().max(self.f.len())) as f64)?;
        let base = IntegersMod::new(Integer::from(p).pow(precision), job);
        let widen = |a: &[u64]| a.iter().map(|&c| c.into()).collect();
        let ring = QuotientRing::new(&base, widen(self.residues.modulus()));
        let f: Vec<_> = dense::reduce(&base, self.f).into_iter().map(|c| ring.embed(c)).collect();
        let derivative = dense::derivative(&ring, &f);
        let newton_step = |root: Vec<Integer>, _| {
            job.check()?;
            Ok(ring.sub(
                &root,
                &ring.mul(
                    &dense::evaluate(&ring, &f, &root),
                    &self.inverse(&ring, &dense::evaluate(&ring, &derivative, &root))?,
                ),
            ))
        };
        let roots =
            self.roots.iter().map(|root| (0..precision.next_power_of_two().ilog2()).try_fold(widen(root), newton_step));
        work(&LiftedRoots { roots: roots.collect::<Result<_>>()?, ring })
    }

    /// For each root set, the monic polynomial over the field that has those roots in each embedding. The Galois group
    /// must permute the sets as it does the embeddings.
    ///
    /// Lagrange's formula divides by distinct differences of roots. So a coordinate times the discriminant is an
    /// integer with a proved bound, and the result needs no check.
    pub fn interpolate_factors(&self, root_sets: &[Vec<Vec<usize>>]) -> Result<Vec<Vec<Element>>> {
        let n = self.roots.len();
        let log_difference = self.log_root_bound() + 1.0;
        let bits = (n * n) as f64 * log_difference + (self.field.degree() as f64).log2();
        self.with_lifted_roots(bits, |LiftedRoots { ring, roots }| {
            let difference = |i: usize, j: usize| ring.sub(&roots[i], &roots[j]);
            let newton = NewtonNodes::new(ring, roots.clone(), |a| self.inverse(ring, a))?;
            let product = (0..n)
                .flat_map(|i| (0..i).map(move |j| (i, j)))
                .fold(ring.one(), |product, (i, j)| ring.mul(&product, &difference(i, j)));
            let discriminant = ring.mul(&product, &product);
            let interpolate = |nodes: &[usize], values: Vec<Vec<Integer>>| {
                let mut rows: Vec<_> = values.into_iter().map(|value| vec![value]).collect();
                newton.divided_differences(ring, nodes, &mut rows);
                newton.expand(ring, nodes, &mut rows);
                rows.into_iter().flatten().collect()
            };
            let polynomial = |root_set: &Vec<Vec<usize>>| {
                let image = |indices: &Vec<usize>| {
                    dense::product(ring, indices.iter().map(|&i| vec![ring.neg(&roots[i]), ring.one()]))
                };
                let images = root_set.iter().map(image).collect::<Result<Vec<_>>>()?;
                let mut flat = Vec::new();
                for power in 0..root_set[0].len() {
                    let mut data: Vec<_> = images.iter().map(|image| ring.mul(&image[power], &discriminant)).collect();
                    (0..self.field.triangular_set.len())
                        .rev()
                        .try_for_each(|level| self.along_axis(level, &mut data, interpolate))?;
                    flat.extend(symmetric_integers(ring, &data)?);
                }
                let mut flat =
                    over_denominator(flat, &symmetric_integers(ring, std::slice::from_ref(&discriminant))?[0]);
                flat.push(1.into());
                Ok(bivariate::unpack(self.field.ring.base(), &flat, self.field.degree()))
            };
            root_sets.iter().map(polynomial).collect()
        })
    }
}

/// The integers of least absolute value with these images.
pub fn symmetric_integers(ring: &QuotientRing<IntegersMod>, images: &[Vec<Integer>]) -> Result<Vec<Integer>> {
    let integer = |image: &Vec<Integer>| match &image[..] {
        [] => Ok(Integer::ZERO),
        [residue] => Ok(residue.clone().div_rem_round(ring.base.modulus.clone()).1),
        _ => Err(Error::internal("a symmetric function is no integer")),
    };
    images.iter().map(integer).collect()
}
