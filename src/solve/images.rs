//! The multimodular method on several machines: images modulo primes are computed anywhere, stored as bytes, and
//! combined in one place. `docs/clusters.md` describes its use and the format.

use std::fmt;
use std::ops::Range;

use sha2::{Digest, Sha256};

use super::{Solution, SolveOptions, Strategy, dispatch};
use crate::arith::{PRIME_BITS, is_prime};
use crate::mpoly::{Polynomial, digest};
use crate::multimodular::Image;
use crate::multimodular::exchange::{ImageExchange, Record};
use crate::runtime::{Context, Error, Job, Result};

const MAGIC: &[u8; 8] = b"bivimage";
const FORMAT_VERSION: u64 = 1;
const HASH_BYTES: usize = 32;

/// The solutions of one system modulo some primes.
#[derive(Clone)]
pub struct Images {
    /// The hash of the system that the images belong to.
    system: [u8; HASH_BYTES],
    records: Vec<Record>,
}

/// The outcome of [`combine_images`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[expect(clippy::large_enum_variant, reason = "a call makes only one")]
pub enum Combined {
    /// The result that [`solve`](crate::solve) gives, except that a large one may be only probable where `solve` proves
    /// it, and may have another linear form.
    Solved(Solution),
    /// About this many more images are needed, with numbers that have not been used.
    Missing(usize),
}

/// Computes the images with these numbers. Calls are independent, and each computes one image more than it returns. An
/// unlucky prime gives no image, and neither does a system that needs no loop over primes.
pub fn compute_images(
    context: &Context,
    polynomials: &[Polynomial],
    options: &SolveOptions,
    numbers: Range<u64>,
) -> Result<Images> {
    Job::run(context, |job| {
        let mut exchange = ImageExchange::Compute(numbers.start..numbers.end.max(numbers.start));
        let result = dispatch::solve(context, polynomials, &with_multimodular_strategy(options), &mut exchange, job);
        let records =
            if let ImageExchange::Computed(records) = exchange { records } else { result.map(|_| Vec::new())? };
        Ok(Images { system: digest(0, polynomials), records })
    })
}

/// Solves from images, which may come in any order, overlap, and leave gaps. With none, it says how
/// many to start with. It computes the first prime and the last few itself, and any proof or monic sets.
///
/// The images are not trusted. A result is called proved only if it was checked against the polynomials, which for a
/// large system needs [`SolveOptions::certify`]. Otherwise it is confirmed modulo primes that this call solves itself.
///
/// ```
/// use bivsolve::{Combined, Context, SolveOptions, System, combine_images, compute_images};
///
/// let (context, options) = (Context::new(), SolveOptions::new());
/// let system = System::parse(&context, "x^5 + y^5 = 3^100, y^3 = x^2 + 1")?;
/// let (mut images, mut next) = (Vec::new(), 0);
/// let solution = loop {
///     match combine_images(&context, system.polynomials(), &options, &images)? {
///         Combined::Solved(solution) => break solution,
///         Combined::Missing(count) => {
///             images.push(compute_images(&context, system.polynomials(), &options, next..next + count as u64)?);
///             next += count as u64;
///         }
///     }
/// };
/// assert_eq!(solution.distinct(), Some(15));
/// # Ok::<(), bivsolve::Error>(())
/// ```
pub fn combine_images<'a>(
    context: &Context,
    polynomials: &[Polynomial],
    options: &SolveOptions,
    images: impl IntoIterator<Item = &'a Images>,
) -> Result<Combined> {
    Job::run(context, |job| {
        let system = digest(0, polynomials);
        let mut records = Vec::new();
        for batch in images {
            if batch.system != system {
                return Err(Error::bad_input("the images are those of another system"));
            }
            records.extend(&batch.records);
        }
        let mut exchange = ImageExchange::Combine { records, audit: false };
        let result = dispatch::solve(context, polynomials, &with_multimodular_strategy(options), &mut exchange, job);
        if let ImageExchange::Missing(count) = exchange {
            Ok(Combined::Missing(count))
        } else {
            result.map(Combined::Solved)
        }
    })
}

fn with_multimodular_strategy(options: &SolveOptions) -> SolveOptions {
    options.clone().strategy(Strategy::Multimodular)
}

