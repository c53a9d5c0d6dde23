//! The progress bar.

use std::io::IsTerminal;
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use bivsolve::Context;
use indicatif::{ProgressBar, ProgressStyle};

/// The bar appears only after this long.
const DELAY: Duration = Duration::from_millis(300);
const STEPS: u64 = 1000;

/// Runs `work`, with a bar on standard error if that is a terminal and the work is long.
pub fn with_bar<T>(context: &mut Context, work: impl FnOnce(&Context) -> T) -> T {
    if !std::io::stderr().is_terminal() {
        return work(context);
    }
    let bar = Arc::new(OnceLock::new());
    let start = Instant::now();
    let shared = bar.clone();
    context.set_progress_callback(move |fraction| {
        if start.elapsed() > DELAY {
            let style = ProgressStyle::with_template("working {wide_bar} {percent:>3}% {elapsed}");
            let create = || ProgressBar::new(STEPS).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
            shared.get_or_init(create).set_position((fraction * STEPS as f64) as u64);
        }
    });
    let result = work(context);
    context.clear_progress_callback();
    if let Some(bar) = bar.get() {
        bar.finish_and_clear();
    }
    result
}
