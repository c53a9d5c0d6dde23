//! Arithmetic modulo triangular sets.

use bivsolve::{Case, Context, Error, Operation, Polynomial, SolveOptions, System, TriangularForm, modulo, solve};

fn parsed(p: &str, text: &str) -> Vec<Polynomial> {
    let header = format!("x,y,z\n{p}\n");
    if text.is_empty() {
        Vec::new()
    } else {
        System::parse(&Context::new(), &(header + text)).unwrap().polynomials().to_vec()
    }
}

fn cases(operation: Operation, p: &str, sets: &str, operands: &str) -> bivsolve::Result<Vec<Case>> {
    modulo(&Context::new(), operation, &parsed(p, sets), &parsed(p, operands))
}

fn listed(polynomials: &[Polynomial]) -> String {
    polynomials.iter().map(Polynomial::to_string).collect::<Vec<_>>().join(", ")
}

fn shown(operation: Operation, sets: &str, operands: &str) -> Vec<String> {
    let found = cases(operation, "0", sets, operands).unwrap();
    let mut found: Vec<String> =
        found.iter().map(|case| format!("{}: {}", listed(&case.set), listed(&case.values))).collect();
    found.sort();
    found
}

fn vanishes(p: &str, set: &[Polynomial], f: &str) -> bool {
    cases(Operation::NormalForm, p, &listed(set), f).unwrap()[0].values[0].terms().len() == 0
}

#[test]
fn known_answers() {
    assert_eq!(shown(Operation::NormalForm, "x^2 - 2, 2x y - 1", "y^2 z^5 + x^3"), ["x^2-2, y-1/4*x: 1/8*z^5+2*x"]);
    assert_eq!(shown(Operation::Product, "x^2", "x + 1, x - 1, y"), ["x^2: -y"]);
    assert_eq!(
        shown(Operation::QuasiInverse, "x^2 - x, y^2 - y", "x + y"),
        ["x, y-1: 1", "x, y: 0", "x-1, y^2-y: -1/2*y+1"]
    );
    assert_eq!(shown(Operation::Gcd, "x^2 - x", "y + (x + 1)/2, y + 1"), ["x-1: y+1, 0, 1", "x: 1, -2, 2"]);
    assert_eq!(shown(Operation::CoprimeFactors, "x^2 - 2", "y^2 - 2, (y - x)^2"), ["x^2-2: y-x, y+x"]);
    let critical = "(x - 1)(x - 2), y, z, (x - 1)(x - 3), y - 1, z";
    assert_eq!(
        shown(Operation::NonCritical, critical, ""),
        ["x-1, y, z: ", "x-1, y-1, z: ", "x-2, y, z: ", "x-3, y-1, z: "]
    );
    assert_eq!(shown(Operation::Equiprojectable, critical, ""), ["x-1, y^2-y, z: ", "x^2-5*x+6, y-x+2, z: "]);
    assert_eq!(shown(Operation::FromRur, "", "x^4 - 2, 4x^5, 4x^4"), ["y^2-2, z^2-y: "]);
}

#[test]
fn gcds_hold_in_every_case_on_both_sides_of_the_half_gcd_cutoff() {
    for (p, n) in [("0", 5), ("3", 7), ("65537", 110), ("170141183460469231731687303715884105727", 6)] {
        let (a, b) =
            (format!("(z + y)^2 (z^{} + (z + 1)^{n} + x)", n + 1), format!("(z + y)(x z^{n} + (z - y)^{} + 2)", n - 1));
        let set = if p == "3" { "x^3 - x, y^2 - y" } else { "x^3 - x, y^2 - y - x" };
        let [found, halves] = [Operation::Gcd, Operation::HalfGcd]
            .map(|operation| cases(operation, p, set, &format!("{a}, {b}")).unwrap());
        let points =
            |cases: &[Case]| cases.iter().map(|case| case.set[0].degrees()[0] * case.set[1].degrees()[1]).sum::<u32>();
        assert!(found.len() > 1 && points(&found) == 6 && points(&halves) == 6);
        for Case { set, values, .. } in found {
            assert!(vanishes(p, &set, &format!("({}) - ({})*{a} - ({})*{b}", values[0], values[1], values[2])));
            let with_gcd = [&set[..], &values[..1]].concat();
            assert!(vanishes(p, &with_gcd, &a) && vanishes(p, &with_gcd, &b));
        }
        for Case { set, values, .. } in halves {
            assert!((0..2).all(|i| vanishes(
                p,
                &set,
                &format!("({}) - ({})*{a} - ({})*{b}", values[i], values[2 + 2 * i], values[3 + 2 * i])
            )));
            assert!(2 * values[0].degrees()[2] >= n + 3 && 2 * values[1].degrees()[2] < n + 3);
        }
    }
}

#[test]
fn overlapping_sets_merge_to_the_solvers_decomposition() {
    for p in ["0", "5"] {
        let sets = "x^2 - 2, y^2 - x, z - y, (x^2 - 2)(x - 1), y^2 - x, (z - y)(z - 3), x - 1, y - 2, z";
        let system = "(x^2 - 2)(x - 1), (y^2 - x)(y - 2), (y^2 - x)(x - 1), (y^2 - x) z, (z - y)(z - 3)(y - 2), (z - y)(z - 3)(x - 1)";
        let options = SolveOptions::new().triangular(TriangularForm::Monic);
        let expected = solve(&Context::new(), &parsed(p, system), &options).unwrap();
        let merged = cases(Operation::Equiprojectable, p, sets, "").unwrap();
        assert!(
            merged.iter().map(|case| &case.set[..]).eq(expected
                .triangular()
                .unwrap()
                .iter()
                .map(|set| set.polynomials()))
        );
    }
}

#[test]
fn what_is_no_triangular_set_is_refused() {
    for (operation, sets, operands, cause) in [
        (Operation::NormalForm, "x - y", "x", "later variable"),
        (Operation::NormalForm, "x^2 - x, x y - 1", "x", "vanishes at some point"),
        (Operation::NormalForm, "x, x y", "x", "does not involve"),
        (Operation::QuasiInverse, "x^2 - x, y^2 - x", "y", "multiple root"),
        (Operation::QuasiInverse, "x", "y", "set's variables"),
        (Operation::HalfGcd, "x", "y, y", "higher degree"),
        (Operation::NonCritical, "x, y", "", "each variable"),
        (Operation::FromRur, "", "x^2, 1, 1", "squarefree"),
    ] {
        assert!(
            matches!(cases(operation, "0", sets, operands), Err(Error::BadInput(found)) if found.contains(cause)),
            "{sets}"
        );
    }
}
