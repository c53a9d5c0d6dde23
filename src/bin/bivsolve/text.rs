//! Results for a person: counts first.

use bivsolve::{Certainty, Polynomial, Rur, Signature, Solution, TriangularSet};

use crate::failure::Failure;
use crate::output::Document;

/// On a terminal, a polynomial of more characters than this is summarised.
const BRIEF_LEN: u64 = 400;

pub struct Style {
    pub rur: bool,
    pub simple: bool,
    /// Whether to summarise long polynomials.
    pub brief: bool,
}

struct Writer<'a, 'b> {
    out: &'a mut Document<'b>,
    brief: bool,
    summarised: bool,
}

pub fn solution(out: &mut Document, solution: &Solution, style: &Style) -> Result<(), Failure> {
    let mut writer = Writer { out, brief: style.brief, summarised: false };
    if let Some(factor) = solution.common_factor() {
        writer.line("Infinitely many solutions: the curves share the factor ", factor, "")?;
    }
    writer.out.push(counts(solution, style.simple));
    writer.out.push(match solution.certainty() {
        Certainty::Proved => "Certainty: proved.\n".to_owned(),
        Certainty::Probable { error_bits } => format!("Certainty: wrong with probability at most 2^-{error_bits}.\n"),
    });
    let names = solution.ring().variables();
    for c in solution.rur().filter(|_| style.rur).map_or(&[][..], Rur::components) {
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
    if writer.summarised {
        writer.out.push("\nLong polynomials are summarised on a terminal. For all of them, use -o FILE or --json.\n");
    }
    Ok(())
}

fn counted(count: usize, noun: &str) -> String {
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

impl Writer<'_, '_> {
    fn line(&mut self, before: &str, polynomial: &Polynomial, after: &str) -> Result<(), Failure> {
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
        let (t, names) = (&polynomial.ring().variables()[0], form.ring().variables());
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
