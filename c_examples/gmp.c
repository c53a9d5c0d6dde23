/* Factors (x^2 - 2^200) / 3, with the host's own mpq_t going in and mpz_t coming out. */
#include "check.h"

#include <bivsolve_gmp.h>

int main(void) {
    bivsolve_context *ctx;
    bivsolve_ring *ring;
    bivsolve_poly *poly, *part;
    bivsolve_factorization *found;
    uint32_t exponents[2] = {2, 0};
    mpq_t rationals[2];
    mpz_t integers[2];
    size_t count;
    if (bivsolve_context_new(&ctx) != BIVSOLVE_OK) return EXIT_FAILURE;
    mpq_inits(rationals[0], rationals[1], NULL);
    mpz_inits(integers[0], integers[1], NULL);

    mpq_set_si(rationals[0], 1, 3);
    mpq_mul_2exp(rationals[1], rationals[0], 200);
    mpq_neg(rationals[1], rationals[1]);
    check(ctx, bivsolve_ring_new(ctx, "x", 0, &ring));
    check(ctx, bivsolve_poly_from_mpq(ctx, ring, 2, exponents, rationals, &poly));
    check(ctx, bivsolve_factor(ctx, poly, &found));

    check(ctx, bivsolve_factorization_unit(ctx, found, &part));
    check(ctx, bivsolve_poly_to_mpq(ctx, part, 2, exponents, rationals));
    gmp_printf("unit %Qd\n", rationals[0]);
    bivsolve_poly_free(part);
    check(ctx, bivsolve_factorization_count(ctx, found, &count));
    for (size_t i = 0; i < count; i++) {
        check(ctx, bivsolve_factorization_factor(ctx, found, i, &part));
        check(ctx, bivsolve_poly_to_mpz(ctx, part, 2, exponents, integers));
        bivsolve_poly_free(part);
        /* There and back again. */
        check(ctx, bivsolve_poly_from_mpz(ctx, ring, 2, exponents, integers, &part));
        check(ctx, bivsolve_poly_to_mpq(ctx, part, 2, exponents, rationals));
        gmp_printf("factor: %Qd %Qd\n", rationals[0], rationals[1]);
        bivsolve_poly_free(part);
    }

    mpq_clears(rationals[0], rationals[1], NULL);
    mpz_clears(integers[0], integers[1], NULL);
    bivsolve_factorization_free(found);
    bivsolve_poly_free(poly);
    bivsolve_ring_free(ring);
    bivsolve_context_free(ctx);
    return EXIT_SUCCESS;
}
