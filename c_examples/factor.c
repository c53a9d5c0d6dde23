/* Factors a polynomial in two variables, over the rationals and modulo 5. */
#include "check.h"

int main(void) {
    bivsolve_context *ctx;
    if (bivsolve_context_new(&ctx) != BIVSOLVE_OK) return EXIT_FAILURE;
    for (uint64_t characteristic = 0; characteristic <= 5; characteristic += 5) {
        bivsolve_ring *ring;
        bivsolve_poly *poly, *part;
        bivsolve_factorization *found;
        size_t count, exponent;
        check(ctx, bivsolve_ring_new(ctx, "x,y", characteristic, &ring));
        check(ctx, bivsolve_poly_from_text(ctx, ring, "2 (x^4 - y^4)(x + y)", &poly));
        check(ctx, bivsolve_factor(ctx, poly, &found));

        check(ctx, bivsolve_factorization_unit(ctx, found, &part));
        print_and_free(ctx, "unit ", part);
        check(ctx, bivsolve_factorization_count(ctx, found, &count));
        for (size_t i = 0; i < count; i++) {
            check(ctx, bivsolve_factorization_exponent(ctx, found, i, &exponent));
            check(ctx, bivsolve_factorization_factor(ctx, found, i, &part));
            printf("  power %zu", exponent);
            print_and_free(ctx, " of ", part);
        }
        bivsolve_factorization_free(found);
        bivsolve_poly_free(poly);
        bivsolve_ring_free(ring);
    }
    bivsolve_context_free(ctx);
    return EXIT_SUCCESS;
}
