//! Refines the boxes of points until they are disjoint, and sorts the points lexicographically.

use std::collections::HashMap;
use std::sync::Arc;

use super::{Interval, Point};
use crate::arith::poll_rational;
use crate::runtime::{Job, Result};

/// The points with boxes of at least `bits` bits. Conjugates share the work.
pub fn refined(points: &[Point], bits: u32, job: &Job) -> Result<Vec<Point>> {
    let mut points = points.to_vec();
    let all: Vec<usize> = (0..points.len()).collect();
    narrow(&mut points, &all, |_| bits, job)?;
    Ok(points)
}

/// The point with twice its precision.
pub fn doubled(point: &Point, job: &Job) -> Result<Point> {
    let mut points = [point.clone()];
    narrow(&mut points, &[0], |bits| bits.saturating_mul(2).saturating_add(16), job)?;
    let [point] = points;
    Ok(point)
}

/// Refines the chosen points and their conjugates. `target_bits` maps a point's present precision to its new one.
fn narrow(points: &mut [Point], chosen: &[usize], target_bits: impl Fn(u32) -> u32 + Sync, job: &Job) -> Result<()> {
    let (mut to_refine, mut indices) = (Vec::new(), HashMap::new());
    for algebraic in chosen
        .iter()
        .filter_map(|&i| points[i].algebraic.clone())
        .filter(|algebraic| algebraic.bits < target_bits(algebraic.bits))
    {
        indices.entry(Arc::as_ptr(&algebraic)).or_insert_with(|| {
            to_refine.push(algebraic);
            to_refine.len() - 1
        });
    }
    job.reserve(to_refine.iter().map(|algebraic| 8.0 * f64::from(target_bits(algebraic.bits))).sum())?;
    let boxes = job.map(to_refine.len(), to_refine.first().map_or(0.0, |algebraic| algebraic.cycles()), |i, job| {
        let mut algebraic = (*to_refine[i]).clone();
        let parts = algebraic.enclose(target_bits(algebraic.bits), job)?;
        Ok((Arc::new(algebraic), parts))
    })?;
    for point in points {
        let Some(&index) = point.algebraic.as_ref().and_then(|algebraic| indices.get(&Arc::as_ptr(algebraic))) else {
            continue;
        };
        let (algebraic, [re, im]) = &boxes[index];
        point.re = intersected(re.iter().cloned(), &point.re);
        point.im =
            intersected(im.iter().map(|part| if point.conjugate { part.negated() } else { part.clone() }), &point.im);
        point.algebraic = Some(algebraic.clone());
    }
    Ok(())
}

/// The new intervals, intersected with the old ones where there are any.
fn intersected(new: impl Iterator<Item = Interval>, old: &[Interval]) -> Vec<Interval> {
    let intersect = |(i, new): (usize, Interval)| match old.get(i) {
        Some(old) => Interval { lower: new.lower.max(old.lower.clone()), upper: new.upper.min(old.upper.clone()) },
        None => new,
    };
    new.enumerate().map(intersect).collect()
}

/// The points in lexicographic order, after narrowing the boxes that meet until none do.
pub fn sorted(mut points: Vec<Point>, job: &Job) -> Result<Vec<Point>> {
    loop {
        job.check()?;
        let (mut order, mut overlapping): (Vec<usize>, _) = ((0..points.len()).collect(), Vec::new());
        sort_along(&points, &mut order, 0, 0, &mut overlapping);
        if overlapping.is_empty() {
            return Ok(order.into_iter().map(|i| points[i].clone()).collect());
        }
        narrow(&mut points, &overlapping, |bits| bits.saturating_mul(2).saturating_add(16), job)?;
    }
}

/// Sorts `order` along one axis: the real or the imaginary part of a coordinate. Each run of overlapping intervals is
/// then sorted along the next axis. `failures` counts the axes in a row that have not split `order`.
///
/// A run goes to `overlapping` only when every axis in turn has failed to split it, so the axes are visited cyclically.
/// A wide box may join a run on one axis and leave it on a later one. It is then not refined, so the rest of the run
/// must be sorted again without it.
fn sort_along(points: &[Point], order: &mut [usize], axis: usize, failures: usize, overlapping: &mut Vec<usize>) {
    if order.len() < 2 {
        return;
    }
    let axes = 2 * points[0].re.len();
    if failures == axes {
        return overlapping.extend_from_slice(order);
    }
    let interval = |i: usize| &[&points[i].re, &points[i].im][axis % 2][axis / 2];
    order.sort_by_key(|&i| {
        poll_rational(&interval(i).lower);
        &interval(i).lower
    });
    let (mut start, mut run_upper) = (0, &interval(order[0]).upper);
    for end in 1..=order.len() {
        let next = order.get(end).map(|&i| interval(i));
        if next.is_none_or(|next| next.lower > *run_upper) {
            let failures = if end - start == order.len() { failures + 1 } else { 0 };
            sort_along(points, &mut order[start..end], (axis + 1) % axes, failures, overlapping);
            start = end;
        }
        run_upper = next.map_or(run_upper, |next| run_upper.max(&next.upper));
    }
}
