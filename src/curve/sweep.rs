//! Builds the graph of plane curves from left to right. `docs/topology.md` describes the method.
//!
//! Between two strips lies a *gap*, in which the branches run side by side. They cut it into *sectors*.

use std::cmp::Ordering;
use std::ops::Range;

use rug::Rational;

use super::events::Curve;
use super::graph::{Edge, Region, Topology, Vertex, first_of_classes};
use super::strips::{Strip, strips};
use crate::factor::{Decomposition, common_divisor, decompose};
use crate::mpoly::Polynomial;
use crate::roots::power_of_two;
use crate::runtime::{Context, Error, Job, Result};
use crate::solve::{Interval, Points};

/// A short dyadic number well inside the interval between two bounds, either of which may be absent.
fn between(lower: Option<&Rational>, upper: Option<&Rational>) -> Rational {
    match (lower, upper) {
        (None, None) => Rational::new(),
        (Some(lower), None) => lower.clone().floor() + 2u32,
        (None, Some(upper)) => upper.clone().ceil() - 2u32,
        (Some(lower), Some(upper)) => {
            let width = Rational::from(upper - lower);
            let step = power_of_two(
                i64::from(width.numer().significant_bits()) - i64::from(width.denom().significant_bits()) - 2,
            );
            ((width / 2u32 + lower) / &step).round() * step
        }
    }
}

fn heights(fibre: &Points) -> impl Iterator<Item = &Interval> {
    fibre.as_slice().iter().map(|point| &point.re()[0])
}

struct Gap {
    x: Rational,
    fibre: Points,
    /// For each branch, the curves that it lies on.
    labels: Vec<Vec<usize>>,
    /// The index of its lowest sector among all.
    first_sector: usize,
}

struct Sweep<'a> {
    context: &'a Context,
    polynomials: &'a [Polynomial],
    /// Each polynomial with its factors taken once, so that its sign changes on them.
    squarefree: Vec<Curve>,
    union: Curve,
    vertices: Vec<Vertex>,
    edges: Vec<Edge>,
    sectors: Vec<Region>,
    /// Sectors that lie in one region.
    joined: Vec<[usize; 2]>,
    job: &'a Job,
}

