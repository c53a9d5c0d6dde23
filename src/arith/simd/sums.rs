//! Long sums of products with delayed reduction, as in products of matrices.

use super::{Lanes, SUM_TERMS};

/// Vectors of residues in two private forms. A *packed* value is a factor of products. A *partial* value is a sum that
/// is only partly reduced. A packed value is also partial, and the packed zero is the zero word.
pub trait SumLanes: Copy {
    /// The number of sums that fit in the registers together.
    const TILE: usize;
    type Lanes: Lanes;
    /// Products that have been added up without any reduction.
    type Sum: Copy;

    /// For loading and storing.
    fn lanes(self) -> Self::Lanes;
    /// The most products in a sum.
    fn capacity(self) -> usize;
    fn empty_sum(self) -> Self::Sum;
    /// Adds a product of packed values.
    fn accumulate(self, sum: Self::Sum, a: Vector<Self>, b: Vector<Self>) -> Self::Sum;
    /// Adds a sum to a partial value.
    fn fold(self, partial: Vector<Self>, sum: Self::Sum) -> Vector<Self>;
    /// From integers below the prime to packed values.
    fn pack(self, a: Vector<Self>) -> Vector<Self>;
    /// From partial values to packed ones.
    fn normalize(self, a: Vector<Self>) -> Vector<Self>;
    /// From packed values to integers below the prime.
    fn unpack(self, a: Vector<Self>) -> Vector<Self>;
}

pub type Vector<S> = <<S as SumLanes>::Lanes as Lanes>::Vector;

/// For any prime: both forms are the reduced values of the lanes.
#[derive(Clone, Copy)]
pub struct Wide<L>(pub L);

impl<L: Lanes> SumLanes for Wide<L> {
    const TILE: usize = if L::MANY_REGISTERS { 4 } else { 2 };
    type Lanes = L;
    type Sum = L::Sum;

    #[inline(always)]
    fn lanes(self) -> L {
        self.0
    }

    #[inline(always)]
    fn capacity(self) -> usize {
        SUM_TERMS
    }

    #[inline(always)]
    fn empty_sum(self) -> L::Sum {
        self.0.empty_sum()
    }

    #[inline(always)]
    fn accumulate(self, sum: L::Sum, a: L::Vector, b: L::Vector) -> L::Sum {
        self.0.accumulate(sum, a, b)
    }

    #[inline(always)]
    fn fold(self, partial: L::Vector, sum: L::Sum) -> L::Vector {
        self.0.add_sum(partial, sum)
    }

    #[inline(always)]
    fn pack(self, a: L::Vector) -> L::Vector {
        self.0.encode(a)
    }

    #[inline(always)]
    fn normalize(self, a: L::Vector) -> L::Vector {
        a
    }

    #[inline(always)]
    fn unpack(self, a: L::Vector) -> L::Vector {
        self.0.decode(a)
    }
}
