//! Compiles the C examples and tests against the real shared library, and runs them.

use std::path::{Path, PathBuf};
use std::process::Command;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Cargo puts the shared library beside the test programs.
fn library_folder() -> PathBuf {
    std::env::current_exe().unwrap().parent().unwrap().to_owned()
}

fn output_of(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    let (stdout, stderr) = (String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap());
    assert!(output.status.success() && stderr.is_empty(), "{command:?}: {}\n{stdout}\n{stderr}", output.status);
    stdout
}

/// The program's output, which must be the same under valgrind, with no error and no leak.
fn run(source: &str) -> String {
    let program = Path::new(env!("CARGO_TARGET_TMPDIR")).join(Path::new(source).file_stem().unwrap());
    let mut compile = Command::new("cc");
    compile.current_dir(ROOT).args(["-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror", "-Iinclude", source]);
    output_of(
        compile.arg("-L").arg(library_folder()).args(["-lbivsolve", "-lgmp", "-lm", "-pthread", "-o"]).arg(&program),
    );
    let output = output_of(Command::new(&program).env("LD_LIBRARY_PATH", library_folder()));
    let mut valgrind = Command::new("valgrind");
    valgrind.args(["-q", "--error-exitcode=9", "--leak-check=full"]).arg(&program);
    assert_eq!(output_of(valgrind.env("LD_LIBRARY_PATH", library_folder())), output);
    output
}

#[test]
fn arrays_in_and_rur_out() {
    let output = run("c_examples/rur.c");
    assert!(output.starts_with("5 points, 6 with multiplicity"), "{output}");
    // The simple points are (1, ±1) and (-2, ±sqrt(-8)), and y separates them.
    assert!(output.contains("multiplicity 1, t = y\n  P [-8, 0, 7, 0, 1] = t^4+7*t^2-8\n"), "{output}");
    assert!(output.contains("multiplicity 2, t = y\n  P [0, 1] = t\n  X [0] = 0\n"), "{output}");
}

#[test]
fn triangular_sets() {
    assert_eq!(run("c_examples/triangular.c"), "set 0\n  0 = x^2+x-2\n  0 = y^2-3*x+2\nset 1\n  0 = x\n  0 = y\n");
}

#[test]
fn big_coefficients() {
    // With y = x, the equation is 4 x^2 = 3 (2^128 + 5).
    assert!(
        run("c_examples/big_coefficients.c").starts_with("  t^2: 0x4\n  t^0: -0x30000000000000000000000000000000f\n")
    );
}

#[test]
fn the_hosts_own_gmp() {
    assert_eq!(
        run("c_examples/gmp.c"),
        "unit 1/3\nfactor: 1 -1267650600228229401496703205376\nfactor: 1 1267650600228229401496703205376\n"
    );
}

#[test]
fn images_and_tasks() {
    assert_eq!(run("c_examples/images.c"), "15 solutions\n");
    assert_eq!(run("c_examples/task.c"), "cancelled\n9 solutions\n");
}

#[test]
fn real_solutions() {
    let output = run("c_examples/real_solutions.c");
    // The other two have x = (sqrt(17) - 1) / 2.
    assert!(output.starts_with("multiplicity 2 in [0, 0] x [0, 0]\nmultiplicity 1 in [1.56155281280883"), "{output}");
    assert_eq!(output.lines().count(), 5);
}

#[test]
fn factors() {
    let rational = "unit -2\n  power 1 of y-x\n  power 2 of y+x\n  power 1 of y^2+x^2\n";
    let modular = "unit 3\n  power 2 of y+x\n  power 1 of y+2*x\n  power 1 of y+3*x\n  power 1 of y+4*x\n";
    assert_eq!(run("c_examples/factor.c"), [rational, modular].concat());
}

#[test]
fn number_fields() {
    let split = "degree limit\n0 = a1^3-2\n0 = a2^2+a1*a2+a1^2\nx = a1\nx = a2\nx = -a2-a1\none generator: t^6+108\n";
    assert_eq!(run("c_examples/number_field.c"), [split, "root a\nroot -a\n3 factors\ngcd x-a\n"].concat());
}

#[test]
fn errors_and_cancel() {
    let output = run("c_examples/errors_and_cancel.c");
    let statuses: Vec<&str> = output.lines().map(|line| line.split(':').next().unwrap()).collect();
    assert_eq!(statuses[..6], ["bad input", "bad input", "unsupported", "time limit", "memory limit", "cancelled"]);
    assert!(output.contains("line 1, column 7") && output.ends_with("256 solutions\n"), "{output}");
}

#[test]
fn the_boundary_survives_misuse() {
    assert_eq!(run("tests/c/boundary.c"), "ok\n");
}

#[test]
fn arithmetic() {
    assert_eq!(run("tests/c/arithmetic.c"), "ok\n");
}

#[test]
fn the_library_exports_its_header_and_nothing_else() {
    let symbols =
        |option| output_of(Command::new("nm").args(["-D", option]).arg(library_folder().join("libbivsolve.so")));
    let header = std::fs::read_to_string(Path::new(ROOT).join("include/bivsolve.h")).unwrap();
    let defined = symbols("--defined-only");
    for name in defined.lines().map(|line| line.rsplit(' ').next().unwrap()) {
        assert!(name.starts_with("bivsolve_") && header.contains(&format!("{name}(")), "{name} is exported");
    }
    assert!(defined.contains("bivsolve_solve") && !symbols("--undefined-only").contains("gmp"));
}
