/* Misuse that depends on the values in a call, and contexts that are shared or cancelled. */
#include <fenv.h>
#include <math.h>
#include <pthread.h>

#include "expect.h"

static bivsolve_context *ctx;
static bivsolve_ring *ring;

static bivsolve_poly *parse(const char *text) {
    bivsolve_poly *poly;
    OK(bivsolve_poly_from_text(ctx, ring, text, &poly));
    return poly;
}

static int reads_and_free(bivsolve_poly *poly, const char *expected) {
    const char *text;
    OK(bivsolve_poly_to_text(ctx, poly, &text));
    int equal = strcmp(text, expected) == 0;
    bivsolve_poly_free(poly);
    return equal;
}

static bivsolve_solution *solve(const char *f, const char *g) {
    bivsolve_poly *curves[2] = {parse(f), parse(g)};
    bivsolve_solution *solution;
    OK(bivsolve_solve(ctx, curves, 2, &solution));
    bivsolve_poly_free(curves[0]);
    bivsolve_poly_free(curves[1]);
    return solution;
}

static void bad_arguments(void) {
    bivsolve_ring *other = NULL;
    bivsolve_poly *poly = NULL, *pair[2] = {parse("x"), NULL};
    bivsolve_solution *solution = NULL;
    BAD(bivsolve_ring_new(ctx, "x,x", 0, &other));
    BAD(bivsolve_ring_new(ctx, "x,\xff", 0, &other));
    BAD(bivsolve_ring_new(ctx, "x,y", 1, &other));
    BAD(bivsolve_poly_from_dense(ctx, ring, (size_t[]){UINT32_MAX, UINT32_MAX}, (int64_t[]){1}, &poly));
    BAD(bivsolve_poly_from_terms(ctx, ring, 1, (uint32_t[]){0, 0}, (int64_t[]){INT64_MIN}, (uint64_t[]){1},
                                 NULL, NULL, &poly));
    BAD(bivsolve_context_set_error_bits(ctx, 0));
    BAD(bivsolve_context_set_time_limit(ctx, NAN));
    BAD(bivsolve_solve(ctx, pair, 2, &solution));
    BAD(bivsolve_solve(ctx, NULL, 0, &solution));
    EXPECT(!other && !poly && !solution);

    OK(bivsolve_ring_new(ctx, "x,y", 7, &other));
    OK(bivsolve_poly_from_text(ctx, other, "y", &pair[1]));
    BAD(bivsolve_solve(ctx, pair, 2, &solution));
    EXPECT(strstr(bivsolve_context_error(ctx), "different rings"));
    bivsolve_poly_free(pair[0]);
    bivsolve_poly_free(pair[1]);
    bivsolve_ring_free(other);
    bivsolve_poly_free(NULL);
    bivsolve_solution_free(NULL);
}

static void arrays_round_trip(void) {
    bivsolve_poly *poly = parse("-9223372036854775808 x y^2 + 3"), *copy;
    int64_t dense[6] = {9, 9, 9, 9, 9, 9};
    UNFIT(bivsolve_poly_to_dense(ctx, poly, (size_t[]){3, 2}, dense));
    EXPECT(dense[0] == 9);
    OK(bivsolve_poly_to_dense(ctx, poly, (size_t[]){2, 3}, dense));
    EXPECT(dense[0] == 3 && dense[1] == 0 && dense[5] == INT64_MIN);
    OK(bivsolve_poly_from_dense(ctx, ring, (size_t[]){2, 3}, dense, &copy));
    EXPECT(reads_and_free(copy, "-9223372036854775808*x*y^2+3"));
    bivsolve_poly_free(poly);

    poly = parse("-2^64 y / 3 + x^5");
    uint32_t exponents[4] = {9};
    int64_t sizes[2], below_sizes[2];
    uint64_t limbs[3], below[2];
    UNFIT(bivsolve_poly_to_dense(ctx, poly, (size_t[]){6, 1}, dense));
    UNFIT(bivsolve_poly_to_terms(ctx, poly, 1, exponents, sizes, 3, limbs, below_sizes, 2, below));
    UNFIT(bivsolve_poly_to_terms(ctx, poly, 2, exponents, sizes, 2, limbs, below_sizes, 2, below));
    UNFIT(bivsolve_poly_to_terms(ctx, poly, 2, exponents, sizes, 3, limbs, NULL, 0, NULL));
    EXPECT(exponents[0] == 9);
    OK(bivsolve_poly_to_terms(ctx, poly, 2, exponents, sizes, 3, limbs, below_sizes, 2, below));
    EXPECT(sizes[0] == -2 && limbs[1] == 1 && below[0] == 3 && exponents[2] == 5);
    OK(bivsolve_poly_from_terms(ctx, ring, 2, exponents, sizes, limbs, below_sizes, below, &copy));
    EXPECT(reads_and_free(copy, "-18446744073709551616/3*y+x^5"));
    below[0] = 0;
    BAD(bivsolve_poly_from_terms(ctx, ring, 2, exponents, sizes, limbs, below_sizes, below, &copy));
    bivsolve_poly_free(poly);
}

