//! The `topology` command.

use bivsolve::{Certainty, ReadOptions, Region, Topology, Vertex};
use serde::Serialize;

use crate::args::{CommonArgs, Format};
use crate::failure::Failure;
use crate::json::{Endpoints, endpoints};
use crate::output::Document;
use crate::problem::read_problem;
use crate::progress;
use crate::record::{CertaintyKeys, Expression, Syntax};
use crate::text::{certainty_line, counted};

#[derive(Serialize)]
struct VertexRecord {
    r#box: Option<[Endpoints; 2]>,
    singular: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    branches: Option<usize>,
}

#[derive(Serialize)]
struct RegionRecord {
    point: [Expression; 2],
    signs: Vec<i8>,
}

#[derive(Serialize)]
struct TopologyRecord<'a> {
    variables: Vec<Expression>,
    connected: usize,
    isolated: usize,
    singular: usize,
    #[serde(flatten)]
    certainty: CertaintyKeys,
    vertices: Vec<VertexRecord>,
    edges: Vec<[usize; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    edge_curves: Option<Vec<&'a [usize]>>,
    regions: Vec<RegionRecord>,
}

fn record(found: &Topology, curve_count: usize) -> TopologyRecord<'_> {
    let vertex = |Vertex { position, branches, .. }: &Vertex| VertexRecord {
        r#box: position.as_ref().map(|sides| sides.each_ref().map(endpoints)),
        singular: branches.is_some(),
        branches: *branches,
    };
    let region = |Region { point, signs, .. }: &Region| RegionRecord {
        point: point.each_ref().map(Expression::new),
        signs: signs.iter().map(|&sign| sign as i8).collect(),
    };
    TopologyRecord {
        variables: Expression::names(found.ring().variables()),
        connected: found.connected(),
        isolated: found.isolated(),
        singular: found.singular(),
        certainty: Certainty::Proved.into(),
        vertices: found.vertices().iter().map(vertex).collect(),
        edges: found.edges().iter().map(|edge| edge.ends).collect(),
        edge_curves: (curve_count > 1).then(|| found.edges().iter().map(|edge| &edge.curves[..]).collect()),
        regions: found.regions().iter().map(region).collect(),
    }
}

fn text(found: &Topology) -> String {
    let (x, y) = (&found.ring().variables()[0], &found.ring().variables()[1]);
    let far_ends = found.vertices().iter().filter(|vertex| vertex.position.is_none()).count();
    let mut text = match found.connected() {
        0 => "No real point.\n".to_owned(),
        count => format!("{}, with {} at infinity.\n", counted(count, "connected component"), counted(far_ends, "end")),
    };
    if found.singular() > 0 {
        text += &format!("{}:\n", counted(found.singular(), "singular point"));
    }
    for ([a, b], branches) in found.vertices().iter().filter_map(|vertex| vertex.position.as_ref().zip(vertex.branches))
    {
        let kind = match branches {
            0 => "isolated".to_owned(),
            1 => "1 real branch".to_owned(),
            count => format!("{count} real branches"),
        };
        text += &format!("  {x} = {a:.15}, {y} = {b:.15}   ({kind})\n");
    }
    text += &format!("{}, with a point and the signs in each:\n", counted(found.regions().len(), "region"));
    for Region { point: [a, b], signs, .. } in found.regions() {
        let signs: Vec<&str> = signs.iter().map(|sign| if sign.is_lt() { "-" } else { "+" }).collect();
        text += &format!("  {x} = {a}, {y} = {b}   ({})\n", signs.join(" "));
    }
    text + &certainty_line(Certainty::Proved)
}

pub fn run(args: &CommonArgs) -> Result<(), Failure> {
    let (mut run, system) = read_problem(args, &[], ReadOptions::new().command("topology"))?;
    let found = progress::with_bar(run.context(), |context| bivsolve::topology(context, system.polynomials()))?;
    if args.format == Format::Json {
        return Syntax::Json.write(&record(&found, system.polynomials().len()), args.output.as_deref());
    }
    let mut document = Document::for_answer(&mut run, &system, args.format);
    document.push(text(&found));
    document.write(args.output.as_deref())
}