impl Images {
    /// Bytes that any machine, and any later version, can read. `docs/clusters.md` gives the format.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = [&MAGIC[..], &FORMAT_VERSION.to_le_bytes(), &self.system].concat();
        let mut put = |words: &[u64]| bytes.extend(words.iter().flat_map(|word| word.to_le_bytes()));
        for Record { prime, plan, image } in &self.records {
            put(&[*prime, *plan, image.scale, image.blocks.len() as u64]);
            for block in &image.blocks {
                put(&[block.len() as u64]);
                put(block);
            }
        }
        bytes.extend(Sha256::digest(&bytes));
        bytes
    }

    /// Reads the bytes of [`Images::to_bytes`]. A checksum finds damage; [`combine_images`] finds forgery.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        let damaged = || Error::bad_input("the images are damaged or cut short");
        let rest = bytes.strip_prefix(MAGIC).ok_or_else(|| Error::bad_input("these bytes are no images"))?;
        let (format, rest) = rest.split_first_chunk().ok_or_else(damaged)?;
        if u64::from_le_bytes(*format) != FORMAT_VERSION {
            return Err(Error::Unsupported("the images have a format of a later version".to_owned()));
        }
        let (&system, rest) = rest.split_first_chunk().ok_or_else(damaged)?;
        let (body, checksum) = rest.split_last_chunk::<HASH_BYTES>().ok_or_else(damaged)?;
        if Sha256::digest(&bytes[..bytes.len() - HASH_BYTES])[..] != checksum[..] {
            return Err(damaged());
        }
        let mut words = body.as_chunks().0.iter().copied().map(u64::from_le_bytes);
        let mut records = Vec::new();
        while words.len() > 0 {
            records.push(read_record(&mut words).ok_or_else(damaged)?);
        }
        Ok(Self { system, records })
    }
}

/// `None` if the words run out, the modulus is not a prime of the size in use, or a residue is not reduced.
fn read_record(words: &mut impl Iterator<Item = u64>) -> Option<Record> {
    let prime = words.next().filter(|&p| p >> PRIME_BITS == 1 && is_prime(p))?;
    let plan = words.next()?;
    let scale = words.next().filter(|&scale| scale < prime)?;
    let block_count = words.next()?;
    let block = |_| (0..words.next()?).map(|_| words.next().filter(|&residue| residue < prime)).collect();
    Some(Record { prime, plan, image: Image { scale, blocks: (0..block_count).map(block).collect::<Option<_>>()? } })
}

impl fmt::Debug for Images {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Images").field("primes", &self.records.len()).finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::{Fp, Ring};
    use crate::testing::job;
    use crate::{Certainty, System, solve};

    /// Images whose first coefficient is shifted by the same integer. With `evades_audit`, that integer is a multiple
    /// of the two primes that the combiner solves before its final checks: its first prime, and that of the first
    /// record.
    fn forged(context: &Context, system: &[Polynomial], evades_audit: bool) -> Images {
        let mut images = compute_images(context, system, &SolveOptions::new(), 0..400).unwrap();
        let audited_primes = [context.forced_primes[0], images.records[0].prime];
        for Record { prime, image, .. } in &mut images.records {
            let field = Fp::new(*prime, &job());
            let shift = if evades_audit {
                field.mul(&field.number(audited_primes[0]), &field.number(audited_primes[1]))
            } else {
                1
            };
            image.blocks[0][0] = field.add(&image.blocks[0][0], &shift);
        }
        Images::from_bytes(&images.to_bytes()).unwrap()
    }

    #[test]
    fn images_that_were_altered_alike_are_refused() {
        let context = Context { forced_primes: vec![0x1fffe00000001], ..Context::new() };
        for text in [
            "x^5 + y^5 = 3^100, y^3 = x^2 + 1",
            "((x + 2y^2 + 3)^4 + 77x)^2 - x^3 y^2, ((3x - y + 1)^5 + x y^2)^2",
            "x^2 + y z - 3^50, y^2 + x - z, z^2 + x y - 1",
        ] {
            let system = System::parse(&context, text).unwrap().polynomials().to_vec();
            for (evades_audit, certify) in [(true, true), (true, false), (false, true), (false, false)] {
                let images = forged(&context, &system, evades_audit);
                let found = combine_images(&context, &system, &SolveOptions::new().certify(certify), [&images]);
                assert!(
                    matches!(&found, Err(Error::BadInput(cause)) if cause.contains("altered")),
                    "{text}: {found:?}"
                );
            }
        }
    }

    #[test]
    fn a_large_combined_result_is_proved_only_on_request() {
        let (context, options) = (Context::new(), SolveOptions::new());
        let system = System::parse(&context, "(x + y + 1)^30 - 3^200 x, (x - 2y + 3)^30 - 5^140 y")
            .unwrap()
            .polynomials()
            .to_vec();
        let local = solve(&context, &system, &options).unwrap();
        let images = compute_images(&context, &system, &options, 0..520).unwrap();
        let combined = |options: &SolveOptions| match combine_images(&context, &system, options, [&images]).unwrap() {
            Combined::Solved(solution) => solution,
            Combined::Missing(count) => panic!("{count} images are missing"),
        };
        assert_eq!(combined(&options.clone().certify(true)), local);
        assert_eq!(combined(&options), Solution { certainty: Certainty::Probable { error_bits: 64 }, ..local });
    }
}
