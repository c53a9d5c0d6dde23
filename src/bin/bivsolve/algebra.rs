//! The commands on polynomials themselves: `factor`, `roots`, `gcd` and `resultant`.

use bivsolve::{FactorMethod, FactorOptions, Factorization, Polynomial, ReadOptions, System};
use clap::{Args, ValueEnum};

use crate::args::{Common, Format};
use crate::failure::Failure;
use crate::output::{Document, joined};
use crate::start::start;
use crate::text::counted;
use crate::{json, maple, progress};

#[derive(Args)]
pub struct OverArgs {
    /// Work in the field where the input's last polynomials define these variables, in this order
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    pub over: Vec<String>,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct FactorArgs {
    /// Give only the squarefree decomposition
    #[arg(long, conflicts_with = "over")]
    pub squarefree: bool,
    /// How to factor over a number field
    #[arg(long, value_enum, default_value_t = MethodName::Auto)]
    pub method: MethodName,
    #[command(flatten)]
    pub input: OverArgs,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum MethodName {
    Auto,
    Lattice,
    Trager,
}

impl From<MethodName> for FactorMethod {
    fn from(name: MethodName) -> Self {
        match name {
            MethodName::Auto => Self::Auto,
            MethodName::Lattice => Self::Lattice,
            MethodName::Trager => Self::Trager,
        }
    }
}

#[derive(Args)]
pub struct ResultantArgs {
    /// The variable to eliminate; by default the last
    #[arg(long, value_name = "NAME")]
    pub of: Option<String>,
    #[command(flatten)]
    pub common: Common,
}

/// The system's polynomials, if there are exactly `count`.
pub fn exactly<'a>(system: &'a System, count: usize, command: &str) -> Result<&'a [Polynomial], Failure> {
    let found = system.polynomials().len();
    let wrong = || {
        Failure::bad_input(format!(
            "{command} takes {count} polynomial{} here, and the input has {found}",
            if count == 1 { "" } else { "s" }
        ))
    };
    (found == count).then(|| system.polynomials()).ok_or_else(wrong)
}

fn variable(system: &System, name: &str) -> Result<usize, Failure> {
    let names = system.ring().variables();
    names
        .iter()
        .position(|own| own == name)
        .ok_or_else(|| Failure::bad_input(format!("`{name}` is not among the variables ({})", names.join(", "))))
}

/// The first `count` polynomials, and after them those that define the variables `over`.
fn with_tower<'a>(
    system: &'a System,
    (count, over): (usize, &[String]),
    command: &str,
) -> Result<(&'a [Polynomial], &'a [Polynomial]), Failure> {
    let (own, tower) = exactly(system, count + over.len(), command)?.split_at(count);
    let generators = over.iter().map(|name| variable(system, name)).collect::<Result<Vec<_>, _>>()?;
    for (i, (name, degrees)) in over.iter().zip(tower.iter().map(Polynomial::degrees)).enumerate() {
        if degrees[generators[i]] == 0 {
            return Err(Failure::bad_input(format!("the polynomial that is to define `{name}` does not involve it")));
        } else if let Some(other) = (0..degrees.len()).find(|v| degrees[*v] > 0 && !generators[..=i].contains(v)) {
            let other = &system.ring().variables()[other];
            return Err(Failure::bad_input(format!(
                "the polynomial that is to define `{name}` involves `{other}`, which is not defined before it"
            )));
        }
    }
    Ok((own, tower))
}

pub fn factor(args: &FactorArgs) -> Result<(), Failure> {
    let (OverArgs { over, common }, options) = (&args.input, FactorOptions::new().method(args.method.into()));
    let (mut run, system) = start(common, &[Format::Maple], ReadOptions::new().command("factor"))?;
    let (own, tower) = with_tower(&system, (1, over), "factor")?;
    let found = progress::shown(run.context(), |context| match args.squarefree {
        true => bivsolve::squarefree_decomposition(context, &own[0]),
        false => bivsolve::factor_over(context, &own[0], tower, &options),
    })?;
    let mut document = Document::for_answer(&mut run, &system, common.format);
    match common.format {
        Format::Json => json::factorization(&mut document, &found)?,
        Format::Maple => maple::factorization(&mut document, &found)?,
        _ => factorization(&mut document, &found, common)?,
    }
    document.write(common.output.as_deref())
}

fn factorization(out: &mut Document, found: &Factorization, common: &Common) -> Result<(), Failure> {
    let mut writer = crate::text::Writer::new(out, common.is_brief());
    writer.line(&format!("{}, and the unit ", counted(found.factors().len(), "factor")), found.unit(), ".")?;
    for (factor, exponent) in found.factors() {
        if *exponent == 1 {
            writer.line("  ", factor, "")?
        } else {
            writer.line("  (", factor, &format!(")^{exponent}"))?
        }
    }
    writer.finish();
    Ok(())
}

