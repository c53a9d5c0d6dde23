//! Real, complex and rational solutions, and pictures of them.

use bivsolve::{
    Context, Error, Interval, PlotOptions, Point, Points, Rational, Solution, SolveOptions, System, plot, solve,
};

fn system(text: &str) -> System {
    System::parse(&Context::new(), text).unwrap()
}

fn solved(text: &str) -> Solution {
    solve(&Context::new(), system(text).polynomials(), &SolveOptions::new()).unwrap()
}

fn shown(points: &Points, digits: usize) -> Vec<String> {
    let show = |p: &Point| format!("{:.digits$} {:.digits$} x{}", p.re()[0], p.re()[1], p.multiplicity());
    points.as_slice().iter().map(show).collect()
}

fn sides(point: &Point) -> impl Iterator<Item = &Interval> {
    point.re().iter().chain(point.im())
}

fn check_boxes(points: &Points) {
    for (i, point) in points.as_slice().iter().enumerate() {
        for (re, im) in point.re().iter().zip(point.im()) {
            let least = |side: &Interval| side.lower().clone().abs().min(side.upper().clone().abs());
            let is_narrow =
                |side: &Interval| (side.upper().clone() - side.lower()) << points.bits() <= least(re).max(least(im));
            assert!(is_narrow(re) && is_narrow(im) && (!point.is_real() || *im == Interval::default()));
        }
        for other in &points.as_slice()[..i] {
            assert!(sides(point).zip(sides(other)).any(|(a, b)| a.upper() < b.lower() || b.upper() < a.lower()));
        }
    }
}

#[test]
fn a_wide_box_does_not_hold_other_points_together() {
    // The real parts of the two huge points are known only to within a range that covers both real ones.
    for real in ["x^2 - 1", "x^2 - 2"] {
        let solution = solved(&format!("y^2 = y, (1 - y)({real}) + y (x^2 + x + 3^301)"));
        let points = solution.complex(&Context::new(), 53).unwrap();
        assert_eq!(points.as_slice().iter().filter(|point| point.is_real()).count(), 2);
        assert_eq!(points.as_slice().len(), 4);
        check_boxes(&points);
    }
}

#[test]
fn real_solutions_have_their_known_digits() {
    for (text, expected) in [
        ("x^2 + y^2 + 1, x - y", vec![]),
        (
            "(x^2 - 2)^2 x, y (3y - 1)",
            vec![
                "-1.41421356 0 x2",
                "-1.41421356 0.333333333 x2",
                "0 0 x1",
                "0 1/3 x1",
                "1.41421356 0 x2",
                "1.41421356 0.333333333 x2",
            ],
        ),
        (
            "x^2 = 2^10001, 2^150 y = x / 2^5000",
            vec!["-1.99753003e1505 -9.90867647e-46 x1", "1.99753003e1505 9.90867647e-46 x1"],
        ),
        ("(x^2 + y^2 - 1)(x^3 - 2), (x^2 + y^2 - 1)(y + 10^6)", vec!["1.25992105 -1000000.00 x1"]),
    ] {
        let real = solved(text).real(&Context::new(), 60).unwrap();
        check_boxes(&real);
        assert_eq!(shown(&real, 9), expected, "{text}");
    }
}

#[test]
fn close_points_get_disjoint_boxes_at_any_precision() {
    let solution = solved("x^20 - 2(1000x - 1)^2, (y - x)^2 (y - x - 2^-90)");
    for bits in [1, 53] {
        let (real, complex) =
            (solution.real(&Context::new(), bits).unwrap(), solution.complex(&Context::new(), bits).unwrap());
        assert_eq!((real.as_slice().len(), complex.as_slice().len()), (8, 40));
        check_boxes(&real);
        check_boxes(&complex);
    }
}

