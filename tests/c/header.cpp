// The parts of bivsolve.hpp that its example leaves out. It prints "ok".
#undef NDEBUG
#include <bivsolve.hpp>
#include <bivsolve_gmp.h>

#include <cassert>
#include <iostream>

using namespace bivsolve;

template <class Call> static bivsolve_status status_of(Call call) {
    try {
        call();
    } catch (const Error &error) {
        return error.status();
    }
    return BIVSOLVE_OK;
}

static void arithmetic() {
    Ring plane("x,y"), line("t"), modular("x,y", 7);
    Polynomial x(plane, "x"), y(plane, "y"), t(line, "t"), zero(plane, "0"), half(plane, "1/2");
    Polynomial f = (x + y) * (x - y);
    assert(f.text() == "-y^2+x^2" && (-f).text() == "y^2-x^2" && (x + half).pow(2).text() == "x^2+x+1/4");
    assert(f.div_exact(x - y)->text() == "y+x" && !f.div_exact(x));
    assert(f.derivative().text() == "2*x" && f.derivative(1).text() == "-2*y");
    assert(f.substitute({t.pow(2), t}).text() == "t^4-t^2" && f.evaluate({half, zero}).text() == "1/4");
    Polynomial g(modular, "x + y");
    assert(g.pow(7).text() == "y^7+x^7" && (-g).text() == "6*y+6*x" && g.pow(7).derivative().text() == "0");

    assert(status_of([&] { f + t; }) == BIVSOLVE_ERROR_BAD_INPUT);
    assert(status_of([&] { f.mul(g); }) == BIVSOLVE_ERROR_BAD_INPUT);
    assert(status_of([&] { f.div_exact(zero); }) == BIVSOLVE_ERROR_BAD_INPUT);
    assert(status_of([&] { f.derivative(2); }) == BIVSOLVE_ERROR_BAD_INPUT);
    assert(status_of([&] { f.substitute({t}); }) == BIVSOLVE_ERROR_BAD_INPUT);
    assert(status_of([&] { f.evaluate({half, x}); }) == BIVSOLVE_ERROR_BAD_INPUT);
    assert(status_of([&] { f.pow(99999, Context().memory_limit(1 << 20)); }) == BIVSOLVE_ERROR_MEMORY_LIMIT);
}

static void fields_and_constraints() {
    auto radical = parse("x^2 = sqrt(2), y = 1/x, x > 0");
    assert(radical[0].ring().generator_values() == "sqrt(2)" && radical[0].ring().constraints() == "x > 0\nx != 0");
    Solution positive = solve(radical);
    assert(positive.distinct() == 2 && positive.field().tower()[0].text() == "a^2-2" && positive.not_applied().empty());
    Points real = positive.real();
    assert(real.size() == 1 && real.sign(0, Polynomial(real.ring(), "x^2 - sqrt(2)")) == 0);
    assert(real.sign(0, Polynomial(real.ring(), "y - 1")) == -1);
    assert(real.value(0, Polynomial(real.ring(), "x y - 1"))[1].text() == "0");
    assert(real.select(0).refine(200).interval(0, 0)[0].text().size() > 100);

    auto tower = parse("x, x^3 - a x, a^2 - 2");
    Context context;
    context.over("a").relations("!=");
    assert(status_of([&] { solve(tower, context).real(); }) == BIVSOLVE_ERROR_BAD_INPUT);
    assert(solve(tower, context.embedding("a", {1.4})).real().size() == 2);
    assert(solve(tower, context.embedding("a", {-1.4})).real().size() == 0);
    assert(status_of([&] { context.embedding("a,b", {1.0}); }) == BIVSOLVE_ERROR_BAD_INPUT);
    Solution curve = solve(parse("(x - a)(y - 1), (x - a)(x + a), a^2 - 2"), Context().over("a"));
    assert(curve.rur()[0].numerators.size() == 2 && curve.rational().in_field(0)[0].text() == "-a");
    assert(solve(parse("x y = 1, x > 0")).not_applied() == "x > 0");
}

static void infinite_sets() {
    auto system = parse("x^2 y, x (z - 1)");
    auto found = components(solve(system, Context().components()));
    assert(found.size() == 2 && found[0].description == "x = 0, with y and z free");
    assert(found[0].equations.degree() == "1");
    assert(found[1].chain.free[0].text() == "x" && found[1].chain.polynomials[1].text() == "z-1");
    assert(found[1].equations.contains(Polynomial(system[0].ring(), "y")));
    assert(status_of([&] { components(solve(system)); }) == BIVSOLVE_ERROR_BAD_INPUT);
    assert(groebner(system, BIVSOLVE_ORDER_DEFAULT, "", Context().radical()).polynomials()[0].text() == "x*y");
}

static void crossing_lines() {
    Topology cross = topology(parse("x, y"));
    size_t crossings = 0, vertical = 0;
    for (size_t k = 0; k < cross.vertex_count(); k++)
        crossings += cross.branches(k) == 2 && cross.box(k)[0].text() == "0";
    for (size_t k = 0; k < cross.edge_count(); k++) vertical += cross.is_on(k, 0);
    assert(cross.connected() == 1 && crossings == 1 && vertical == 2 && cross.box(cross.ends(0)[0]).empty());
    assert(cross.region_count() == 4 && cross.point(0)[0].text()[0] == '-' && cross.sign(0, 0) == -1);
}

