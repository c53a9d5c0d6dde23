/* Coefficient arrays in, rational univariate representation out.
 * The cuspidal cubic y^2 = x^3 meets the circle x^2 + y^2 = 2x at its cusp and at four more points. */
#include "check.h"

#include <inttypes.h>

/* Prints a polynomial in t as an array, constant term first, and frees it. */
static void print_array(bivsolve_context *ctx, const char *label, bivsolve_poly *poly) {
    int64_t coefficients[8];
    size_t shape[1] = {8}, degree;
    check(ctx, bivsolve_poly_degree(ctx, poly, 0, &degree));
    check(ctx, bivsolve_poly_to_dense(ctx, poly, shape, coefficients));
    printf("  %s [", label);
    for (size_t i = 0; i <= degree; i++) printf(i ? ", %" PRId64 : "%" PRId64, coefficients[i]);
    print_and_free(ctx, "] = ", poly);
}

int main(void) {
    /* Entry [i][j] is the coefficient of x^i y^j. */
    const int64_t cubic[4][3] = {{0, 0, 1}, {0, 0, 0}, {0, 0, 0}, {-1, 0, 0}};
    const int64_t circle[4][3] = {{0, 0, 1}, {-2, 0, 0}, {1, 0, 0}, {0, 0, 0}};
    const size_t shape[2] = {4, 3};

    bivsolve_context *ctx;
    bivsolve_ring *ring;
    bivsolve_poly *curves[2], *poly;
    bivsolve_solution *solution;
    if (bivsolve_context_new(&ctx) != BIVSOLVE_OK) return EXIT_FAILURE;
    check(ctx, bivsolve_ring_new(ctx, "x,y", 0, &ring));
    check(ctx, bivsolve_poly_from_dense(ctx, ring, shape, &cubic[0][0], &curves[0]));
    check(ctx, bivsolve_poly_from_dense(ctx, ring, shape, &circle[0][0], &curves[1]));
    check(ctx, bivsolve_solve(ctx, curves, 2, &solution));

    size_t distinct, total, components, multiplicity;
    check(ctx, bivsolve_solution_distinct(ctx, solution, &distinct));
    check(ctx, bivsolve_solution_with_multiplicity(ctx, solution, &total));
    printf("%zu points, %zu with multiplicity. At each root t of P, x = X(t)/P'(t) and y = Y(t)/P'(t).\n",
           distinct, total);

    check(ctx, bivsolve_solution_rur_count(ctx, solution, &components));
    for (size_t i = 0; i < components; i++) {
        check(ctx, bivsolve_solution_rur_multiplicity(ctx, solution, i, &multiplicity));
        check(ctx, bivsolve_solution_rur_form(ctx, solution, i, &poly));
        printf("multiplicity %zu", multiplicity);
        print_and_free(ctx, ", t = ", poly);
        check(ctx, bivsolve_solution_rur_polynomial(ctx, solution, i, &poly));
        print_array(ctx, "P", poly);
        check(ctx, bivsolve_solution_rur_numerator(ctx, solution, i, 0, &poly));
        print_array(ctx, "X", poly);
        check(ctx, bivsolve_solution_rur_numerator(ctx, solution, i, 1, &poly));
        print_array(ctx, "Y", poly);
    }

    bivsolve_solution_free(solution);
    bivsolve_poly_free(curves[0]);
    bivsolve_poly_free(curves[1]);
    bivsolve_ring_free(ring);
    bivsolve_context_free(ctx);
    return EXIT_SUCCESS;
}
