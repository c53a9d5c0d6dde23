//! The names of the operations modulo a triangular set.

/// What [`modulo`](crate::modulo) computes. The *next* variable is the first one after those of the set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operation {
    /// The normal form of each operand, in any variables.
    NormalForm,
    /// The normal form of the product of the operands.
    Product,
    /// For one operand in the set's variables: its inverse, or 0 where it is zero.
    QuasiInverse,
    /// For operands `a` and `b`, polynomials in the next variable: their monic gcd `g`, then `u` and `v` with
    /// `g = u a + v b`.
    Gcd,
    /// The same for `a` of higher degree than `b`: the two monic remainders whose degrees straddle half that of `a`,
    /// then `u` and `v` for the first, and for the second. If the second is zero, its `v` is monic.
    HalfGcd,
    /// For polynomials in the next variable: coprime monic ones, of which each that is not zero is a product of powers.
    CoprimeFactors,
    /// For several sets in all the variables: sets with the same points, any two of which are equal up to some
    /// variable and coprime in that one.
    NonCritical,
    /// For several sets in all the variables: the equiprojectable decomposition of their union.
    Equiprojectable,
    /// For no set, and an RUR's polynomial and numerators in the first variable: the equiprojectable decomposition in
    /// the other variables. Over the rationals this one result is not proved, and is wrong with probability at most
    /// 2^-64.
    FromRur,
}
