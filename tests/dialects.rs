//! Lines pasted from the worksheets of other systems.

use bivsolve::{Context, Error, Polynomial, PolynomialRing, ReadOptions, SolveOptions, System, solve};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// The variables with `'` after each parameter, any characteristic, and the polynomials.
fn read_with(text: &str, options: &ReadOptions) -> Result<String, Error> {
    let system = System::read(&Context::new(), text, options)?;
    let ring = system.ring();
    let name = |name: &String| format!("{name}{}", if ring.parameters().contains(name) { "'" } else { "" });
    let field = if ring.characteristic().is_zero() { String::new() } else { format!(" mod {}", ring.characteristic()) };
    let polynomials: Vec<String> = system.polynomials().iter().map(Polynomial::to_string).collect();
    Ok(format!(
        "{}{field} | {}",
        ring.variables().iter().map(name).collect::<Vec<_>>().join(" "),
        polynomials.join(", ")
    ))
}

fn read(text: &str) -> Result<String, Error> {
    read_with(text, &ReadOptions::new())
}

/// Reports every case that is read otherwise.
fn check(cases: &[(&str, &str)]) {
    let wrong = cases.iter().filter(|(text, wanted)| read(text).as_deref() != Ok(*wanted));
    let report: Vec<String> =
        wrong.map(|(text, wanted)| format!("{text}\n  gives {:?}\n  not {wanted}", read(text))).collect();
    assert!(report.is_empty(), "{}", report.join("\n\n"));
}

const CIRCLE: &str = "x y | y^2+x^2-4, -y+x";
const LINE: &str = "a' b' x | a*x+b";

#[test]
fn plain_text() {
    check(&[
        ("x^2 + y^2 = 4\nx - y = 0", CIRCLE),
        ("x^2 + y^2 = 4\n-y + x = 0", CIRCLE),
        ("x^2 + y^2\n - 4 = 0\nx = y", CIRCLE),
        ("x^2 + y^2 - 4\nx - y", CIRCLE),
        ("x^2 + y^2 = 4 and x = y", CIRCLE),
        ("f = x^2 + y^2 - 4; g = x - y", CIRCLE),
        ("r = 2\nf = x^2 + y^2 - r^2\ng = x - y", CIRCLE),
        ("```\nx^2 + y^2 = 4,\nx = y\n```", CIRCLE),
        ("solve x^2 + y^2 = 4, x = y", CIRCLE),
        ("solve a x + b = 0 for x", LINE),
        ("solve(a*x + b = 0, x)", LINE),
        ("solve(x^2 + y^2 = 4, x = y, x, y)", CIRCLE),
        ("eqs = [x^2 + y^2 - 4, x - y]\nunknowns = [x, y]", CIRCLE),
        ("x^2 + 8 mod 7", "x mod 7 | x^2+1"),
        ("x^2 ≡ 2 (mod 7), y ≡ x (mod 7)", "x y mod 7 | x^2+5, y+6*x"),
        ("y = x^2; x = 1", "x y | y-x^2, x-1"),
        ("x = 1\ny = 2", "x y | x-1, y-2"),
        ("3(u - c1) + uv^2 = 0\n2vu = v", "c1 u v | u*v^2+3*u-3*c1, 2*u*v-v"),
        ("lambda x + load = 1,\nload x = 2", "lambda load x | lambda*x+load-1, load*x-2"),
        ("alpha x = mu, x^(1+1) = 2^-1", "alpha mu x | alpha*x-mu, x^2-1/2"),
        ("ring,mod,solve\n0\nring mod + solve(ring), solve", "ring mod solve | ring*solve+ring*mod, solve"),
        ("S(1 - I) = S, N(x + 1) = N", "I N S x | -I*S, N*x"),
    ]);
}

