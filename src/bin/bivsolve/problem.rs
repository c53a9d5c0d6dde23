//! What every command does first: it checks the destination, and reads the input.

use std::fs;
use std::path::Path;

use bivsolve::{PolynomialRing, ReadOptions, System};
use serde::Serialize;

use crate::args::{CommonArgs, Format};
use crate::failure::Failure;
use crate::input::{self, Input};
use crate::output::Document;
use crate::record::Syntax;
use crate::run::Run;

/// Reads the input, once it is clear that the output can be written. The command writes text, JSON and
/// `extra_formats`. With `--echo` this writes the problem, and ends the run with `Failure::DONE`.
pub fn read_problem(
    common: &CommonArgs,
    extra_formats: &[Format],
    mut options: ReadOptions,
) -> Result<(Run, System), Failure> {
    if !matches!(common.format, Format::Text | Format::Json) && !extra_formats.contains(&common.format) {
        return Err(Failure::usage("this command does not write that format"));
    }
    check_destination(common.output.as_deref())?;
    let mut run = Run::new(common);
    let Input { name, text } = input::read(common)?;
    if let Some(p) = &common.characteristic {
        options = options.characteristic(p);
    }
    let system = System::read(run.context(), &text, &options).map_err(|error| Failure::in_input(&name, error))?;
    if common.echo {
        echo(&mut run, &system, common)?;
        return Err(Failure::DONE);
    }
    if common.format == Format::Maple {
        check_maple_names(system.ring())?;
    }
    Ok((run, system))
}

#[derive(Serialize)]
struct EchoRecord {
    problem: String,
}

/// Writes the problem as it was understood.
fn echo(run: &mut Run, system: &System, common: &CommonArgs) -> Result<(), Failure> {
    let problem = system.to_text(run.context())?;
    if common.format == Format::Json {
        return Syntax::Json.write(&EchoRecord { problem }, common.output.as_deref());
    }
    let mut document = Document::new(run);
    document.push(problem);
    document.write(common.output.as_deref())
}

/// Fails before the work, not after it, if the output's folder is missing.
fn check_destination(path: Option<&Path>) -> Result<(), Failure> {
    let Some(path) = path else { return Ok(()) };
    if path.is_dir() {
        return Err(Failure::bad_input(format!("cannot write {}: it is a folder", path.display())));
    }
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    fs::metadata(folder).map(drop).map_err(|error| Failure::io(&format!("write {}", path.display()), &error))
}

/// Maple's keywords, and the names to which it gives a value or a meaning.
const MAPLE_RESERVED_NAMES: &str = "and assuming break by catch description do done elif else end error export fi \
    finally for from global if implies in intersect local minus mod module next not od option options or proc quit \
    read return save stop subset then to try union until use uses while xor \
    I D O Pi gamma Catalan infinity true false FAIL Digits Order";

/// Refuses a variable that Maple would read as something else.
fn check_maple_names(ring: &PolynomialRing) -> Result<(), Failure> {
    let is_misread = |name: &&String| {
        !name.is_ascii() || MAPLE_RESERVED_NAMES.split(' ').any(|word| name.split('[').next() == Some(word))
    };
    let misread = ring
        .variables()
        .iter()
        .enumerate()
        .filter(|(index, name)| *index >= ring.generators().len() || *name != "I")
        .map(|(_, name)| name)
        .find(is_misread);
    misread.map_or(Ok(()), |name| {
        Err(Failure::bad_input(format!("Maple would not read `{name}` as a variable: rename it")))
    })
}
