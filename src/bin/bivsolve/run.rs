//! What every command does first.

use std::fs;
use std::path::Path;
use std::time::Instant;

use bivsolve::{Context, PolynomialRing, System};

use crate::args::{Common, Format};
use crate::failure::Failure;
use crate::{input, stop};

/// The context of a whole run, whose calls share one time limit.
pub struct Run {
    context: Context,
    deadline: Option<Instant>,
}

impl Run {
    fn new(common: &Common) -> Self {
        let mut context = Context::new();
        context.set_seed(common.seed).set_threads(common.threads).set_memory_limit(common.max_memory);
        stop::arm(context.monitor(), common.timeout);
        Self { context, deadline: common.timeout.and_then(|limit| Instant::now().checked_add(limit)) }
    }

    /// The context, with the time that is left.
    pub fn context(&mut self) -> &mut Context {
        self.context.set_time_limit(self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now())))
    }
}

/// Reads the input, once it is clear that the output can be written. The command has text, JSON and `formats`.
pub fn start(common: &Common, formats: &[Format]) -> Result<(Run, System), Failure> {
    if !matches!(common.format, Format::Text | Format::Json) && !formats.contains(&common.format) {
        return Err(Failure::usage("this command does not write that format"));
    }
    check_destination(common.output.as_deref())?;
    let mut run = Run::new(common);
    let (name, source) = input::read(common)?;
    let system = System::parse(run.context(), &source).map_err(|error| Failure::in_input(&name, error))?;
    if common.format == Format::Maple {
        check_maple_names(system.ring())?;
    }
    Ok((run, system))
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
const MAPLE_WORDS: &str = "and assuming break by catch description do done elif else end error export fi finally for from \
    global if implies in intersect local minus mod module next not od option options or proc quit read return save \
    stop subset then to try union until use uses while xor I D O Pi gamma Catalan infinity true false FAIL Digits Order";

/// Refuses a variable that Maple would read as something else.
fn check_maple_names(ring: &PolynomialRing) -> Result<(), Failure> {
    let is_misread =
        |name: &&String| !name.is_ascii() || MAPLE_WORDS.split(' ').any(|word| name.split('[').next() == Some(word));
    let misread = ring.variables().iter().find(is_misread);
    misread.map_or(Ok(()), |name| {
        Err(Failure::bad_input(format!("Maple would not read `{name}` as a variable: rename it")))
    })
}