#[test]
fn maple() {
    check(&[
        ("Digits := 30: f := x^2+y^2-4: g := x-y:", CIRCLE),
        (
            "restart;\nwith(Groebner):\ninterface(imaginaryunit = j):\ninfolevel[solve] := 2:\nx^2+y^2 = 4; x = y;",
            CIRCLE,
        ),
        ("f1 := x: f2 := 3:", "x | x, 3"),
        ("f := x^3: f := x^2+y^2-4: g := x-y:", CIRCLE),
        ("r := 3: restart: f := x^2+y^2-r: r := 4: solve({f, x = y}, {x, y});", CIRCLE),
        ("eqs := x^2+y^2 = 4, x = y: vars := {x, y}: sol := solve({eqs}, vars, explicit); evalf(sol);", CIRCLE),
        (
            "> e[1] := x^2+y^2 = 4;\n                 2    2\n        e[1] := x  + y  = 4\n> e[2] := x = y:\n> fsolve({e[1],\n> e[2]});\n     {x = 1.4, y = 1.4}",
            CIRCLE,
        ),
        ("> f := x^2+y^2-4;\ng := x-y;\nRootFinding:-Isolate([f, g], [x, y]);", CIRCLE),
        ("F := [x^2+y^2-4]: RootFinding[Isolate]([op(F), x-y], [x, y]);", CIRCLE),
        ("sys := {x^2+y^2 = 4} union {x = y}: solve(sys);", CIRCLE),
        ("sol := evalf[30](solve({x^2+y^2 = 4, x = y})); assign(sol[1]);", CIRCLE),
        ("J := <x^2+y^2-4, x-y>;", CIRCLE),
        ("f := x^2+y^2-c: solve(subs(c = 4, {f, eval(x-k*y, k = 1)}));", CIRCLE),
        ("x := 3: x := 'x': a*x+b = 0; solve(%, x);", LINE),
        ("f := x^3+y^3: solve({diff(f, x) = 0, diff(f, y) = 3});", "x y | 3*x^2, 3*y^2-3"),
        ("Factor(x^2+8) mod 7;", "x mod 7 | x^2+1"),
        ("p := 7: msolve({x^2 = 2}, p);", "x mod 7 | x^2+5"),
        ("Groebner:-Basis([x^2+y^2-4, x-y], plex(x, y));", CIRCLE),
        ("f = x^2+y^2-4;\nallvalues(solve({f, x-y}, {x, y}));", CIRCLE),
    ]);
}

#[test]
fn sage() {
    check(&[
        (
            "sage: x, y = var('x y')\nsage: solve([x^2 + y^2 == 4,\n....:        x == y], x, y, solution_dict=True)\n[{x: sqrt(2), y: sqrt(2)}]",
            CIRCLE,
        ),
        (
            "R.<x,y> = PolynomialRing(QQ, 2, order='lex')\nI = R.ideal(x^2 + y^2 - 4, x - y)\nI.variety(ring=QQbar)",
            CIRCLE,
        ),
        (
            "R = PolynomialRing(QQ, 'x,y'); x, y = R.gens()\nI = (x^2 + y^2 - 4, x - y) * R\nprint(I.variety(RR))",
            CIRCLE,
        ),
        ("R, (x, y) = PolynomialRing(QQ, 2, 'xy').objgens()\nI = ideal(x^2 + y^2 - 4) + ideal(x - y)", CIRCLE),
        (
            "sage: R = QQ['x', 'y']\nsage: R.inject_variables()\nDefining x, y\nsage: Ideal([R('x^2 + y^2 - 4'), x - y]).variety()",
            CIRCLE,
        ),
        (
            "sage: R.<x,y> = QQ[]\nsage: I = Ideal(x, y - 1)\nsage: J = Ideal(x^2 + y^2 - 4, x - y); J\nIdeal (x^2 + y^2 - 4, x - y) of Multivariate Polynomial Ring in x, y over Rational Field",
            CIRCLE,
        ),
        ("R.<x,y> = QQ[]\nG = R.ideal([x^2 + y^2 - 4, x - y]).groebner_basis()\nR.ideal(G).variety()", CIRCLE),
        ("R.<x,y> = QQ[]\ny = x^2; x = 1", "x y | y-x^2, x-1"),
        ("K.<a,b> = Frac(QQ['a,b'])\nR.<x> = K[]\n(a*x + b).roots()", LINE),
        ("p = 2^3 - 1\nF = GF(p)\nR.<t> = F[]\nf = t^2 + F(8)\nf.factor()", "t mod 7 | t^2+1"),
        ("R.<x> = GF(7)[]\nx = var('x')\nsolve(x^2 + 8, x)", "x | x^2+8"),
        ("x = polygen(Zmod(7))\nf = x^2 + 8", "x mod 7 | x^2+1"),
        ("R.<x> = ZZ[]\nf = x^2 + 8\nf.change_ring(GF(7)).factor()", "x mod 7 | x^2+1"),
        ("R = PolynomialRing(QQ, 'z', 2)\nz = R.gens()\nI = R.ideal(z[0]^2 - z[1])", "z0 z1 | -z1+z0^2"),
        ("R.<x,y> = QQ[]\nf = x^2 - y\nf.resultant(x - 1)", "y' x | x^2-y, x-1"),
        ("sage: R.<x> = QQ[]\nsage: f = x^2 - 1\nsage: f\nx^2 - 1\nsage: f.gcd(x - 1)\nx - 1", "x | x^2-1, x-1"),
    ]);
}

