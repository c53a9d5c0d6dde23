//! The `plot` command.

use bivsolve::{Context, PlotOptions, Polynomial, ReadOptions, System};
use clap::Args;
use serde::Serialize;

use crate::args::{CommonArgs, Format};
use crate::failure::Failure;
use crate::output::Document;
use crate::problem::read_problem;
use crate::progress;
use crate::record::Syntax;

#[derive(Args)]
pub struct PlotArgs {
    /// The ranges to show, as four exact numbers; by default, all real solutions are shown
    #[arg(long, value_name = "XMIN,XMAX,YMIN,YMAX", value_parser = parse_window, allow_hyphen_values = true)]
    pub window: Option<PlotOptions>,
    #[command(flatten)]
    pub common: CommonArgs,
}

fn parse_window(text: &str) -> Result<PlotOptions, &'static str> {
    let ends: Option<Vec<_>> = System::parse(&Context::new(), text)
        .ok()
        .and_then(|ends| ends.polynomials().iter().map(Polynomial::as_constant).collect());
    let [x_min, x_max, y_min, y_max] =
        ends.and_then(|ends| ends.try_into().ok()).ok_or("expected four numbers, such as -2,2,-1/2,1.5")?;
    Ok(PlotOptions::new().window([x_min, x_max], [y_min, y_max]))
}

#[derive(Serialize)]
struct PictureRecord {
    svg: String,
}

pub fn run(args: &PlotArgs) -> Result<(), Failure> {
    let (mut run, system) = read_problem(&args.common, &[], ReadOptions::new().command("plot"))?;
    let options = args.window.clone().unwrap_or_default();
    let svg = progress::with_bar(run.context(), |context| bivsolve::plot(context, system.polynomials(), &options))?;
    if args.common.format == Format::Json {
        return Syntax::Json.write(&PictureRecord { svg }, args.common.output.as_deref());
    }
    let mut document = Document::new(&mut run);
    document.push(svg);
    document.write(args.common.output.as_deref())
}
