/* Text in, triangular sets out: the points are grouped by how many share their x. */
#include "check.h"

int main(void) {
    bivsolve_context *ctx;
    bivsolve_ring *ring;
    bivsolve_poly *curves[2], *poly;
    bivsolve_solution *solution;
    if (bivsolve_context_new(&ctx) != BIVSOLVE_OK) return EXIT_FAILURE;
    check(ctx, bivsolve_ring_new(ctx, "x,y", 0, &ring));
    check(ctx, bivsolve_poly_from_text(ctx, ring, "y^2 = x^3", &curves[0]));
    check(ctx, bivsolve_poly_from_text(ctx, ring, "x^2 + y^2 = 2x", &curves[1]));
    check(ctx, bivsolve_context_set_triangular(ctx, BIVSOLVE_TRIANGULAR_MONIC));
    check(ctx, bivsolve_solve(ctx, curves, 2, &solution));

    size_t sets;
    check(ctx, bivsolve_solution_triangular_count(ctx, solution, &sets));
    for (size_t set = 0; set < sets; set++) {
        printf("set %zu\n", set);
        for (size_t variable = 0; variable < 2; variable++) {
            check(ctx, bivsolve_solution_triangular_polynomial(ctx, solution, set, variable, &poly));
            print_and_free(ctx, "  0 = ", poly);
        }
    }

    bivsolve_solution_free(solution);
    bivsolve_poly_free(curves[0]);
    bivsolve_poly_free(curves[1]);
    bivsolve_ring_free(ring);
    bivsolve_context_free(ctx);
    return EXIT_SUCCESS;
}