#[test]
fn sympy() {
    check(&[
        (
            "from sympy import *\nx, y = symbols('x y')\nprint(solve([Eq(x**2 + y**2, 4), Eq(x, y)], (x, y), dict=True))",
            CIRCLE,
        ),
        (
            "import sympy as sp\nx, y = sp.symbols('x, y', real=True)\neqs = [x**2 + y**2 - 4] + [x - y]\nsol = sp.nonlinsolve(eqs, [x, y])\nprint(len(sol), sol)",
            CIRCLE,
        ),
        (
            ">>> from sympy.abc import x, y\n>>> f = x**2 + y**2 - 4\n>>> f\nx**2 + y**2 - 4\n>>> solve((f, x - y), *[x, y])\n[(-sqrt(2), -sqrt(2)), (sqrt(2), sqrt(2))]",
            CIRCLE,
        ),
        (
            "In [1]: x, y = symbols('x:y')\n\nIn [2]: %time solve_poly_system([x**2 + y**2 - 4, x - y], x, y)\nOut[2]: \n⎡(-√2, -√2)⎤",
            CIRCLE,
        ),
        (
            "\"\"\"Two\ncurves.\"\"\"\nx = Symbol('x'); y = Symbol('y')\ne = x**2 + \\\n    y**2 - r\nsolve(Matrix([e.subs({r: 4}), (x - k*y).subs(k, 1)]))",
            CIRCLE,
        ),
        (">>> f = x**2 + y**2\n- 4\n>>> g = x - y", CIRCLE),
        (
            "import sympy as sp\nsp.init_printing()\ns = sp.solve([x**2 + y**2 - 4, x - y])\nprint(f\"x = {s[0]}\")",
            CIRCLE,
        ),
        (
            ">>> solve([x**2 + y**2 - 4, x - y])\nTraceback (most recent call last):\n    r = solve(f, **flags)\nNotImplementedError\n>>> len(_)",
            CIRCLE,
        ),
        ("%%time\neqs = x**2 + y**2 - 4, x - y\nsolve(eqs, x, y)", CIRCLE),
        ("solveset(a*x + b, x, domain=S.Reals)", LINE),
        ("solve(Rational(1, 2)*x**2 - S(1)/3 + S.Half*x + S('1/6'))", "x | 1/2*x^2+1/2*x-1/6"),
        ("x = symbols('x0:2')\nsolve([x[0] - 1, x[1]**2], x)", "x0 x1 | x0-1, x1^2"),
        ("factor(x**2 + 8, modulus=7)", "x mod 7 | x^2+1"),
        ("Poly(x**2 + 8, x, domain=GF(7)).factor_list()", "x mod 7 | x^2+1"),
        ("R, x, y = ring('x,y', QQ)\ngcd(x**2 - y**2, x - y)", "x y | -y^2+x^2, -y+x"),
        ("I, E = symbols('I E')\nsolve([I - 1, E*I])", "I E | I-1, I*E"),
    ]);
}

#[test]
fn mathematica() {
    check(&[
        ("Solve[x^2 + y^2 == 4 && x == y, {x, y}, Reals] // N", CIRCLE),
        (
            "ClearAll[\"Global`*\"]\neqs = {x^2 + y^2 == r^2,\n  x == y}; r = 2;\nsol = NSolve[eqs, {x, y}, WorkingPrecision -> 30];\nx /. sol[[1]]",
            CIRCLE,
        ),
        (
            "In[1]:= f := x^2 + y^2 - r\n\nIn[2]:= Solve[{f, x - y} == {0, 0} /. r -> 4]\n\nOut[2]= {{x -> -Sqrt[2], y -> -Sqrt[2]},\n {x -> Sqrt[2]}}",
            CIRCLE,
        ),
        ("r = 1; f := x^2 + y^2 - r; r = 4; Reduce[Thread[{f, x - y} == 0], {x, y}]", CIRCLE),
        ("Solve[a x + b == 0, x]", LINE),
        ("Length@Solve[a x + b == 0, x]", LINE),
        ("Solve[1/2 x + 2*^3 \\[Alpha] == Subscript[c, 1] y[2], x]", "c_1' y[2]' α' x | 1/2*x+2000*α-c_1*y[2]"),
        ("Factor[x^2 + 8, Modulus -> 7]", "x mod 7 | x^2+1"),
        ("x^2 - 1 // Factor", "x | x^2-1"),
        ("f = x^2 y; Solve[{D[f, x] == N (x + 1), x == y == 1}]", "N x y | 2*x*y-N*x-N, -y+x, y-1"),
    ]);
}

