//! Ideals as reduced grevlex bases, with their sums, saturations and bases for other orders.
//!
//! Over Q, F4 first runs on exact fractions, which is proved, and fastest where the numbers stay small. If they swell,
//! the basis comes from many primes.

use rand::SeedableRng;
use rug::{Integer, Rational};

use crate::arith::{Fp, Fraction, Integers, PrimeField, Random, SmallRationals, clear_denominators, match_field};
use crate::groebner::{
    BlockOrder, ModularBasis, Table, free_variables, hilbert_driven, is_zero_divisor, saturating_polynomials,
};
use crate::linalg::{RowKernels, SparseRow};
use crate::mpoly::{MPoly, Polynomial, PolynomialRing, TermOrder};
use crate::runtime::Result;
use crate::runtime::cutoffs::EXACT_BASIS_BUDGET;
use crate::solve::ideal::{Engine, Target};

/// It lists the greatest variable first. Modulo a prime, its coefficients stand for their residues.
pub type Poly = MPoly<Integers>;

#[derive(Clone)]
pub struct Ideal {
    pub variable_count: usize,
    pub table: Table<Integer>,
    /// The rows of the table.
    pub polynomials: Vec<Poly>,
    /// A largest set of independent variables. `None` for the unit ideal.
    pub free: Option<Vec<usize>>,
}

impl Ideal {
    pub fn zero(variable_count: usize) -> Self {
        let table = Table { monomials: Vec::new(), rows: Vec::new() };
        Self { variable_count, table, polynomials: Vec::new(), free: Some((0..variable_count).collect()) }
    }

    pub fn dimension(&self) -> i32 {
        self.free.as_ref().map_or(-1, |free| free.len() as i32)
    }
}

/// A field in which F4 runs, with the passage from and to integers.
trait BasisField: RowKernels {
    fn import(&self, n: &Integer) -> Self::Elem;
    /// Integers that are proportional to a monic row.
    fn export(&self, row: Vec<Self::Elem>) -> Vec<Integer>;

    fn integer_table(&self, Table { monomials, rows }: Table<Self::Elem>) -> Table<Integer> {
        let export = |SparseRow { columns, values }| SparseRow { columns, values: self.export(values) };
        Table { monomials, rows: rows.into_iter().map(export).collect() }
    }

    fn monic_table(&self, table: &Table<Integer>) -> Result<Table<Self::Elem>> {
        let monic = |SparseRow { columns, values }: &SparseRow<Integer>| {
            let mut images: Vec<_> = values.iter().map(|c| self.import(c)).collect();
            if values[0] != 1 {
                let inverse = self.inv(&images[0])?;
                self.scale(&mut images, &inverse);
            }
            Ok(SparseRow { columns: columns.clone(), values: images })
        };
        Ok(Table { monomials: table.monomials.clone(), rows: table.rows.iter().map(monic).collect::<Result<_>>()? })
    }
}

impl<F: PrimeField + RowKernels> BasisField for F {
    fn import(&self, n: &Integer) -> F::Elem {
        self.reduce(n)
    }

    fn export(&self, row: Vec<F::Elem>) -> Vec<Integer> {
        row.iter().map(|c| self.lift(c)).collect()
    }
}

impl BasisField for SmallRationals {
    fn import(&self, n: &Integer) -> Fraction {
        n.into()
    }

    fn export(&self, row: Vec<Fraction>) -> Vec<Integer> {
        let whole = row.iter().map(|c| if let &Fraction::Small(n, 1) = c { Some(n.into()) } else { None });
        let whole: Option<Vec<Integer>> = whole.collect();
        whole.unwrap_or_else(|| clear_denominators(&row.into_iter().map(Rational::from).collect::<Vec<_>>()).0)
    }
}

