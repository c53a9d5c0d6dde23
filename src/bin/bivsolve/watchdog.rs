//! Ends the process on Ctrl-C or at the time limit, even if it is waiting for input or inside one huge product.

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use bivsolve::{Error, Monitor};

use crate::failure::Failure;

/// How long the library is given to stop by itself, before the process is ended.
const GRACE: Duration = Duration::from_millis(40);
const STACK_BYTES: usize = 1 << 16;

/// How far the run has come, which decides what ending it early must do.
pub enum Stage {
    Working,
    /// This file holds part of the answer, and is removed if the run does not finish.
    Saving(PathBuf),
    /// The answer is on its way to a pipe or a terminal, which the time limit does not cut short.
    Printing,
    Finished,
}

static STAGE: Mutex<Stage> = Mutex::new(Stage::Working);

/// Locks the stage. The watchdog cannot end the process while the lock is held.
pub fn stage() -> MutexGuard<'static, Stage> {
    STAGE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Installs the handler of Ctrl-C, and starts the timer.
pub fn start(monitor: Monitor, time_limit: Option<Duration>) {
    // If either thread fails to start, Ctrl-C still ends the process and the library still keeps its limit.
    let _ = ctrlc::set_handler(move || {
        monitor.cancel();
        thread::sleep(GRACE);
        end_process(Error::Cancelled);
    });
    if let Some(limit) = time_limit {
        let _ = thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
            thread::sleep(limit.saturating_add(GRACE));
            end_process(Error::TimeLimit);
        });
    }
}

fn end_process(cause: Error) {
    let stage = stage();
    match &*stage {
        Stage::Finished => return,
        Stage::Printing if cause == Error::TimeLimit => return,
        Stage::Saving(partial) => drop(std::fs::remove_file(partial)),
        _ => {}
    }
    if io::stderr().is_terminal() {
        // Clears the progress bar.
        let _ = write!(io::stderr(), "\r\x1b[K");
    }
    std::process::exit(Failure::from(cause).report().into());
}
