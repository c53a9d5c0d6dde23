//! Encloses the events in narrow vertical strips, and each critical point in a cell of its strip.
//!
//! The curve crosses neither the top nor the bottom of a cell, and the fibre through the critical point has no other
//! point in the cell. So every branch that enters the cell ends at that point. No two values of `x` are ever tested for
//! equality: events that cannot be told apart share a strip.

use rug::Rational;

use super::events::{Curve, Event, Kind};
use crate::arith::log2;
use crate::mpoly::Polynomial;
use crate::roots::{Ball, power_of_two};
use crate::runtime::{Job, Result};
use crate::solve::{Interval, ball_value};

/// A strip starts with a relative width of 2 to minus this.
const FIRST_BITS: u32 = 32;

/// The part of a strip around one critical point.
pub struct Cell {
    pub heights: Interval,
    pub point: [Interval; 2],
    pub is_singular: bool,
}

pub struct Strip {
    /// Its left and its right side, on which no event lies.
    pub walls: Interval,
    /// Ascending and disjoint.
    pub cells: Vec<Cell>,
    /// At an asymptote: the branches above this height, and those below its opposite, go to infinity.
    pub escape: Option<Rational>,
    /// The `x` of a vertical line. All cells then have their points on it.
    pub line: Option<Interval>,
}

struct Enclosure {
    event: Event,
    /// For each coordinate, a power of two that is about its size, and at least 1.
    scales: Vec<i64>,
    /// The relative height of its cell is about 2 to minus this.
    height_bits: u32,
}

/// A larger interval, whose ends are multiples of `2^exponent`. It shrinks with the exponent.
fn widened(interval: &Interval, exponent: i64) -> Interval {
    let step = power_of_two(exponent);
    let [lower, upper] = [interval.lower(), interval.upper()].map(|end| end.clone() / &step);
    Interval { lower: (lower.floor() - 1u32) * &step, upper: (upper.ceil() + 1u32) * &step }
}

impl Enclosure {
    fn coordinates(&self) -> &[Interval] {
        self.event.place.as_slice()[0].re()
    }

    fn walls(&self, bits: u32) -> Interval {
        widened(&self.coordinates()[0], self.scales[0] - i64::from(bits))
    }

    /// The range of `y` in its cell, or for an asymptote that of `1/y`.
    fn heights(&self) -> Interval {
        match self.coordinates().get(1) {
            Some(y) => widened(y, self.scales[1] - i64::from(self.height_bits)),
            None => widened(&Interval::default(), -i64::from(self.height_bits)),
        }
    }

    /// Lowers its cell, unless the strip would then be too wide for it.
    fn lower(&mut self, bits: u32) -> bool {
        let is_allowed = 2 * self.height_bits + 2 <= bits / 2;
        self.height_bits = if is_allowed { 2 * self.height_bits + 2 } else { self.height_bits };
        is_allowed
    }
}

/// Whether ball arithmetic shows that `f` has no zero in the box.
fn avoids(f: &Polynomial, sides: [&Interval; 2], bits: u32, job: &Job) -> Result<bool> {
    let precision = 2 * bits + 64;
    let balls = sides.map(|side| {
        let radius = Rational::from(side.upper() - side.lower()) / 2u32;
        Ball::around([&(radius.clone() + side.lower()), Rational::ZERO], [radius, Rational::new()], precision)
    });
    Ok(ball_value(f.sparse(), &balls, Rational::clone, precision, job)?.accuracy() > 1.0)
}

