/* Builds the splitting field of x^3 - 2, then finds roots, factors and a gcd over Q(a), where a^2 = 2. */
#include "check.h"

static void print_all_and_free(const bivsolve_context *ctx, const char *label, bivsolve_system *list) {
    size_t count;
    check(ctx, bivsolve_system_poly_count(ctx, list, &count));
    for (size_t i = 0; i < count; i++) {
        bivsolve_poly *poly;
        check(ctx, bivsolve_system_poly(ctx, list, i, &poly));
        print_and_free(ctx, label, poly);
    }
    bivsolve_system_free(list);
}

int main(void) {
    const char *texts[] = {"x^3 - 2", "x^4 - 4", "x^2 - a x", "a^2 - 2"};
    bivsolve_context *ctx;
    bivsolve_ring *ring;
    bivsolve_poly *polys[4], *poly, **tower = &polys[3];
    bivsolve_splitting_field *field;
    bivsolve_system *list;
    bivsolve_factorization *found;
    size_t count;
    if (bivsolve_context_new(&ctx) != BIVSOLVE_OK) return EXIT_FAILURE;
    check(ctx, bivsolve_ring_new(ctx, "a,x", 0, &ring));
    for (int i = 0; i < 4; i++) check(ctx, bivsolve_poly_from_text(ctx, ring, texts[i], &polys[i]));

    puts(bivsolve_status_name(bivsolve_split(ctx, polys[0], 5, 0, &field)));
    check(ctx, bivsolve_split(ctx, polys[0], 0, 1, &field));
    check(ctx, bivsolve_splitting_field_tower(ctx, field, &list));
    print_all_and_free(ctx, "0 = ", list);
    check(ctx, bivsolve_splitting_field_roots(ctx, field, &list));
    print_all_and_free(ctx, "x = ", list);
    check(ctx, bivsolve_splitting_field_polynomial(ctx, field, &poly));
    print_and_free(ctx, "one generator: ", poly);
    bivsolve_splitting_field_free(field);

    check(ctx, bivsolve_roots_over(ctx, polys[1], tower, 1, &list));
    print_all_and_free(ctx, "root ", list);
    check(ctx, bivsolve_factor_over(ctx, polys[1], tower, 1, &found));
    check(ctx, bivsolve_factorization_count(ctx, found, &count));
    printf("%zu factors\n", count);
    bivsolve_factorization_free(found);
    check(ctx, bivsolve_gcd_over(ctx, polys[1], polys[2], tower, 1, &poly));
    print_and_free(ctx, "gcd ", poly);

    for (int i = 0; i < 4; i++) bivsolve_poly_free(polys[i]);
    bivsolve_ring_free(ring);
    bivsolve_context_free(ctx);
    return EXIT_SUCCESS;
}