#[test]
fn complex_boxes_hold_planted_points_and_mirror_each_other() {
    let complex = solved("((x-1)^2 + 4)(9x^2 + 1)^2 (x - 5), y - x^2").complex(&Context::new(), 200).unwrap();
    check_boxes(&complex);
    // The real parts of x and y, then the imaginary parts, in ninths.
    let planted =
        [([0, -1, -3, 0], 2), ([0, -1, 3, 0], 2), ([9, -27, -18, -36], 1), ([9, -27, 18, 36], 1), ([45, 225, 0, 0], 1)];
    assert_eq!(complex.as_slice().len(), planted.len());
    for (point, (ninths, multiplicity)) in complex.as_slice().iter().zip(planted) {
        assert!(
            sides(point).zip(ninths).all(|(side, n)| (side.lower()..=side.upper()).contains(&&Rational::from((n, 9))))
        );
        assert_eq!((point.multiplicity(), point.is_real()), (multiplicity, ninths[2] == 0));
    }
    let [a, b] = [&complex.as_slice()[2], &complex.as_slice()[3]];
    assert!(a.re() == b.re() && a.im().iter().zip(b.im()).all(|(a, b)| *a.lower() == -b.upper().clone()));
    assert!(complex.as_slice()[0].re()[0].to_string().starts_with("0±1e-6"));
}

#[test]
fn refining_keeps_the_order_and_nests_the_boxes() {
    let coarse = solved("x^5 + y^5 - 3x y - 1, x^3 - y^2 + x").complex(&Context::new(), 10).unwrap();
    let fine = coarse.refine(&Context::new(), 3000).unwrap();
    check_boxes(&fine);
    for (outer, inner) in coarse.as_slice().iter().flat_map(sides).zip(fine.as_slice().iter().flat_map(sides)) {
        let [below, above] = inner.to_f64();
        assert!(outer.lower() <= inner.lower() && inner.lower() <= inner.upper() && inner.upper() <= outer.upper());
        assert!(below <= *inner.lower() && *inner.upper() <= above && above <= below.next_up().next_up());
    }
    assert!(matches!(coarse.refine(&Context::new(), 0), Err(Error::BadInput(_))));
}

#[test]
fn doubles_round_outward_past_their_range() {
    let real = solved("x = -2^2000, y = 2^-2000").real(&Context::new(), 53).unwrap();
    let ends = real.as_slice()[0].re().iter().map(Interval::to_f64).collect::<Vec<_>>();
    assert_eq!(ends, [[f64::NEG_INFINITY, f64::MIN], [0.0, 0f64.next_up()]]);
}

#[test]
fn rational_points_are_exact_over_q_and_prime_fields() {
    let rational = |text: &str| shown(&solved(text).rational(&Context::new()).unwrap(), 200);
    let far = format!("{} 0 x1", Rational::from((bivsolve::Integer::from(1) << 200u32, 243)));
    assert_eq!(rational("(3x + 2)^2 (x^2 - 2)(x^4 + 1)(243x - 2^200), y"), ["-2/3 0 x2", &far]);
    assert_eq!(rational("x,y\n7\n(x^2 - 2)(x^2 + 1), 2y - x"), ["3 5 x1", "4 2 x1"]);
    assert_eq!(rational("x,y\n2\nx^4 + x, y^2 + y").len(), 4);
    assert!(
        matches!(solved("x,y\n7\nx, y").real(&Context::new(), 53), Err(Error::BadInput(cause)) if cause.contains("characteristic"))
    );
}

#[test]
fn a_picture_traces_the_curves_and_marks_the_points() {
    let (curves, range) = (system("(u^2 + v^2 - 1)^2, u v"), || [(-2).into(), 2.into()]);
    let svg = plot(&Context::new(), curves.polynomials(), &PlotOptions::new().window(range(), range())).unwrap();
    assert_eq!((svg.matches("multiplicity 2</title>").count(), svg.matches(">2</text>").count()), (4, 4 * 2 + 2));
    assert!(svg.contains("cx=\"480.0\" cy=\"320.0\"") && svg.contains(">u</text>"));
    let path = svg.split("stroke-width=\"2.2\" d=\"").nth(1).unwrap().split('"').next().unwrap();
    let numbers: Vec<f64> = path.split(['M', ' ']).filter_map(|word| word.parse().ok()).collect();
    assert!(
        numbers.len() > 2000 && numbers.chunks(2).all(|p| ((p[0] - 320.0).hypot(p[1] - 320.0) - 160.0).abs() < 0.2)
    );

    for text in ["x - 3^500, y", "x^2 + 1, y", "x,y\n0\n0, 0", "x y, x (y - 1)"] {
        assert!(plot(&Context::new(), system(text).polynomials(), &PlotOptions::new()).unwrap().ends_with("</svg>\n"));
    }
    let backward = PlotOptions::new().window([1.into(), 0.into()], range());
    assert!(matches!(plot(&Context::new(), curves.polynomials(), &backward), Err(Error::BadInput(_))));
}
