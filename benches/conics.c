/* Prints the microseconds that two conics take through the C API, from arrays to a freed solution. */
#define _POSIX_C_SOURCE 199309L
#include "../c_examples/check.h"

#include <time.h>

enum { ROUNDS = 20, CALLS = 500 };

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * 1e6 + time.tv_nsec / 1e3;
}

static void solve_random_conics(bivsolve_context *ctx, const bivsolve_ring *ring) {
    bivsolve_poly *curves[2];
    bivsolve_solution *solution;
    for (int k = 0; k < 2; k++) {
        int64_t conic[3][3] = {{0}};
        for (int i = 0; i < 3; i++)
            for (int j = 0; i + j < 3; j++) conic[i][j] = rand() % 2047 - 1023;
        check(ctx, bivsolve_poly_from_dense(ctx, ring, (size_t[]){3, 3}, &conic[0][0], &curves[k]));
    }
    check(ctx, bivsolve_solve(ctx, curves, 2, &solution));
    bivsolve_solution_free(solution);
    bivsolve_poly_free(curves[0]);
    bivsolve_poly_free(curves[1]);
}

int main(void) {
    bivsolve_context *ctx;
    bivsolve_ring *ring;
    if (bivsolve_context_new(&ctx) != BIVSOLVE_OK) return EXIT_FAILURE;
    check(ctx, bivsolve_ring_new(ctx, "x,y", 0, &ring));
    double best = 1e30;
    for (int round = 0; round < ROUNDS; round++) {
        double start = now();
        for (int call = 0; call < CALLS; call++) solve_random_conics(ctx, ring);
        double mean = (now() - start) / CALLS;
        if (mean < best) best = mean;
    }
    printf("%.1f\n", best);
    bivsolve_ring_free(ring);
    bivsolve_context_free(ctx);
    return EXIT_SUCCESS;
}
