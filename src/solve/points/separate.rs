//! Narrows boxes, makes them disjoint, and puts them in order.

use std::collections::HashMap;
use std::sync::Arc;

use super::{Interval, Point};
use crate::arith::poll_rational;
use crate::runtime::{Job, Result};

/// The points with boxes of at least `bits` bits. Conjugates share the work.
pub fn narrowed(points: &[Point], bits: u32, job: &Job) -> Result<Vec<Point>> {
    let mut points = points.to_vec();
    let all: Vec<usize> = (0..points.len()).collect();
    narrow(&mut points, &all, |_| bits, job)?;
    Ok(points)
}

/// Gives the chosen points, and their conjugates, the bits that `wanted` makes of their present ones.
fn narrow(points: &mut [Point], chosen: &[usize], wanted: impl Fn(u32) -> u32 + Sync, job: &Job) -> Result<()> {
    let (mut sources, mut places) = (Vec::new(), HashMap::new());
    for source in
        chosen.iter().filter_map(|&i| points[i].source.clone()).filter(|source| source.bits < wanted(source.bits))
    {
        places.entry(Arc::as_ptr(&source)).or_insert_with(|| {
            sources.push(source);
            sources.len() - 1
        });
    }
    job.reserve(sources.iter().map(|source| 8.0 * f64::from(wanted(source.bits))).sum())?;
    let boxes = job.map(sources.len(), sources.first().map_or(0.0, |source| source.cycles()), |i, job| {
        let mut source = (*sources[i]).clone();
        let parts = source.enclose(wanted(source.bits), job)?;
        Ok((Arc::new(source), parts))
    })?;
    for point in points {
        let Some(&place) = point.source.as_ref().and_then(|source| places.get(&Arc::as_ptr(source))) else { continue };
        let (source, [re, im]) = &boxes[place];
        point.re = within(re.iter().cloned(), &point.re);
        point.im = within(im.iter().map(|part| if point.conjugate { part.negated() } else { part.clone() }), &point.im);
        point.source = Some(source.clone());
    }
    Ok(())
}

/// The new intervals, cut to the old ones where there are any.
fn within(new: impl Iterator<Item = Interval>, old: &[Interval]) -> Vec<Interval> {
    let cut = |(i, new): (usize, Interval)| match old.get(i) {
        Some(old) => Interval { lower: new.lower.max(old.lower.clone()), upper: new.upper.min(old.upper.clone()) },
        None => new,
    };
    new.enumerate().map(cut).collect()
}

/// The points in lexicographic order, after narrowing the boxes that meet until none do.
pub fn sorted(mut points: Vec<Point>, job: &Job) -> Result<Vec<Point>> {
    loop {
        job.check()?;
        let (mut order, mut crowded): (Vec<usize>, _) = ((0..points.len()).collect(), Vec::new());
        arrange(&points, &mut order, 0, 0, &mut crowded);
        if crowded.is_empty() {
            return Ok(order.into_iter().map(|i| points[i].clone()).collect());
        }
        narrow(&mut points, &crowded, |bits| bits.saturating_mul(2).saturating_add(16), job)?;
    }
}

/// Sorts along one axis. Runs of intervals that overlap count as equal, and go on to the next axis.
///
/// A run is crowded once every axis in turn has failed to split it. So the axes come round again: a wide box
/// that joined a run on one axis and left it on a later one is not narrowed, and must not hold the rest together.
fn arrange(points: &[Point], order: &mut [usize], axis: usize, failures: usize, crowded: &mut Vec<usize>) {
    if order.len() < 2 {
        return;
    }
    let axes = 2 * points[0].re.len();
    if failures == axes {
        return crowded.extend_from_slice(order);
    }
    let side = |i: usize| &[&points[i].re, &points[i].im][axis % 2][axis / 2];
    order.sort_by_key(|&i| {
        poll_rational(&side(i).lower);
        &side(i).lower
    });
    let (mut start, mut reach) = (0, &side(order[0]).upper);
    for end in 1..=order.len() {
        let next = order.get(end).map(|&i| side(i));
        if next.is_none_or(|next| next.lower > *reach) {
            let failures = if end - start == order.len() { failures + 1 } else { 0 };
            arrange(points, &mut order[start..end], (axis + 1) % axes, failures, crowded);
            start = end;
        }
        reach = next.map_or(reach, |next| reach.max(&next.upper));
    }
}
