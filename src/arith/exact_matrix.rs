//! Exact products of matrices of words, one tile at a time. Converting many integers between radices is such a product.

use super::simd::Lanes;

/// A panel has this many integers side by side in each of its rows.
pub const PANEL_WIDTH: usize = 16;
/// A strip has this many constants side by side in each of its rows.
pub const STRIP_WIDTH: usize = 4;
pub const DIGIT_BITS: u32 = 52;
pub const DIGIT_MASK: u64 = (1 << DIGIT_BITS) - 1;

pub type PanelRow = [u64; PANEL_WIDTH];
pub type StripRow = [u64; STRIP_WIDTH];

/// The integers `high * 2^52 + low`, where `low` is below 2^52.
#[derive(Clone, Copy, Default)]
pub struct WideRow {
    pub high: PanelRow,
    pub low: PanelRow,
}

/// Converts words below 2^52 to operands of [`tile`].
#[inline(always)]
pub fn to_operands<L: Lanes>(l: L, words: &mut [u64]) {
    for vector in words.chunks_mut(L::WIDTH) {
        l.store_partial(l.exact_operand(l.load_partial(vector)), vector);
    }
}

/// Entry `[c][i]` is the sum over the panel's rows `r` of `strip[r][c] * panel[r][i]`. Each product is below 2^101.
#[inline(always)]
pub fn tile<L: Lanes>(l: L, panel: &[PanelRow], strip: &[StripRow], sums: &mut [WideRow; STRIP_WIDTH]) {
    if L::MANY_REGISTERS {
        in_blocks::<L, 2, 4>(l, panel, strip, sums);
    } else {
        // With 16 registers, a second column spills, and more than doubles the time.
        in_blocks::<L, 1, 1>(l, panel, strip, sums);
    }
    for WideRow { high, low } in sums {
        for (high, low) in high.iter_mut().zip(low) {
            *high = high.wrapping_add_signed(*low as i64 >> DIGIT_BITS);
            *low &= DIGIT_MASK;
        }
    }
}

/// Keeps the sums for `VECTORS` vectors of the panel and `COLUMNS` columns of the strip in registers.
#[inline(always)]
fn in_blocks<L: Lanes, const VECTORS: usize, const COLUMNS: usize>(
    l: L,
    panel: &[PanelRow],
    strip: &[StripRow],
    sums: &mut [WideRow; STRIP_WIDTH],
) {
    for first_column in (0..STRIP_WIDTH).step_by(COLUMNS) {
        for first_lane in (0..PANEL_WIDTH).step_by(VECTORS * L::WIDTH) {
            let mut block = [[[l.splat(0); 2]; VECTORS]; COLUMNS];
            for (words, constants) in panel.iter().zip(&strip[..panel.len()]) {
                for (c, column) in block.iter_mut().enumerate() {
                    let constant = l.splat(constants[first_column + c]);
                    for (v, sum) in column.iter_mut().enumerate() {
                        *sum = l.accumulate_exact(*sum, l.load(&words[first_lane + v * L::WIDTH..]), constant);
                    }
                }
            }
            for (column, row) in block.into_iter().zip(&mut sums[first_column..]) {
                for (v, sum) in column.into_iter().enumerate() {
                    let [high, low] = l.finish_exact(sum, panel.len());
                    l.store(high, &mut row.high[first_lane + v * L::WIDTH..]);
                    l.store(low, &mut row.low[first_lane + v * L::WIDTH..]);
                }
            }
        }
    }
}
