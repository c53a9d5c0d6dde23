//! The program, as a user runs it.
#![cfg(feature = "cli")]

use std::io::Write;
use std::path::Path;
use std::process::{Command, Output, Stdio};

use serde_json::{Value, json};

fn run_with(args: &[&str], input: &[u8], level: &str) -> Output {
    fed(Command::new(env!("CARGO_BIN_EXE_bivsolve")).args(args).env("BIVSOLVE_SIMD", level), input)
}

fn fed(command: &mut Command, input: &[u8]) -> Output {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    child.wait_with_output().unwrap()
}

fn run(args: &[&str]) -> Output {
    run_with(args, b"", "")
}

fn printed(args: &[&str]) -> String {
    let output = run(args);
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

fn answer(system: &str, flags: &[&str]) -> Value {
    let output = run(&[&["solve", "--json", "-e", system], flags].concat());
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
    serde_json::from_slice(&output.stdout).unwrap()
}

#[test]
fn systems_and_triangular_sets() {
    let found = answer("x^2 - 2, y - x, z^2 - y, z^4 - 2", &["--triangular", "--real"]);
    assert_eq!((&found["distinct"], found["real"].as_array().unwrap().len()), (&json!(4), 2));
    assert_eq!(found["triangular"], json!([{"degrees": [2, 1, 2], "polynomials": ["x^2-2", "x*y-2", "x*z^2-2"]}]));
    assert_eq!(answer("x y, x z", &["--rur"]).get("rur"), None);
    let cases: Value =
        serde_json::from_slice(&run(&["modulo", "quasi-inverse", "-e", "2x, x^2 - x", "--json"]).stdout).unwrap();
    assert_eq!(cases, json!({"cases": [{"set": ["x-1"], "values": ["1/2"]}, {"set": ["x"], "values": ["0"]}]}));
}

#[test]
fn every_composition_gives_the_same_bytes() {
    for args in [
        &["solve", "-e", "(x^2 - 3^40)^2 - y^2, y^2 + (x^2 - 3^40) y", "--strategy", "lifting", "--sigma"][..],
        &["factor", "-e", "x^18 + 3x + 1", "--char", "65537"],
    ] {
        let with = |composition| printed(&[args, &["--composition", composition]].concat());
        assert_eq!([with("brent-kung"), with("kedlaya-umans")], [printed(args), printed(args)]);
    }
}

#[test]
fn number_fields() {
    let json = |args: &[&str]| serde_json::from_slice::<Value>(&run(&[args, &["--json"]].concat()).stdout).unwrap();
    let expected = json!({"degree": 2, "generators": ["a1"], "tower": ["a1^2-1/2"], "roots": ["a1", "-a1"],
        "primitive": {"variable": "t", "form": "2*a1", "polynomial": "t^2-2", "numerators": ["2", "-2"]}});
    assert_eq!(json(&["split", "-e", "2x^2 - 1", "--primitive"]), expected);
    assert_eq!(
        json(&["roots", "-e", "x^3 - 2, a^3 - 2", "--over", "a"]),
        json!({"roots": [{"root": "a", "multiplicity": 1}]})
    );
    assert_eq!(json(&["gcd", "-e", "x^2 - 2, x - a, a^2 - 2", "--over", "a"]), json!({"polynomial": "x-a"}));
    assert_eq!(run(&["split", "-e", "x^3 - 2", "--max-degree", "5"]).status.code(), Some(3));
    assert_eq!(run(&["factor", "-e", "x, a^2 - b, b^2 - 2", "--over", "a,b"]).status.code(), Some(1));
}

#[test]
fn formats_that_cannot_hold_an_answer_are_refused() {
    for (args, status) in [
        (&["factor", "-e", "x", "--format", "msolve"][..], 2),
        (&["solve", "-e", "x, y", "--format", "msolve", "--triangular"], 2),
        (&["solve", "-e", "x, y", "--format", "maple", "--json"], 2),
        (&["solve", "-e", "x, I", "--format", "maple"], 1),
        (&["solve", "-e", "x^2 - 3^999, y", "--combine-images"], 1),
    ] {
        let output = run(args);
        assert!(output.status.code() == Some(status) && output.stdout.is_empty(), "{output:?}");
    }
}

#[test]
fn json_has_the_documented_keys() {
    let found = answer("x^2*(x-1), y", &["--rur", "--triangular"]);
    let expected = json!({"variables": ["x", "y"], "characteristic": 0, "dimension": 0, "distinct": 2, "with_multiplicity": 3,
        "certainty": "proved",
        "rur": {"variable": "t", "components": [
            {"multiplicity": 1, "form": "x", "polynomial": "t-1", "numerators": ["1", "0"]},
            {"multiplicity": 2, "form": "x", "polynomial": "t", "numerators": ["0", "0"]}]},
        "triangular": [{"degrees": [2, 1], "polynomials": ["x^2-x", "2*x*y-y"]}]});
    assert_eq!(found, expected);
}

#[test]
fn each_flag_adds_its_section() {
    let monic = answer("(x-1)(x^2+2), (x-1)(y^2+x) + (x^2+2)(y^3+6)", &["--monic"]);
    let sets = json!([{"degrees": [1, 3], "polynomials": ["x-1", "y^3+6"]}, {"degrees": [2, 2], "polynomials": ["x^2+2", "y^2+x"]}]);
    assert_eq!((&monic["triangular"], monic.get("rur")), (&sets, None));
    assert_eq!(answer("x^2*(x-1), y", &["--simple"])["with_multiplicity"], 1);
    assert_eq!(answer("t - 1, u", &[])["rur"]["variable"], "t0");
}

#[test]
fn strategies_certainty_and_signatures() {
    let system = "((x+2y^2+3)^4 + 77x)^2 - x^3 y^2, ((3x-y+1)^5 + x y^2)^2";
    let probable = answer(system, &["--error-bits", "100"]);
    assert_eq!([&probable["certainty"], &probable["error_bits"]], [&json!("probable"), &json!(100)]);
    let proved = answer(system, &["--certify", "--strategy", "lifting"]);
    assert_eq!(
        (&proved["certainty"], proved.get("error_bits"), &proved["rur"]),
        (&json!("proved"), None, &probable["rur"])
    );
    let class = json!({"signature": {"m": 1, "H": 1, "n": 3, "a": 0, "K": 0}, "form": "x", "polynomial": "t", "numerators": ["0", "0"]});
    assert_eq!(answer("y^2 - x^3, y", &["--sigma"])["sigma"], json!({"variable": "t", "classes": [class]}));
}

#[test]
fn points_come_as_boxes_decimals_and_a_picture() {
    let found = answer("x^2*(x-1), y", &["--real", "--complex", "--rational", "--bits", "10"]);
    let (zero, one) = (json!(["0", "0"]), json!(["1", "1"]));
    assert_eq!(
        found["real"],
        json!([{"multiplicity": 2, "box": [zero, zero]}, {"multiplicity": 1, "box": [one, zero]}])
    );
    assert_eq!(
        found["complex"][1],
        json!({"multiplicity": 1, "real": true, "box": [{"re": one, "im": zero}, {"re": zero, "im": zero}]})
    );
    assert_eq!(
        (&found["rational"][1]["point"], &found["bits"], found.get("rur")),
        (&json!(["1", "0"]), &json!(10), None)
    );

    let text = String::from_utf8(run(&["solve", "-e", "x^3 - 2, y^2", "--complex", "--bits", "20"]).stdout).unwrap();
    assert!(
        text.contains("  x = 1.25992") && text.contains("y = 0   (multiplicity 2)\n") && text.contains(" - 1.0911"),
        "{text}"
    );
    let picture: Value =
        serde_json::from_slice(&run(&["plot", "-e", "x, y", "--window", "-1,1,-1/2,1", "--json"]).stdout).unwrap();
    assert!(picture["svg"].as_str().unwrap().contains("(0, 0), multiplicity 1"));
}

#[test]
fn factoring_and_its_relatives() {
    let json = |args: &[&str]| serde_json::from_slice::<Value>(&run(&[args, &["--json"]].concat()).stdout).unwrap();
    let factors = json!({"unit": "-6", "factors": [{"polynomial": "x*y-1", "exponent": 2}]});
    assert_eq!(json(&["factor", "-e", "-6(x y-1)^2"]), factors);
    assert_eq!(json(&["factor", "-e", "(x^2-1)^2", "--squarefree"])["factors"][0]["polynomial"], "x^2-1");
    assert_eq!(json(&["factor", "-e", "x,a\n3\nx^2+1, a^2+1", "--over", "a"])["factors"][0]["polynomial"], "a+x");
    assert_eq!(
        json(&["roots", "-e", "x\n7\nx^2-2"])["roots"],
        json!([{"root": "3", "multiplicity": 1}, {"root": "4", "multiplicity": 1}])
    );
    assert_eq!(json(&["gcd", "-e", "x^2-1, x^3-1"]), json!({"polynomial": "x-1"}));
    assert_eq!(json(&["resultant", "-e", "x-y^2, x^2-2", "--of", "x"]), json!({"polynomial": "y^4-2"}));
    assert_eq!(answer("x^3-1, y", &["--irreducible"])["rur"]["components"][1]["polynomial"], "t^2+t+1");
    assert_eq!(run(&["factor", "-e", "2x^3-2x^2"]).stdout, b"2 factors, and the unit 2.\n  (x)^2\n  x-1\n");
    assert_eq!(run(&["factor", "-e", "x, y"]).status.code(), Some(1));
}

#[test]
fn empty_and_infinite_sets_are_answers() {
    let none = answer("x + y, x + y + 1", &["--rur", "--triangular"]);
    assert_eq!(
        [&none["dimension"], &none["rur"]["components"], &none["triangular"]],
        [&json!(-1), &json!([]), &json!([])]
    );
    let curve = answer("0, -2x*y + 4", &[]);
    assert_eq!(
        [&curve["dimension"], &curve["common_factor"], &curve["distinct"]],
        [&json!(1), &json!("x*y-2"), &json!(0)]
    );
    let plane = answer("x,y\n0\n0, 0", &[]);
    assert_eq!((&plane["dimension"], plane.get("distinct")), (&json!(2), None));
}

#[test]
fn the_rur_as_text_starts_with_the_counts() {
    let text = printed(&["solve", "-e", "y^2 = x^3", "-e", "y = x", "--rur"]);
    assert!(text.starts_with("2 solutions over the complex numbers, 3 counted with multiplicity.\n"), "{text}");
    assert!(text.contains("1 point of multiplicity 2, where t = x is a root of P:\n  P(t) = t\n"), "{text}");
}

#[test]
fn failures_have_their_exit_status_and_a_message() {
    let long = "(x+2y+3)^60+x, (3x-y+1)^60+y";
    for (args, status, words) in [
        (&["solve", "-e", "x +, y"][..], 1, "line 1, column 4"),
        (&["solve", "-e", "x + y + z", "--components", "--params", "z"], 1, "unsupported"),
        (&["solve", "-e", "x, y", "--conditions"], 2, "needs parameters"),
        (&["solve", "-e", "a x - 1", "--at", "a"], 2, "a=2/3"),
        (&["solve", "-e", "a x - 1", "--at", "b=1"], 1, "`b`"),
        (&["solve", "-e", "x = 1/a", "--for", "x", "--at", "a=0"], 1, "divides by a"),
        (&["solve", "no/such/file"], 1, "cannot read no/such/file"),
        (&["solve", "-e", "x, y", "-o", "no/such/file"], 1, "cannot write"),
        (&["solve", "-e", "x,y\n7\nx, y", "--real"], 1, "characteristic 0"),
        (&["plot", "-e", "x, y", "--window", "1,2,3"], 2, "four numbers"),
        (&["solve"], 2, "required"),
        (&["solve", "-e", "x, y", "--max-memory", "lots"], 2, "positive number"),
        (&["solve", "-e", long, "--timeout", "0.01"], 3, "time limit"),
        (&["solve", "-e", long, "--max-memory", "5M"], 3, "memory limit"),
        (&["solve", "-e", "x^1000000 - 1, y^1000000 - 1"], 3, "memory limit"),
        (&["solve", "/dev/zero", "--max-memory", "1M"], 3, "memory limit"),
    ] {
        let output = run(args);
        assert_eq!((output.status.code(), output.stdout.len()), (Some(status), 0), "{args:?}");
        assert!(String::from_utf8_lossy(&output.stderr).contains(words), "{output:?}");
    }
}

#[test]
fn an_output_file_is_replaced_only_by_a_whole_answer() {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("answer.txt");
    std::fs::write(&path, "before").unwrap();
    assert!(!run(&["solve", "-e", "x, y +", "-o", path.to_str().unwrap()]).status.success());
    assert_eq!(std::fs::read(&path).unwrap(), b"before");
    assert!(run(&["solve", "-e", "x, y", "-o", path.to_str().unwrap()]).status.success());
    assert_eq!(std::fs::read(&path).unwrap(), run(&["solve", "-e", "x, y"]).stdout);
}

#[test]
fn a_stopped_run_leaves_the_output_file_as_it_was() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("stopped");
    let _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir(&folder).unwrap();
    std::fs::write(folder.join("answer"), "before").unwrap();
    // The input of the last two never comes.
    for (flags, status) in [("-e x^900-y-1,y^900-x-3 --timeout 0.05", 3), ("- --timeout 0.05", 3), ("-", 130)] {
        let mut command = Command::new(env!("CARGO_BIN_EXE_bivsolve"));
        command.current_dir(&folder).args(["solve", "-o", "answer"]).args(flags.split(' '));
        let mut child = command.stdin(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let mut input = child.stdin.take().unwrap();
        if status == 130 {
            // This is more than a pipe holds, so the program is reading once it is written.
            input.write_all(&vec![b' '; 1 << 21]).unwrap();
            assert!(Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success());
        }
        assert_eq!(child.wait().unwrap().code(), Some(status), "{flags}");
        assert_eq!(
            (std::fs::read(folder.join("answer")).unwrap(), folder.read_dir().unwrap().count()),
            (b"before".into(), 1)
        );
    }
}

#[test]
fn huge_problems_are_refused_in_a_small_address_space() {
    let nested = format!("{}x{}", "(".repeat(1_000_000), ")".repeat(1_000_000));
    let limited = ["-c", "ulimit -v 200000; exec \"$0\" solve -", env!("CARGO_BIN_EXE_bivsolve")];
    for (text, status, words) in [
        (&nested[..], 1, "nested deeper"),
        ("(x+y+1)^1000000", 3, "would be needed"),
        ("9^9999999999999", 1, "2^32"),
        ("x^99999999999999999999", 1, "2^32"),
        ("x^10000 - 1, y^10000 - 1, z^10000 - 1", 3, "would be needed"),
        ("x^2 - 2, y^2 - x", 0, ""),
    ] {
        let output = fed(Command::new("sh").args(limited), text.as_bytes());
        assert!(
            output.status.code() == Some(status) && String::from_utf8_lossy(&output.stderr).contains(words),
            "{output:?}"
        );
    }
}

#[test]
fn every_encoding_gives_the_same_answer() {
    let (text, clean) = ("\u{feff}x² − 2,\r\n\ty", run(&["solve", "-e", "x^2-2, y"]).stdout);
    for bytes in [
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.encode_utf16().skip(1).flat_map(u16::to_be_bytes).collect(),
        text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        b"# B\xe9zout\nx^2-2, y".to_vec(),
    ] {
        assert_eq!(run_with(&["solve", "-"], &bytes, "").stdout, clean);
    }
    let message = String::from_utf8(run_with(&["solve", "-"], b"x,\ny\xb2", "").stderr).unwrap();
    assert!(message.contains("line 2, column 2: the text is not UTF-8"), "{message}");
}

#[test]
fn output_is_the_same_at_every_level_and_thread_count() {
    for header in ["x,y\n0\n", "x,y\n65521\n", "x,y\n3\n"] {
        let system = format!("{header}((x+2y^2+3)^5 + x)^2 - x^3 y^2, (3x-y^2+1)^7 + x y^2");
        let outputs = [("scalar", "1"), ("avx2", "3"), ("avx512", "2")].map(|(level, threads)| {
            run_with(&["solve", "-", "--json", "--rur", "--triangular", "--threads", threads], system.as_bytes(), level)
                .stdout
        });
        assert!(outputs[0].len() > 200 && outputs.iter().all(|output| *output == outputs[0]));
    }
}

#[test]
fn parameters_minimal_polynomials_and_change_of_order() {
    let found =
        |arguments: &[&str]| serde_json::from_slice::<Value>(&run(&[arguments, &["--json"]].concat()).stdout).unwrap();
    let generic = found(&["solve", "-e", "t x^2 = 1, y = x", "--params", "t", "--rur", "--monic"]);
    assert_eq!((&generic["variables"], &generic["parameters"]), (&json!(["x", "y"]), &json!(["t"])));
    assert_eq!((&generic["exceptional"], &generic["rur"]["variable"]), (&json!("t"), &json!("t0")));
    assert_eq!(generic["triangular"], json!([{"degrees": [2, 1], "polynomials": ["t*x^2-1", "y-x"]}]));
    assert_eq!(found(&["minpoly", "-e", "x^2 = a, y^2 = x", "--of", "y", "--params", "a"])["polynomial"], "y^4-a");
    let circle = found(&["reorder", "-e", "(1+t^2) x = 1-t^2, (1+t^2) y = 2t", "--order", "x,y,t"]);
    assert_eq!((&circle["free"], &circle["chain"]), (&json!(["x"]), &json!(["y^2+x^2-1", "x*t+t-y"])));
    assert_eq!(run(&["solve", "-e", "a x - 1", "--params", "a", "--real"]).status.code(), Some(2));
}

#[test]
fn text_lists_the_solutions_and_adds_the_rur_only_where_it_says_more() {
    let solved = |system| printed(&["solve", "-e", system]);
    assert_eq!(solved("x+y=3, x-y=1"), "1 solution over the complex numbers.\n  x = 2, y = 1\nCertainty: proved.\n");
    let cubic = solved("x^3 = 2");
    assert!(cubic.contains(".\n  x = 1.25992104989487\nNot real:\n") && cubic.contains("P(t) = t^3-2\n"), "{cubic}");
    assert!(
        solved("solve(x = a, x)")
            .ends_with("  x = a\nCertainty: wrong with probability at most 2^-64.\nThis is for generic a.\n")
    );

    let large = "x^9 - y - 1, y^9 - x - 3";
    assert!(solved(large).starts_with("81 solutions") && solved(large).contains("--real") && solved(large).len() < 300);
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("large.txt");
    printed(&["solve", "-e", large, "-o", path.to_str().unwrap()]);
    assert_eq!(std::fs::read_to_string(path).unwrap(), printed(&["solve", "-e", large, "--rur"]));
}

#[test]
fn roots_say_where_the_others_are() {
    assert!(printed(&["roots", "-e", "x^5-x-1"]).starts_with("No root is rational.\n`bivsolve solve` gives"));
    assert!(printed(&["roots", "-e", "x^3-x", "--char", "5"]).ends_with("  4\n"));
    assert!(printed(&["roots", "-e", "x^3+x", "--char", "7"]).contains("  0\nThe other roots are not in F_7."));
}

#[test]
fn pasted_text_is_echoed_and_summed_up() {
    let pasted = "Digits := 30: f := a*x^2 - 8: solve(f, x);";
    assert_eq!(printed(&["solve", "-e", pasted, "--echo", "--char", "7"]), "a,x\n7\na*x^2+6\n# with --params a\n");
    assert_eq!(answer("x = 1", &["--echo"]), json!({"problem": "x\n0\nx-1\n"}));
    assert!(
        printed(&["solve", "-e", pasted])
            .starts_with("Read 1 equation in the unknown x, with the parameter a, over Q.\n2 solutions")
    );
    assert_eq!(answer(pasted, &[]), answer("a x^2 = 8", &["--for", "x"]));
    assert_eq!(answer(pasted, &["--first", "1"]), answer("a x^2 = 8", &["--params", "a", "--first", "1"]));
    assert_eq!(printed(&["minpoly", "-e", "x^4 = a", "--of", "x^2", "--for", "x"]), "t^2-a\n");
    assert_eq!(
        printed(&["resultant", "-e", "resultant(x - y^2, x^2 - 2, x)", "--json"]),
        "{\"polynomial\": \"y^4-2\"}\n"
    );
    assert!(printed(&["gcd", "-e", "x**2+9, x+3*I"]).starts_with("`I` was taken as a variable."));
    assert_eq!(printed(&["gcd", "-e", "x**2+9, x+3*I, I^2+1", "--over", "I"]), "x+3*I\n");
    for (args, status, words) in [
        (&["factor", "-e", pasted][..], 1, "contradicts the command `factor`"),
        (&["solve", "-e", pasted, "--real"], 2, "give `a` a value"),
        (&["solve", "-e", "x", "--first", "1"], 2, "needs parameters"),
        (&["solve", "-e", "2 = sqrt(x)"], 1, "unsupported: line 1, column 5: a root of a variable"),
        (&["solve", "-e", "x y", "--components", "--params", "y"], 1, "unsupported"),
        (&["groebner", "-e", "x +"], 1, "line 1"),
    ] {
        let output = run(args);
        assert!(
            output.status.code() == Some(status) && String::from_utf8_lossy(&output.stderr).contains(words),
            "{output:?}"
        );
    }
}
