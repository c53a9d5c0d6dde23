//! Partitions a set of points by the first entry of a list that does not vanish there (Mehrabi and Schost, section 3).

use crate::arith::Field;
use crate::poly::bivariate;
use crate::poly::dense::{self, Poly};
use crate::runtime::Result;
use crate::triangular::{MonicSet, points_off_curve, points_on_curve};

/// Disjoint sets of points, none of them empty.
pub struct Partition<E, I> {
    /// Points, with the index of the first entry that is not zero at them. The indices ascend.
    pub found: Vec<(MonicSet<E>, I)>,
    /// The points at which all entries vanish. The paper gives them the index infinity.
    pub vanishing: Vec<MonicSet<E>>,
}

/// Algorithm 1, with one gcd for each entry. The entries are elements of the quotient by `set`, in flat form.
pub fn nonzero_index<F: Field>(
    field: &F,
    set: &MonicSet<F::Elem>,
    entries: &[Poly<F>],
) -> Result<Partition<F::Elem, usize>> {
    refine(field, vec![set.clone()], entries, dense::degree(&set.base))
}

/// Algorithm 2: the index is that of the first row that is not zero at a point, and of the first such entry in it. No
/// row is read once every point has its index.
pub fn nonzero_index_vectorial<F: Field>(
    field: &F,
    set: &MonicSet<F::Elem>,
    rows: impl Iterator<Item = Vec<Poly<F>>>,
) -> Result<Partition<F::Elem, (usize, usize)>> {
    let (mut found, mut vanishing) = (Vec::new(), vec![set.clone()]);
    for (i, row) in rows.enumerate() {
        let by_row = refine(field, vanishing, &row, dense::degree(&set.base))?;
        found.extend(by_row.found.into_iter().map(|(part, j)| (part, (i, j))));
        vanishing = by_row.vanishing;
        if vanishing.is_empty() {
            break;
        }
    }
    Ok(Partition { found, vanishing })
}

/// [`nonzero_index`] on parts of a set whose base has degree `row_len`.
fn refine<F: Field>(
    field: &F,
    mut vanishing: Vec<MonicSet<F::Elem>>,
    entries: &[Poly<F>],
    row_len: usize,
) -> Result<Partition<F::Elem, usize>> {
    let mut found = Vec::new();
    for (index, entry) in entries.iter().enumerate().filter(|(_, entry)| !entry.is_empty()) {
        for part in std::mem::take(&mut vanishing) {
            field.job().check()?;
            field.job().count("zero test", 1);
            if part.fibre_size() == 1 && entry.len() <= row_len {
                let common = dense::gcd(field, &part.base, entry)?;
                let cofactor = dense::div(field, &part.base, &common)?;
                found.extend(above(field, &part, cofactor)?.map(|set| (set, index)));
                vanishing.extend(above(field, &part, common)?);
            } else {
                // The paper has one point in each fibre. With more, the gcd is a regular gcd of the fibre.
                let curve = bivariate::unpack(field, entry, row_len);
                found.extend(points_off_curve(field, &part, &curve)?.into_iter().map(|set| (set, index)));
                vanishing.extend(points_on_curve(field, &part, &curve)?);
            }
        }
    }
    Ok(Partition { found, vanishing })
}

/// The points of `set` above the roots of a monic factor of its base. `None` if that factor is 1.
pub fn above<F: Field>(field: &F, set: &MonicSet<F::Elem>, base: Poly<F>) -> Result<Option<MonicSet<F::Elem>>> {
    if base.len() <= 1 {
        return Ok(None);
    }
    let fibre = set.fibre.iter().map(|row| dense::rem(field, row, &base)).collect::<Result<_>>()?;
    Ok(Some(MonicSet { base, fibre }))
}
