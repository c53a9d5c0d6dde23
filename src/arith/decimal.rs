//! Decimal to binary conversion by divide and conquer, in steps that can be interrupted.

use rug::Integer;

use super::{Integers, Ring};
use crate::runtime::Job;

/// GMP reads this many digits in a few milliseconds.
const PIECE_DIGITS: usize = 1 << 17;

/// The integer with these decimal digits, which must all be ASCII digits.
pub fn from_decimal(digits: &[u8], job: &Job) -> Integer {
    from_decimal_in_pieces(digits, PIECE_DIGITS, job)
}

/// Parses pieces of `len` digits with GMP, and joins neighbours in a balanced tree.
fn from_decimal_in_pieces(digits: &[u8], len: usize, job: &Job) -> Integer {
    let read = |piece: &[u8]| Integer::parse(piece).map(Integer::from).inspect(super::poll_integer).unwrap_or_default();
    if digits.len() <= len {
        return read(digits);
    }
    let ring = Integers(job.clone());
    let mut power = Integer::from(Integer::u_pow_u(10, len as u32));
    let mut pieces: Vec<Integer> = digits.rchunks(len).map(read).collect();
    loop {
        let join = |pair: &[Integer]| pair.get(1).map_or(Integer::ZERO, |high| ring.mul(high, &power)) + &pair[0];
        pieces = pieces.chunks(2).map(join).collect();
        if pieces.len() == 1 {
            return pieces.swap_remove(0);
        }
        power = ring.mul(&power, &power);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{job, random, random_integer};

    #[test]
    fn pieces_join_to_the_number() {
        for bits in (1..400).step_by(7) {
            let n = random_integer(&mut random(bits.into()), bits).abs();
            assert_eq!(from_decimal_in_pieces(n.to_string().as_bytes(), 5, &job()), n);
        }
    }
}
