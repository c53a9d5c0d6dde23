//! The kernel of a homogeneous linear system, by Gauss-Jordan elimination of one equation at a time.

use crate::arith::Field;
use crate::runtime::{Result, interrupt};

/// The general solution: every unknown is free, or a linear combination of the free ones.
pub struct Kernel<E> {
    free: Vec<usize>,
    /// Each other unknown, with its coefficients on the free ones.
    dependent: Vec<(usize, Vec<E>)>,
}

impl<E: Clone + PartialEq> Kernel<E> {
    pub fn new(unknowns: usize) -> Self {
        Self { free: (0..unknowns).collect(), dependent: Vec::new() }
    }

    pub fn dimension(&self) -> usize {
        self.free.len()
    }

    /// Imposes the equation whose coefficient for each unknown is given by `coefficient`.
    pub fn add_equation<F: Field<Elem = E>>(&mut self, field: &F, coefficient: impl Fn(usize) -> E) -> Result<()> {
        field.job().check()?;
        let mut equation: Vec<E> = self.free.iter().map(|&i| coefficient(i)).collect();
        for (c, combination) in self
            .dependent
            .iter()
            .map(|(i, combination)| (coefficient(*i), combination))
            .filter(|(c, _)| !field.is_zero(c))
        {
            field.add_scaled(&mut equation, &c, combination);
        }
        let Some(pivot) = equation.iter().position(|c| !field.is_zero(c)) else { return Ok(()) };
        let factor = field.neg(&field.inv(&equation.swap_remove(pivot))?);
        field.scale(&mut equation, &factor);
        for (_, combination) in &mut self.dependent {
            let c = combination.swap_remove(pivot);
            field.add_scaled(combination, &c, &equation);
        }
        self.dependent.push((self.free.swap_remove(pivot), equation));
        Ok(())
    }

    /// The sets of unknowns that are equal in every solution.
    pub fn classes<F: Field<Elem = E>>(&self, field: &F) -> Vec<Vec<usize>> {
        let mut rows = vec![vec![field.zero(); self.free.len()]; self.free.len() + self.dependent.len()];
        self.free.iter().enumerate().for_each(|(k, &i)| rows[i][k] = field.one());
        self.dependent.iter().for_each(|(i, combination)| rows[*i].clone_from(combination));
        equal_classes(&rows)
    }
}

/// Partitions the indices into classes of equal items, in order of first occurrence.
pub fn equal_classes<T: PartialEq>(items: &[T]) -> Vec<Vec<usize>> {
    let mut classes: Vec<Vec<usize>> = Vec::new();
    for (i, item) in items.iter().enumerate() {
        interrupt::poll(100 * classes.len());
        match classes.iter_mut().find(|class| items[class[0]] == *item) {
            Some(class) => class.push(i),
            None => classes.push(vec![i]),
        }
    }
    classes
}