impl Sweep<'_> {
    fn sign(&self, f: &Polynomial, x: &Rational, y: &Rational) -> Result<Ordering> {
        Ok(f.value_at(&[x.clone(), y.clone()], self.job)?.cmp0())
    }

    /// The indices of the curves whose `part` has other signs at the two points.
    fn changing(&self, part: fn(&Curve) -> &Polynomial, [a, b]: [[&Rational; 2]; 2]) -> Result<Vec<usize>> {
        let mut indices = Vec::new();
        for (index, f) in self.squarefree.iter().map(part).enumerate() {
            if self.squarefree.len() == 1 || self.sign(f, a[0], a[1])? != self.sign(f, b[0], b[1])? {
                indices.push(index);
            }
        }
        Ok(indices)
    }

    fn gap(&mut self, left: Option<&Strip>, right: Option<&Strip>) -> Result<Gap> {
        let x = between(left.map(|strip| strip.walls.upper()), right.map(|strip| strip.walls.lower()));
        let (fibre, first_sector) = (self.union.fibre(self.context, &x, self.job)?, self.sectors.len());
        let below = [None].into_iter().chain(heights(&fibre).map(|y| Some(y.upper())));
        let above = heights(&fibre).map(|y| Some(y.lower())).chain([None]);
        let samples: Vec<Rational> = below.zip(above).map(|(lower, upper)| between(lower, upper)).collect();
        let label = |pair: &[Rational]| self.changing(|curve| &curve.rest, [[&x, &pair[0]], [&x, &pair[1]]]);
        let labels = samples.windows(2).map(label).collect::<Result<_>>()?;
        self.sectors.extend(samples.into_iter().map(|y| Region { point: [x.clone(), y], signs: Vec::new() }));
        Ok(Gap { x, fibre, labels, first_sector })
    }

    fn vertex(&mut self, position: Option<[Interval; 2]>) -> usize {
        self.vertices.push(Vertex { position, branches: None });
        self.vertices.len() - 1
    }

    /// Adds a vertex for each point of a fibre, and gives the index of the first.
    fn column(&mut self, x: &Rational, fibre: &Points) -> usize {
        let first = self.vertices.len();
        heights(fibre).for_each(|y| _ = self.vertex(Some([Interval::exact(x.clone()), y.clone()])));
        first
    }

    fn far_ends(&mut self, gap: &Gap) -> usize {
        let first = self.vertices.len();
        gap.labels.iter().for_each(|_| _ = self.vertex(None));
        first
    }

    /// Joins two columns of a gap, given by their first vertices.
    fn join(&mut self, left: usize, right: usize, gap: &Gap) {
        let edge = |(k, curves): (usize, &Vec<usize>)| Edge { ends: [left + k, right + k], curves: curves.clone() };
        self.edges.extend(gap.labels.iter().enumerate().map(edge));
    }

    /// The fibre at a wall, and the number of its points below each cut and in all. No point is at a cut.
    fn wall(&self, x: &Rational, cuts: &[Rational], gap: &Gap) -> Result<(Points, Vec<usize>)> {
        let mut fibre = self.union.fibre(self.context, x, self.job)?;
        while heights(&fibre).any(|y| cuts.iter().any(|cut| y.lower() <= cut && cut <= y.upper())) {
            fibre = fibre.refined(2 * fibre.bits(), self.job)?;
        }
        if fibre.as_slice().len() != gap.labels.len() {
            return Err(Error::internal("the number of branches changes between two events"));
        }
        let counts = cuts.iter().map(|cut| heights(&fibre).filter(|y| y.upper() < cut).count());
        let counts = [0].into_iter().chain(counts).chain([gap.labels.len()]).collect();
        Ok((fibre, counts))
    }

    /// Crosses a strip from the column `previous` of the gap on its left, and gives the column on its right wall.
    fn cross(&mut self, previous: usize, strip: &Strip, [left, right]: [&Gap; 2]) -> Result<usize> {
        let of_cells = strip.cells.iter().flat_map(|cell| [cell.heights.lower().clone(), cell.heights.upper().clone()]);
        let cuts: Vec<Rational> =
            strip.escape.iter().map(|height| -height.clone()).chain(of_cells).chain(strip.escape.clone()).collect();
        let (a, b) = (strip.walls.lower(), strip.walls.upper());
        let ((left_fibre, left_counts), (right_fibre, right_counts)) =
            (self.wall(a, &cuts, left)?, self.wall(b, &cuts, right)?);
        let entry = self.column(a, &left_fibre);
        self.join(previous, entry, left);
        let first_point = self.vertices.len();
        strip.cells.iter().for_each(|cell| _ = self.vertex(Some(cell.point.clone())));
        if let Some(x) = &strip.line {
            self.add_line(x, first_point..self.vertices.len(), &strip.walls)?;
        }
        let exit = self.column(b, &right_fibre);
        // The cuts part the strip into bands. They take turns: one that the branches pass, and one in which they end.
        let offset = usize::from(strip.escape.is_some());
        for band in 0..=cuts.len() {
            let [entering, leaving] = [&left_counts, &right_counts].map(|counts| counts[band]..counts[band + 1]);
            if band % 2 == offset {
                if entering.len() != leaving.len() || strip.line.is_some() && !entering.is_empty() {
                    return Err(Error::internal("a branch ends outside a cell"));
                }
                let edge =
                    |(i, j): (usize, usize)| Edge { ends: [entry + i, exit + j], curves: left.labels[i].clone() };
                self.edges.extend(entering.clone().zip(leaving.clone()).map(edge));
                let sectors = (entering.start..=entering.end).zip(leaving.start..).filter(|_| strip.line.is_none());
                self.joined.extend(sectors.map(|(i, j)| [left.first_sector + i, right.first_sector + j]));
                continue;
            }
            let cell = (band.checked_sub(offset + 1)).map(|index| index / 2).filter(|&index| index < strip.cells.len());
            if let Some(index) = cell.filter(|&index| strip.cells[index].is_singular) {
                let branches = (entering.len() + leaving.len()) / 2 + usize::from(strip.line.is_some());
                self.vertices[first_point + index].branches = Some(branches);
            }
            let sides = entering
                .map(|i| (entry + i, &left.labels[i], false))
                .chain(leaving.map(|j| (exit + j, &right.labels[j], true)));
            for (on_wall, curves, is_leaving) in sides {
                let end = cell.map_or_else(|| self.vertex(None), |index| first_point + index);
                self.edges.push(Edge {
                    ends: if is_leaving { [end, on_wall] } else { [on_wall, end] },
                    curves: curves.clone(),
                });
            }
        }
        Ok(exit)
    }

    /// Adds a vertical line through these vertices.
    fn add_line(&mut self, x: &Interval, points: Range<usize>, walls: &Interval) -> Result<()> {
        let curves =
            self.changing(|curve| &curve.lines, [[walls.lower(), Rational::ZERO], [walls.upper(), Rational::ZERO]])?;
        let anchor = points.is_empty().then(|| self.vertex(Some([x.clone(), Interval::default()])));
        let path: Vec<usize> =
            [self.vertex(None)].into_iter().chain(points).chain(anchor).chain([self.vertex(None)]).collect();
        self.edges.extend(path.windows(2).map(|pair| Edge { ends: [pair[0], pair[1]], curves: curves.clone() }));
        Ok(())
    }

    fn run(mut self, strips: &[Strip], progress: &Job) -> Result<Topology> {
        let mut gap = self.gap(None, strips.first())?;
        let mut previous = self.far_ends(&gap);
        for index in 0..=strips.len() {
            let middle = self.column(&gap.x, &gap.fibre);
            self.join(previous, middle, &gap);
            let Some(strip) = strips.get(index) else {
                let ends = self.far_ends(&gap);
                self.join(middle, ends, &gap);
                break;
            };
            let next = self.gap(Some(strip), strips.get(index + 1))?;
            previous = self.cross(middle, strip, [&gap, &next])?;
            gap = next;
            progress.report(index as f64 / strips.len() as f64);
        }
        let mut regions = Vec::new();
        for (sector, is_first) in
            self.sectors.iter().zip(first_of_classes(self.sectors.len(), self.joined.iter().copied()))
        {
            if is_first {
                let signs = self.polynomials.iter().map(|f| self.sign(f, &sector.point[0], &sector.point[1]));
                regions.push(Region { point: sector.point.clone(), signs: signs.collect::<Result<_>>()? });
            }
        }
        Ok(Topology { ring: self.polynomials[0].ring().clone(), vertices: self.vertices, edges: self.edges, regions })
    }
}

