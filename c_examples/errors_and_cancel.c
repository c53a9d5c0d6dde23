/* Failures are statuses with a message, and the context goes on working after each. */
#include "check.h"

#include <signal.h>

static bivsolve_context *ctx;

static void report(bivsolve_status status) {
    printf("%s: %s\n", bivsolve_status_name(status), bivsolve_context_error(ctx));
}

/* Cancelling is safe in a signal handler, and from any thread. */
static void on_interrupt(int number) {
    (void)number;
    bivsolve_context_cancel(ctx);
}

/* Stands in for a user who presses Ctrl-C as soon as the work has begun. */
static void on_progress(double fraction, void *data) {
    (void)fraction;
    (void)data;
    signal(SIGINT, on_interrupt);
    raise(SIGINT);
}

int main(void) {
    bivsolve_ring *ring;
    bivsolve_poly *curves[2];
    bivsolve_solution *solution;
    if (bivsolve_context_new(&ctx) != BIVSOLVE_OK) return EXIT_FAILURE;

    report(bivsolve_ring_new(ctx, "x,y", 91, &ring));
    check(ctx, bivsolve_ring_new(ctx, "x,y", 0, &ring));
    report(bivsolve_poly_from_text(ctx, ring, "x^2 + * y", &curves[0]));

    check(ctx, bivsolve_poly_from_text(ctx, ring, "(x + 2y + 3)^16 + x y - 1", &curves[0]));
    check(ctx, bivsolve_poly_from_text(ctx, ring, "(3x - y + 1)^16 + x + 5", &curves[1]));
    check(ctx, bivsolve_context_set_sigma(ctx, 1));
    report(bivsolve_solve(ctx, curves, 1, &solution));
    check(ctx, bivsolve_context_set_sigma(ctx, 0));

    check(ctx, bivsolve_context_set_time_limit(ctx, 1e-6));
    report(bivsolve_solve(ctx, curves, 2, &solution));
    check(ctx, bivsolve_context_set_time_limit(ctx, 0));

    check(ctx, bivsolve_context_set_memory_limit(ctx, 10000));
    report(bivsolve_solve(ctx, curves, 2, &solution));
    check(ctx, bivsolve_context_set_memory_limit(ctx, 0));

    check(ctx, bivsolve_context_set_progress_callback(ctx, on_progress, NULL));
    report(bivsolve_solve(ctx, curves, 2, &solution));
    check(ctx, bivsolve_context_set_progress_callback(ctx, NULL, NULL));

    size_t distinct;
    check(ctx, bivsolve_solve(ctx, curves, 2, &solution));
    check(ctx, bivsolve_solution_distinct(ctx, solution, &distinct));
    printf("then, on the same context: %zu solutions\n", distinct);

    bivsolve_solution_free(solution);
    bivsolve_poly_free(curves[0]);
    bivsolve_poly_free(curves[1]);
    bivsolve_ring_free(ring);
    bivsolve_context_free(ctx);
    return EXIT_SUCCESS;
}
