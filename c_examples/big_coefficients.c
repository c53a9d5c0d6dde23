/* Integers of any size, as a sign and 64-bit limbs, in and out. */
#include "check.h"

#include <inttypes.h>

static void print_terms(bivsolve_context *ctx, const bivsolve_poly *poly) {
    size_t terms, limb_count, denominator_limb_count;
    check(ctx, bivsolve_poly_size(ctx, poly, &terms, &limb_count, &denominator_limb_count));
    uint32_t *exponents = malloc(terms * sizeof *exponents); /* one variable, so one for each term */
    int64_t *sizes = malloc(terms * sizeof *sizes);
    uint64_t *limbs = malloc(limb_count * sizeof *limbs);
    /* An RUR has integer coefficients, so the arrays for denominators may be NULL. */
    check(ctx, bivsolve_poly_to_terms(ctx, poly, terms, exponents, sizes, limb_count, limbs, NULL, 0, NULL));

    const uint64_t *next = limbs;
    for (size_t k = 0; k < terms; k++) {
        int64_t len = sizes[k] < 0 ? -sizes[k] : sizes[k];
        printf("  t^%" PRIu32 ": %s0x%" PRIx64, exponents[k], sizes[k] < 0 ? "-" : "", next[len - 1]);
        for (int64_t i = len - 2; i >= 0; i--) printf("%016" PRIx64, next[i]);
        printf("\n");
        next += len;
    }
    free(exponents);
    free(sizes);
    free(limbs);
}

int main(void) {
    /* x^2 + y^2/3 - (2^128 + 5): three terms, of which the last has three limbs and a minus sign. */
    const uint32_t exponents[3][2] = {{2, 0}, {0, 2}, {0, 0}};
    const int64_t sizes[3] = {1, 1, -3}, denominator_sizes[3] = {1, 1, 1};
    const uint64_t limbs[5] = {1, 1, 5, 0, 1}, denominator_limbs[3] = {1, 3, 1};

    bivsolve_context *ctx;
    bivsolve_ring *ring;
    bivsolve_poly *curves[2], *poly;
    bivsolve_solution *solution;
    if (bivsolve_context_new(&ctx) != BIVSOLVE_OK) return EXIT_FAILURE;
    check(ctx, bivsolve_ring_new(ctx, "x,y", 0, &ring));
    check(ctx, bivsolve_poly_from_terms(ctx, ring, 3, &exponents[0][0], sizes, limbs, denominator_sizes,
                                        denominator_limbs, &curves[0]));
    check(ctx, bivsolve_poly_from_text(ctx, ring, "y - x", &curves[1]));
    check(ctx, bivsolve_solve(ctx, curves, 2, &solution));

    check(ctx, bivsolve_solution_rur_polynomial(ctx, solution, 0, &poly));
    print_terms(ctx, poly);
    print_and_free(ctx, "P = ", poly);

    bivsolve_solution_free(solution);
    bivsolve_poly_free(curves[0]);
    bivsolve_poly_free(curves[1]);
    bivsolve_ring_free(ring);
    bivsolve_context_free(ctx);
    return EXIT_SUCCESS;
}