/// The strip around these events, unless they need more precision.
fn certified(curve: &Curve, group: &mut [Enclosure], walls: Interval, bits: u32, job: &Job) -> Result<Option<Strip>> {
    let count = |is_wanted: fn(&Kind) -> bool| group.iter().filter(|own| is_wanted(&own.event.kind)).count();
    let [lines, asymptotes] =
        [count(|kind| matches!(kind, Kind::Line)), count(|kind| matches!(kind, Kind::Asymptote { .. }))];
    if lines > 1
        || asymptotes > 1
        || lines == 1 && count(|kind| matches!(kind, Kind::Point { is_on_line: false, .. })) > 0
    {
        return Ok(None);
    }
    let (mut cells, mut escape, mut line) = (Vec::new(), None, None);
    for (index, own) in group.iter_mut().enumerate() {
        // If the k-th derivative has no zero in the cell, a fibre has at most k roots in it, and the point uses them
        // all.
        while let Kind::Point { derivative, .. } | Kind::Asymptote { derivative } = &own.event.kind
            && !avoids(derivative, [&walls, &own.heights()], bits, job)?
        {
            if !own.lower(bits) {
                return Ok(None);
            }
        }
        match (&own.event.kind, own.coordinates()) {
            (&Kind::Point { is_singular, .. }, [x, y]) => {
                cells.push((index, Cell { heights: own.heights(), point: [x.clone(), y.clone()], is_singular }));
            }
            (Kind::Line, coordinates) => line = Some(coordinates[0].clone()),
            _ => escape = Some((index, own.heights().upper.recip())),
        }
    }
    cells.sort_by(|a, b| a.1.heights.lower.cmp(&b.1.heights.lower));
    let meeting = cells.windows(2).filter(|pair| pair[0].1.heights.meets(&pair[1].1.heights));
    let mut crowded: Vec<usize> = meeting.flat_map(|pair| [pair[0].0, pair[1].0]).collect();
    let mut cuts: Vec<Rational> =
        cells.iter().flat_map(|(_, cell)| [cell.heights.lower.clone(), cell.heights.upper.clone()]).collect();
    if let Some((index, height)) = &escape {
        crowded.extend(cuts.iter().any(|cut| *cut.as_abs() >= *height).then_some(index));
        cuts.extend([height.clone(), -height.clone()]);
    }
    if !crowded.is_empty() {
        crowded.dedup();
        crowded.into_iter().for_each(|index| _ = group[index].lower(bits));
        return Ok(None);
    }
    for cut in cuts {
        if !avoids(&curve.rest, [&walls, &Interval::exact(cut)], bits, job)? {
            return Ok(None);
        }
    }
    let cells = cells.into_iter().map(|(_, cell)| cell).collect();
    Ok(Some(Strip { walls, cells, escape: escape.map(|(_, height)| height), line }))
}

/// Disjoint strips that hold all the events, from left to right.
pub fn strips(curve: &Curve, events: Vec<Event>, job: &Job) -> Result<Vec<Strip>> {
    let enclosure = |event: Event| {
        let scale = |side: &Interval| (log2(side.lower().numer()) - log2(side.lower().denom())).max(0.0) as i64;
        Enclosure { scales: event.place.as_slice()[0].re().iter().map(scale).collect(), event, height_bits: 2 }
    };
    let (mut pending, mut strips) =
        (vec![(events.into_iter().map(enclosure).collect::<Vec<_>>(), FIRST_BITS)], Vec::new());
    while let Some((mut enclosures, bits)) = pending.pop() {
        for own in &mut enclosures {
            own.event.place = own.event.place.refined(bits + 2, job)?;
        }
        enclosures.sort_by_cached_key(|own| own.walls(bits).lower);
        let mut enclosures = enclosures.into_iter().peekable();
        while let Some(first) = enclosures.next() {
            let (mut walls, mut group) = (first.walls(bits), vec![first]);
            while let Some(next) = enclosures.next_if(|next| next.walls(bits).meets(&walls)) {
                walls.upper = walls.upper.max(next.walls(bits).upper);
                group.push(next);
            }
            match certified(curve, &mut group, walls, bits, job)? {
                Some(strip) => strips.push(strip),
                None => pending.push((group, 2 * bits)),
            }
        }
    }
    strips.sort_by(|a, b| a.walls.lower.cmp(&b.walls.lower));
    Ok(strips)
}
