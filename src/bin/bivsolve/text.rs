//! The text format, which is for a person: the counts come first, and a terminal gets summaries of long parts.

use bivsolve::{Certainty, Interval, Listing, Point, Polynomial, Rur, Signature, Solution, TriangularSet};

use crate::args::Detail;
use crate::failure::Failure;
use crate::output::Document;
use crate::report::SolveReport;

/// On a terminal, a polynomial of more characters than this is summarised.
const MAX_SUMMARY_CHARS: u64 = 400;

/// Without a section flag, an RUR of more characters than this is left out.
const MAX_DEFAULT_RUR_CHARS: u64 = 2000;

/// On a terminal, a list shows at most this many points.
const MAX_SUMMARY_POINTS: usize = 100;

/// Adds lines to a document, and remembers whether it has summarised any.
pub struct TextWriter<'a, 'b> {
    out: &'a mut Document<'b>,
    detail: Detail,
    summarised: bool,
}

/// Whether the RUR follows the list of solutions.
#[derive(PartialEq, Eq)]
pub enum ShowRur {
    Always,
    /// Only if the list has decimals in it, and the RUR is short.
    IfUseful,
}

/// The answer when no flag asks for a section: the counts, the solutions one by one, and perhaps the RUR.
pub fn default_answer(
    mut writer: TextWriter,
    report: &SolveReport,
    listing: Option<&Listing>,
    show_rur: ShowRur,
) -> Result<(), Failure> {
    let solution = &report.solution;
    writer.counts(report)?;
    match (listing, &report.real) {
        (Some(listing), _) => writer.push(listing.to_string()),
        (None, Some(real)) => {
            writer.point_list("real solution", real.as_slice(), solution.ring().variables(), digits(report))
        }
        (None, None) => {}
    }
    writer.push(certainty_line(solution.certainty()));
    genericity(&mut writer, solution)?;
    let components = solution.rur().map_or(&[][..], Rur::components);
    let is_short = || {
        components
            .iter()
            .flat_map(|c| c.numerators().iter().chain([c.polynomial()]))
            .map(estimated_text_len)
            .sum::<u64>()
            <= MAX_DEFAULT_RUR_CHARS
    };
    if show_rur == ShowRur::Always || listing.is_some_and(|listing| !listing.is_exact()) && is_short() {
        writer.rur(solution)?;
    } else if !components.is_empty() && listing.is_none_or(|listing| !listing.is_exact()) {
        let advice = match listing {
            None if solution.parameters().is_empty() && solution.ring().characteristic().is_zero() => {
                "The answer is large. --real, --complex and --rational list solutions; \
                 --rur and --triangular give all exactly."
            }
            None if solution.parameters().is_empty() => {
                "The answer is large. --rational lists the solutions in the coefficient field; \
                 --rur and --triangular give all."
            }
            _ => "The exact answer is long: --rur or --triangular gives it.",
        };
        writer.push(format!("\n{advice}\n"));
    }
    writer.finish();
    Ok(())
}

/// Says what is proved of a probable answer, and at which values of any parameters it holds.
fn genericity(writer: &mut TextWriter, solution: &Solution) -> Result<(), Failure> {
    if solution.is_verified() && solution.certainty() != Certainty::Proved {
        let part = if solution.components().is_some() { "components" } else { "points of the RUR" };
        writer.push(format!("The {part} are proved to be solutions. That there are no others is only probable.\n"));
    }
    let Some(exceptional) = solution.exceptional() else { return Ok(()) };
    let parameters = solution.parameters().join(", ");
    match solution.conditions() {
        Some([]) => writer.push(format!("This holds for all values of {parameters}.\n")),
        Some(conditions) => {
            writer.push(format!("This holds for all values of {parameters} at which none of these is 0:\n"));
            conditions.iter().try_for_each(|condition| writer.line("  ", condition, ""))?;
        }
        None if exceptional.as_constant().is_some() => writer.push(format!("This is for generic {parameters}.\n")),
        None => writer.line(
            &format!("This is for generic {parameters}. It specialises where "),
            exceptional,
            " is not 0.",
        )?,
    }
    Ok(())
}

pub fn certainty_line(certainty: Certainty) -> String {
    match certainty {
        Certainty::Proved => "Certainty: proved.\n".to_owned(),
        Certainty::Probable { error_bits } => format!("Certainty: wrong with probability at most 2^-{error_bits}.\n"),
    }
}

