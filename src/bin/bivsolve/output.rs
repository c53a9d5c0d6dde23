//! Collects the output, and writes it only once it is complete.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;

use bivsolve::{Polynomial, System};

use crate::args::Format;
use crate::failure::Failure;
use crate::run::Run;
use crate::watchdog::{Stage, stage};

/// Text in pieces, so that long polynomials are never copied.
pub struct Document<'a> {
    run: &'a mut Run,
    pieces: Vec<Vec<u8>>,
}

impl<'a> Document<'a> {
    pub fn new(run: &'a mut Run) -> Self {
        Self { run, pieces: Vec::new() }
    }

    /// In the text format, an answer starts with the notes on how the input was read.
    pub fn for_answer(run: &'a mut Run, system: &System, format: Format) -> Self {
        let ring = system.ring();
        let named = ring.tower().into_iter().zip(ring.generators()).zip(ring.generator_values());
        let named = named.filter(|((_, name), value)| name == value && *name != "I");
        let definitions = named.map(|((minimal, name), _)| format!("Here {name} is a root of {minimal:#}."));
        let notes = system.notes().iter().cloned().chain(definitions).filter(|_| format == Format::Text);
        Self { run, pieces: notes.map(|note| format!("{note}\n").into()).collect() }
    }

    pub fn push(&mut self, text: impl Into<Vec<u8>>) {
        self.pieces.push(text.into());
    }

    pub fn push_polynomial(&mut self, polynomial: &Polynomial) -> Result<(), Failure> {
        let has_generators = !polynomial.ring().generators().is_empty();
        let text = if has_generators { format!("{polynomial:#}") } else { polynomial.to_text(self.run.context())? };
        self.push(text);
        Ok(())
    }

    /// Adds a list in square brackets, with `indent` before each item. An empty `indent` keeps it on one line.
    pub fn list<T>(
        &mut self,
        items: &[T],
        indent: &str,
        item: impl Fn(&mut Self, &T) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        self.push("[");
        for (i, value) in items.iter().enumerate() {
            self.push(match (i, indent) {
                (0, _) => indent.to_owned(),
                (_, "") => ", ".to_owned(),
                _ => format!(",{indent}"),
            });
            item(self, value)?;
        }
        self.push("]");
        Ok(())
    }

    /// Writes to the file, or else to standard output.
    pub fn write(self, path: Option<&Path>) -> Result<(), Failure> {
        write(path, |out| self.pieces.iter().try_for_each(|piece| out.write_all(piece)))
    }
}

/// Has `contents` write to the file, or else to standard output.
pub fn write(path: Option<&Path>, contents: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    let Some(path) = path else {
        *stage() = Stage::Printing;
        return write_buffered(io::stdout().lock(), contents).map_err(|error| Failure::io("write the answer", &error));
    };
    replace_file(path, contents).map_err(|error| Failure::io(&format!("write {}", path.display()), &error))
}

fn write_buffered(out: impl Write, contents: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut out = BufWriter::new(out);
    contents(&mut out)?;
    out.flush()
}

/// Replaces a regular file atomically, by renaming a complete copy over it. Devices and pipes are written in place.
fn replace_file(path: &Path, contents: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        *stage() = Stage::Printing;
        return write_buffered(File::create(path)?, contents);
    }
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let temporary = target.with_file_name(format!(".bivsolve-{}.tmp", std::process::id()));
    let file = {
        let mut stage = stage();
        File::create_new(&temporary).inspect(|_| *stage = Stage::Saving(temporary.clone()))?
    };
    let permissions_copied = existing.map_or(Ok(()), |metadata| file.set_permissions(metadata.permissions()));
    let written = permissions_copied.and_then(|()| write_buffered(file, contents)).and_then(|()| {
        let mut stage = stage();
        fs::rename(&temporary, target).map(|()| *stage = Stage::Finished)
    });
    written.inspect_err(|_| drop(fs::remove_file(&temporary)))
}

pub fn comma_separated(items: impl Iterator<Item = String>) -> String {
    items.collect::<Vec<_>>().join(", ")
}