#[test]
fn matlab() {
    check(&[
        (
            "clear all, clc\nsyms x y real % the unknowns\neqns = [x^2 + y^2 == 4, ...\n  x == y];\nS = solve(eqns, [x y], 'Real', true);\ndouble(S.x)",
            CIRCLE,
        ),
        (
            ">> syms x y\n>> e1 = x^2 + y^2 == 4\n\ne1 =\n\nx^2 + y^2 == 4\n\n>> [sx, sy] = vpasolve(e1, x == y, x, y)\n\nsx =\n\n 1.41",
            CIRCLE,
        ),
        ("syms x y\nF = [x.^2 + y.^2 - 4; x - y]; solve(F == 0)", CIRCLE),
        ("syms x y\ne(1) = x^2 + y^2 == 4; e(2) = x == y;\nsolve([e(1) e(2)])", CIRCLE),
        (">> solve('x^2 + y^2 = 4', 'x = y', 'x', 'y')", CIRCLE),
        ("syms x y\nr = 2, k = sym(1)/2;\nx^2 + y^2 == r^2;\n2*k*x == y;", CIRCLE),
        ("syms a b x\nsolve(a*x + b == 0)", LINE),
        ("syms x y\nsolve([x -y])", "x y | x, -y"),
        ("x = sym('x', [1 2]);\nsolve(x(1)^2 == 1, x(2) == 0)", "x1 x2 | x1^2-1, x2"),
    ]);
}

#[test]
fn julia() {
    check(&[
        ("using Symbolics, Groebner\n@variables x y\nsymbolic_solve([x^2 + y^2 ~ 4, x ~ y], [x, y])", CIRCLE),
        (
            "julia> R, (x, y) = polynomial_ring(QQ, [:x, :y])\n(Multivariate polynomial ring in 2 variables over QQ, QQMPolyRingElem[x, y])\n\njulia> I = ideal(R, [x^2 + y^2 - 4, x - y])\nIdeal generated by\n  x^2 + y^2 - 4\n  x - y\n\njulia> real_solutions(I)",
            CIRCLE,
        ),
        ("R, (x, y) = QQ[\"x\", \"y\"]\nF = [x^2 + y^2 - 4\n     x - y]", CIRCLE),
        ("using DynamicPolynomials\n@polyvar x y\nsolve([x^2 + y^2 - 8//2, x - y]; show_progress = false)", CIRCLE),
        ("@var a b x\nF = System([a*x + b]; variables = [x], parameters = [a, b])\nsolve(F)", LINE),
        ("@variables x[1:2]\neqs = [2x[1]^2 ~ 1//2, x[2] ~ 3/2//3]", "x[1] x[2] | 2*x[1]^2-1/2, x[2]-9/2"),
        ("R, t = polynomial_ring(GF(7), \"t\")\nfactor(t^2 + 8)", "t mod 7 | t^2+1"),
        ("R, x = polynomial_ring(QQ, :x => 1:2)\nI = ideal([x[1] - 1, x[2]])", "x[1] x[2] | x[1]-1, x[2]"),
    ]);
}

#[test]
fn singular() {
    check(&[
        (
            "LIB \"solve.lib\";\nring r = 0,(x,y),lp; option(redSB);\npoly f = x2+y2-4; // a circle\nideal i = f, x-y;\ndef R = solve(std(i), 8, \"nodisplay\");",
            CIRCLE,
        ),
        ("ring r = 0,(x,y),dp; ideal i = x, y; ideal j = x2+y2-4; j = j, x-y;", CIRCLE),
        ("> ring r = 0,(x,y),dp;\n> ideal i = x2+y2-4,\n. x-y;\n> vdim(std(i));\n2", CIRCLE),
        ("ring r = (0,a,b),x,dp; ideal i = ax+b;", LINE),
        ("int n = 2; ring r = 7,(x(1..n)),dp; ideal i = x(1)^2+8, x(n);", "x[1] x[2] mod 7 | x[1]^2+1, x[2]"),
        ("ring r = 0,(x,y),dp; poly f = 1/2x2y-2*x^2+(2x)^3;", "x y | 1/2*x^2*y+8*x^3-2*x^2"),
        ("ideal i = x^2+y^2-4, x-y;", CIRCLE),
        ("ring r = 0,(x,y),dp; def i = ideal(x2+y2-4) + ideal(x-y);", CIRCLE),
        ("ring r; factorize(x2-32004);", "x y z mod 32003 | x^2+32002"),
        ("ring r = 0,x,dp; poly f = x; ring s = 7,y,dp; poly g = y+8; factorize(g);", "y mod 7 | y+1"),
    ]);
}