/// What is computed from a reduced grevlex basis.
#[derive(Clone, Copy)]
enum Request<'a> {
    /// With the number of new polynomials after which F4 stops.
    Sum(&'a [Poly], usize),
    Saturation(&'a Poly),
    Order(&'a BlockOrder),
}

enum Outcome {
    /// The reduced basis.
    Complete(Table<Integer>),
    /// The polynomials that a sum has found before its limit.
    Partial(Table<Integer>),
    /// A saturation adds nothing.
    Unchanged,
    /// The numbers outgrow the budget of exact fractions.
    Swollen,
}

/// How far the basis of a sum has come.
pub enum Sum {
    Complete(Ideal),
    /// Some polynomials of the ideal, of which no leading monomial divides another.
    Partial(Vec<Poly>),
    Swollen,
}

impl Request<'_> {
    /// Chance affects only the time.
    fn run<F: BasisField>(
        self,
        field: &F,
        (count, table): (usize, &Table<Integer>),
        random: &mut Random,
    ) -> Result<Outcome> {
        let (table, image) = (field.monic_table(table)?, |f: &Poly| f.map(field, |c| field.import(c)));
        let (added, limit) = match self {
            Self::Sum(added, limit) => (added.iter().map(image).collect(), limit),
            Self::Saturation(h) => match image(h) {
                h if h.is_zero() => (vec![MPoly::constant(field, count, field.one())], usize::MAX),
                h if h.is_constant() => return Ok(Outcome::Unchanged),
                h => match saturating_polynomials(field, &table, &h)? {
                    added if added.is_empty() => return Ok(Outcome::Unchanged),
                    added => (added, usize::MAX),
                },
            },
            Self::Order(order) => {
                return Ok(Outcome::Complete(
                    field.integer_table(hilbert_driven(field, count, &table, order, random)?),
                ));
            }
        };
        let (mut basis, is_complete) =
            ModularBasis::from_table(field, count, BlockOrder::grevlex(count), &table).extended(&added, limit)?;
        let table = field.integer_table(basis.reduced()?);
        Ok(if is_complete { Outcome::Complete(table) } else { Outcome::Partial(table) })
    }
}

/// The operations on ideals, within one call.
pub struct Ideals<'a> {
    pub engine: Engine<'a>,
    pub integers: Integers,
    /// For the choices that shape the answer. What the engine draws may depend on the vector instructions.
    pub random: Random,
    /// The rings that have been asked for, of which the first has the input's field.
    rings: Vec<PolynomialRing>,
    /// Over Q, the residues in which zero divisors are ruled out.
    test_field: Fp,
}

impl<'a> Ideals<'a> {
    pub fn new(mut engine: Engine<'a>, ring: &PolynomialRing) -> Self {
        let (integers, test_field) = (Integers(engine.job.clone()), Fp::new(engine.primes.draw(), engine.job));
        Self { random: Random::from_rng(&mut engine.random), engine, integers, rings: vec![ring.clone()], test_field }
    }

    /// The polynomial in a ring over the prime field, whose variables keep their places.
    pub fn polynomial(&mut self, f: &Poly) -> Result<Polynomial> {
        let known = self.rings[1..].iter().position(|ring| ring.variable_count() == f.variable_count());
        if known.is_none() {
            let names: Vec<String> = (0..f.variable_count()).map(|index| format!("v{index}")).collect();
            self.rings.push(self.rings[0].with_variables(&names)?);
        }
        Polynomial::from_terms(&self.rings[known.map_or(self.rings.len() - 1, |index| index + 1)], f.terms())
    }

    pub fn ideal(&self, variable_count: usize, table: Table<Integer>) -> Result<Ideal> {
        let polynomials = table.polynomials(&self.integers, variable_count, <[u32]>::to_vec);
        Ok(Ideal {
            variable_count,
            free: free_variables(variable_count, table.leads(), self.engine.job)?,
            polynomials,
            table,
        })
    }