fn coefficient_bits(polynomial: &Polynomial) -> impl Iterator<Item = u64> {
    polynomial.terms().map(|(_, c)| u64::from(c.numer().significant_bits() + c.denom().significant_bits() - 1))
}

/// About how many characters the polynomial's text has.
fn estimated_text_len(polynomial: &Polynomial) -> u64 {
    coefficient_bits(polynomial).map(|bits| bits / 3 + 6).sum()
}

/// The decimal digits that the boxes hold.
fn digits(report: &SolveReport) -> usize {
    ((f64::from(report.bits) * std::f64::consts::LOG10_2).ceil() as usize).max(2)
}

/// The counts, and the sections that flags ask for.
pub fn sections(mut writer: TextWriter, report: &SolveReport) -> Result<(), Failure> {
    let solution = &report.solution;
    writer.counts(report)?;
    writer.push(certainty_line(solution.certainty()));
    genericity(&mut writer, solution)?;
    let names = solution.ring().variables();
    let digits = digits(report);
    let exact = if solution.field().generators().is_empty() {
        "rational".to_owned()
    } else {
        format!("{}-rational", solution.field().field_name())
    };
    for (kind, points, digits) in
        [("real", &report.real, digits), ("complex", &report.complex, digits), (&exact, &report.rational, usize::MAX)]
    {
        points
            .iter()
            .for_each(|points| writer.point_list(&format!("{kind} solution"), points.as_slice(), names, digits));
    }
    if report.with_rur {
        writer.rur(solution)?;
    }
    for class in solution.sigma().unwrap_or_default() {
        let Signature { m, h, n, a, k, .. } = class.signature();
        let curve = ["F", "G"];
        let title =
            format!("{} of signature ({m}, {}, {n}, {a}, {})", counted(class.degree(), "point"), curve[h], curve[k]);
        writer.parametrization(&title, class.form(), class.polynomial(), names.iter().zip(class.numerators()))?;
    }
    for set in solution.triangular().unwrap_or_default() {
        writer.triangular_set(set)?;
    }
    writer.finish();
    Ok(())
}

/// The count and its noun, such as "1 root" or "2 roots".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// What follows a multiple solution or root on its line.
pub fn multiplicity_note(multiplicity: usize) -> String {
    if multiplicity > 1 { format!("   (multiplicity {multiplicity})") } else { String::new() }
}

fn counts_line(report: &SolveReport) -> String {
    let solution = &report.solution;
    let (Some(distinct), Some(all)) = (solution.distinct(), solution.with_multiplicity()) else {
        let advice = if solution.parameters().is_empty() { " Add --components to see them." } else { "" };
        return format!("Infinitely many solutions: dimension {}.{advice}\n", solution.dimension());
    };
    let noun = match (report.simple, solution.dimension() > 0) {
        (true, _) => "simple solution",
        (false, true) => "isolated solution",
        (false, false) => "solution",
    };
    let p = solution.ring().characteristic();
    let field = if p.is_zero() {
        "the complex numbers".to_owned()
    } else {
        format!("the algebraic closure of {}", solution.field().field_name())
    };
    match distinct {
        0 => format!("No {noun} over {field}.\n"),
        _ if distinct == all => format!("{} over {field}.\n", counted(distinct, noun)),
        _ => format!("{} over {field}, {all} counted with multiplicity.\n", counted(distinct, noun)),
    }
}

/// The certain digits, at most `digits` of them, or a short exact value.
fn number_text(interval: &Interval, digits: usize) -> String {
    // The precision in a format string must fit 16 bits. Beyond that, all certain digits are printed.
    if digits < usize::from(u16::MAX) { format!("{interval:.digits$}") } else { interval.to_string() }
}

fn coordinate_text(re: &Interval, im: &Interval, digits: usize) -> String {
    let (real, imaginary) = (number_text(re, digits), number_text(im, digits));
    match imaginary.strip_prefix('-') {
        _ if imaginary == "0" => real,
        Some(size) => format!("{real} - {size} i"),
        None => format!("{real} + {imaginary} i"),
    }
}

impl<'a, 'b> TextWriter<'a, 'b> {
    pub fn new(out: &'a mut Document<'b>, detail: Detail) -> Self {
        Self { out, detail, summarised: false }
    }