int main() {
    crossing_lines();
    infinite_sets();
    arithmetic();
    fields_and_constraints();
    auto pair = parse("x^2 - y^2, (x - y)(x - 2)");
    assert(gcd(pair[0], pair[1]).text() == "y-x" && resultant(pair[0], pair[1], 1).text() == "0");
    assert(pair[0].ring().variable(1) == "y" && pair[0].ring().characteristic() == "0");
    Solution shared = solve(pair, Context().threads(1).seed(5).certify().irreducible().error_bits(80));
    assert(shared.dimension() == 1 && shared.common_factor().text() == "y-x" && shared.is_proved());
    assert(shared.rational().interval(0, 1)[0].text() == "-2" && shared.error_bits() == UINT32_MAX);

    Solution lifted = solve(parse("x^3 - 2, y"), Context().simple().strategy(BIVSOLVE_STRATEGY_LIFTING)
                                                     .composition(BIVSOLVE_COMPOSITION_KEDLAYA_UMANS));
    Points points = lifted.complex().refine(99);
    assert(points.size() == 3 && !points.is_real(0) && points.enclosure(0, 0, BIVSOLVE_PART_IM)[1] < -1);
    Ring line("x");
    assert(roots(Polynomial(line, "(x - 3)^2")).multiplicity(0) == 2);
    assert(squarefree_decomposition(Polynomial(line, "5(x^2 - 1)^3")).unit().text() == "5");
    auto tower = parse("x,a\n3\nx^2 + 1, a^2 + 1");
    assert(factor_over(tower[0], {tower[1]}).factors().size() == 2);
    auto field = parse("x^2 - 2, x - a, a^2 - 2");
    assert(roots_over(field[0], {field[2]}, Context().factor_method(BIVSOLVE_METHOD_TRAGER)).size() == 2);
    assert(gcd_over(field[0], field[1], {field[2]}).text() == "x-a");
    assert(cofactors({field[0], field[1]}, {field[2]})[0].text() == "x-a");
    assert(resultant_over(field[0], field[1], 1, {field[2]}).text() == "0");
    assert(squarefree_decomposition_over(field[0], {field[2]}).unit().text() == "1");
    const Polynomial quadratic(Ring("a,b,x"), "a b x^2 + a x + a^2");
    assert(discriminant(quadratic, 2).text() == "-4*a^3*b+a^2" && content(quadratic, 2).text() == "a");
    SplittingField sextic = split(Polynomial(line, "x^3 - 2"), 6, true);
    assert(sextic.degree() == 6 && sextic.tower().size() == 2 && sextic.roots()[0].text() == "a1");
    assert(sextic.polynomial().degree() == 6 && sextic.numerators().size() == 3 && sextic.form().degree(1) == 1);
    auto cases = modulo(BIVSOLVE_MODULO_QUASI_INVERSE, {Polynomial(line, "x^2 - x")}, {Polynomial(line, "2x")});
    assert(cases.size() == 2 && cases[0].set[0].text() == "x-1" && cases[0].values[0].text() == "1/2");
    assert(solve(parse("x^2 - y, y^2 - z, z^2 - x")).rur()[0].numerators.size() == 3);
    Solution generic = solve(parse("a x^2 - 1, y - x"), Context().parameters("a").first(1));
    assert(generic.exceptional().text() == "a" && generic.triangular()[0].size() == 1 && generic.distinct() == 2);
    Solution family = solve(parse("a x^2 + x - 1"), Context().parameters("a").conditions().certify());
    assert(family.conditions().size() == 2 && family.is_verified() && !generic.is_verified());
    assert(family.at("a=2").real().size() == 2 && family.at("a=0").distinct() == 1);
    System pasted("r := 2: solve(a*x = r, x);", Context().command("solve").characteristic("7"));
    assert(pasted.text() == "a,x\n7\na*x+5\n# with --params a\n" && pasted.polynomials()[0].ring().parameters() == "a");
    assert(pasted.notes().find("F_7") != std::string::npos && solve(pasted.polynomials()).listing() == "  x = 2/a\n");
    assert(solve(parse("a x - b"), Context().unknowns("x")).listing() == "  x = b/a\n");
    assert(status_of([&] { parse("factor(x)", Context().command("solve")); }) == BIVSOLVE_ERROR_BAD_INPUT);
    assert(minimal_polynomial({Polynomial(line, "x^4 - 2")}, Polynomial(line, "x^2")).text() == "t^2-2");
    Chain cusp = reorder(parse("x - t^2, y - t^3"), "x,y,t");
    assert(cusp.free[0].text() == "x" && cusp.polynomials[0].text() == "y^2-x^3");
    GroebnerBasis implicit = groebner(parse("x - t^2, y - t^3"), BIVSOLVE_ORDER_LEX, "t");
    assert(implicit.polynomials()[0].text() == "y^2-x^3" && implicit.order() == BIVSOLVE_ORDER_LEX);
    assert(implicit.dimension() == 1 && implicit.degree() == "3" && implicit.hilbert_numerator().text() == "-t^3+1");
    assert(implicit.normal_form(Polynomial(implicit.ring(), "y^3")).text() == "x^3*y" && !implicit.is_proved());
    assert(implicit.contains(parse("y^4 - x^6")[0]) && !implicit.contains(parse("y")[0]));
    assert(plot(parse("y - x^2, y - 1")).find("<svg") != std::string::npos);

    Context context;
    context.cancel();
    assert(status_of([&] { solve(pair, context); }) == BIVSOLVE_ERROR_CANCELLED);
    assert(status_of([&] { solve(pair, context); }) == BIVSOLVE_OK && context.progress() == 1);
    assert(status_of([&] { parse("(x + y)^9999", context.memory_limit(1 << 20)); }) == BIVSOLVE_ERROR_MEMORY_LIMIT);
    assert(status_of([&] { Polynomial::from_dense(line, {3}, {1}); }) == BIVSOLVE_ERROR_BAD_INPUT);
    std::cout << "ok\n";
}
