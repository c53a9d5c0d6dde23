//! Irreducible components, radicals and saturations of systems whose answer is known.

use bivsolve::{Context, Error, GroebnerOptions, Solution, SolveOptions, System, groebner, solve};

fn decomposed(text: &str) -> Result<Solution, Error> {
    let context = Context::new();
    solve(&context, System::parse(&context, text)?.polynomials(), &SolveOptions::new().components(true))
}

fn shapes(text: &str) -> Vec<(usize, u32)> {
    let solution = decomposed(text).unwrap();
    solution.components().unwrap().iter().map(|c| (c.dimension(), c.degree().to_u32().unwrap())).collect()
}

fn descriptions(text: &str) -> Vec<String> {
    decomposed(text).unwrap().components().unwrap().iter().map(|c| c.description(&Context::new()).unwrap()).collect()
}

#[test]
fn dimensions_and_degrees() {
    for (text, expected) in [
        ("x, x - 1, y", &[][..]),
        ("x,y\n0\n0", &[(2, 1)]),
        ("x^2 - 2, y^2 - 2", &[(0, 2), (0, 2)]),
        ("x^2, x y", &[(1, 1)]),
        ("x z - y^2, y w - z^2", &[(2, 1), (2, 3)]),
        ("a+b+c+d, a b+b c+c d+d a, a b c+b c d+c d a+d a b, a b c d-1", &[(1, 2), (1, 2)]),
        // Neither basis has a polynomial that factors, or one that is linear in a variable.
        ("x^2 - u^3 - 1, y^2 - u^3 - 2", &[(1, 6)]),
        ("x^2 - u^3 - 1, y^2 - (u^3 + 1) v^2", &[(2, 6), (2, 6)]),
        ("x^2 - 2, y^2 - 3, z^2 - 6 w^2", &[(1, 4), (1, 4)]),
        ("u^3 - u w^4 + 2 w - v^2, c^4 + 1, d^2 - 2", &[(2, 20), (2, 20)]),
        ("u^3 - u w^4 + 2 w - v^2, y^4 + 1, z^2 - 2", &[(2, 20), (2, 20)]),
        ("x y, x z, y != 0", &[(2, 1)]),
        ("x y, x z, x != 0", &[(1, 1)]),
    ] {
        assert_eq!(shapes(text), expected, "{text}");
    }
}

#[test]
fn components_are_those_over_the_field() {
    for (text, count) in [
        ("x^2 - 2 y^2, z - x", 1),
        ("x^2 - 2 y^2, z - sqrt(2) x", 2),
        ("x^2 - 2 y^2, z - sqrt(3) x", 1),
        ("x^2 - 2 y^2, z - x mod 7", 2),
        ("x^2 - 2 y^2, z - x mod 5", 1),
        ("K.<w> = GF(4)\nR.<x,y,z> = K[]\nR.ideal(x^2 + x*y + y^2, z - w)", 2),
    ] {
        assert_eq!(shapes(text), vec![(1, 2 / count as u32); count], "{text}");
    }
}

#[test]
fn inseparable_algebras_are_decided() {
    assert_eq!(shapes("x^2 + u^3 + u, y^2 + u^5 + u^3 + u^2 mod 2").len(), 1);
    assert_eq!(shapes("x^2 + u^3 + u v^2, y^2 + v^3 + u^2 v + v mod 2").len(), 1);
    assert_eq!(shapes("x^3 - u^4 - u, y^3 - u^4 - u mod 3"), [(1, 4)]);
}

#[test]
fn isolated_points_keep_their_multiplicities() {
    let solution = decomposed("z x^2 (x - 1), z y^3, z (z - 1), x z^2 - x z").unwrap();
    assert_eq!((solution.dimension(), solution.distinct(), solution.with_multiplicity()), (2, Some(2), Some(9)));
    assert_eq!(solution.real(&Context::new(), 10).unwrap().as_slice().len(), 2);
    // Over F_2, no combination of the line's equations with constant coefficients avoids all three points.
    let points = ("(x^2+x)", "(y^2+y)");
    let products = ["x", "y"].map(|line| format!("{line} {}, {line} {}, {line} z", points.0, points.1));
    assert_eq!(decomposed(&format!("{} mod 2", products.join(", "))).unwrap().with_multiplicity(), Some(3));
}

#[test]
fn a_linear_chain_gives_formulas() {
    assert_eq!(descriptions("y - x^2, z - x y"), ["y = x^2, z = x^3, with x free"]);
    assert_eq!(descriptions("x y - 1, z"), ["y = 1/x, z = 0, with x free, and the limits of these points"]);
    assert_eq!(descriptions("x^2 + y^2 - 1, z"), ["z = 0, y^2+x^2-1 = 0, with x free"]);
    assert_eq!(descriptions("y - sqrt(2) x"), ["y = sqrt(2)*x, with x free"]);
}

#[test]
fn parameters_are_refused() {
    assert!(matches!(decomposed("solve([a*x*y], [x, y])"), Err(Error::Unsupported(cause)) if cause.contains("`a`")));
}

#[test]
fn radicals_and_saturations() {
    let context = Context::new();
    for (text, radical, expected) in [
        ("x^2 y, x y^3", true, &["x*y"][..]),
        ("x^2 z, y^2 z, x y z", true, &["x*z", "y*z"]),
        ("x^2, x - 1", true, &["1"]),
        ("x^2 - 2 sqrt(2) x + 2", true, &["x-a"]),
        ("x^5 - y^5 mod 5", true, &["y+4*x"]),
        ("x^2 y, x y^3, y != 0", false, &["x"]),
        ("x^2 y, x^3, y != 0", false, &["x^2"]),
        ("(x^2 - 2) y, x != sqrt(2), y != 0", false, &["x+a"]),
        ("x^2 y, x^3, y != 0", true, &["x"]),
    ] {
        let system = System::parse(&context, text).unwrap();
        let basis = groebner(&context, system.polynomials(), &GroebnerOptions::new().radical(radical)).unwrap();
        assert_eq!(basis.texts(&context).unwrap(), expected, "{text}");
    }
}
