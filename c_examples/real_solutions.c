/* Real solutions as enclosing doubles, then refined to exact ends without solving again. */
#include "check.h"

int main(void) {
    bivsolve_context *ctx;
    bivsolve_ring *ring;
    bivsolve_poly *curves[2], *end;
    bivsolve_solution *solution;
    bivsolve_points *points, *refined;
    if (bivsolve_context_new(&ctx) != BIVSOLVE_OK) return EXIT_FAILURE;
    check(ctx, bivsolve_ring_new(ctx, "x,y", 0, &ring));
    check(ctx, bivsolve_poly_from_text(ctx, ring, "y^2 = x^3", &curves[0]));
    check(ctx, bivsolve_poly_from_text(ctx, ring, "x^2 + y^2 = 4x", &curves[1]));
    check(ctx, bivsolve_solve(ctx, curves, 2, &solution));
    check(ctx, bivsolve_solution_real(ctx, solution, 53, &points));

    size_t count, multiplicity;
    check(ctx, bivsolve_points_count(ctx, points, &count));
    for (size_t i = 0; i < count; i++) {
        double x[2], y[2];
        check(ctx, bivsolve_points_multiplicity(ctx, points, i, &multiplicity));
        check(ctx, bivsolve_points_doubles(ctx, points, i, 0, BIVSOLVE_PART_RE, x));
        check(ctx, bivsolve_points_doubles(ctx, points, i, 1, BIVSOLVE_PART_RE, y));
        printf("multiplicity %zu in [%.17g, %.17g] x [%.17g, %.17g]\n", multiplicity, x[0], x[1], y[0], y[1]);
    }

    check(ctx, bivsolve_points_refine(ctx, points, 100, &refined));
    for (int32_t upper = 0; upper < 2; upper++) {
        check(ctx, bivsolve_points_end(ctx, refined, count - 1, 0, BIVSOLVE_PART_RE, upper, &end));
        print_and_free(ctx, upper ? "the last x is below " : "the last x is above ", end);
    }

    bivsolve_points_free(refined);
    bivsolve_points_free(points);
    bivsolve_solution_free(solution);
    bivsolve_poly_free(curves[0]);
    bivsolve_poly_free(curves[1]);
    bivsolve_ring_free(ring);
    bivsolve_context_free(ctx);
    return EXIT_SUCCESS;
}
