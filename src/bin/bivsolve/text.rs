//! Results for a person: counts first.

use bivsolve::{Certainty, Interval, Point, Polynomial, Rur, Signature, Solution, TriangularSet};

use crate::failure::Failure;
use crate::output::Document;
use crate::report::Report;

/// On a terminal, a polynomial of more characters than this is summarised.
const BRIEF_LEN: u64 = 400;

/// On a terminal, a list shows at most this many points.
const BRIEF_POINTS: usize = 100;

pub struct Writer<'a, 'b> {
    out: &'a mut Document<'b>,
    brief: bool,
    summarised: bool,
}

/// If `brief`, long polynomials and lists are summarised.
pub fn solution(out: &mut Document, report: &Report, brief: bool) -> Result<(), Failure> {
    let (solution, mut writer) = (&report.solution, Writer::new(out, brief));
    if let Some(factor) = solution.common_factor() {
        writer.line("Infinitely many solutions: the curves share the factor ", factor, "")?;
    }
    writer.out.push(counts(solution, report.simple));
    writer.out.push(match solution.certainty() {
        Certainty::Proved => "Certainty: proved.\n".to_owned(),
        Certainty::Probable { error_bits } => format!("Certainty: wrong with probability at most 2^-{error_bits}.\n"),
    });
    if let Some(exceptional) = solution.exceptional() {
        let generic = format!("This is for generic {}. It specialises where ", solution.parameters().join(", "));
        writer.line(&generic, exceptional, " is not 0.")?;
    }
    let names = solution.ring().variables();
    let digits = ((f64::from(report.bits) * std::f64::consts::LOG10_2).ceil() as usize).max(2);
    for (kind, points, digits) in [
        ("real", &report.real, digits),
        ("complex", &report.complex, digits),
        ("rational", &report.rational, usize::MAX),
    ] {
        points.iter().for_each(|points| writer.list(&format!("{kind} solution"), points.as_slice(), names, digits));
    }
    for c in solution.rur().filter(|_| report.with_rur).map_or(&[][..], Rur::components) {
        let title = format!("{} of multiplicity {}", counted(c.degree(), "point"), c.multiplicity());
        writer.points(&title, c.form(), c.polynomial(), names.iter().zip(c.numerators()))?;
    }
    for class in solution.sigma().unwrap_or_default() {
        let (Signature { m, h, n, a, k, .. }, curve) = (class.signature(), ["F", "G"]);
        let title =
            format!("{} of signature ({m}, {}, {n}, {a}, {})", counted(class.degree(), "point"), curve[h], curve[k]);
        writer.points(&title, class.form(), class.polynomial(), names.iter().zip(class.numerators()))?;
    }
    for set in solution.triangular().unwrap_or_default() {
        writer.triangular_set(set)?;
    }
    writer.finish();
    Ok(())
}

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn counts(solution: &Solution, simple: bool) -> String {
    let (Some(distinct), Some(all)) = (solution.distinct(), solution.with_multiplicity()) else {
        return format!("Infinitely many solutions: dimension {}.\n", solution.dimension());
    };
    let noun = match (simple, solution.common_factor()) {
        (true, _) => "simple solution",
        (false, Some(_)) => "isolated solution",
        (false, None) => "solution",
    };
    let p = solution.ring().characteristic();
    let field = if p.is_zero() { "the complex numbers".to_owned() } else { format!("the algebraic closure of F_{p}") };
    match distinct {
        0 => format!("No {noun} over {field}.\n"),
        _ if distinct == all => format!("{} over {field}.\n", counted(distinct, noun)),
        _ => format!("{} over {field}, {all} counted with multiplicity.\n", counted(distinct, noun)),
    }
}

/// The certain digits, at most `digits` of them, or a short exact value.
fn number(interval: &Interval, digits: usize) -> String {
    // A format's precision has 16 bits; beyond that, all certain digits are wanted anyway.
    if digits < usize::from(u16::MAX) { format!("{interval:.digits$}") } else { interval.to_string() }
}

fn coordinate(re: &Interval, im: &Interval, digits: usize) -> String {
    let (real, imaginary) = (number(re, digits), number(im, digits));
    match imaginary.strip_prefix('-') {
        _ if imaginary == "0" => real,
        Some(size) => format!("{real} - {size} i"),
        None => format!("{real} + {imaginary} i"),
    }
}

impl<'a, 'b> Writer<'a, 'b> {
    pub fn new(out: &'a mut Document<'b>, brief: bool) -> Self {
        Self { out, brief, summarised: false }
    }

    pub fn say(&mut self, text: String) {
        self.out.push(text);
    }

    pub fn finish(self) {
        if self.summarised {
            self.out.push("\nLong output is summarised on a terminal. For all of it, use -o FILE or --json.\n");
        }
    }

    pub fn list(&mut self, noun: &str, points: &[Point], names: &[String], digits: usize) {
        let title = counted(points.len(), noun);
        self.out.push(format!("\n{title}{}\n", if points.is_empty() { "." } else { ":" }));
        let shown = if self.brief { points.len().min(BRIEF_POINTS) } else { points.len() };
        for point in &points[..shown] {
            let values = (0..names.len())
                .map(|i| format!("{} = {}", names[i], coordinate(&point.re()[i], &point.im()[i], digits)));
            let note = if point.multiplicity() > 1 {
                format!("   (multiplicity {})", point.multiplicity())
            } else {
                String::new()
            };
            self.out.push(format!("  {}{note}\n", values.collect::<Vec<_>>().join(",  ")));
        }
        if shown < points.len() {
            self.out.push(format!("  and {} more\n", points.len() - shown));
            self.summarised = true;
        }
    }

    pub fn line(&mut self, before: &str, polynomial: &Polynomial, after: &str) -> Result<(), Failure> {
        self.out.push(before);
        let bits = || {
            polynomial.terms().map(|(_, c)| u64::from(c.numer().significant_bits() + c.denom().significant_bits() - 1))
        };
        if self.brief && bits().map(|bits| bits / 3 + 6).sum::<u64>() > BRIEF_LEN {
            let terms = counted(polynomial.terms().len(), "term");
            self.out.push(format!("<{terms}, coefficients of up to {} bits>", bits().max().unwrap_or(0)));
            self.summarised = true;
        } else {
            self.out.push_polynomial(polynomial)?;
        }
        self.out.push(format!("{after}\n"));
        Ok(())
    }

    fn points<'p>(
        &mut self,
        title: &str,
        form: &Polynomial,
        polynomial: &Polynomial,
        mut coordinates: impl Iterator<Item = (&'p String, &'p Polynomial)>,
    ) -> Result<(), Failure> {
        let names = [form.ring().variables(), polynomial.ring().variables()].concat();
        let t = &names[names.len() - 1];
        let p = ["P", "Q", "Poly"].into_iter().find(|p| names.iter().all(|name| name != p)).unwrap_or("P");
        self.out.push(format!("\n{title}, where {t} = {form} is a root of {p}:\n"));
        self.line(&format!("  {p}({t}) = "), polynomial, "")?;
        coordinates
            .try_for_each(|(name, numerator)| self.line(&format!("  {name} = ("), numerator, &format!(") / {p}'({t})")))
    }

    fn triangular_set(&mut self, set: &TriangularSet) -> Result<(), Failure> {
        let degrees = set.degrees();
        self.out.push(format!(
            "\nTriangular set of degrees {degrees:?}, {}:\n",
            counted(degrees.iter().product(), "point")
        ));
        set.polynomials().iter().try_for_each(|polynomial| self.line("  ", polynomial, " = 0"))
    }
}
