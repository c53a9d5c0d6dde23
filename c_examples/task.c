/* Solves in the background, so that the host's own loop keeps running and can give up. */
#include "check.h"

static void solve(const bivsolve_context *ctx, const bivsolve_ring *ring, const char *f, const char *g, int patience) {
    bivsolve_poly *curves[2];
    bivsolve_task *task;
    bivsolve_solution *solution;
    int32_t ended = 0;
    size_t distinct;
    check(ctx, bivsolve_poly_from_text(ctx, ring, f, &curves[0]));
    check(ctx, bivsolve_poly_from_text(ctx, ring, g, &curves[1]));
    check(ctx, bivsolve_solve_start(ctx, curves, 2, &task));
    bivsolve_poly_free(curves[0]);
    bivsolve_poly_free(curves[1]);

    for (int waits = 0; !ended; waits++) {
        if (waits == patience) check(ctx, bivsolve_task_cancel(task));
        check(ctx, bivsolve_task_wait(ctx, task, 20, &ended));
    }
    bivsolve_status status = bivsolve_task_solution(ctx, task, &solution);
    if (status == BIVSOLVE_OK) {
        check(ctx, bivsolve_solution_distinct(ctx, solution, &distinct));
        printf("%zu solutions\n", distinct);
        bivsolve_solution_free(solution);
    } else {
        puts(bivsolve_context_error(ctx));
    }
    bivsolve_task_free(task);
}

int main(void) {
    bivsolve_context *ctx;
    bivsolve_ring *ring;
    if (bivsolve_context_new(&ctx) != BIVSOLVE_OK) return EXIT_FAILURE;
    check(ctx, bivsolve_ring_new(ctx, "x,y", 0, &ring));
    solve(ctx, ring, "x^90 + y^90 + 3^999 x y + 1", "x^89 y + y^88 + 5^999 x + 2", 1);
    solve(ctx, ring, "x^3 + y^3 = 2", "y^3 = x + 5", 10000);
    bivsolve_ring_free(ring);
    bivsolve_context_free(ctx);
    return EXIT_SUCCESS;
}