/// The certified shape of the real points of one or more curves over the rationals, with repeated factors taken once.
///
/// ```
/// use bivsolve::{Context, System, topology};
///
/// let context = Context::new();
/// let cubic = System::parse(&context, "y^2 = x^2 (x - 1)")?;
/// let found = topology(&context, cubic.polynomials())?;
/// assert_eq!((found.connected(), found.isolated(), found.regions().len()), (2, 1, 2));
/// # Ok::<(), bivsolve::Error>(())
/// ```
pub fn topology(context: &Context, curves: &[Polynomial]) -> Result<Topology> {
    Job::run(context, |job| {
        let ring = curves.first().ok_or_else(|| Error::bad_input("a topology needs a curve"))?.ring();
        ring.check_members(curves)?;
        ring.check_plain("a topology")?;
        if ring.variable_count() != 2 || !ring.field().is_rationals() || !ring.parameters().is_empty() {
            return Err(Error::bad_input("a topology needs two variables, declared if need be, and characteristic 0"));
        } else if curves.iter().any(Polynomial::is_zero) {
            return Err(Error::bad_input("the polynomial 0 is no curve"));
        }
        let (quiet, one) = (&job.without_progress(), Polynomial::constant(ring, 1)?);
        let (mut union, mut squarefree) = (one.clone(), Vec::new());
        for f in curves {
            let parts = decompose(context, f, Decomposition::Squarefree, quiet)?;
            let own = parts.factors().iter().try_fold(one.clone(), |product, (part, _)| product.times(part, quiet))?;
            let new = own.divided_exactly(&common_divisor(context, &own, &union, quiet)?, quiet)?;
            union = union.times(&new.ok_or_else(|| Error::internal("a gcd does not divide"))?, quiet)?;
            squarefree.push(Curve::new(context, &own, quiet)?);
        }
        let union = Curve::new(context, &union, quiet)?;
        let strips = strips(&union, union.events(context, &job.subtask(0.0..0.7))?, quiet)?;
        let (vertices, edges, sectors, joined) = Default::default();
        let sweep =
            Sweep { context, polynomials: curves, squarefree, union, vertices, edges, sectors, joined, job: quiet };
        sweep.run(&strips, &job.subtask(0.7..1.0))
    })
}
