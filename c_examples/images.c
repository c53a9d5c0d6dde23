/* Solves from images. On a cluster, `elsewhere` would run on other machines and send its bytes back. */
#include "check.h"

enum { MAX_ROUNDS = 64 };

static bivsolve_images *elsewhere(const bivsolve_context *ctx, bivsolve_poly **curves, uint64_t first,
                                  uint64_t number) {
    bivsolve_images *computed, *received;
    const uint8_t *bytes;
    size_t size;
    check(ctx, bivsolve_images_compute(ctx, curves, 2, first, number, &computed));
    check(ctx, bivsolve_images_to_bytes(ctx, computed, &bytes, &size));
    check(ctx, bivsolve_images_from_bytes(ctx, bytes, size, &received));
    bivsolve_images_free(computed);
    return received;
}

int main(void) {
    bivsolve_context *ctx;
    bivsolve_ring *ring;
    bivsolve_poly *curves[2];
    bivsolve_images *images[MAX_ROUNDS];
    bivsolve_solution *solution = NULL;
    size_t rounds = 0, next = 0, missing, distinct;
    if (bivsolve_context_new(&ctx) != BIVSOLVE_OK) return EXIT_FAILURE;
    check(ctx, bivsolve_ring_new(ctx, "x,y", 0, &ring));
    check(ctx, bivsolve_poly_from_text(ctx, ring, "x^5 + y^5 = 3^100", &curves[0]));
    check(ctx, bivsolve_poly_from_text(ctx, ring, "y^3 = x^2 + 1", &curves[1]));

    while (rounds < MAX_ROUNDS) {
        check(ctx, bivsolve_images_combine(ctx, curves, 2, images, rounds, &missing, &solution));
        if (missing == 0) break;
        images[rounds++] = elsewhere(ctx, curves, next, missing);
        next += missing;
    }
    check(ctx, bivsolve_solution_distinct(ctx, solution, &distinct));
    printf("%zu solutions\n", distinct);

    while (rounds > 0) bivsolve_images_free(images[--rounds]);
    bivsolve_solution_free(solution);
    bivsolve_poly_free(curves[0]);
    bivsolve_poly_free(curves[1]);
    bivsolve_ring_free(ring);
    bivsolve_context_free(ctx);
    return EXIT_SUCCESS;
}