#[test]
fn macaulay2() {
    check(&[
        ("R = QQ[x,y, MonomialOrder => Lex] -- the plane\nI = ideal(x^2+y^2-4, x-y)\ndecompose I", CIRCLE),
        (
            "i1 : R = QQ[x,y]\n\no1 = R\n\no1 : PolynomialRing\n\ni2 : I = ideal {x^2+y^2-4, x-y}\n\n             2    2\no2 = ideal (x  + y  - 4, x - y)\n\no2 : Ideal of R\n\ni3 : gens gb I",
            CIRCLE,
        ),
        ("R = frac(QQ[a,b])[x]; I = ideal(a*x+b)", LINE),
        ("R = ZZ/7[x_1..x_3]\nfactor(x_1^2+8)", "x_1 x_2 x_3 mod 7 | x_1^2+1"),
        ("kk = ZZ/7\nS = kk[a..c]\nf = a^2+8\nfactor f", "a b c mod 7 | a^2+1"),
    ]);
}

#[test]
fn maxima() {
    check(&[
        ("kill(all)$\ne1: x^2+y^2 = 4$\ne2: x = y$\nalgsys([e1, e2], [x, y]);", CIRCLE),
        (
            "(%i1) f: x^2+y^2-r;\n                  2    2\n(%o1)            y  + x  - r\n(%i2) solve([subst(r = 4, f), x-y], [x, y]), numer;\n(%o2) []",
            CIRCLE,
        ),
        ("eqs: [x^2+y^2 = 4, x = y]; solve(eqs, [x, y]);", CIRCLE),
        ("e1: x^2+y^2 = 4\ne2: x = y", CIRCLE),
        ("/* Ohm */ e: V = I*R; solve(e, V);", "I' R' V | V-I*R"),
        ("modulus: 7$ factor(x^2+8);", "x mod 7 | x^2+1"),
    ]);
}

#[test]
fn what_is_not_read_is_refused_with_its_line_and_a_remedy() {
    let cases = [
        ("x^2+1 mod p", 1, "--char"),
        ("f := x^2+1 mod 7:", 1, "--char"),
        ("x = 1 mod 7, y = 2 mod 5", 1, "one ring"),
        ("ring r = 0,(x,y),dp;\nideal i = 2x^2-8, y;", 2, "4x^2"),
        ("ring r = 0,(x,y),dp;\npoly f = xy^2;", 2, "one monomial"),
        ("ring r = 0,(e,f),dp;\npoly g = 3e2+f;", 2, "power of ten"),
        ("x = var('x')\nfor k in range(3):\n    print(k)", 2, "a loop"),
        ("eqs = [x - k for k in range(3)]", 1, "a loop"),
        ("syms x\nif a > 0\nend", 2, "a condition"),
        ("def f(x):\n    return x", 1, "a function's definition"),
        ("f := x -> x^2:", 1, "a function's definition"),
        ("f[x_] := x^2\nSolve[f[x] == 1, x]", 1, "a function's definition"),
        ("var('x')\nf(x) = x^2", 2, "a function's definition"),
        ("f = lambda x: x**2\nsolve(f)", 1, "a function's definition"),
        ("var('x')\nf = x^2 - 1\nsolve(f(2) - x)", 3, "a product or a value"),
        ("R.<x,y> = QQ[]\nI = ideal(x*y)\nJ = I.saturation(x)", 3, "not read"),
        ("L = [x - 1]\nL.append(y)\nsolve(L)", 2, "not read"),
        ("g := resultant(x^2-y, x-1, x):\nsolve(g);", 2, "earlier call"),
        ("solve(x + 1)*y = 2", 1, "inside its brackets"),
        ("x := x + 1: solve(x^2);", 1, "itself"),
        ("f = x - a\na = 2\nsolve(f, x)", 1, "before it is defined"),
        ("f := x^2-1:\ng = y-x;\nsolve({f, g});", 2, ":="),
        ("Solve[x + y == 1 || x == 0, {x, y}]", 1, "each by itself"),
        ("Solve[x == E, x]", 1, "a parameter"),
        ("solve([sin(x) - 1], [x])", 1, "a new unknown"),
        ("solve([xy - 1, x - 2], [x, y])", 1, "a product"),
        ("x^2 = 1 where x + y", 1, "a word"),
        ("(1) x + y = 1\n(2) x - y = 3", 1, "number of an equation"),
        ("x + y = 1\nx - y = 3   (2)", 2, "number of an equation"),
        ("1/xy = x + y", 1, "ambiguous"),
        ("2*xy = x + y", 1, "a product"),
        ("solve ax + b = 0 for x", 1, "a product"),
        ("eqs = [S(x + 1)**2, S - 1]", 1, "both as a function"),
        ("syms x y\nr = 2\n-x + y == r", 3, "unclear"),
        ("solve([x - 1, y], [x, y]); degree(x - 1, x)", 1, "not read"),
        ("Solve[Eliminate[{x == y, y == 1}, y], x]", 1, "earlier call"),
        ("g := Factor(x^2+1) mod 2: solve(g);", 1, "earlier call"),
        ("syms x\nA = [1 2; 3 4];\nsolve(x == A(2))", 2, "matrices"),
        ("Equations:\nx = 1;\ny = 2", 1, "a heading"),
        ("foobar;\nx^2 - 1;", 1, "a command"),
        ("x + y = 1\n+ z\n- x = 3", 3, "a comma"),
        ("2\nx + 1", 2, "a comma"),
        ("x,y\n0\nx + y\nx - y", 4, "a comma"),
        ("p = x + y\nq = x - y", 1, "equations or definitions"),
        ("[x, y - 1]; x - 2", 1, "into the list"),
        ("solve(x**2 - 1//2)", 1, "write `/`"),
    ];
    let is_refused = |(text, line, words): &&(&str, usize, &str)| matches!(read(text), Err(Error::Syntax { line: own, cause, .. }) if own == *line && cause.contains(words));
    let report: Vec<_> =
        cases.iter().filter(|case| !is_refused(case)).map(|(text, ..)| format!("{text}\n  {:?}", read(text))).collect();
    assert!(report.is_empty(), "{}", report.join("\n\n"));
}