    fn exactly(&mut self, basis: (usize, &Table<Integer>), request: Request) -> Result<Outcome> {
        let Engine { random, job, .. } = &mut self.engine;
        match_field!(self.rings[0].field(), job, {
            Rationals => {
                let field = SmallRationals::new(job, EXACT_BASIS_BUDGET);
                match request.run(&field, basis, random) {
                    Err(_) if field.is_exhausted() => job.check().map(|()| Outcome::Swollen),
                    result => result,
                }
            },
            Finite(field) => request.run(&field, basis, random),
        })
    }

    /// The basis from many primes, without the first `eliminated_count` variables.
    fn modular_basis(
        &mut self,
        generators: &[Poly],
        eliminated_count: usize,
        order: BlockOrder,
    ) -> Result<Table<Integer>> {
        self.engine.job.count("basis of a branch from primes", 1);
        let kept_count = generators[0].variable_count() - eliminated_count;
        let generators = generators.iter().map(|f| self.polynomial(f)).collect::<Result<Vec<_>>>()?;
        Ok(self.engine.basis(&generators, &Target { eliminated_count, kept_count, order })?.table)
    }

    /// [`Self::sum`], unless the numbers swell, or F4 finds more than `limit` polynomials.
    pub fn small_sum(&mut self, ideal: &Ideal, added: &[Poly], limit: usize) -> Result<Sum> {
        Ok(match self.exactly((ideal.variable_count, &ideal.table), Request::Sum(added, limit))? {
            Outcome::Complete(table) => Sum::Complete(self.ideal(ideal.variable_count, table)?),
            Outcome::Partial(table) => {
                Sum::Partial(table.polynomials(&self.integers, ideal.variable_count, <[u32]>::to_vec))
            }
            _ => Sum::Swollen,
        })
    }

    /// [`Self::sum`] for numbers that swell.
    pub fn large_sum(&mut self, ideal: &Ideal, added: &[Poly]) -> Result<Ideal> {
        let table =
            self.modular_basis(&[&ideal.polynomials, added].concat(), 0, BlockOrder::grevlex(ideal.variable_count))?;
        self.ideal(ideal.variable_count, table)
    }

    pub fn sum(&mut self, ideal: &Ideal, added: &[Poly]) -> Result<Ideal> {
        match self.small_sum(ideal, added, usize::MAX)? {
            Sum::Complete(sum) => Ok(sum),
            _ => self.large_sum(ideal, added),
        }
    }

    /// The ideal without its components on which `h` vanishes. `None` if there are none, embedded ones included.
    pub fn saturation(&mut self, ideal: &Ideal, h: &Poly) -> Result<Option<Ideal>> {
        let count = ideal.variable_count;
        if self.rings[0].field().is_rationals() && self.is_regular_modulo_prime(ideal, h)? {
            return Ok(None);
        }
        match self.exactly((count, &ideal.table), Request::Saturation(h))? {
            Outcome::Complete(table) => return self.ideal(count, table).map(Some),
            Outcome::Unchanged => return Ok(None),
            _ => {}
        }
        let shifted = |f: &Poly, power: u32| f.map_monomials(&self.integers, count + 1, |m| [&[power], m].concat());
        let mut system: Vec<Poly> = ideal.polynomials.iter().map(|f| shifted(f, 0)).chain([shifted(h, 1)]).collect();
        system[ideal.polynomials.len()].push(&vec![0; count + 1], Integer::from(-1));
        let table = self.modular_basis(&system, 1, BlockOrder::grevlex(count))?;
        (!table.leads().eq(ideal.table.leads())).then(|| self.ideal(count, table)).transpose()
    }

    /// True proves that `h` is no zero divisor over Q: the Hilbert function of the sum can only grow modulo a prime.
    fn is_regular_modulo_prime(&self, ideal: &Ideal, h: &Poly) -> Result<bool> {
        let field = &self.test_field;
        let image = h.map(field, |c| field.reduce(c));
        let keeps_leads =
            image.len() == h.len() && ideal.table.rows.iter().all(|row| field.reduce(&row.values[0]) != 0);
        Ok(keeps_leads && !h.is_constant() && !is_zero_divisor(field, &field.monic_table(&ideal.table)?, &image)?)
    }

