//! The commands on polynomials themselves: `factor` and `roots`, and the fields that they work over.

use bivsolve::{Context, FactorMethod, FactorOptions, Factorization, Polynomial, ReadOptions, System};
use clap::{Args, ValueEnum};
use serde::Serialize;

use crate::args::{CommonArgs, Format};
use crate::failure::Failure;
use crate::json::FactorizationRecord;
use crate::output::{Document, comma_separated};
use crate::problem::read_problem;
use crate::record::{Expression, FieldRecord, Syntax};
use crate::text::{TextWriter, counted, multiplicity_note};
use crate::{maple, progress};

#[derive(Args)]
pub struct OverArgs {
    /// Work in the field where the input's last polynomials define these variables, in this order
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    pub over: Vec<String>,
    #[command(flatten)]
    pub common: CommonArgs,
}

#[derive(Args)]
pub struct FactorArgs {
    /// Give only the squarefree decomposition
    #[arg(long)]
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

/// The system's polynomials, if there are exactly `count`.
pub fn expect_polynomials<'a>(system: &'a System, count: usize, command: &str) -> Result<&'a [Polynomial], Failure> {
    let found = system.polynomials().len();
    let wrong_count = || {
        Failure::bad_input(format!(
            "{command} takes {count} polynomial{} here, and the input has {found}",
            if count == 1 { "" } else { "s" }
        ))
    };
    (found == count).then(|| system.polynomials()).ok_or_else(wrong_count)
}

pub fn variable_index(system: &System, name: &str) -> Result<usize, Failure> {
    let names = system.ring().variables();
    names
        .iter()
        .position(|candidate| candidate == name)
        .ok_or_else(|| Failure::bad_input(format!("`{name}` is not among the variables ({})", names.join(", "))))
}

/// Splits the input into its first `count` polynomials, and the tower that defines the variables `over` in that order.
pub fn operands_and_tower<'a>(
    system: &'a System,
    count: usize,
    over: &[String],
    command: &str,
) -> Result<(&'a [Polynomial], &'a [Polynomial]), Failure> {
    let (operands, tower) = expect_polynomials(system, count + over.len(), command)?.split_at(count);
    let generators = over.iter().map(|name| variable_index(system, name)).collect::<Result<Vec<_>, _>>()?;
    for (i, (name, degrees)) in over.iter().zip(tower.iter().map(Polynomial::degrees)).enumerate() {
        if degrees[generators[i]] == 0 {
            return Err(Failure::bad_input(format!("the polynomial that is to define `{name}` does not involve it")));
        } else if let Some(other) = (0..degrees.len())
            .find(|v| degrees[*v] > 0 && !generators[..=i].contains(v) && *v >= system.ring().generators().len())
        {
            let other = &system.ring().variables()[other];
            return Err(Failure::bad_input(format!(
                "the polynomial that is to define `{name}` involves `{other}`, which is not defined before it"
            )));
        }
    }
    Ok((operands, tower))
}

pub fn factor(args: &FactorArgs) -> Result<(), Failure> {
    let OverArgs { over, common } = &args.input;
    let options = FactorOptions::new().method(args.method.into());
    let (mut run, system) = read_problem(common, &[Format::Maple], ReadOptions::new().command("factor"))?;
    let (operands, tower) = operands_and_tower(&system, 1, over, "factor")?;
    let factorization = progress::with_bar(run.context(), |context| match args.squarefree {
        true => bivsolve::squarefree_decomposition_over(context, &operands[0], tower),
        false => bivsolve::factor_over(context, &operands[0], tower, &options),
    })?;
    if common.format == Format::Json {
        return Syntax::Json.write(&FactorizationRecord::new(&mut run, &factorization)?, common.output.as_deref());
    }
    let mut document = Document::for_answer(&mut run, &system, common.format);
    match common.format {
        Format::Maple => maple::factorization(&mut document, &factorization)?,
        _ => factorization_text(TextWriter::new(&mut document, common.detail()), &factorization)?,
    }
    document.write(common.output.as_deref())
}

