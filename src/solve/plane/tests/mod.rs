mod lines;
mod oracle;
mod unlucky;

use crate::{Context, Solution, SolveOptions, System, TriangularForm, solve};

fn small() -> SolveOptions {
    SolveOptions::new().triangular(TriangularForm::Small)
}

fn solved(context: &Context, p: u64, text: &str, options: &SolveOptions) -> Solution {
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
        assert_eq!(multiplicities(&solved(&Context::new(), p, text, &small())), expected, "{text}");
    }
}

#[test]
fn a_grid_gets_a_form_with_a_small_slope() {
    let solution = solved(&Context::new(), 0, "x(x-1)(x-2)(x-3), y(y-1)(y-2)(y-3)", &small());
    assert_eq!(solution.rur().unwrap().components()[0].form().to_string(), "4*y+x");
}