static void answers_that_are_not_finite(void) {
    int32_t dimension, proved;
    size_t count;
    bivsolve_poly *poly;
    bivsolve_solution *solution = solve("(x+y)(x-1)", "(x+y)y");
    OK(bivsolve_solution_dimension(ctx, solution, &dimension));
    OK(bivsolve_solution_is_proved(ctx, solution, &proved));
    OK(bivsolve_solution_distinct(ctx, solution, &count));
    EXPECT(dimension == 1 && proved == 1 && count == 1);
    BAD(bivsolve_solution_triangular_count(ctx, solution, &count));
    BAD(bivsolve_solution_rur_polynomial(ctx, solution, 1, &poly));
    BAD(bivsolve_solution_rur_numerator(ctx, solution, 0, 2, &poly));
    OK(bivsolve_solution_common_factor(ctx, solution, &poly));
    bivsolve_solution_free(solution);
    EXPECT(reads_and_free(poly, "y+x"));

    solution = solve("0", "0");
    OK(bivsolve_solution_dimension(ctx, solution, &dimension));
    EXPECT(dimension == 2);
    BAD(bivsolve_solution_rur_count(ctx, solution, &count));
    bivsolve_solution_free(solution);
}

static void whole_systems(void) {
    bivsolve_system *system;
    bivsolve_poly *poly;
    bivsolve_ring *its;
    size_t count;
    const char *name, *characteristic;
    OK(bivsolve_system_from_text(ctx, "u,v\n7\nu/2, v", &system));
    OK(bivsolve_system_poly_count(ctx, system, &count));
    OK(bivsolve_system_poly(ctx, system, 0, &poly));
    OK(bivsolve_poly_ring(ctx, poly, &its));
    OK(bivsolve_ring_variable_name(ctx, its, 1, &name));
    BAD(bivsolve_ring_variable_name(ctx, its, 2, &name));
    OK(bivsolve_ring_characteristic(ctx, its, &characteristic));
    EXPECT(count == 2 && !strcmp(name, "v") && !strcmp(characteristic, "7") && reads_and_free(poly, "4*u"));
    bivsolve_ring_free(its);
    bivsolve_system_free(system);
}

static void lifting_and_signatures(void) {
    size_t count, signature[5];
    int32_t proved;
    bivsolve_poly *poly;
    BAD(bivsolve_context_set_strategy(ctx, 3));
    OK(bivsolve_context_set_strategy(ctx, BIVSOLVE_STRATEGY_LIFTING));
    OK(bivsolve_context_set_certify(ctx, 1));
    bivsolve_solution *solution = solve("y^2 - (x-7^30)^3", "y");
    OK(bivsolve_solution_is_proved(ctx, solution, &proved));
    BAD(bivsolve_solution_sigma_count(ctx, solution, &count));
    bivsolve_solution_free(solution);

    OK(bivsolve_context_set_sigma(ctx, 1));
    solution = solve("y^2 - (x-7)^3", "y");
    OK(bivsolve_solution_sigma_count(ctx, solution, &count));
    OK(bivsolve_solution_sigma_signature(ctx, solution, 0, signature));
    OK(bivsolve_solution_sigma_polynomial(ctx, solution, 0, &poly));
    EXPECT(proved && count == 1 && signature[0] == 1 && signature[2] == 3 && reads_and_free(poly, "t-7"));
    OK(bivsolve_solution_sigma_numerator(ctx, solution, 0, 0, &poly));
    EXPECT(reads_and_free(poly, "7"));
    bivsolve_solution_free(solution);
    OK(bivsolve_context_set_sigma(ctx, 0));
    OK(bivsolve_context_set_strategy(ctx, BIVSOLVE_STRATEGY_AUTO));
}