#[test]
fn each_host_names_its_fields_and_constraints() {
    for (text, field, constraint_count) in [
        ("x = 2^(1/3), y = √5", "Q(2^(1/3), sqrt(5))", 0),
        ("solve((x^2 - 1)/(x - 1) = a, x)", "Q", 1),
        ("x^2 = 1, 0 < x < 1", "Q", 2),
        ("x*y = 0, x <> 0", "Q", 1),
        ("solve([Eq(x**2, 1), Ne(x, 1)])", "Q", 1),
        ("x = symbols('x', positive=True)\nsolve(x**2 - 1)", "Q", 1),
        ("syms x\nassume(x > 0)\nsolve(x^2 == 1)", "Q", 1),
        ("gcd(x**2 + 9, x + 3*I)", "Q(I)", 0),
        ("solve(x**2 - 2j)", "Q(I)", 0),
        ("syms x\nsolve(x^2 == 1 + i)", "Q(I)", 0),
        ("@variables x\nx^2 ~ 2im", "Q(I)", 0),
        ("x^2 = %i$", "Q(I)", 0),
        ("factor(x^2 - 2, sqrt(2));", "Q(sqrt(2))", 0),
        ("Factor[x^2 + 1, GaussianIntegers -> True]", "Q(I)", 0),
    ] {
        let ring = System::parse(&Context::new(), text).unwrap().ring().clone();
        assert_eq!((&*ring.field_name(), ring.constraints().len()), (field, constraint_count), "{text}");
    }
}

#[test]
fn what_has_a_meaning_beyond_polynomials_is_unsupported() {
    let cases = [
        ("Solve[Sqrt[x] == 2, x]", "root of a variable"),
        ("factor(x^2 - 1/a)", "denominator holds `a`"),
        ("fsolve(x^2 = 2, x = 0 .. 2);", "range"),
        ("R.<x> = CC[]\nfactor(x^2 + 1)", "not over CC"),
    ];
    let is_unsupported = |(text, words): &&(&str, &str)| matches!(read(text), Err(Error::Unsupported(cause)) if cause.contains(words) && cause.starts_with("line "));
    let report: Vec<_> = cases
        .iter()
        .filter(|case| !is_unsupported(case))
        .map(|(text, _)| format!("{text}\n  {:?}", read(text)))
        .collect();
    assert!(report.is_empty(), "{}", report.join("\n\n"));
}

