//! Tests of the plane solver: shared helpers, and systems with known multiplicities, forms and signatures.

mod certificates;
mod images;
mod lifting;
mod lines;
mod oracle;
mod unlucky;

use std::fmt::Display;

use crate::{Certainty, Context, Solution, SolveOptions, Strategy, System, TriangularForm, solve};

fn small_form_options() -> SolveOptions {
    SolveOptions::new().triangular(TriangularForm::Small)
}

fn solve_text(context: &Context, p: impl Display, text: &str, options: &SolveOptions) -> Solution {
    let system = System::parse(context, &format!("x,y\n{p}\n{text}")).unwrap();
    solve(context, system.polynomials(), options).unwrap_or_else(|error| panic!("{text} modulo {p}: {error}"))
}

/// Each multiplicity, with its number of points.
fn multiplicities(solution: &Solution) -> Vec<(usize, usize)> {
    let groups = solution.rur().unwrap().components().chunk_by(|a, b| a.multiplicity() == b.multiplicity());
    groups.map(|group| (group[0].multiplicity(), group.iter().map(|component| component.degree()).sum())).collect()
}

#[test]
fn known_multiplicities() {
    for (p, text, expected) in [
        (0, "x^12, y^12", vec![(144, 1)]),
        (0, "(x^2+y^2)^2+3x^2y-y^3, (x^2+y^2)^3-4x^2y^2", vec![(1, 4), (14, 1)]),
        (0, "x*y-1, x*y^2+x-2y", vec![(1, 2)]),
        (0, "x^2-2, x^2-3", vec![]),
        (0, "5, 0", vec![]),
        // Three points in a fibre whose mean is one of them, or whose variance is zero.
        (0, "x, y^3-y", vec![(1, 3)]),
        (0, "x, y^3-1", vec![(1, 3)]),
        (2, "(x^2+x)^2, (y^2+y)^3", vec![(6, 4)]),
        (2, "x^2(x+1)^3, y^4(y+1)(y^2+y+1)^2", vec![(2, 1), (3, 1), (4, 2), (6, 2), (8, 1), (12, 1)]),
        (3, "y^9-x, x^4+x+2", vec![(9, 4)]),
        (5, "x^25-x, y^5-y", vec![(1, 125)]),
    ] {
        assert_eq!(multiplicities(&solve_text(&Context::new(), p, text, &small_form_options())), expected, "{text}");
    }
}

#[test]
fn a_grid_gets_a_form_with_a_small_coefficient() {
    let solution = solve_text(&Context::new(), 0, "x(x-1)(x-2)(x-3), y(y-1)(y-2)(y-3)", &small_form_options());
    assert_eq!(solution.rur().unwrap().components()[0].form().to_string(), "4*y+x");
}

#[test]
fn strategies_agree_and_certify_on_singular_curves() {
    for text in [
        "(x^3+5y^2-7x y+11)^2 (x+2) - (3y^3+x y-5)^3, (x^3+5y^2-7x y+11)^3 + (3y^3+x y-5)^3 (y-3)",
        "(y^2-x^3)^3 - x^7 y^2 + 9^30 x^11, (y^2-x^3)^2 + 5x^5 y^2",
        "((x-3/7)^4+(y^2-2)^3)(x y^2-5), ((x-3/7)^2+(y^2-2)^2)(x^3 y^4+1)",
        "(x+2y+3)^9+x, (3x-y+1)^9+y",
    ] {
        for options in [small_form_options(), small_form_options().certify(true), small_form_options().sigma(true)] {
            let [first, second] = [Strategy::Multimodular, Strategy::Lifting]
                .map(|strategy| solve_text(&Context::new(), 0, text, &options.clone().strategy(strategy)));
            assert_eq!(first, second, "{text}");
            let all_simple = first.distinct() == first.with_multiplicity();
            assert!(!(options.certify || all_simple) || (first.certainty() == Certainty::Proved) != options.sigma);
            assert!(
                first
                    .sigma()
                    .is_none_or(|classes| Some(classes.iter().map(|class| class.degree()).sum()) == first.distinct())
            );
        }
    }
}

#[test]
fn signatures_partition_the_points() {
    for p in [0, 101] {
        let solution =
            solve_text(&Context::new(), p, "y^2 - x^3, y (x - 1)^2 + y^2 - x^3", &small_form_options().sigma(true));
        let classes = solution.sigma().unwrap().iter().map(|class| (class.signature().key(), class.degree()));
        // The form is y, so derivatives are in x. At the cusp, the second curve is smooth but tangent to the x axis.
        assert_eq!(classes.collect::<Vec<_>>(), [([1, 0, 2, 0, 1], 2), ([3, 0, 1, 0, 1], 1)]);
    }
}