static void a_big_prime(void) {
    bivsolve_ring *big;
    bivsolve_poly *poly;
    BAD(bivsolve_ring_new_big(ctx, "x", 2, (uint64_t[]){1, 1}, &big));
    OK(bivsolve_ring_new_big(ctx, "x", 2, (uint64_t[]){13, 1}, &big));
    OK(bivsolve_poly_from_text(ctx, big, "2^64 + 14", &poly));
    EXPECT(reads_and_free(poly, "1"));
    bivsolve_ring_free(big);
}

static void points_and_pictures(void) {
    bivsolve_poly *curves[2] = {parse("(2x-1)(x^2+1)"), parse("y")}, *end;
    bivsolve_solution *solution;
    bivsolve_points *points;
    bivsolve_picture *picture;
    size_t count;
    int32_t real;
    double ends[2];
    const char *svg;
    OK(bivsolve_solve(ctx, curves, 2, &solution));
    BAD(bivsolve_solution_complex(ctx, solution, 0, &points));
    OK(bivsolve_solution_complex(ctx, solution, 20, &points));
    OK(bivsolve_points_is_real(ctx, points, 0, &real));
    OK(bivsolve_points_doubles(ctx, points, 0, 0, BIVSOLVE_PART_IM, ends));
    EXPECT(!real && ends[0] <= -1 && -1 <= ends[1] && ends[1] - ends[0] < 1e-6);
    BAD(bivsolve_points_doubles(ctx, points, 3, 0, BIVSOLVE_PART_IM, ends));
    BAD(bivsolve_points_doubles(ctx, points, 0, 0, 2, ends));
    bivsolve_points_free(points);

    OK(bivsolve_solution_rational(ctx, solution, &points));
    OK(bivsolve_points_count(ctx, points, &count));
    OK(bivsolve_points_end(ctx, points, 0, 0, BIVSOLVE_PART_RE, 1, &end));
    EXPECT(count == 1 && reads_and_free(end, "1/2"));
    bivsolve_points_free(points);
    bivsolve_solution_free(solution);

    BAD(bivsolve_plot(ctx, curves, 2, "0,1,x,2", &picture));
    OK(bivsolve_plot(ctx, curves, 2, "0,1,-1/2,0.5", &picture));
    OK(bivsolve_picture_svg(ctx, picture, &svg));
    EXPECT(strstr(svg, "cx=\"320.0\" cy=\"320.0\""));
    bivsolve_picture_free(picture);
    bivsolve_poly_free(curves[0]);
    bivsolve_poly_free(curves[1]);
}

static void algebra(void) {
    bivsolve_poly *a = parse("(x-y)^2 (x+1)"), *b = parse("x^2-y^2"), *result;
    bivsolve_factorization *found;
    bivsolve_points *roots;
    size_t count;
    OK(bivsolve_gcd(ctx, a, b, &result));
    EXPECT(reads_and_free(result, "y-x"));
    OK(bivsolve_resultant(ctx, a, b, 1, &result));
    EXPECT(reads_and_free(result, "0"));
    BAD(bivsolve_resultant(ctx, a, b, 2, &result));
    BAD(bivsolve_roots(ctx, a, &roots));
    BAD(bivsolve_factor_over(ctx, a, &b, 1, &found));
    OK(bivsolve_squarefree_decomposition(ctx, a, &found));
    OK(bivsolve_factorization_count(ctx, found, &count));
    BAD(bivsolve_factorization_factor(ctx, found, count, &result));
    EXPECT(count == 2);
    bivsolve_factorization_free(found);
    bivsolve_poly_free(a);
    bivsolve_poly_free(b);

    OK(bivsolve_context_set_irreducible(ctx, 1));
    bivsolve_solution *solution = solve("x^3-1", "y");
    OK(bivsolve_solution_rur_count(ctx, solution, &count));
    EXPECT(count == 2);
    bivsolve_solution_free(solution);
    OK(bivsolve_context_set_irreducible(ctx, 0));
}