#[test]
fn options_give_the_unknowns_the_characteristic_and_the_purpose() {
    let new = ReadOptions::new;
    for (text, options, wanted) in [
        ("a x + b", new().unknowns(&["x"]), Ok(LINE)),
        ("x,a\n0\na*x-1", new().unknowns(&["x"]), Ok("x a' | x*a-1")),
        ("x/a + 1/(a b) = 0", new().unknowns(&["x"]), Ok("a' b' x | b*x+1")),
        ("x/(a + 1) = 1/(2a + 2)", new().parameters(&["a"]), Ok("a' x | x-1/2")),
        ("x^2 + 3, y/2", new().characteristic(3), Ok("x y mod 3 | x^2, 2*y")),
        ("x\n3\nx+4", new().characteristic(3), Ok("x mod 3 | x+1")),
        ("solve(x^2 - 1)", new().command("roots"), Ok("x | x^2-1")),
        ("x\n3\nx+4", new().characteristic(5), Err("declares the characteristic 3")),
        ("x", new().characteristic(6), Err("neither 0 nor a prime")),
        ("x + y", new().unknowns(&["z"]), Err("does not occur")),
        ("solve(x + y, x)", new().unknowns(&["y"]), Err("other unknowns")),
        ("factor(x^2 - 1)", new().command("solve"), Err("contradicts")),
        ("Solve[x^2 == 1]", new().command("factor"), Err("use `solve`")),
        ("x", new().command("dance"), Err("no command")),
    ] {
        match (read_with(text, &options), wanted) {
            (Ok(found), Ok(wanted)) => assert_eq!(found, wanted),
            (Err(error), Err(words)) => assert!(error.to_string().contains(words), "{text}: {error}"),
            (found, _) => panic!("{text} gives {found:?}"),
        }
    }
}

#[test]
fn the_parameters_and_denominators_of_a_text_reach_the_solver() {
    let context = Context::new();
    let system = System::parse(&context, "solve({x/(a - 2) = 1, y = b*x}, {x, y});").unwrap();
    let found = solve(&context, system.polynomials(), &SolveOptions::new()).unwrap();
    assert_eq!((found.parameters().join(","), found.distinct()), ("a,b".to_owned(), Some(1)));
    assert_eq!(found.exceptional().unwrap().to_string(), "a-2");
    assert_eq!(system.to_text(&context).unwrap(), "a,b,x,y\n0\nx-a+2,\ny-b*x\n# with --params a,b\n");
}

#[test]
fn notes_say_what_was_taken() {
    let notes = |text: &str| System::parse(&Context::new(), text).unwrap().notes().join("\n");
    assert_eq!(
        [notes("x^2 = 1, y = x"), notes("f := x: g := y:"), notes("S,I\n0\nS - I"), notes("x - I, I^2 + 1")],
        [""; 4]
    );
    assert_eq!(notes("r := 2: f := x - r:"), "Read 1 equation in the unknown x over Q.");
    assert_eq!(notes("Factor[x y, Modulus -> 5]"), "Read 1 polynomial in the variables x, y over F_5.");
    assert_eq!(
        notes("x = Symbol('x', integer=True)\nsolve([a*x - 1], x)"),
        "Read 1 equation in the unknown x, with the parameter a, over Q.\nNot applied: x being integer."
    );
    assert!(notes("x**2 + 9, x + 3*I").starts_with("`I` was taken as an unknown. For the imaginary unit"));
    assert!(notes("S - E, E").starts_with("`E` was taken as an unknown"));
}

/// How one host writes a worksheet, in which `$` stands for what varies.
struct Host {
    prompts: &'static [&'static str],
    declaration: &'static str,
    assignment: &'static str,
    equation: &'static str,
    fraction: &'static str,
    product: &'static str,
    power: &'static str,
    call: &'static str,
}

#[rustfmt::skip]
const HOSTS: [Host; 11] = [
    Host { prompts: &["> "], declaration: "restart;", assignment: "$ := $:", equation: "$ = $", fraction: "$/$", product: "*", power: "^", call: "solve({$}, {u, v, w});" },
    Host { prompts: &["sage: "], declaration: "var('u v w')", assignment: "$ = $", equation: "$ == $", fraction: "$/$", product: "*", power: "^", call: "solve([$], u, v, w)" },
    Host { prompts: &["sage: "], declaration: "R.<u,v,w> = QQ[]", assignment: "$ = $", equation: "$ - ($)", fraction: "QQ($)/$", product: "*", power: "^", call: "R.ideal($).variety()" },
    Host { prompts: &[">>> ", "In [7]: "], declaration: "u, v, w = symbols('u v w')", assignment: "$ = $", equation: "Eq($, $)", fraction: "Rational($, $)", product: "*", power: "**", call: "print(nonlinsolve([$], [u, v, w]))" },
    Host { prompts: &["In[7]:= "], declaration: "Clear[u, v, w]", assignment: "$ = $;", equation: "$ == $", fraction: "$/$", product: " ", power: "^", call: "Solve[{$}, {u, v, w}]" },
    Host { prompts: &[">> "], declaration: "syms u v w", assignment: "$ = $;", equation: "$ == $", fraction: "sym($)/$", product: ".*", power: ".^", call: "S = solve([$], [u v w])" },
    Host { prompts: &["julia> "], declaration: "@variables u v w", assignment: "$ = $", equation: "$ ~ $", fraction: "$//$", product: "*", power: "^", call: "symbolic_solve([$], [u, v, w])" },
    Host { prompts: &["julia> "], declaration: "R, (u, v, w) = polynomial_ring(QQ, [:u, :v, :w])", assignment: "$ = $", equation: "$ - ($)", fraction: "QQ($, $)", product: "*", power: "^", call: "I = ideal(R, [$])" },
    Host { prompts: &["> "], declaration: "ring r = 0,(u,v,w),dp;", assignment: "poly $ = $;", equation: "$ - ($)", fraction: "$/$", product: "*", power: "^", call: "ideal i = $; vdim(std(i));" },
    Host { prompts: &["i7 : "], declaration: "R = QQ[u,v,w];", assignment: "$ = $", equation: "$ - ($)", fraction: "$/$", product: "*", power: "^", call: "minimalPrimes ideal($)" },
    Host { prompts: &["(%i7) "], declaration: "kill(all);", assignment: "$: $;", equation: "$ = $", fraction: "$/$", product: "*", power: "^", call: "algsys([$], [u, v, w]);" },
];