fn factorization_text(mut writer: TextWriter, factorization: &Factorization) -> Result<(), Failure> {
    let heading = format!("{}, and the unit ", counted(factorization.factors().len(), "factor"));
    writer.line(&heading, factorization.unit(), ".")?;
    for (factor, exponent) in factorization.factors() {
        if *exponent == 1 {
            writer.line("  ", factor, "")?
        } else {
            writer.line("  (", factor, &format!(")^{exponent}"))?
        }
    }
    writer.finish();
    Ok(())
}

#[derive(Serialize)]
struct RootsRecord {
    #[serde(skip_serializing_if = "Option::is_none")]
    field: Option<FieldRecord>,
    roots: Vec<RootRecord>,
}

#[derive(Serialize)]
struct RootRecord {
    root: Expression,
    multiplicity: usize,
}

pub fn roots(OverArgs { over, common }: &OverArgs) -> Result<(), Failure> {
    let (mut run, system) = read_problem(common, &[Format::Maple], ReadOptions::new().command("roots"))?;
    let (operands, tower) = operands_and_tower(&system, 1, over, "roots")?;
    let roots = progress::with_bar(run.context(), |context| root_texts(context, &operands[0], tower, common.format))?;
    if common.format == Format::Json {
        let roots = roots.into_iter().map(|(root, multiplicity)| RootRecord { root: root.into(), multiplicity });
        return Syntax::Json.write(
            &RootsRecord { field: FieldRecord::new(system.ring()), roots: roots.collect() },
            common.output.as_deref(),
        );
    }
    let mut document = Document::for_answer(&mut run, &system, common.format);
    document.push(if common.format == Format::Maple {
        format!(
            "[{}]:\n",
            comma_separated(roots.iter().map(|(root, multiplicity)| format!("[{root}, {multiplicity}]")))
        )
    } else {
        let lines = roots.iter().map(|(root, multiplicity)| format!("  {root}{}\n", multiplicity_note(*multiplicity)));
        let found: usize = roots.iter().map(|(_, multiplicity)| multiplicity).sum();
        let missing = degree_over_tower(&operands[0], tower) - found;
        let (heading, advice) = roots_heading_and_advice(&system, over, roots.len(), missing);
        format!("{heading}\n{}{advice}", lines.collect::<String>())
    });
    document.write(common.output.as_deref())
}

/// The text and the multiplicity of each root in the field that `tower` defines.
fn root_texts(
    context: &Context,
    f: &Polynomial,
    tower: &[Polynomial],
    format: Format,
) -> bivsolve::Result<Vec<(String, usize)>> {
    if tower.is_empty() && f.ring().generators().is_empty() {
        let entry = |root: &bivsolve::Point| (root.re()[0].lower().to_string(), root.multiplicity());
        return Ok(bivsolve::roots(context, f)?.as_slice().iter().map(entry).collect());
    }
    let roots = bivsolve::roots_over(context, f, tower, &FactorOptions::new())?;
    let text = |root: &Polynomial| if format == Format::Json { root.to_text(context) } else { Ok(format!("{root:#}")) };
    roots.iter().map(|(root, multiplicity)| Ok((text(root)?, *multiplicity))).collect()
}

/// The degree in the one variable that the tower does not define.
fn degree_over_tower(polynomial: &Polynomial, tower: &[Polynomial]) -> usize {
    let is_free = |index: &usize| tower.iter().all(|f| f.degrees()[*index] == 0);
    let degrees = polynomial.degrees();
    (polynomial.ring().generators().len()..degrees.len())
        .filter(is_free)
        .map(|index| degrees[index] as usize)
        .max()
        .unwrap_or(0)
}

/// The line that says how many roots lie in the field, and the line that says how to get the `missing` ones.
fn roots_heading_and_advice(system: &System, over: &[String], found: usize, missing: usize) -> (String, String) {
    let p = system.ring().characteristic();
    let place = match over {
        [] if p.is_zero() && system.ring().generators().is_empty() => "rational".to_owned(),
        [] => format!("in {}", system.ring().field_name()),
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
