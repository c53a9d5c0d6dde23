//! The `plot` command.

use bivsolve::{Context, PlotOptions, Polynomial, ReadOptions, System};
use clap::Args;

use crate::args::{Common, Format};
use crate::failure::Failure;
use crate::output::Document;
use crate::start::start;
use crate::{json, progress};

#[derive(Args)]
pub struct PlotArgs {
    /// The ranges to show, as four exact numbers; by default, all real solutions are shown
    #[arg(long, value_name = "XMIN,XMAX,YMIN,YMAX", value_parser = window, allow_hyphen_values = true)]
    pub window: Option<PlotOptions>,
    #[command(flatten)]
    pub common: Common,
}

fn window(text: &str) -> Result<PlotOptions, &'static str> {
    let ends: Option<Vec<_>> = System::parse(&Context::new(), text)
        .ok()
        .and_then(|ends| ends.polynomials().iter().map(Polynomial::as_constant).collect());
    let [a, b, c, d] =
        ends.and_then(|ends| ends.try_into().ok()).ok_or("expected four numbers, such as -2,2,-1/2,1.5")?;
    Ok(PlotOptions::new().window([a, b], [c, d]))
}

pub fn run(args: &PlotArgs) -> Result<(), Failure> {
    let (mut run, system) = start(&args.common, &[], ReadOptions::new().command("plot"))?;
    let options = args.window.clone().unwrap_or_default();
    let svg = progress::shown(run.context(), |context| bivsolve::plot(context, system.polynomials(), &options))?;
    let mut document = Document::new(&mut run);
    document.push(if args.common.format == Format::Json { json::picture(&svg) } else { svg });
    document.write(args.common.output.as_deref())
}