pub fn roots(OverArgs { over, common }: &OverArgs) -> Result<(), Failure> {
    let (mut run, system) = start(common, &[Format::Maple], ReadOptions::new().command("roots"))?;
    let (own, tower) = with_tower(&system, (1, over), "roots")?;
    let found: Vec<(String, usize)> = progress::shown(run.context(), |context| -> bivsolve::Result<_> {
        if tower.is_empty() {
            let entry = |root: &bivsolve::Point| (root.re()[0].lower().to_string(), root.multiplicity());
            return Ok(bivsolve::roots(context, &own[0])?.as_slice().iter().map(entry).collect());
        }
        let found = bivsolve::roots_over(context, &own[0], tower, &FactorOptions::new())?;
        found.iter().map(|(root, multiplicity)| Ok((root.to_text(context)?, *multiplicity))).collect()
    })?;
    let entries = |entry: fn(&String, usize) -> String| found.iter().map(move |(root, times)| entry(root, *times));
    let mut document = Document::for_answer(&mut run, &system, common.format);
    document.push(match common.format {
        Format::Json => {
            let entry = |root: &String, times| format!("\n  {{\"root\": \"{root}\", \"multiplicity\": {times}}}");
            format!("{{\"roots\": [{}]}}\n", entries(entry).collect::<Vec<_>>().join(","))
        }
        Format::Maple => format!("[{}]:\n", joined(entries(|root, times| format!("[{root}, {times}]")))),
        _ => {
            let entry = |root: &String, times| {
                format!("  {root}{}\n", if times > 1 { format!("   (multiplicity {times})") } else { String::new() })
            };
            let missing = degree_beyond(&own[0], tower) - found.iter().map(|(_, times)| times).sum::<usize>();
            let (heading, advice) = roots_heading_and_advice(&system, over, found.len(), missing);
            format!("{heading}\n{}{advice}", entries(entry).collect::<String>())
        }
    });
    document.write(common.output.as_deref())
}

/// The degree in the one variable that the tower does not define.
fn degree_beyond(polynomial: &Polynomial, tower: &[Polynomial]) -> usize {
    let is_free = |place: &usize| tower.iter().all(|f| f.degrees()[*place] == 0);
    let degrees = polynomial.degrees();
    (0..degrees.len()).filter(is_free).map(|place| degrees[place] as usize).max().unwrap_or(0)
}

/// Says how many roots are in the field, and how to get the `missing` ones.
fn roots_heading_and_advice(system: &System, over: &[String], found: usize, missing: usize) -> (String, String) {
    let p = system.ring().characteristic();
    let place = match over {
        [] if p.is_zero() => "rational".to_owned(),
        [] => format!("in F_{p}"),
        _ => format!("in the field of {}", over.join(", ")),
    };
    let command = match over {
        [] if p.is_zero() => "`bivsolve solve` gives all complex roots, with square roots or as decimals",
        [] => "`bivsolve factor` gives the polynomials of the others",
        _ => "`bivsolve factor` with the same --over gives the polynomials of the others",
    };
    match (found, missing) {
        (_, 0) => (format!("{}.", counted(found, "root")), String::new()),
        (0, _) => (format!("No root is {place}."), format!("{command}.\n")),
        _ => (format!("{}.", counted(found, "root")), format!("The other roots are not {place}. {command}.\n")),
    }
}

pub fn gcd(args: &OverArgs) -> Result<(), Failure> {
    binary(&args.common, (&args.over, &[]), "gcd", |context, _, [a, b], tower| {
        Ok(bivsolve::gcd_over(context, a, b, tower)?)
    })
}

pub fn resultant(args: &ResultantArgs) -> Result<(), Failure> {
    binary(&args.common, (&[], args.of.as_slice()), "resultant", |context, system, [a, b], _| {
        let last = system.ring().variables().len().saturating_sub(1);
        Ok(bivsolve::resultant(context, a, b, args.of.as_ref().map_or(Ok(last), |name| variable(system, name))?)?)
    })
}

/// A command that makes one polynomial of two.
fn binary(
    common: &Common,
    (over, eliminated): (&[String], &[String]),
    command: &str,
    operation: impl Fn(&bivsolve::Context, &System, [&Polynomial; 2], &[Polynomial]) -> Result<Polynomial, Failure>,
) -> Result<(), Failure> {
    let (mut run, system) = start(common, &[Format::Maple], ReadOptions::new().command(command).unknowns(eliminated))?;
    let (pair, tower) = with_tower(&system, (2, over), command)?;
    let result = progress::shown(run.context(), |context| operation(context, &system, [&pair[0], &pair[1]], tower))?;
    let mut document = Document::for_answer(&mut run, &system, common.format);
    let mut writer = crate::text::Writer::new(&mut document, common.format == Format::Text && common.is_brief());
    match common.format {
        Format::Json => writer.line("{\"polynomial\": \"", &result, "\"}")?,
        Format::Maple => writer.line("", &result, ":")?,
        _ => writer.line("", &result, "")?,
    }
    writer.finish();
    document.write(common.output.as_deref())
}