    /// The reduced basis for the order that compares these variables first, and then the others by grevlex.
    pub fn block_basis(&mut self, ideal: &Ideal, first: &[usize], order: TermOrder) -> Result<Table<Integer>> {
        let count = ideal.variable_count;
        let places: Vec<usize> = first.iter().copied().chain((0..count).filter(|v| !first.contains(v))).collect();
        let order = BlockOrder::product(&[(first.len(), order), (count - first.len(), TermOrder::Grevlex)]);
        let mut table = ideal.table.clone();
        table.monomials.iter_mut().for_each(|monomial| *monomial = places.iter().map(|&v| monomial[v]).collect());
        if !table.try_sort_by(&order) {
            table = match self.exactly((count, &table), Request::Order(&order))? {
                Outcome::Complete(table) => table,
                _ => self.modular_basis(&table.polynomials(&self.integers, count, <[u32]>::to_vec), 0, order)?,
            };
        }
        for monomial in &mut table.monomials {
            monomial.clone().into_iter().zip(&places).for_each(|(e, &v)| monomial[v] = e);
        }
        Ok(table)
    }

    /// The ideal in the ring with one more variable, which is the last.
    pub fn with_new_variable(&self, ideal: &Ideal) -> Result<Ideal> {
        let mut table = ideal.table.clone();
        table.monomials.iter_mut().for_each(|monomial| monomial.push(0));
        self.ideal(ideal.variable_count + 1, table)
    }

    /// The polynomials without `t` in the ideal `t a + (1 - t) b`.
    pub fn intersection(&mut self, a: &Ideal, b: &Ideal) -> Result<Ideal> {
        let (count, integers) = (a.variable_count, Integers(self.engine.job.clone()));
        let times = |f: &Poly, power: u32| f.map_monomials(&integers, count + 1, |m| [m, &[power]].concat());
        let of_b = b.polynomials.iter().map(|f| {
            let mut product = times(f, 0);
            product.add_scaled(&integers, &Integer::from(-1), &times(f, 1));
            product
        });
        let generators: Vec<Poly> = a.polynomials.iter().map(|f| times(f, 1)).chain(of_b).collect();
        let pencil = self.sum(&Ideal::zero(count + 1), &generators)?;
        let mut basis = self.block_basis(&pencil, &[count], TermOrder::Grevlex)?;
        basis.rows.truncate(basis.leads().filter(|lead| lead[count] == 0).count());
        basis.monomials.iter_mut().for_each(|monomial| monomial.truncate(count));
        self.ideal(count, basis)
    }

    /// For each polynomial, whether it is in the ideal. The division is exact.
    pub fn members<'p>(&self, ideal: &Ideal, polynomials: impl IntoIterator<Item = &'p Poly>) -> Result<Vec<bool>> {
        fn reduce_to_zero<F: BasisField>(field: &F, ideal: &Ideal, polynomials: &[&Poly]) -> Result<Vec<bool>> {
            let (count, table) = (ideal.variable_count, field.monic_table(&ideal.table)?);
            let images: Vec<_> = polynomials.iter().map(|f| f.map(field, |c| field.import(c))).collect();
            let mut basis = ModularBasis::from_table(field, count, BlockOrder::grevlex(count), &table);
            Ok(basis.normal_forms(&images)?.iter().map(MPoly::is_zero).collect())
        }
        let (polynomials, job): (Vec<&Poly>, _) = (polynomials.into_iter().collect(), self.engine.job);
        if polynomials.is_empty() {
            return Ok(Vec::new());
        }
        match_field!(self.rings[0].field(), job, {
            Rationals => reduce_to_zero(&SmallRationals::new(job, i64::MAX), ideal, &polynomials),
            Finite(field) => reduce_to_zero(&field, ideal, &polynomials),
        })
    }
}