    pub fn push(&mut self, text: String) {
        self.out.push(text);
    }

    /// Says how to get the whole answer, if anything was summarised.
    pub fn finish(self) {
        if self.summarised {
            self.out.push("\nLong output is summarised on a terminal. For all of it, use -o FILE or --json.\n");
        }
    }

    pub fn point_list(&mut self, noun: &str, points: &[Point], names: &[String], digits: usize) {
        let title = counted(points.len(), noun);
        self.out.push(format!("\n{title}{}\n", if points.is_empty() { "." } else { ":" }));
        let shown = if self.detail == Detail::Summary { points.len().min(MAX_SUMMARY_POINTS) } else { points.len() };
        for point in &points[..shown] {
            let boxes = point.re().iter().zip(point.im()).map(|(re, im)| coordinate_text(re, im, digits));
            let values = boxes.chain(point.in_field().iter().map(|f| format!("{f:#}")));
            let values = names.iter().zip(values).map(|(name, value)| format!("{name} = {value}"));
            let note = multiplicity_note(point.multiplicity());
            self.out.push(format!("  {}{note}\n", values.collect::<Vec<_>>().join(",  ")));
        }
        if shown < points.len() {
            self.out.push(format!("  and {} more\n", points.len() - shown));
            self.summarised = true;
        }
    }

    /// Adds a line with the polynomial, or its summary, between two texts.
    pub fn line(&mut self, before: &str, polynomial: &Polynomial, after: &str) -> Result<(), Failure> {
        self.out.push(before);
        if self.detail == Detail::Summary && estimated_text_len(polynomial) > MAX_SUMMARY_CHARS {
            let terms = counted(polynomial.terms().len(), "term");
            let bits = coefficient_bits(polynomial).max();
            self.out.push(format!("<{terms}, coefficients of up to {} bits>", bits.unwrap_or(0)));
            self.summarised = true;
        } else {
            self.out.push_polynomial(polynomial)?;
        }
        self.out.push(format!("{after}\n"));
        Ok(())
    }

    /// [`Self::line`] for a polynomial that is text already.
    pub fn text_line(&mut self, before: &str, polynomial: String) {
        self.out.push(before);
        if self.detail == Detail::Summary && polynomial.len() as u64 > MAX_SUMMARY_CHARS {
            let terms = counted(1 + polynomial.matches(['+', '-']).count(), "term");
            let lead = polynomial.split(['+', '-']).next().filter(|lead| lead.len() as u64 <= MAX_SUMMARY_CHARS);
            self.out.push(format!("{}<{terms} in all>", lead.map_or(String::new(), |lead| format!("{lead} + ... "))));
            self.summarised = true;
        } else {
            self.out.push(polynomial);
        }
        self.out.push("\n");
    }

    fn counts(&mut self, report: &SolveReport) -> Result<(), Failure> {
        if let (Some(factor), None) = (report.solution.common_factor(), report.solution.components()) {
            self.line("Infinitely many solutions: the curves share the factor ", factor, "")?;
        }
        self.out.push(counts_line(report));
        Ok(())
    }

    fn rur(&mut self, solution: &Solution) -> Result<(), Failure> {
        solution.rur().map_or(&[][..], Rur::components).iter().try_for_each(|c| {
            let title = format!("{} of multiplicity {}", counted(c.degree(), "point"), c.multiplicity());
            self.parametrization(
                &title,
                c.form(),
                c.polynomial(),
                solution.ring().variables().iter().zip(c.numerators()),
            )
        })
    }

    /// Adds the points whose coordinates are numerator(t) / polynomial'(t), at the roots t of `polynomial`.
    fn parametrization<'p>(
        &mut self,
        title: &str,
        form: &Polynomial,
        polynomial: &Polynomial,
        mut coordinates: impl Iterator<Item = (&'p String, &'p Polynomial)>,
    ) -> Result<(), Failure> {
        let names = [form.ring().variables(), polynomial.ring().variables()].concat();
        let t = &names[names.len() - 1];
        let p = ["P", "Q", "Poly"].into_iter().find(|p| names.iter().all(|name| name != p)).unwrap_or("P");
        self.out.push(format!("\n{title}, where {t} = {form:#} is a root of {p}:\n"));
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