fn filled(template: &str, values: &[&str]) -> String {
    template.split('$').zip(values.iter().chain([&""])).flat_map(|(fixed, value)| [fixed, value]).collect()
}

/// A random expression in the host's spelling, and the same in plain text with every name replaced by its value.
fn expression(host: &Host, names: &[[String; 2]], depth: u32, random: &mut ChaCha8Rng) -> [String; 2] {
    let kind = random.random_range(0..if depth == 0 { 3 } else { 8 });
    let [a, b] = [(); 2].map(|()| random.random_range(1..30).to_string());
    let mut operand = || expression(host, names, depth - 1, random);
    match kind {
        0 => [format!("({})", filled(host.fraction, &[&a, &b])), format!("({a}/{b})")],
        1 | 2 => names.choose(random).unwrap().clone(),
        3 => operand().map(|own| format!("(-{own})")),
        4 => operand()
            .into_iter()
            .zip([host.power, "^"])
            .map(|(own, power)| format!("({own}{power}2)"))
            .collect::<Vec<_>>()
            .try_into()
            .unwrap(),
        _ => {
            let ([f, plain_f], [g, plain_g], signs) =
                (operand(), operand(), [[" + ", "+"], [" - ", "-"], [host.product, "*"]][kind - 5]);
            [format!("({f}{}{g})", signs[0]), format!("({plain_f}{}{plain_g})", signs[1])]
        }
    }
}

#[test]
fn random_systems_read_back_from_every_dialect() {
    let (context, mut random) = (Context::new(), ChaCha8Rng::seed_from_u64(1));
    let ring = PolynomialRing::new(&["u", "v", "w"], 0).unwrap();
    for host in HOSTS.iter().cycle().take(60 * HOSTS.len()) {
        let mut names: Vec<[String; 2]> = ["u", "v", "w"].map(|name| [name; 2].map(String::from)).into();
        let (mut lines, mut listed, mut wanted) = (vec![host.declaration.to_owned()], Vec::new(), Vec::new());
        for _ in 0..random.random_range(0..4) {
            let (name, [own, plain]) =
                (format!("c{}", random.random_range(0..2)), expression(host, &names, 2, &mut random));
            lines.push(filled(host.assignment, &[&name, &own]));
            names.retain(|[known, _]| *known != name);
            names.push([name, plain]);
        }
        for k in 0..random.random_range(1..4) {
            let [[left, plain_left], [right, plain_right]] =
                [3, 1].map(|depth| expression(host, &names, depth, &mut random));
            wanted.push(Polynomial::parse(&context, &ring, &format!("{plain_left} = {plain_right}")).unwrap());
            listed.push(filled(host.equation, &[&left, &right]));
            if random.random() {
                let equation = std::mem::replace(&mut listed[k], format!("rel{k}"));
                lines.push(filled(host.assignment, &[&listed[k], &equation]));
            }
        }
        lines.push(filled(host.call, &[&listed.join(", ")]));
        let prompt = if random.random() { host.prompts.choose(&mut random).unwrap() } else { "" };
        let text = lines
            .iter()
            .map(|line| format!("{prompt}{line}"))
            .collect::<Vec<_>>()
            .join(["\n", "\r\n", "\n\n"].choose(&mut random).unwrap());
        let found = System::parse(&context, &text).unwrap_or_else(|error| panic!("{text}\n{error}"));
        assert_eq!(found.polynomials(), wanted, "{text}");
    }
}
