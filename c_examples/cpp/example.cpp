// Solves a singular system, factors a polynomial, and catches an error.
#include <bivsolve.hpp>

#include <iostream>

int main() {
    bivsolve::Context context;
    context.time_limit(600).triangular();

    bivsolve::Solution solution = bivsolve::solve(bivsolve::parse("y^2 = x^3, y = x"), context);
    std::cout << solution.distinct() << " points, " << solution.with_multiplicity() << " with multiplicity\n";
    for (const auto &component : solution.rur())
        std::cout << "multiplicity " << component.multiplicity << ": t = " << component.form
                  << ", " << component.polynomial << " = 0\n";
    for (const auto &set : solution.triangular()) std::cout << "set: " << set[0] << ", " << set[1] << "\n";

    bivsolve::Points points = solution.real();
    for (size_t i = 0; i < points.size(); i++)
        std::cout << "x from " << points.enclosure(i, 0)[0] << " to " << points.interval(i, 0)[1] << "\n";

    bivsolve::Ring ring("x");
    auto cubic = bivsolve::Polynomial::from_dense(ring, {4}, {0, 0, -2, 1});
    for (const auto &[factor, exponent] : bivsolve::factor(cubic).factors())
        std::cout << "(" << factor << ")^" << exponent << ", with constant term " << factor.to_dense()[0] << "\n";

    try {
        bivsolve::Polynomial(ring, "x + y");
    } catch (const bivsolve::Error &error) {
        std::cout << bivsolve_status_name(error.status()) << ": " << error.what() << "\n";
    }
}
