//! Writes traced curves, their solutions, the axes and a legend as SVG.

use rug::Rational;

use super::marching_squares::Segment;
use super::window::Window;
use crate::mpoly::Polynomial;
use crate::solve::Point;

/// The side of the plotted square, and the margins above, right of and below it, in pixels.
const SIDE: f64 = 640.0;
const TOP: f64 = 74.0;
const RIGHT: f64 = 30.0;
const BOTTOM: f64 = 48.0;
/// Blue and orange, which stay apart for colour-blind readers.
const COLOURS: [&str; 2] = ["#0072b2", "#e69f00"];
/// A polynomial whose text is longer than this appears in the legend by its position and degree.
const LEGEND_LEN: usize = 72;

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

fn text([x, y]: [f64; 2], attributes: &str, content: &str) -> String {
    format!("<text x=\"{x:.1}\" y=\"{y:.1}\" {attributes}>{}</text>\n", escaped(content))
}

fn line([x1, y1]: [f64; 2], [x2, y2]: [f64; 2], colour: &str, width: f64) -> String {
    format!("<path d=\"M{x1:.1} {y1:.1}L{x2:.1} {y2:.1}\" stroke=\"{colour}\" stroke-width=\"{width}\"/>\n")
}

/// From fractions of the window to pixels in the square.
fn pixel([x, y]: [f64; 2]) -> [f64; 2] {
    [x * SIDE, (1.0 - y) * SIDE]
}

/// The SVG document. `paths` holds the segments of each polynomial's curve.
pub fn picture(polynomials: &[Polynomial], paths: &[Vec<Segment>], points: &[Point], window: &Window) -> String {
    let ticks = [0, 1].map(|axis| window.ticks(axis));
    let left = 40.0 + 8.3 * ticks[1].iter().map(|(_, label)| label.len()).max().unwrap_or(0) as f64;
    let (width, height) = (left + SIDE + RIGHT, TOP + SIDE + BOTTOM);
    let marks: Vec<String> = points.iter().filter_map(|point| mark(point, window)).collect();
    let mut out = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" font-family=\"sans-serif\" font-size=\"13\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n\
         <g transform=\"translate({left} {TOP})\">\n"
    );
    out += &legend(polynomials, points.len(), marks.len());
    out += &axes(polynomials[0].ring().variables(), &ticks, window, left);
    out += &format!("<svg width=\"{SIDE}\" height=\"{SIDE}\" fill=\"none\" stroke-linecap=\"round\">\n");
    // The first curve is wider, so that a shared component shows both colours.
    for ((segments, colour), stroke) in paths.iter().zip(COLOURS).zip([2.2, 1.3]) {
        let step = |ends: &Segment| {
            let [[x1, y1], [x2, y2]] = ends.map(pixel);
            format!("M{x1:.1} {y1:.1} {x2:.1} {y2:.1}")
        };
        out += &format!(
            "<path stroke=\"{colour}\" stroke-width=\"{stroke}\" d=\"{}\"/>\n",
            segments.iter().map(step).collect::<String>()
        );
    }
    out + "</svg>\n" + &marks.concat() + "</g>\n</svg>\n"
}

fn legend(polynomials: &[Polynomial], solution_count: usize, shown_count: usize) -> String {
    let mut out = String::new();
    for (i, f) in polynomials.iter().enumerate() {
        let degree = f.terms().map(|(monomial, _)| u64::from(monomial[0]) + u64::from(monomial[1])).max().unwrap_or(0);
        let limbs: usize = f.terms().map(|(_, c)| c.numer().as_limbs().len() + c.denom().as_limbs().len()).sum();
        let short = (limbs <= 2 * LEGEND_LEN).then(|| format!("{f} = 0")).filter(|name| name.len() <= LEGEND_LEN);
        let y = 18.0 * i as f64 - 54.0;
        out += &line([0.0, y - 4.0], [22.0, y - 4.0], COLOURS[i], 2.5);
        out += &text(
            [30.0, y],
            "",
            &short.unwrap_or_else(|| format!("{} curve, of degree {degree}", ["first", "second"][i])),
        );
    }
    let outside = if shown_count < solution_count {
        format!(", {} outside the window", solution_count - shown_count)
    } else {
        String::new()
    };
    let count = format!(
        "{solution_count} isolated real solution{}{outside}; a number is a multiplicity above 1",
        if solution_count == 1 { "" } else { "s" }
    );
    out + "<circle cx=\"11\" cy=\"-22\" r=\"3.5\"/>\n" + &text([30.0, -18.0], "", &count)
}

fn axes(names: &[String], ticks: &[Vec<(Rational, String)>; 2], window: &Window, left: f64) -> String {
    let mut out = String::new();
    for (axis, (value, label)) in (0..2).flat_map(|axis| ticks[axis].iter().map(move |tick| (axis, tick))) {
        let at = window.fraction(axis, value);
        let [start, end] = [0.0, 1.0].map(|across| pixel(if axis == 0 { [at, across] } else { [across, at] }));
        out += &line(start, end, if value.is_zero() { "#888" } else { "#e4e4e4" }, 1.0);
        out += &match axis {
            0 => {
                let half = 4.0 * label.len() as f64;
                text([start[0].max(half - left).min(SIDE + RIGHT - half), SIDE + 17.0], "text-anchor=\"middle\"", label)
            }
            _ => text([-6.0, start[1] + 4.0], "text-anchor=\"end\"", label),
        };
    }
    let style = "text-anchor=\"middle\" font-style=\"italic\" font-size=\"15\"";
    out += &text([SIDE / 2.0, SIDE + 38.0], style, &names[0]);
    out += &text([-SIDE / 2.0, 18.0 - left], &format!("{style} transform=\"rotate(-90)\""), &names[1]);
    out + &format!("<rect width=\"{SIDE}\" height=\"{SIDE}\" fill=\"none\" stroke=\"#444\"/>\n")
}

/// The marker of a solution, with its multiplicity if that is above 1. `None` outside the window.
fn mark(point: &Point, window: &Window) -> Option<String> {
    let fractions = [0, 1].map(|axis| window.fraction(axis, point.re()[axis].lower()));
    let ([x, y], multiplicity) = (pixel(fractions), point.multiplicity());
    let title = escaped(&format!("({:.6}, {:.6}), multiplicity {multiplicity}", point.re()[0], point.re()[1]));
    let mut out =
        format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"3.5\" stroke=\"white\"><title>{title}</title></circle>\n");
    if multiplicity > 1 {
        for style in ["font-weight=\"bold\" stroke=\"white\" stroke-width=\"3\"", "font-weight=\"bold\""] {
            out += &text([x + 5.0, y - 5.0], style, &multiplicity.to_string());
        }
    }
    fractions.iter().all(|at| (-1e-4..=1.0001).contains(at)).then_some(out)
}

#[cfg(test)]
mod tests {
    #[test]
    fn markup_in_text_is_escaped() {
        assert!(super::text([0.0; 2], "", "<a href=\"x\">&").contains(">&lt;a href=&quot;x&quot;&gt;&amp;</text>"));
    }
}
