//! The C constructors from arrays give the sum of their terms, or refuse a denominator that is zero.
#![no_main]

use std::collections::BTreeMap;
use std::ffi::{CStr, c_char, c_void};
use std::ptr::{null, null_mut};

use bivsolve::{Integer, Polynomial, PolynomialRing, Rational};
use libfuzzer_sys::arbitrary::{self, Arbitrary};

type Handle = *mut c_void;
/// Monomials with numerators and denominators.
type Terms = Vec<(Vec<u32>, [Integer; 2])>;

const OK: i32 = 0;
const BAD_INPUT: i32 = 1;
const NAMES: [&CStr; 4] = [c"", c"x", c"x,y", c"x,y,z"];
const CHARACTERISTICS: [u64; 4] = [0, 2, 101, 18446744073709551557];

unsafe extern "C" {
    fn bivsolve_context_new(out: *mut Handle) -> i32;
    fn bivsolve_ring_new(context: Handle, names: *const c_char, characteristic: u64, out: *mut Handle) -> i32;
    fn bivsolve_poly_from_dense(
        context: Handle,
        ring: Handle,
        shape: *const usize,
        coefficients: *const i64,
        out: *mut Handle,
    ) -> i32;
    fn bivsolve_poly_from_terms(
        context: Handle,
        ring: Handle,
        count: usize,
        exponents: *const u32,
        sizes: *const i64,
        limbs: *const u64,
        denominator_sizes: *const i64,
        denominator_limbs: *const u64,
        out: *mut Handle,
    ) -> i32;
    fn bivsolve_poly_text(context: Handle, poly: Handle) -> *const c_char;
    fn bivsolve_poly_free(poly: Handle);
    fn bivsolve_ring_free(ring: Handle);
    fn bivsolve_context_free(context: Handle);
}

#[derive(Arbitrary, Debug)]
struct Number {
    negative: bool,
    limbs: Vec<u64>,
}

#[derive(Arbitrary, Debug)]
enum Arrays {
    Dense { shape: [u8; 3], entries: Vec<i64> },
    Terms { with_denominators: bool, terms: Vec<([u32; 3], [Number; 2])> },
}

impl Number {
    fn size(&self) -> i64 {
        self.limbs.len() as i64 * if self.negative { -1 } else { 1 }
    }

    fn value(&self) -> Integer {
        self.limbs.iter().rev().fold(Integer::ZERO, |n, &limb| (n << 64) + limb) * self.size().signum()
    }
}

/// The terms, and the status. Every array has exactly the length that it must.
fn construct([context, ring]: [Handle; 2], width: usize, arrays: &Arrays, out: &mut Handle) -> (Terms, i32) {
    match arrays {
        Arrays::Dense { shape, entries } => {
            let shape: Box<[usize]> = shape[..width].iter().map(|&len| usize::from(len % 8)).collect();
            let monomials = shape.iter().fold(vec![Vec::new()], |all, &len| {
                all.iter().flat_map(|start| (0..len as u32).map(move |e| [&start[..], &[e]].concat())).collect()
            });
            let entries: Box<[i64]> = (0..monomials.len()).map(|at| entries.get(at).copied().unwrap_or(0)).collect();
            let status = unsafe { bivsolve_poly_from_dense(context, ring, shape.as_ptr(), entries.as_ptr(), out) };
            (monomials.into_iter().zip(entries).map(|(monomial, c)| (monomial, [c.into(), 1.into()])).collect(), status)
        }
        Arrays::Terms { with_denominators, terms } => {
            let exponents: Box<[u32]> = terms.iter().flat_map(|term| &term.0[..width]).copied().collect();
            let sizes: [Box<[i64]>; 2] = [0, 1].map(|i| terms.iter().map(|term| term.1[i].size()).collect());
            let limbs: [Box<[u64]>; 2] =
                [0, 1].map(|i| terms.iter().flat_map(|term| term.1[i].limbs.clone()).collect());
            let below = if *with_denominators { (sizes[1].as_ptr(), limbs[1].as_ptr()) } else { (null(), null()) };
            let status = unsafe {
                bivsolve_poly_from_terms(
                    context,
                    ring,
                    terms.len(),
                    exponents.as_ptr(),
                    sizes[0].as_ptr(),
                    limbs[0].as_ptr(),
                    below.0,
                    below.1,
                    out,
                )
            };
            let fraction = |[above, below]: &[Number; 2]| {
                [above.value(), if *with_denominators { below.value() } else { 1.into() }]
            };
            (terms.iter().map(|(monomial, parts)| (monomial[..width].to_vec(), fraction(parts))).collect(), status)
        }
    }
}

/// The text of the sum, unless a denominator vanishes.
fn expected(width: usize, p: u64, terms: Terms) -> Option<String> {
    let mut sums = BTreeMap::<Vec<u32>, Rational>::new();
    for (monomial, [above, below]) in terms {
        let c = (!below.is_zero()).then(|| Rational::from((above, below)))?;
        *sums.entry(monomial).or_default() +=
            if p == 0 { c } else { (c.denom().clone().invert(&p.into()).ok()? * c.numer()).into() };
    }
    Some(Polynomial::from_terms(&PolynomialRing::new(&["x", "y", "z"][..width], p).unwrap(), sums).unwrap().to_string())
}

libfuzzer_sys::fuzz_target!(|input: (u8, Arrays)| {
    let (width, p) = (usize::from(input.0 % 4), CHARACTERISTICS[usize::from(input.0 / 4 % 4)]);
    let [mut context, mut ring, mut poly] = [null_mut(); 3];
    unsafe {
        assert_eq!(
            [bivsolve_context_new(&mut context), bivsolve_ring_new(context, NAMES[width].as_ptr(), p, &mut ring)],
            [OK; 2]
        );
        let (terms, status) = construct([context, ring], width, &input.1, &mut poly);
        let found =
            (!poly.is_null()).then(|| CStr::from_ptr(bivsolve_poly_text(context, poly)).to_string_lossy().into_owned());
        bivsolve_poly_free(poly);
        bivsolve_ring_free(ring);
        bivsolve_context_free(context);
        let wanted = expected(width, p, terms);
        // The library has silenced panics, so the difference is printed first.
        if (status, &found) != (if wanted.is_some() { OK } else { BAD_INPUT }, &wanted) {
            eprintln!("status {status} and {found:?}, in place of {wanted:?}");
            std::process::abort();
        }
    }
});