/* Hosts that do interval arithmetic leave the processor rounding upward. */
static void another_rounding_mode(void) {
    const char *texts[2];
    bivsolve_poly *polys[2];
    for (int i = 0; i < 2; i++) {
        fesetround(i ? FE_UPWARD : FE_TONEAREST);
        bivsolve_solution *solution = solve("(x+2y+3)^9+x", "(3x-y+1)^9+y");
        EXPECT(fegetround() == (i ? FE_UPWARD : FE_TONEAREST));
        OK(bivsolve_solution_rur_numerator(ctx, solution, 0, 1, &polys[i]));
        OK(bivsolve_poly_to_text(ctx, polys[i], &texts[i]));
        bivsolve_solution_free(solution);
    }
    fesetround(FE_TONEAREST);
    EXPECT(reads_and_free(polys[1], texts[0]));
    bivsolve_poly_free(polys[0]);
}

static void *cancel_from_here(void *data) {
    (void)data;
    EXPECT(bivsolve_context_set_seed(ctx, 1) == BIVSOLVE_ERROR_BUSY);
    OK(bivsolve_context_cancel(ctx));
    return NULL;
}

static void start_canceller(double fraction, void *data) {
    pthread_t thread;
    double polled;
    OK(bivsolve_context_progress(ctx, &polled));
    EXPECT(polled == fraction && data == ring && !pthread_create(&thread, NULL, cancel_from_here, NULL));
    pthread_join(thread, NULL);
}

static void cancel_from_another_thread(void) {
    bivsolve_poly *curves[2] = {parse("(x+2y+3)^12+x"), parse("(3x-y+1)^12+y")};
    bivsolve_solution *solution = NULL;
    OK(bivsolve_context_set_progress_callback(ctx, start_canceller, ring));
    EXPECT(bivsolve_solve(ctx, curves, 2, &solution) == BIVSOLVE_ERROR_CANCELLED && !solution);
    OK(bivsolve_context_set_progress_callback(ctx, NULL, NULL));
    OK(bivsolve_context_cancel(ctx));
    OK(bivsolve_context_clear_cancel(ctx));
    OK(bivsolve_solve(ctx, curves, 2, &solution));
    bivsolve_solution_free(solution);
    bivsolve_poly_free(curves[0]);
    bivsolve_poly_free(curves[1]);
}

static void tasks_and_images(void) {
    bivsolve_poly *curves[2] = {parse("x^2 - 2"), parse("y - x")};
    bivsolve_task *task;
    bivsolve_points *points;
    bivsolve_solution *solution;
    bivsolve_images *images = NULL;
    int32_t ended = 0;
    size_t missing;
    BAD(bivsolve_solve_start(ctx, NULL, 2, &task));
    OK(bivsolve_solve_start(ctx, curves, 2, &task));
    BAD(bivsolve_task_wait(ctx, task, 0, NULL));
    while (!ended) OK(bivsolve_task_wait(ctx, task, 1000, &ended));
    BAD(bivsolve_task_points(ctx, task, &points));
    BAD(bivsolve_task_solution(ctx, task, NULL));
    OK(bivsolve_task_solution(ctx, task, &solution));
    BAD(bivsolve_task_solution(ctx, task, &solution));
    bivsolve_task_free(task);
    /* A task outlives its input, and may be freed while it runs. */
    OK(bivsolve_solution_real_start(ctx, solution, 1 << 24, &task));
    bivsolve_solution_free(solution);
    bivsolve_task_free(task);
    BAD(bivsolve_task_cancel(NULL));
    BAD(bivsolve_images_compute(ctx, curves, 2, UINT64_MAX, 2, &images));
    BAD(bivsolve_images_from_bytes(ctx, (const uint8_t *)"bivimage", 8, &images));
    BAD(bivsolve_images_combine(ctx, curves, 2, &images, 1, &missing, &solution));
    EXPECT(*bivsolve_poly_text(ctx, NULL) == 0 && strcmp(bivsolve_poly_text(ctx, curves[1]), "y-x") == 0);
    bivsolve_poly_free(curves[0]);
    bivsolve_poly_free(curves[1]);
}

int main(void) {
    OK(bivsolve_context_new(&ctx));
    OK(bivsolve_ring_new(ctx, "x, y", 0, &ring));
    bad_arguments();
    arrays_round_trip();
    answers_that_are_not_finite();
    whole_systems();
    lifting_and_signatures();
    a_big_prime();
    algebra();
    points_and_pictures();
    tasks_and_images();
    another_rounding_mode();
    cancel_from_another_thread();
    bivsolve_ring_free(ring);
    bivsolve_context_free(ctx);
    puts("ok");
    return EXIT_SUCCESS;
}
